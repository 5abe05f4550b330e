//! Where an operator stands among its operands.

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fixity {
    /// Before its operand.
    Prefix,
    /// After its operand.
    Postfix,
    /// Between its two operands.
    Infix,
    /// Among three operands, as in `a ? b : c` and `if a then b else c`.
    Ternary,
}

impl Fixity {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Infix, Self::Ternary, Self::Prefix, Self::Postfix];

    /// The lower-case name.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
            Self::Infix => "infix",
            Self::Ternary => "ternary",
        }
    }

    /// Whether this is `Prefix` or `Postfix`.
    pub fn is_unary(self) -> bool {
        matches!(self, Self::Prefix | Self::Postfix)
    }
}

impl core::fmt::Display for Fixity {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.as_str())
    }
}
