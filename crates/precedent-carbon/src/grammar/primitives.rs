//! The small rules that the others are made of.

use precedent_syntax::{Rule, skip_if, token_if, word};

use crate::notation::{Carbon, Cursor};

pub(super) type Boxed = precedent_syntax::Boxed<Carbon>;

/// A token with one of these texts. It is never named in an error.
pub(super) fn any_of(texts: &'static [&'static str]) -> impl Rule<Carbon> {
    skip_if(move |cursor: Cursor<'_>| texts.contains(&cursor.text()))
}

/// An identifier, or a keyword in the place of one.
pub(super) fn name() -> impl Rule<Carbon> {
    token_if("a name", |cursor: Cursor<'_>| cursor.is_word())
}

/// Zero or more, with commas between them and perhaps one after.
pub(super) fn trailing_list(item: impl Rule<Carbon>) -> impl Rule<Carbon> {
    item.separated_by(word("`,`")).allow_trailing()
}

pub(super) fn in_parens(contents: impl Rule<Carbon>) -> impl Rule<Carbon> {
    contents.delimited_by(word("`(`"), word("`)`"))
}

pub(super) fn in_braces(contents: impl Rule<Carbon>) -> impl Rule<Carbon> {
    contents.delimited_by(word("`{`"), word("`}`"))
}
