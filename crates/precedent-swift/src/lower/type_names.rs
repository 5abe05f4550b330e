//! The normal form in which signatures keep types, so that two can be compared as text.

use std::borrow::Cow;

use precedent_core::Name;
use precedent_syntax::TokenRange;

use crate::node::Generics;
use crate::notation::{Cursor, ParserState};

/// The text of `tokens` without comments and backticks, and with a space only between two words.
pub(super) fn type_name(state: &ParserState, tokens: TokenRange) -> Name {
    if tokens.len() == 1 {
        return (*token_name(state.cursor(tokens.start))).into();
    }
    let mut name = String::with_capacity(state.span(tokens.clone()).range().len());
    for index in tokens {
        let token = state.cursor(index);
        if !name.is_empty() && token.is_word() && token.previous().is_word() {
            name.push(' ');
        }
        name.push_str(&token_name(token));
    }
    name.as_str().into()
}

fn token_name(token: Cursor<'_>) -> Cow<'_, str> {
    let text = token.text();
    if !text.bytes().any(|byte| matches!(byte, b':' | b'`')) {
        return Cow::Borrowed(text);
    }
    // `Module::Name` is one token, and means what `Module.Name` does.
    let parts: Vec<&str> = text.split("::").map(|part| part.trim().trim_matches('`')).collect();
    Cow::Owned(parts.join("."))
}

pub(super) fn type_names(state: &ParserState, types: &[TokenRange]) -> Vec<Name> {
    types.iter().map(|tokens| type_name(state, tokens.clone())).collect()
}

/// The names of the generic parameters, without their bounds.
pub(super) fn parameter_names(state: &ParserState, generics: &Generics) -> Vec<Name> {
    let name_of = |parameter: &TokenRange| type_name(state, parameter.start..parameter.start + 1);
    generics.parameters.iter().map(name_of).collect()
}
