//! The kinds of token in tables and in their expressions.

use precedent_core::Operator;
use precedent_core::internal::OperatorRef;
use precedent_syntax::{Cursor, Notation, Role};

#[derive(Clone, Copy)]
pub(crate) struct Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
    type Node = crate::grammar::Node;

    const END: Kind = Kind::End;
    const OPEN_BRACE: Kind = Kind::OpenBrace;

    fn index(kind: Kind) -> u8 {
        kind as u8
    }

    fn is_word(kind: Kind) -> bool {
        kind == Kind::Word
    }

    fn operator(role: Role, first: Cursor<'_, Self>, text: &str) -> OperatorRef {
        let lexicon = first.lexicon();
        let name = match lexicon.ternary(first.text(), role) {
            _ if text.is_empty() => Operator::JUXTAPOSITION,
            Some((name, _)) => name,
            None => lexicon.get(text).map_or(text, |spelling| &spelling.text),
        };
        OperatorRef::new(name, role.fixity())
    }
}
