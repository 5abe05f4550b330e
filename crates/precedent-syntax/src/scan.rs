//! Pieces of lexing that do not depend on the notation.

use crate::{Notation, TokenList};

/// The offset of the line break that ends the line at `from`, or the length of the text.
pub fn line_end(text: &str, from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[from..]).map_or(text.len(), |at| from + at)
}

/// The offset after a byte-order mark and a shebang line.
pub fn skip_start(text: &str) -> usize {
    let start = if text.starts_with('\u{feff}') { 3 } else { 0 };
    if text[start..].starts_with("#!") { line_end(text, start) } else { start }
}

/// Lexes a notation with no nested lexical states. Past spaces, `next` is given the offset of a
/// token or comment; it adds at most one token and returns the offset after it.
pub fn plain_tokens<N: Notation>(
    text: &str,
    mut next: impl FnMut(&mut TokenList<N>, usize) -> usize,
) -> TokenList<N> {
    let mut list = TokenList::for_text(text);
    let (mut at, mut newline) = (skip_start(text), true);
    while let Some(character) = text[at..].chars().next().filter(|_| list.too_deep.is_none()) {
        if character.is_whitespace() {
            newline |= matches!(character, '\n' | '\r');
            at += character.len_utf8();
        } else {
            let count = list.tokens.len();
            at = next(&mut list, at);
            if let Some(token) = list.tokens.get_mut(count) {
                token.flags |= u8::from(std::mem::take(&mut newline));
            }
        }
    }
    list
}

/// The length of the identifier that `text` starts with, which is 0 if it starts with none.
pub fn word_length(text: &str) -> usize {
    match text.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c)) {
        true => text.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(text.len()),
        false => 0,
    }
}

/// The length of the number that `text` starts with. Its digits are not checked.
pub fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let hex = text.starts_with("0x");
    let digit_at = |at: usize| {
        bytes.get(at).is_some_and(|b| b.is_ascii_digit() || hex && b.is_ascii_hexdigit())
    };
    let (mut at, mut fraction) = (0, false);
    while let Some(&byte) = bytes.get(at) {
        let exponent =
            |previous: u8| previous.to_ascii_lowercase() == if hex { b'p' } else { b'e' };
        match byte {
            b'.' if !fraction && digit_at(at + 1) => fraction = true,
            b'+' | b'-' if at > 0 && exponent(bytes[at - 1]) && digit_at(at + 1) => {}
            _ if byte.is_ascii_alphanumeric() || byte == b'_' => {}
            _ => break,
        }
        at += 1;
    }
    at
}

/// The offset after a `/* */` comment at `start`, with those nested in it; `None` if it never ends.
pub fn block_comment_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (start + 2, 1usize);
    while depth > 0 {
        at += memchr::memchr2(b'*', b'/', &bytes[at..])?;
        match bytes.get(at..at + 2)? {
            b"*/" => (at, depth) = (at + 2, depth - 1),
            b"/*" => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The offset after the quote that closes a one-line literal whose contents start at `from`.
pub fn quoted_end(text: &str, from: usize, quote: u8) -> Option<usize> {
    let mut at = from;
    loop {
        match *text.as_bytes().get(at)? {
            b'\n' | b'\r' => return None,
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// A name without the quotes around it, if it has any.
pub fn unquoted(text: &str) -> String {
    match text.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
        Some(inner) => inner
            .split("\\\\")
            .map(|part| part.replace("\\\"", "\""))
            .collect::<Vec<_>>()
            .join("\\"),
        None => text.to_owned(),
    }
}
