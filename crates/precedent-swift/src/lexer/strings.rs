//! Strings and their interpolations.
//!
//! `"a\(x)b\(y)c"` becomes `StringStart`, `(`, `x`, `)`, `(`, `y`, `)` and `StringEnd`. At each `\(`
//! the main loop takes over, and at the matching `)` it hands back.

use super::state::{Interpolation, Lexer, Quotes};
use super::window::Window;
use crate::token::TokenKind;

/// Where a stretch of a string's own text stops.
enum SegmentEnd {
    /// The string is closed, and this is the offset after it.
    Closed(usize),
    /// The offset of the `(` of an interpolation.
    Interpolation(usize),
    /// The offset of the end of the line or text, which came too soon.
    Unterminated(usize),
}

/// Lexes the string that starts with this many `#`s, up to its end or into its first interpolation.
pub(super) fn string(lexer: &mut Lexer<'_>, start: usize, pounds: usize) -> usize {
    let is_multiline = match lexer.text[start + pounds..].strip_prefix(r#"""""#) {
        None => false,
        Some(_) if pounds == 0 => true,
        // `#"""#` is a one-line string that holds one quote.
        Some(rest) => rest.trim_start_matches([' ', '\t']).starts_with(['\n', '\r']),
    };
    let quotes = Quotes { is_multiline, pounds, start };
    match segment_end(lexer, quotes, contents_start(quotes)) {
        SegmentEnd::Closed(end) => lexer.emit(TokenKind::Literal, start, end),
        SegmentEnd::Interpolation(paren) => {
            lexer.emit(TokenKind::StringStart, start, paren);
            start_interpolation(lexer, quotes, paren)
        }
        SegmentEnd::Unterminated(end) => {
            report_unterminated(lexer, quotes);
            lexer.emit(TokenKind::Literal, start, end)
        }
    }
}

fn start_interpolation(lexer: &mut Lexer<'_>, quotes: Quotes, paren: usize) -> usize {
    let outer_depth = lexer.list.depth();
    lexer.interpolations.push(Interpolation { quotes, outer_depth, open_parens: 0 });
    lexer.open_bracket(TokenKind::OpenParen, paren)
}

/// Lexes the `)` of the innermost interpolation, and the text after it.
pub(super) fn end_interpolation(lexer: &mut Lexer<'_>, paren: usize) -> usize {
    let start = lexer.emit(TokenKind::CloseParen, paren, paren + 1);
    let Some(Interpolation { quotes, outer_depth, .. }) = lexer.interpolations.pop() else {
        return start;
    };
    lexer.list.close_at(outer_depth);
    match segment_end(lexer, quotes, start) {
        SegmentEnd::Closed(end) => lexer.emit(TokenKind::StringEnd, start, end),
        SegmentEnd::Interpolation(next_paren) => start_interpolation(lexer, quotes, next_paren),
        SegmentEnd::Unterminated(end) => {
            report_unterminated(lexer, quotes);
            lexer.emit(TokenKind::StringEnd, start, end)
        }
    }
}

/// Gives up on the innermost interpolation, and on its string.
#[cold]
pub(super) fn abandon_interpolation(lexer: &mut Lexer<'_>) {
    let Some(Interpolation { quotes, outer_depth, .. }) = lexer.interpolations.pop() else {
        return;
    };
    lexer.list.abandon(outer_depth);
    // A mistake within the string is the likely cause, and one report is enough.
    let last_error = lexer.list.errors.last();
    if last_error.is_none_or(|error| error.location.range().start < quotes.start) {
        report_unterminated(lexer, quotes);
    }
}

#[cold]
fn report_unterminated(lexer: &mut Lexer<'_>, quotes: Quotes) {
    lexer.list.error(quotes.start, contents_start(quotes), "this string is never closed");
}

fn quote_count(quotes: Quotes) -> usize {
    if quotes.is_multiline { 3 } else { 1 }
}

/// The offset after the opening delimiter.
fn contents_start(quotes: Quotes) -> usize {
    quotes.start + quotes.pounds + quote_count(quotes)
}

/// Scans a string's own text from `at` on.
fn segment_end(lexer: &Lexer<'_>, quotes: Quotes, mut at: usize) -> SegmentEnd {
    let bytes = lexer.bytes();
    loop {
        at = next_special_byte(bytes, at, quotes);
        match bytes.get(at) {
            Some(b'"') => {
                let has_all_quotes = !quotes.is_multiline || bytes[at..].starts_with(br#"""""#);
                let after_quotes = at + quote_count(quotes);
                if has_all_quotes && lexer.has_pounds_at(after_quotes, quotes.pounds) {
                    return SegmentEnd::Closed(after_quotes + quotes.pounds);
                }
                at += 1;
            }
            Some(b'\\') if lexer.has_pounds_at(at + 1, quotes.pounds) => {
                at += 1 + quotes.pounds;
                match bytes.get(at) {
                    Some(b'(') => return SegmentEnd::Interpolation(at),
                    Some(b'"' | b'\\') => at += 1,
                    _ => {}
                }
            }
            // In a raw string, a backslash without its pounds is no escape.
            Some(b'\\') => at += 1,
            _ => return SegmentEnd::Unterminated(at),
        }
    }
}

/// The offset of the next byte that may end a segment, or the length of the text.
#[inline]
fn next_special_byte(bytes: &[u8], mut at: usize, quotes: Quotes) -> usize {
    if quotes.is_multiline {
        let distance = memchr::memchr2(b'"', b'\\', &bytes[at..]);
        return distance.map_or(bytes.len(), |distance| at + distance);
    }
    while at < bytes.len() {
        if let Some(distance) = Window::at(bytes, at).find_any([b'"', b'\\', b'\n', b'\r']) {
            return at + distance;
        }
        at += Window::WIDTH;
    }
    bytes.len()
}
