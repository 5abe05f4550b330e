//! One token.

use std::ops::{BitOr, BitOrAssign, Range};

use crate::span::Span;

/// A run of tokens, given by their indices.
pub type TokenRange = Range<usize>;

/// A token whose kind is a `K`. Spaces and comments make no tokens.
#[derive(Clone, Copy, Debug)]
pub struct Token<K> {
    pub kind: K,
    pub flags: TokenFlags,
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
    /// For a bracket that has been paired, the index of the other one. Else the token's own index.
    pub partner: u32,
}

impl<K> Token<K> {
    #[inline]
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.end }
    }

    /// Whether it has any of these flags.
    #[inline]
    pub fn has(&self, flags: TokenFlags) -> bool {
        self.flags.0 & flags.0 != 0
    }

    #[inline]
    pub fn starts_line(&self) -> bool {
        self.has(TokenFlags::STARTS_LINE)
    }
}

/// What a lexer has seen of a token's surroundings, as a set of flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TokenFlags(u8);

impl TokenFlags {
    pub const NONE: Self = Self(0);
    /// The token is the first on its line.
    pub const STARTS_LINE: Self = Self(1);

    /// The flag with this number, from 0 to 6, among those that a notation defines for itself.
    pub const fn custom(number: u8) -> Self {
        assert!(number < 7);
        Self(2 << number)
    }

    /// These flags if `condition` holds, and else none.
    #[inline]
    pub fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for TokenFlags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for TokenFlags {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
