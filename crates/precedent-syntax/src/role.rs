//! The ways in which an operator can stand in a sequence.

use precedent_core::Fixity;

/// The part that an operator plays in its sequence. This tells a little more than its fixity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Prefix,
    Postfix,
    Infix,
    /// Infix, in an operation that ends with the next operand: `a as T`.
    Closed,
    /// Ternary, after its first operand: `a ? b : c`.
    Ternary,
    /// Ternary, before its first operand: `if a then b else c`.
    LeadingTernary,
}

impl Role {
    pub fn fixity(self) -> Fixity {
        match self {
            Self::Prefix => Fixity::Prefix,
            Self::Postfix => Fixity::Postfix,
            Self::Infix | Self::Closed => Fixity::Infix,
            Self::Ternary | Self::LeadingTernary => Fixity::Ternary,
        }
    }
}
