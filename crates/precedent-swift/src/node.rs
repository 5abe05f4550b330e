//! What the grammar notes besides sequences. Nodes hold ranges of tokens, which lowering reads.

use precedent_syntax::{GroupSyntax, Span, TokenRange};

pub(crate) enum SwiftNode {
    /// Its tokens start at its keyword.
    Declaration(DeclarationSyntax, Placement),
    /// The attributes and modifiers of the declaration that starts where they end.
    Modifiers,
    /// The place after a cast's type, where swiftc would read an operator as more of that type.
    TypeContinues,
    /// The arguments of a freestanding or attached macro.
    MacroArguments(Span),
}

/// What a declaration stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Placement {
    File,
    Type,
    Local,
    /// It seems local, but a syntax error may be the cause.
    Doubtful,
}

pub(crate) enum DeclarationSyntax {
    Import {
        module: TokenRange,
    },
    Group(GroupSyntax),
    Operator(OperatorSyntax),
    /// A type or an extension.
    Type(TypeSyntax),
    /// A type alias or an associated type.
    Alias(AliasSyntax),
    /// A function that an operator names. No other is noted.
    Function(FunctionSyntax),
    Macro,
}

/// `infix operator <*> : Group`.
pub(crate) struct OperatorSyntax {
    pub(crate) name: TokenRange,
    pub(crate) group: Option<GroupReference>,
    /// The settings in the braces of a Swift 2 declaration, such as `precedence 140`.
    pub(crate) body: Option<Vec<TokenRange>>,
}

/// What follows the colon of an operator's declaration.
pub(crate) struct GroupReference {
    pub(crate) name: TokenRange,
    /// The `, Int, Double` that an experiment of Swift 5 allowed after the group. It is mostly empty.
    pub(crate) designated_types: TokenRange,
}

pub(crate) struct TypeSyntax {
    pub(crate) name: TokenRange,
    pub(crate) generics: Generics,
    pub(crate) inherits: Vec<TokenRange>,
}

pub(crate) struct AliasSyntax {
    pub(crate) name: TokenRange,
    pub(crate) target: Option<TokenRange>,
}

pub(crate) struct FunctionSyntax {
    pub(crate) name: TokenRange,
    pub(crate) signature: SignatureSyntax,
}

/// What follows the name of a function, up to its body.
pub(crate) struct SignatureSyntax {
    pub(crate) generics: Generics,
    /// The type of each parameter.
    pub(crate) parameters: Vec<TokenRange>,
    pub(crate) result: Option<TokenRange>,
}

pub(crate) struct Generics {
    /// Each with its bound, if it has one: `T: P`.
    pub(crate) parameters: Vec<TokenRange>,
    /// Those of the `where` clause.
    pub(crate) requirements: Vec<TokenRange>,
}
