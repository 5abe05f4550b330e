//! Preparing names for people to read.

use std::borrow::Cow;

use precedent_core::{Fixity, Name};

/// Unicode's pictures of the control characters start here, in the order of those characters.
const CONTROL_PICTURES: u32 = 0x2400;

/// A visible stand-in for a character that would command a terminal, break a line or reorder one.
pub fn printable_char(character: char) -> char {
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

pub fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().all(|character| printable_char(character) == character) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.chars().map(printable_char).collect())
}

/// Each operator, with an `x` for the operand of a unary one.
pub fn spellings(operators: &[(Name, Fixity)]) -> Vec<String> {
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
