//! Preparing text for people to read.

use std::borrow::Cow;

pub(crate) use precedent_analysis::picture::{printable, printable_char, spellings};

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
