//! What the tokens of a table's expressions look like.

use crate::prelude::*;

/// The `tokens { … }` declaration of a `.prec` table. It says how the text of an expression is
/// split into operators and operands, and has no effect on precedence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenRules {
    /// Whether importers do not see it.
    pub private: bool,
    #[doc(hidden)]
    pub rules: Vec<TokenRule>,
}

/// Says that the text which `pattern` matches is a token of this class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenRule {
    /// What the token is.
    pub class: TokenClass,
    /// What it looks like.
    pub pattern: TokenPattern,
}

/// What a token is. Of two rules that match equally much text, the class that is first here wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TokenClass {
    /// It stands between the name and the value of an argument, as `=` does in `f(k=1)`.
    KeywordArgument,
    /// It is skipped.
    Comment,
    /// It belongs to a construct that the table does not describe, and so is refused.
    LeftToParser,
    /// It joins an operand to the name of a member, as `->` does in `p->x`.
    Member,
    /// A name or a literal.
    Operand,
    /// An operator, whether it is declared or not.
    Operator,
}

impl TokenClass {
    /// Every class.
    pub const ALL: [Self; 6] = [
        Self::KeywordArgument,
        Self::Comment,
        Self::LeftToParser,
        Self::Member,
        Self::Operand,
        Self::Operator,
    ];

    /// The attribute that lists the patterns of this class.
    pub fn key(self) -> &'static str {
        match self {
            Self::KeywordArgument => "keywordArguments",
            Self::Comment => "comments",
            Self::LeftToParser => "leftToParser",
            Self::Member => "members",
            Self::Operand => "operands",
            Self::Operator => "operators",
        }
    }
}

/// What a token looks like.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenPattern {
    /// Exactly this text.
    Literal(String),
    /// A regular expression, as it is written between its slashes.
    Regex(String),
}
