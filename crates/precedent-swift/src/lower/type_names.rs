//! The normal form in which signatures keep types, so that two can be compared as text.

use precedent_core::Name;
use precedent_syntax::TokenRange;

use crate::node::Generics;
use crate::notation::ParserState;

/// The text of `tokens` without comments and backticks, and with a space only between two words.
pub(super) fn type_name(state: &ParserState, tokens: TokenRange) -> Name {
    let first = state.cursor(tokens.start).text();
    let is_plain_name = tokens.len() == 1 && !first.bytes().any(|byte| matches!(byte, b':' | b'`'));
    if is_plain_name {
        return first.into();
    }

    let mut name = String::new();
    for index in tokens {
        let token = state.cursor(index);
        if !name.is_empty() && token.is_word() && token.previous().is_word() {
            name.push(' ');
        }
        // `Module::Name` is one token, and means what `Module.Name` does.
        for (position, part) in token.text().split("::").enumerate() {
            if position > 0 {
                name.push('.');
            }
            name.push_str(part.trim().trim_matches('`'));
        }
    }
    name.into()
}

pub(super) fn type_names(state: &ParserState, types: &[TokenRange]) -> Vec<Name> {
    types.iter().map(|tokens| type_name(state, tokens.clone())).collect()
}

/// The names of the generic parameters, without their bounds.
pub(super) fn parameter_names(state: &ParserState, generics: &Generics) -> Vec<Name> {
    let name_of = |parameter: &TokenRange| type_name(state, parameter.start..parameter.start + 1);
    generics.parameters.iter().map(name_of).collect()
}
