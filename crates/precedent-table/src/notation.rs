//! The kinds of token, which tables and their expressions share.

use precedent_core::Operator;
use precedent_core::internal::OperatorRef;
use precedent_syntax::{
    Notation, Role, TokenList, line_end, number_length, quoted_end, word_length,
};

/// The notation of `.prec` files, and of expressions over their operators.
#[derive(Clone, Copy)]
pub(crate) struct TableNotation;

pub(crate) type Cursor<'a> = precedent_syntax::Cursor<'a, TableNotation>;
pub(crate) type Tokens = TokenList<TableNotation>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    End,
    Word,
    Number,
    /// A string in double quotes.
    Text,
    /// The spelling of an operator; in a table, also the name of an import.
    Spelling,
    /// Any other character, closing brackets included.
    Punctuation,
    OpenParen,
    OpenBracket,
    OpenBrace,
    /// In a table: a regular expression with its slashes.
    Regex,

    // The rest only occur in expressions. These come from the table's `tokens`:
    Member,
    KeywordMark,
    Refused,

    // And these take the place of `Spelling`, once the roles are known:
    Prefix,
    Postfix,
    Infix,
    Ternary,
    LeadingTernary,
    /// A later token of a form.
    Separator,
}

impl Kind {
    /// The kind of the first token of an operator in this role.
    pub(crate) fn of_role(role: Role) -> Self {
        match role {
            Role::Prefix => Self::Prefix,
            Role::Postfix => Self::Postfix,
            Role::Infix | Role::Closed => Self::Infix,
            Role::Ternary => Self::Ternary,
            Role::LeadingTernary => Self::LeadingTernary,
        }
    }

    /// Whether the token is a whole operand.
    pub(crate) fn is_atom(self) -> bool {
        matches!(self, Self::Word | Self::Number | Self::Text)
    }

    pub(crate) fn opens_bracket(self) -> bool {
        matches!(self, Self::OpenParen | Self::OpenBracket | Self::OpenBrace)
    }
}

impl Notation for TableNotation {
    type Kind = Kind;
    type Node = crate::ast::Item;

    const END: Kind = Kind::End;
    const OPEN_BRACE: Kind = Kind::OpenBrace;

    fn index(kind: Kind) -> u8 {
        kind as u8
    }

    fn is_word(kind: Kind) -> bool {
        kind == Kind::Word
    }

    fn operator(role: Role, first: Cursor<'_>, text: &str) -> OperatorRef {
        let name = if text.is_empty() { Operator::JUXTAPOSITION } else { name_of(role, first) };
        OperatorRef::new(name, role.fixity())
    }
}

/// The declared name of the operator that starts at `first`, or else its text.
fn name_of(role: Role, first: Cursor<'_>) -> &str {
    let Some(spelling) = first.lexicon().get(first.text()) else { return first.text() };
    // The partner of each token of a form is the next one.
    let mut tokens = vec![spelling.text.clone()];
    let mut token = first;
    while token.partner().at > token.at {
        token = token.partner();
        tokens.push(token.spelling().text.clone());
    }
    let form = spelling.forms.iter().find(|form| form.role == role && form.tokens == tokens);
    form.map_or(&spelling.text, |form| &form.name)
}

/// Adds the word, number, string or single character at `at`, and returns the offset after it.
pub(crate) fn push_plain_token(list: &mut Tokens, text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let first = rest.chars().next().unwrap_or_default();
    let (kind, length) = match first {
        '(' => (Kind::OpenParen, 1),
        '[' => (Kind::OpenBracket, 1),
        '{' => (Kind::OpenBrace, 1),
        '0'..='9' => (Kind::Number, number_length(rest)),
        '"' => match quoted_end(rest, 1, b'"') {
            Some(length) => (Kind::Text, length),
            None => {
                list.error(at, at + 1, "this string is never closed");
                (Kind::Text, line_end(rest, 0))
            }
        },
        _ if word_length(rest) > 0 => (Kind::Word, word_length(rest)),
        _ => {
            if !first.is_ascii_punctuation() {
                list.stray(at, first);
            }
            (Kind::Punctuation, first.len_utf8())
        }
    };
    list.push(kind, at, at + length);
    match first {
        '(' | '[' | '{' => list.open(),
        ')' => list.close(Kind::OpenParen),
        ']' => list.close(Kind::OpenBracket),
        '}' => list.close(Kind::OpenBrace),
        _ => {}
    }
    at + length
}
