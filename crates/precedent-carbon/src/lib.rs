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

use precedent_syntax::{
    EntryPoint, FrontEnd, LanguageRef, Lexicon, Noted, ParseOptions, Span, Syntax,
};

/// The front end for Carbon.
pub const LANGUAGE: LanguageRef = LanguageRef(&CarbonFrontEnd);

/// The built-in tables, by name. The first is the language's own.
const TABLES: &[(&str, &str)] = &[
    ("carbon", include_str!("../tables/carbon.prec")),
    ("carbon-before-4075", include_str!("../tables/carbon-before-4075.prec")),
    ("carbon-2020", include_str!("../tables/carbon-2020.prec")),
];

struct CarbonFrontEnd;

impl FrontEnd for CarbonFrontEnd {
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

    fn parse(&self, text: &Arc<str>, options: ParseOptions, table: &Lexicon) -> Syntax {
        let mode = match options.entry_point {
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

    fn tokens(&self, text: &str, _: ParseOptions, table: &Lexicon) -> Vec<Span> {
        lexer::lex(text, &lexer::with_carbon_tokens(table)).spans()
    }
}
