//! Names, keywords and numbers.

use precedent_syntax::{TokenFlags, number_length};

use super::characters::{continues_identifier, continues_operator};
use super::state::Lexer;
use super::window::Window;
use crate::token::TokenKind;

/// Lexes an identifier or a keyword.
#[inline(always)]
pub(super) fn word(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let end = word_end(lexer, start);
    let kind = lexer.keywords.kind(Window::at(lexer.bytes(), start), end - start);
    lexer.emit(kind, start, end)
}

/// The offset of the first character from `at` on that cannot be part of an identifier.
#[inline(always)]
fn word_end(lexer: &Lexer<'_>, mut at: usize) -> usize {
    loop {
        at = lexer.runs.word.end_of_run(at);
        if lexer.bytes().get(at).is_none_or(u8::is_ascii) {
            return at;
        }
        match lexer.text[at..].chars().next() {
            Some(character) if continues_identifier(character) => at += character.len_utf8(),
            _ => return at,
        }
    }
}

/// The offset after the name in backticks that starts at `start`, if one does.
fn quoted_name_end(text: &str, start: usize) -> Option<usize> {
    let rest = text.as_bytes()[start..].strip_prefix(b"`")?;
    let length = memchr::memchr3(b'`', b'\n', b'\r', rest)?;
    (rest[length] == b'`').then_some(start + length + 2)
}

/// The offset after the word or the name in backticks at `start`, or `start` if there is neither.
pub(super) fn name_end(lexer: &Lexer<'_>, start: usize) -> usize {
    quoted_name_end(lexer.text, start).unwrap_or_else(|| word_end(lexer, start))
}

pub(super) fn quoted_name(lexer: &mut Lexer<'_>, start: usize) -> usize {
    match quoted_name_end(lexer.text, start) {
        Some(end) => lexer.emit(TokenKind::Identifier, start, end),
        None => lexer.stray(start, '`'),
    }
}

/// Lexes the `::` of `Module::name` or `Module::+`, by making one token of all three parts. If it
/// is not in such a name, its first colon is just a colon.
#[cold]
pub(super) fn module_selector(lexer: &mut Lexer<'_>, colons: usize) -> usize {
    let text = lexer.text;
    let rest = text[colons + 2..].trim_start_matches([' ', '\t']);
    let name_start = text.len() - rest.len();
    let after_operator = rest.trim_start_matches(|next| next == '.' || continues_operator(next));
    let end = name_end(lexer, name_start).max(text.len() - after_operator.len());

    let is_module = |kind: TokenKind| kind.is_word() || kind == TokenKind::Macro;
    match lexer.list.tokens.last_mut() {
        Some(module) if is_module(module.kind) && end > name_start => {
            if module.kind != TokenKind::Macro {
                module.kind = TokenKind::Identifier;
            }
            module.end = end as u32;
            // A line break before the colons is now inside the token.
            lexer.next_flags = TokenFlags::NONE;
            end
        }
        _ => lexer.emit(TokenKind::Colon, colons, colons + 1),
    }
}

#[inline]
pub(super) fn number(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let rest = &lexer.text[start..];
    let number = &rest[..number_length(rest)];
    // In `pair.0.1` and in `0xF.description`, the dot after the digits is no decimal point.
    let is_tuple_index = matches!(lexer.bytes()[..start], [.., before, b'.'] if before != b'.');
    let is_hex_integer = number.starts_with("0x") && !is_hex_float(number);
    let end = if is_tuple_index || is_hex_integer {
        word_end(lexer, start)
    } else {
        start + number.len()
    };
    lexer.emit(TokenKind::Number, start, end)
}

/// Whether a number that starts with `0x` has an exponent, as `0x1.8p-2` does.
fn is_hex_float(number: &str) -> bool {
    let Some((digits, exponent)) = number["0x".len()..].split_once(['p', 'P']) else {
        return false;
    };
    digits.bytes().all(|byte| byte.is_ascii_hexdigit() || matches!(byte, b'_' | b'.'))
        && exponent.starts_with(|first| matches!(first, '0'..='9' | '+' | '-'))
}
