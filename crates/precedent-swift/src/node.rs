//! The declarations that the grammar notes. Ranges count tokens.

use precedent_syntax::GroupSyntax;

pub(crate) type Tokens = std::ops::Range<usize>;

pub(crate) struct Node {
    pub(crate) kind: NodeKind,
    pub(crate) level: Level,
}

/// What a declaration stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    File,
    Type,
    Local,
    /// It seems local, but a syntax error may be the cause.
    Doubtful,
}

/// A node's tokens start at its keyword. Its attributes and modifiers are a node of their own.
pub(crate) enum NodeKind {
    /// The attributes and modifiers of the declaration that starts where they end.
    Lead,
    /// The place after a cast's type, where swiftc would read an operator as more of that type.
    TypeContinues,
    Macro,
    /// The arguments of a freestanding or attached macro.
    MacroArguments(precedent_syntax::Span),
    Import {
        module: Tokens,
    },
    Group(GroupSyntax),
    Operator {
        name: Tokens,
        group: Option<Tokens>,
        body: Option<Vec<Tokens>>,
    },
    Type {
        name: Tokens,
        generics: Generics,
        inherits: Vec<Tokens>,
    },
    Alias {
        name: Tokens,
        target: Option<Tokens>,
    },
    Function {
        name: Tokens,
        generics: Generics,
        parameters: Vec<Tokens>,
        result: Option<Tokens>,
    },
}

/// Generic parameters, such as `T: P`, and the requirements of a `where` clause.
#[derive(Default)]
pub(crate) struct Generics {
    pub(crate) parameters: Vec<Tokens>,
    pub(crate) requirements: Vec<Tokens>,
}
