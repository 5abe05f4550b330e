//! The tokens of a language whose front end does not list them.

use std::ops::Range;

use precedent_syntax::{line_end, quoted_end, word_length};

/// Splits `text` into words, strings and single characters, and skips the comments.
pub(super) fn split(text: &str, line_comment: &str) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        if !line_comment.is_empty() && text[at..].starts_with(line_comment) {
            at = line_end(text, at + line_comment.len());
            continue;
        }
        let mut end = at + word_length(&text[at..]).max(character.len_utf8());
        if character == '"' {
            end = quoted_end(text, end, b'"').unwrap_or_else(|| line_end(text, end));
        }
        if !character.is_whitespace() {
            tokens.push(at..end);
        }
        at = end;
    }
    tokens
}
