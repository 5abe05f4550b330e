//! The Carbon front end: a lexer, a chumsky grammar, the whitespace rules, and the built-in tables.
//!
//! **Internal to `precedent`: no stable API.** Carbon's files declare no operators. Those come from
//! a table, and since tokens are lexed by longest match, the lexer needs that table's spellings.

mod grammar;
mod lexer;
mod mode;
mod notation;
mod spacing;
mod spacing_errors;
mod token;

use std::sync::Arc;

use precedent_syntax::{EntryPoint, Lexicon, Noted, Span, Syntax};

/// The built-in tables, by name. The first is the language's own.
pub const TABLES: &[(&str, &str)] = &[
    ("carbon", include_str!("../tables/carbon.prec")),
    ("carbon-before-4075", include_str!("../tables/carbon-before-4075.prec")),
    ("carbon-2020", include_str!("../tables/carbon-2020.prec")),
];

/// Parses a Carbon text with the operators of `table`. Its mistakes are among the result's diagnostics.
pub fn parse(text: &Arc<str>, entry_point: EntryPoint, table: &Lexicon) -> Syntax {
    let mode = match entry_point {
        EntryPoint::Expression => mode::LONE_EXPRESSION,
        EntryPoint::File | EntryPoint::Declarations => mode::DECLARATIONS,
    };
    let lexicon = Arc::new(lexer::with_carbon_tokens(table));
    let tokens = lexer::lex(text, &lexicon);
    let output = grammar::GRAMMAR
        .with(|grammar| precedent_syntax::parse(grammar, text, tokens, lexicon, mode));

    let mut syntax = output.syntax;
    for Noted { node: misspaced, tokens } in output.nodes {
        let operator = output.state.cursor(tokens.start);
        syntax.diagnostics.push(spacing_errors::describe(operator, misspaced));
    }
    syntax
}

/// The spans of the tokens that [`parse`] reads.
pub fn token_spans(text: &str, table: &Lexicon) -> Vec<Span> {
    lexer::lex(text, &lexer::with_carbon_tokens(table)).spans()
}
