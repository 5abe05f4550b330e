//! Preparing text for people to read.

use std::borrow::Cow;

use precedent::{Fixity, Name};

/// Unicode's pictures of the control characters start here, in the order of those characters.
const CONTROL_PICTURES: u32 = 0x2400;

/// A visible stand-in for a character that would command a terminal, break a line or reorder one.
pub(crate) fn printable_char(character: char) -> char {
    match character {
        '\t' => character,
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character))
            .unwrap_or(char::REPLACEMENT_CHARACTER),
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}

pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().all(|character| printable_char(character) == character) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.chars().map(printable_char).collect())
}

/// The text if it is short, else its start and its end.
pub(crate) fn clipped(text: &str, max_bytes: usize) -> Cow<'_, str> {
    if text.len() <= max_bytes {
        return Cow::Borrowed(text);
    }
    let start = &text[..text.floor_char_boundary(max_bytes * 3 / 4)];
    let end = &text[text.ceil_char_boundary(text.len() - max_bytes / 4)..];
    Cow::Owned(format!("{start}…{end}"))
}

/// `1 file`, `2 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// Each operator, with an `x` for the operand of a unary one.
pub(crate) fn spellings(operators: &[(Name, Fixity)]) -> Vec<String> {
    let mut spellings = Vec::new();
    for (name, fixity) in operators {
        let space = if name.contains(char::is_alphabetic) { " " } else { "" };
        spellings.push(match fixity {
            Fixity::Prefix => format!("{name}{space}x"),
            Fixity::Postfix => format!("x{space}{name}"),
            _ => name.to_string(),
        });
    }
    spellings
}
