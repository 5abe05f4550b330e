//! The front end for `.prec` tables, and for expressions over the operators of a table.
//!
//! **Internal to `precedent`: no stable API.**

mod expression;
mod grammar;
mod lexer;
mod lower;

use std::sync::Arc;

use precedent_db::{OperatorRef, Syntax};
use precedent_syntax::{Lexicon, Look, Notation, Role};

/// The newest version of the format.
const VERSION: &str = "1";

pub fn parse(text: &Arc<str>) -> Syntax {
    let tokens = lexer::lex_table(text);
    lower::lower(
        grammar::GRAMMAR
            .with(|grammar| precedent_syntax::parse(grammar, text, tokens, Arc::default(), 0)),
    )
}

/// Parses one expression, lexed by longest match over `lexicon`.
pub fn parse_expression(text: &Arc<str>, lexicon: Arc<Lexicon>) -> Syntax {
    let tokens = lexer::lex_expression(text, &lexicon);
    precedent_syntax::parse(&expression::grammar(), text, tokens, lexicon, 0).syntax
}

#[derive(Clone, Copy)]
struct Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    End,
    Word,
    Number,
    Text,
    /// The spelling of an operator; in a table, also the name of an import.
    Spelling,
    Punctuation,
    OpenParen,
    OpenBracket,
    OpenBrace,
}

impl Notation for Table {
    type Kind = Kind;
    type Node = grammar::Node;

    const END: Kind = Kind::End;
    const OPEN_BRACE: Kind = Kind::OpenBrace;

    fn index(kind: Kind) -> u8 {
        kind as u8
    }

    fn is_word(kind: Kind) -> bool {
        kind == Kind::Word
    }

    fn operator(role: Role, first: Look<'_, Self>, text: &str) -> OperatorRef {
        let name = first.lexicon().ternary(first.text(), role).map_or(text, |(name, _)| name);
        OperatorRef::new(name, role.fixity())
    }
}
