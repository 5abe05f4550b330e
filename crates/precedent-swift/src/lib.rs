//! The Swift front end: a lexer, a chumsky grammar, lowering, and the built-in tables.
//!
//! **Internal to `precedent`: no stable API.**

mod conditions;
mod grammar;
mod lead;
mod lexer;
mod lower;
mod manifest;
mod node;
mod respell;
mod signatures;
mod system;
mod token;

use std::sync::Arc;

use precedent_core::internal::{DeclarationId, OperatorRef};
use precedent_core::{Associativity, Declaration, Diagnostic, Fixity};
use precedent_syntax::{
    Cursor, EntryPoint, FrontEnd, LanguageRef, Lexicon, Notation, ParseOptions, Role,
};
use precedent_syntax::{Span, Syntax};

pub use manifest::{
    Dependency, Manifest, Need, Source, Target, TargetKind, read_manifest, tools_version,
};
pub use signatures::{
    Access, Alias, Container, Function, FunctionSpans, Signatures, Staticness, TypeDecl, TypeKind,
};

use crate::lexer::Slash;
use crate::token::{LEFT_BOUND, RIGHT_BOUND, TokenKind};

pub const LANGUAGE: LanguageRef = LanguageRef(&Swift);

/// The module that takes the place of the standard table, if there is one of this name.
pub const STANDARD_MODULE: &str = "Swift";

/// The built-in tables, by name. The first is the language's own.
pub const TABLES: &[(&str, &str)] = &[
    ("swift", include_str!("../tables/swift.prec")),
    ("swift-3", include_str!("../tables/swift-3.prec")),
    ("swift-draft", include_str!("../tables/swift-draft.prec")),
    ("swift-split", include_str!("../tables/swift-split.prec")),
];

/// Swift text that declares the standard protocols' operator requirements, and common types.
pub const STANDARD_PROTOCOLS: &str = include_str!("../tables/protocols.swift");

/// What a Swift file has besides declarations and sequences.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct SwiftFacts {
    /// What other files can see of its types and operator functions.
    pub signatures: Arc<Signatures>,
    /// Every operator function, local ones included.
    pub functions: Vec<(Function, FunctionSpans)>,
    /// What swiftc rejects though the proposals allow it.
    pub swiftc_errors: Vec<Diagnostic<Span>>,
    /// For each group spelled as in the first draft, the report that respells it.
    pub drafts: Vec<(DeclarationId, Diagnostic<Span>)>,
    pub legacy_operators: Vec<LegacyOperator>,
    /// The arguments of each `#name(…)` and `@Name(…)`, with their brackets and trailing closures.
    /// They are in order and do not overlap: a macro within another's arguments is left out.
    ///
    /// Syntax cannot tell an attached macro from a property wrapper, so both count.
    pub macro_arguments: Vec<Span>,
}

impl SwiftFacts {
    /// Whether `span` lies within the arguments of a macro.
    pub fn is_in_macro_arguments(&self, span: Span) -> bool {
        let next = self.macro_arguments.partition_point(|arguments| arguments.end < span.end);
        self.macro_arguments.get(next).is_some_and(|arguments| arguments.start <= span.start)
    }
}

impl precedent_syntax::Facts for SwiftFacts {
    fn look_the_same(&self, other: &dyn precedent_syntax::Facts) -> bool {
        let other = (other as &dyn std::any::Any).downcast_ref::<Self>();
        other.is_some_and(|other| other.signatures == self.signatures)
    }

    fn operator_functions(&self) -> Vec<(OperatorRef, Span)> {
        let named = |(function, spans): &(Function, FunctionSpans)| {
            (
                OperatorRef::new(
                    function.name.clone(),
                    function.modifier.unwrap_or(precedent_core::Fixity::Infix),
                ),
                spans.name,
            )
        };
        self.functions.iter().map(named).collect()
    }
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

impl FrontEnd for Swift {
    fn name(&self) -> &'static str {
        "swift"
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        TABLES
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some(TABLES[0].0)
    }

    fn standard_module(&self) -> Option<&'static str> {
        Some(STANDARD_MODULE)
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        match declaration {
            Declaration::Import(import) => Some(format!("import {}", import.module)),
            // The table notation writes a group as Swift does.
            Declaration::Group(group) => Some(group.to_string()),
            Declaration::Operator(operator) if operator.fixity != Fixity::Ternary => {
                let head = format!("{} operator {}", operator.fixity, operator.name);
                Some(match operator.group() {
                    Some(group) => format!("{head} : {group}"),
                    None => head,
                })
            }
            _ => None,
        }
    }

    fn parse(&self, text: &Arc<str>, reading: ParseOptions, _: &Lexicon) -> Syntax {
        parse(text, reading)
    }

    fn tokens(&self, text: &str, reading: ParseOptions, _: &Lexicon) -> Vec<Span> {
        let lexer::Lexed { tokens, remarks } = lexer::lex(text, Slash::in_version(reading.version));
        match remarks.has_bare_regex && reading.version.is_none() {
            true => lexer::lex(text, read(&text.into(), reading).1).tokens.spans(),
            false => tokens.spans(),
        }
    }
}

pub fn parse(text: &Arc<str>, reading: ParseOptions) -> Syntax {
    read(text, reading).0
}

/// With no version known, a text is read with bare regexes, unless it only parses without.
fn read(text: &Arc<str>, reading: ParseOptions) -> (Syntax, Slash) {
    let mode = match reading.entry_point {
        EntryPoint::File => grammar::mode::TOP,
        EntryPoint::Declarations => grammar::mode::TOP | grammar::mode::SKIM,
        EntryPoint::Expression => grammar::mode::LONE_EXPRESSION,
    };
    let run_grammar = |text: &Arc<str>, slash| {
        let lexer::Lexed { tokens, remarks } = lexer::lex(text, slash);
        let lowered = grammar::GRAMMAR
            .with(|grammar| precedent_syntax::parse(grammar, text, tokens, Arc::default(), mode));
        (lowered, remarks)
    };
    let read_with = |slash| {
        let (mut lowered, mut remarks) = run_grammar(text, slash);
        let mut text = text.clone();
        // Few files have a branch that the build rules out, so those are simply parsed again.
        let directives = remarks.directives.iter().map(|&at| lowered.state.cursor(at));
        let inactive =
            conditions::ruled_out(directives, conditions::Given::Build(reading.conditions));
        if !inactive.is_empty() {
            text = conditions::blank_out(&text, &inactive).into();
            (lowered, remarks) = run_grammar(&text, slash);
        }
        let in_doubt = remarks.has_bare_regex && reading.version.is_none();
        (lower::lower(lowered, &text, remarks), in_doubt)
    };
    let errors = |syntax: &Syntax| {
        syntax
            .diagnostics
            .iter()
            .filter(|found| found.code == precedent_core::Code::SyntaxError)
            .count()
    };
    let slash = Slash::in_version(reading.version);
    let (syntax, in_doubt) = read_with(slash);
    let other = (in_doubt && errors(&syntax) > 0).then(|| read_with(Slash::Operator).0);
    other
        .filter(|other| errors(other) < errors(&syntax))
        .map_or((syntax, slash), |other| (other, Slash::Operator))
}

#[derive(Clone, Copy)]
struct Swift;

impl Notation for Swift {
    type Kind = TokenKind;
    type Node = node::Node;

    const END: TokenKind = TokenKind::End;
    const OPEN_BRACE: TokenKind = TokenKind::OpenBrace;

    #[inline]
    fn index(kind: TokenKind) -> u8 {
        kind as u8
    }

    #[inline]
    fn is_word(kind: TokenKind) -> bool {
        kind >= TokenKind::Identifier
    }

    fn spacing_hint(look: Cursor<'_, Self>) -> Option<String> {
        let lopsided = |look: Cursor<'_, Self>, left| {
            look.kind() > TokenKind::Dot
                && look.kind().is_piece()
                && look.has(LEFT_BOUND) == left
                && look.has(RIGHT_BOUND) != left
        };
        let closes_type = matches!(
            look.previous().kind(),
            TokenKind::Question | TokenKind::Bang | TokenKind::Greater
        );
        (lopsided(look, false) || lopsided(look.previous(), true) && !closes_type)
            .then(|| "an infix operator needs space on both sides, or on neither".to_owned())
    }

    fn operator(role: Role, _: Cursor<'_, Self>, text: &str) -> OperatorRef {
        let (name, builtin_group) = match role {
            Role::Ternary => ("?:", Some("TernaryPrecedence")),
            Role::Closed => (text, Some("CastingPrecedence")),
            Role::Infix if text == "=" => (text, Some("AssignmentPrecedence")),
            _ => (text, None),
        };
        OperatorRef { name: name.into(), fixity: role.fixity(), builtin_group }
    }
}
