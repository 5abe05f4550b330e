//! Pieces of lexing that do not depend on the notation.

use crate::notation::Notation;
use crate::token::TokenFlags;
use crate::token_list::TokenList;

/// The offset of the line break that ends the line at `from`, or the length of the text.
pub fn line_end(text: &str, from: usize) -> usize {
    match memchr::memchr2(b'\n', b'\r', &text.as_bytes()[from..]) {
        Some(distance) => from + distance,
        None => text.len(),
    }
}

/// The offset after a byte-order mark and a shebang line.
pub fn skip_start(text: &str) -> usize {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    let start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
    if text[start..].starts_with("#!") { line_end(text, start) } else { start }
}

/// The main loop of a lexer for a notation in which no token holds others.
///
/// It skips spaces, and calls `lex_one` with the offset of each token or comment. That adds at most
/// one token to the list, and returns the offset after what it has read.
pub fn plain_tokens<N: Notation>(
    text: &str,
    mut lex_one: impl FnMut(&mut TokenList<N>, usize) -> usize,
) -> TokenList<N> {
    let mut list = TokenList::for_text(text);
    let mut at = skip_start(text);
    let mut starts_line = true;
    while let Some(character) = text[at..].chars().next() {
        if character.is_whitespace() {
            starts_line |= matches!(character, '\n' | '\r');
            at += character.len_utf8();
            continue;
        }
        let index = list.tokens.len();
        at = lex_one(&mut list, at);
        if let Some(token) = list.tokens.get_mut(index) {
            token.flags |= TokenFlags::STARTS_LINE.only_if(starts_line);
            starts_line = false;
        }
        if list.too_deep.is_some() {
            break;
        }
    }
    list
}

/// The length of the identifier that `text` starts with, which is 0 if it starts with none.
pub fn word_length(text: &str) -> usize {
    if !text.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first)) {
        return 0;
    }
    text.find(|next| !unicode_ident::is_xid_continue(next)).unwrap_or(text.len())
}

/// The length of the number that `text` starts with. Its digits are not checked.
pub fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_hex = text.starts_with("0x");
    let exponent_letter = if is_hex { b'p' } else { b'e' };
    let digit_follows = |at: usize| match bytes.get(at + 1) {
        Some(next) if is_hex => next.is_ascii_hexdigit(),
        Some(next) => next.is_ascii_digit(),
        None => false,
    };
    let mut has_point = false;
    for (at, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() || byte == b'_' {
            continue;
        }
        let follows_exponent = at > 0 && bytes[at - 1].to_ascii_lowercase() == exponent_letter;
        match byte {
            b'.' if !has_point && digit_follows(at) => has_point = true,
            b'+' | b'-' if follows_exponent && digit_follows(at) => {}
            _ => return at,
        }
    }
    bytes.len()
}

/// The offset after a `/* */` comment at `start`, with those nested in it; `None` if it never ends.
pub fn block_comment_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = start + 2;
    let mut depth = 1usize;
    while depth > 0 {
        at += memchr::memchr2(b'*', b'/', &bytes[at..])?;
        match bytes.get(at..at + 2)? {
            b"/*" => {
                depth += 1;
                at += 2;
            }
            b"*/" => {
                depth -= 1;
                at += 2;
            }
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

/// A name without the quotes around it, if it has any. Within quotes, `\\` and `\"` are escapes.
pub fn unquoted(text: &str) -> String {
    let Some(contents) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return text.to_owned();
    };
    let mut name = String::new();
    let mut characters = contents.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '\\' | '"'));
        name.push(escaped.unwrap_or(character));
    }
    name
}
