//! Expressions over the operators of any table, as `fold -e` reads them.
//!
//! There are three passes: `lexer` splits the text, `roles` decides what each operator token is
//! where it stands, and `grammar` finds the sequences.

mod grammar;
mod lexer;
mod open_forms;
mod roles;

use std::sync::Arc;

use precedent_syntax::{Lexicon, ParserMode, Syntax};

pub(crate) use self::grammar::MAX_INNER_OPERANDS;

/// Parses one expression, whose operators are those of `lexicon`.
pub fn parse(text: &Arc<str>, lexicon: &Lexicon) -> Syntax {
    let mut tokens = lexer::lex(text, lexicon);
    roles::assign(&mut tokens, text, lexicon);
    let lexicon = Arc::new(lexicon.clone());
    let output = grammar::GRAMMAR
        .with(|grammar| precedent_syntax::parse(grammar, text, tokens, lexicon, ParserMode::NONE));
    output.syntax
}
