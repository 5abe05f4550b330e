//! The types, conformances and operator functions of a file, without offsets.
//!
//! A type is kept as text, in a normal form: its tokens, with a space only between two words.

use precedent_core::{Fixity, Name};
use precedent_syntax::Span;

/// What other files can see of one.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Signatures {
    pub types: Vec<TypeDecl>,
    pub aliases: Vec<Alias>,
    /// Those that are not local, in the order of `SwiftFacts::functions`.
    pub functions: Vec<Function>,
    /// The modules imported with `@testable`.
    pub testable: Vec<Name>,
    /// Whether it declares a macro, whose expansions may hold operator functions.
    pub macros: bool,
}

/// Who can use a declaration. A greater value allows more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// `private` or `fileprivate`.
    File,
    Internal,
    Package,
    /// `public` or `open`.
    Public,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    /// A struct or an enum.
    Value,
    Class,
    /// A class that is `final`, or an actor.
    FinalClass,
    Protocol,
    Extension,
}

/// A type or an extension.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDecl {
    pub container: Container,
    /// Its superclass and protocols.
    pub inherits: Vec<Name>,
    pub access: Access,
}

/// What a member needs to know of the type or extension around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Container {
    /// With the names of the types around it: `Outer.Inner`.
    pub path: Name,
    pub kind: TypeKind,
    pub generic_parameters: Vec<Name>,
    /// The requirements of an extension's `where` clause.
    pub constraints: Vec<Name>,
}

/// A type alias or an associated type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alias {
    pub path: Name,
    /// `None` for an associated type.
    pub target: Option<Name>,
    pub access: Access,
}

/// Which of `static`, `class` and `final class` a function is, if any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Staticness {
    Instance,
    Static,
    Class,
    FinalClass,
}

/// An operator function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    pub name: Name,
    /// The fixity modifier, if it has one.
    pub modifier: Option<Fixity>,
    pub staticness: Staticness,
    pub overrides: bool,
    pub access: Access,
    pub container: Option<Container>,
    /// Whether it is inside a function or closure, directly or in a local type.
    pub local: bool,
    pub generic_parameters: Vec<Name>,
    /// Those on its generic parameters, and those of its `where` clause.
    pub constraints: Vec<Name>,
    /// The type of each parameter.
    pub parameters: Vec<Name>,
    pub result: Option<Name>,
}

/// Where the parts of an operator function are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionSpans {
    /// From the first attribute or modifier to the end of the signature.
    pub signature: Span,
    pub keyword: Span,
    pub name: Span,
    /// Its fixity modifier.
    pub modifier: Option<Span>,
    /// Its `static` or `class`.
    pub staticness: Option<Span>,
}
