//! The Swift front end: a lexer, a chumsky grammar, lowering, and the built-in tables.
//!
//! **Internal to `precedent`: no stable API.**

mod grammar;
mod kind;
mod lexer;
mod lower;
mod manifest;
mod node;
mod respell;
mod signatures;

use std::sync::Arc;

use precedent_db::{Associativity, DeclarationId, Diagnostic, OperatorRef, Span, Syntax};
use precedent_syntax::{Look, Notation, Role};

pub use manifest::{Manifest, Target, TargetKind, read_manifest};
pub use signatures::{
    Access, Alias, Container, Function, FunctionSpans, Signatures, Staticness, TypeDecl, TypeKind,
};

use crate::kind::{Kind, LEFT_BOUND, RIGHT_BOUND};

/// The built-in tables, by name. The first is the language's own.
pub const TABLES: &[(&str, &str)] = &[
    ("swift", include_str!("../tables/swift.prec")),
    ("swift-3", include_str!("../tables/swift-3.prec")),
    ("swift-draft", include_str!("../tables/swift-draft.prec")),
    ("swift-split", include_str!("../tables/swift-split.prec")),
];

/// Swift text that declares the standard protocols' operator requirements, and common types.
pub const STANDARD_PROTOCOLS: &str = include_str!("../tables/protocols.swift");

/// How much of a text to parse, and as what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    File,
    /// A file, skipping the bodies of functions, accessors and closures.
    Declarations,
    Expression,
}

/// What a Swift file has besides declarations and sequences.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Facts {
    /// What other files can see of its types and operator functions.
    pub signatures: Arc<Signatures>,
    /// Every operator function, local ones included.
    pub functions: Vec<(Function, FunctionSpans)>,
    /// What swiftc rejects though SE-0077's grammar allows it.
    pub swiftc_errors: Vec<Diagnostic<Span>>,
    /// For each group spelled as in the first draft, the report that respells it.
    pub drafts: Vec<(DeclarationId, Diagnostic<Span>)>,
    pub legacy_operators: Vec<LegacyOperator>,
}

/// An infix operator declared with a body, as in Swift 2.
#[derive(Debug, PartialEq, Eq)]
pub struct LegacyOperator {
    pub declaration: DeclarationId,
    pub precedence: u32,
    pub associativity: Associativity,
    pub assignment: bool,
    /// From the end of the name to the end of the body.
    pub body: Span,
    /// The comments within `body`, each with a space before it.
    pub comments: String,
}

pub fn parse(text: &Arc<str>, extent: Extent) -> (Syntax, Facts) {
    let (tokens, directives) = lexer::lex(text);
    let mode = match extent {
        Extent::File => grammar::mode::TOP,
        Extent::Declarations => grammar::mode::TOP | grammar::mode::SKIM,
        Extent::Expression => grammar::mode::LONE_EXPRESSION,
    };
    let lowered = grammar::GRAMMAR
        .with(|grammar| precedent_syntax::parse(grammar, text, tokens, Arc::default(), mode));
    lower::lower(lowered, text, &directives)
}

#[derive(Clone, Copy)]
struct Swift;

impl Notation for Swift {
    type Kind = Kind;
    type Node = node::Node;

    const END: Kind = Kind::End;
    const OPEN_BRACE: Kind = Kind::OpenBrace;

    #[inline]
    fn index(kind: Kind) -> u8 {
        kind as u8
    }

    #[inline]
    fn is_word(kind: Kind) -> bool {
        kind >= Kind::Identifier
    }

    fn spacing_hint(look: Look<'_, Self>) -> Option<String> {
        let lopsided = |look: Look<'_, Self>, left| {
            look.kind() > Kind::Dot
                && look.kind().is_piece()
                && look.has(LEFT_BOUND) == left
                && look.has(RIGHT_BOUND) != left
        };
        let closes_type =
            matches!(look.previous().kind(), Kind::Question | Kind::Bang | Kind::Greater);
        (lopsided(look, false) || lopsided(look.previous(), true) && !closes_type)
            .then(|| "an infix operator needs space on both sides, or on neither".to_owned())
    }

    fn operator(role: Role, _: Look<'_, Self>, text: &str) -> OperatorRef {
        let (name, builtin_group) = match role {
            Role::Ternary => ("?:", Some("TernaryPrecedence")),
            Role::Closed => (text, Some("CastingPrecedence")),
            Role::Infix if text == "=" => (text, Some("AssignmentPrecedence")),
            _ => (text, None),
        };
        OperatorRef { name: name.into(), fixity: role.fixity(), builtin_group }
    }
}
