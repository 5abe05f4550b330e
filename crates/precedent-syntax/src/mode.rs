//! The context that a grammar is in, such as "among the members of a type".

use std::ops::BitOr;

/// A set of flags that the rules around a token have turned on. Each grammar defines its own.
///
/// A flag lets one rule serve in several contexts, where otherwise each would need a copy of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ParserMode(u16);

impl ParserMode {
    /// The mode with every flag off.
    pub const NONE: Self = Self(0);

    /// The upper byte is for the flags that no rule turns off.
    const PERMANENT: Self = Self(0xff00);

    /// The flag with this number, from 0 to 7, which rules turn on and off.
    pub const fn flag(number: u8) -> Self {
        assert!(number < 8);
        Self(1 << number)
    }

    /// The flag with this number, from 0 to 7, among those that hold for a whole text.
    pub const fn permanent_flag(number: u8) -> Self {
        Self(Self::flag(number).0 << 8)
    }

    /// Whether any of these flags is on.
    #[inline]
    pub(crate) fn has_any(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    /// This mode with all flags off but the permanent ones and those of `kept`.
    #[inline]
    pub(crate) fn keeping(self, kept: Self) -> Self {
        Self(self.0 & (kept | Self::PERMANENT).0)
    }
}

impl BitOr for ParserMode {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
