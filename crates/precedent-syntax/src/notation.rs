//! What the shared parts of a parser need to know about one grammar.

use precedent_core::Fixity;
use precedent_core::internal::OperatorRef;

use crate::Cursor;

/// The types of one notation.
pub trait Notation: Copy + 'static {
    /// The kinds of token.
    type Kind: Copy + Eq + std::fmt::Debug;
    /// What its grammar notes besides sequences, such as declarations.
    type Node;

    /// The kind of the token after the last.
    const END: Self::Kind;
    const OPEN_BRACE: Self::Kind;

    /// A distinct number for each kind.
    fn index(kind: Self::Kind) -> u8;

    /// Whether the kind is an identifier or a keyword.
    fn is_word(kind: Self::Kind) -> bool;

    /// Why the space around an operator may have caused a syntax error at this token.
    fn spacing_hint(_: Cursor<'_, Self>) -> Option<String> {
        None
    }

    /// Names the operator that spans the tokens from `first` on, and whose text is `text`.
    fn operator(role: Role, first: Cursor<'_, Self>, text: &str) -> OperatorRef;
}

/// The part that an operator plays in its sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Prefix,
    Postfix,
    Infix,
    /// Infix, and ending at its right operand.
    Closed,
    /// Ternary and after its first operand.
    Ternary,
    /// Ternary and before its first operand.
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
