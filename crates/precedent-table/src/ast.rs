//! The declarations of a `.prec` file as the grammar finds them: ranges of tokens, not yet checked.

use precedent_core::{Fixity, Ties};
use precedent_syntax::{GroupSyntax, TokenRange};

/// One declaration or statement.
pub(crate) enum Item {
    /// `version 1`
    Version,
    /// `ties later`
    Ties(Ties),
    Tokens {
        attributes: Vec<Attribute>,
    },
    Import {
        name: TokenRange,
        attributes: Vec<Attribute>,
    },
    Group(GroupSyntax),
    Operator(OperatorSyntax),
}

pub(crate) struct OperatorSyntax {
    pub(crate) head: Head,
    pub(crate) group: Option<TokenRange>,
    pub(crate) attributes: Vec<Attribute>,
}

/// What an operator's declaration declares.
#[derive(Clone)]
pub(crate) enum Head {
    /// `infix operator + -`, or `ternary operator _ ? _ : _`
    Spelled(Fixity, TokenRange),
    /// `operator if _ then _`
    Pattern(TokenRange),
    /// `juxtaposition`
    Juxtaposition,
    /// `undeclared infix operator`
    Undeclared(Fixity),
}

/// `key: value`, where the value may be a list.
#[derive(Clone)]
pub(crate) struct Attribute {
    /// The position of its first token.
    pub(crate) key: usize,
    pub(crate) values: Vec<TokenRange>,
}
