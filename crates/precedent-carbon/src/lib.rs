//! The Carbon front end: a lexer, a chumsky grammar, the whitespace rules, and the built-in tables.
//!
//! **Internal to `precedent`: no stable API.**

mod expressions;
mod lexer;
mod statements;
mod whitespace;

use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_core::internal::OperatorRef;
use precedent_syntax::{EntryPoint, FrontEnd, LanguageRef, Lexicon, Notation, ParseOptions, Role};
use precedent_syntax::{Span, Syntax};

pub const LANGUAGE: LanguageRef = LanguageRef(&Carbon);

/// The built-in tables, by name. The first is the language's own.
const TABLES: &[(&str, &str)] = &[
    ("carbon", include_str!("../tables/carbon.prec")),
    ("carbon-before-4075", include_str!("../tables/carbon-before-4075.prec")),
    ("carbon-2020", include_str!("../tables/carbon-2020.prec")),
];

impl FrontEnd for Carbon {
    fn name(&self) -> &'static str {
        "carbon"
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        TABLES
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some(TABLES[0].0)
    }

    fn declares(&self) -> bool {
        false
    }

    fn needs_lexicon(&self, _: EntryPoint) -> bool {
        true
    }

    fn parse(&self, text: &Arc<str>, reading: ParseOptions, table: &Lexicon) -> Syntax {
        let mode = if reading.entry_point == EntryPoint::Expression {
            mode::LONE_EXPRESSION
        } else {
            precedent_syntax::ParserMode::NONE
        };
        let lexicon = Arc::new(lexer::with_carbon_tokens(table));
        let tokens = lexer::lex(text, &lexicon);
        let lowered = statements::GRAMMAR
            .with(|grammar| precedent_syntax::parse(grammar, text, tokens, lexicon, mode));
        let mut syntax = lowered.syntax;
        syntax
            .diagnostics
            .extend(lowered.nodes.into_iter().filter_map(|noted| noted.node.map(|error| *error)));
        syntax
    }

    fn tokens(&self, text: &str, _: ParseOptions, table: &Lexicon) -> Vec<Span> {
        lexer::lex(text, &lexer::with_carbon_tokens(table)).spans()
    }
}

/// The context that the grammar is in.
mod mode {
    /// Statements are declarations, each an item of its own.
    pub(crate) const DECLARATIONS: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(0);
    /// A `=` ends the expression.
    pub(crate) const BEFORE_EQUAL: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(1);
    /// An `as` ends the expression.
    pub(crate) const BEFORE_AS: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(2);
    /// `and` and `==` end the expression.
    pub(crate) const REQUIREMENT: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(3);
    pub(crate) const LONE_EXPRESSION: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(4);
}

#[derive(Clone, Copy)]
struct Carbon;

type Cursor<'a> = precedent_syntax::Cursor<'a, Carbon>;
type Boxed = precedent_syntax::Boxed<Carbon>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    End,
    Identifier,
    /// A keyword that is an operand, such as `self` or `i32`.
    Constant,
    /// Any other keyword, or a table's keyword operator.
    Keyword,
    Literal,
    Symbol,
    OpenParen,
    OpenBracket,
    OpenBrace,
    Close,
}

impl Notation for Carbon {
    type Kind = Kind;
    /// What is wrong with the space around an operator.
    type Node = Option<Box<Diagnostic<Span>>>;

    const END: Kind = Kind::End;
    const OPEN_BRACE: Kind = Kind::OpenBrace;

    fn index(kind: Kind) -> u8 {
        kind as u8
    }

    fn is_word(kind: Kind) -> bool {
        matches!(kind, Kind::Identifier | Kind::Constant | Kind::Keyword)
    }

    fn spacing_hint(look: Cursor<'_>) -> Option<String> {
        whitespace::hint(look.previous())
    }

    fn operator(role: Role, first: Cursor<'_>, _: &str) -> OperatorRef {
        OperatorRef::new(first.text(), role.fixity())
    }
}
