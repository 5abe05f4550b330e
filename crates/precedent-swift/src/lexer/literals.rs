//! Strings, with their interpolations, and regexes in `#` delimiters.

use precedent_syntax::line_end;

use super::window::{WIDTH, Window};
use super::{Interpolation, Lexer};
use crate::token::TokenKind;

/// The delimiter of a string.
#[derive(Clone, Copy)]
pub(super) struct Quotes {
    pub(super) multiline: bool,
    pounds: usize,
    /// The offset of the string.
    start: usize,
}

impl Lexer<'_> {
    fn pounds_at(&self, at: usize, count: usize) -> bool {
        self.bytes.get(at..at + count).is_some_and(|bytes| bytes.iter().all(|&byte| byte == b'#'))
    }

    pub(super) fn string(&mut self, pounds: usize) {
        let quote = self.at + pounds;
        // `#"""#` is one quote in a one-line string.
        let multiline = self.bytes[quote..].starts_with(b"\"\"\"")
            && (pounds == 0 || {
                let rest = self.text[quote + 3..].trim_start_matches([' ', '\t']);
                rest.starts_with(['\n', '\r'])
            });
        let quotes = Quotes { multiline, pounds, start: self.at };
        self.string_contents(quotes, quote + if multiline { 3 } else { 1 }, false);
    }

    /// Lexes from `at` to the end of the string or into its next interpolation.
    pub(super) fn string_contents(&mut self, quotes: Quotes, mut at: usize, resumed: bool) {
        let last = if resumed { TokenKind::StringEnd } else { TokenKind::Literal };
        let closer: &[u8] = if quotes.multiline { b"\"\"\"" } else { b"\"" };
        loop {
            let rest = &self.bytes[at..];
            let found = match quotes.multiline {
                true => memchr::memchr2(b'"', b'\\', rest),
                false => (0..rest.len())
                    .step_by(WIDTH)
                    .find_map(|at| Some(at + Window::at(rest, at).find(*b"\"\\\n\r")?)),
            };
            at += found.unwrap_or(rest.len());
            match self.bytes.get(at) {
                Some(b'"')
                    if self.bytes[at..].starts_with(closer)
                        && self.pounds_at(at + closer.len(), quotes.pounds) =>
                {
                    return self.emit(last, at + closer.len() + quotes.pounds);
                }
                Some(b'\\') if self.pounds_at(at + 1, quotes.pounds) => {
                    at += 1 + quotes.pounds;
                    match self.bytes.get(at) {
                        Some(b'(') => break,
                        Some(b'"' | b'\\') => at += 1,
                        _ => {}
                    }
                }
                Some(b'"' | b'\\') => at += 1,
                _ => {
                    self.unterminated(quotes);
                    return self.emit(last, at);
                }
            }
        }
        if !resumed {
            self.emit(TokenKind::StringStart, at);
        }
        self.interpolations.push(Interpolation { quotes, depth: self.list.depth(), parens: 0 });
        self.at = at;
        self.emit(TokenKind::OpenParen, at + 1);
        self.list.open();
    }

    fn unterminated(&mut self, quotes: Quotes) {
        let end = quotes.start + quotes.pounds + if quotes.multiline { 3 } else { 1 };
        self.list.error(quotes.start, end, "this string is never closed");
    }

    /// Gives up on the innermost interpolation, if there is one, and on its string.
    pub(super) fn abandon_interpolation(&mut self) -> bool {
        let Some(open) = self.interpolations.pop() else { return false };
        self.list.abandon(open.depth);
        if self
            .list
            .errors
            .last()
            .is_none_or(|error| (error.location.start as usize) < open.quotes.start)
        {
            self.unterminated(open.quotes);
        }
        true
    }

    pub(super) fn extended_regex(&mut self, pounds: usize) {
        let mut at = self.at + pounds + 1;
        let multiline = self.text[at..].trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
        while let Some(&byte) =
            self.bytes.get(at).filter(|byte| multiline || !matches!(byte, b'\n' | b'\r'))
        {
            match byte {
                b'/' if self.pounds_at(at + 1, pounds) => {
                    return self.emit(TokenKind::Literal, at + 1 + pounds);
                }
                b'\\' if matches!(self.bytes.get(at + 1), Some(b'/' | b'\\')) => at += 2,
                _ => at += 1,
            }
        }
        self.list.error(self.at, self.at + pounds + 1, "this regex is never closed");
        self.emit(TokenKind::Literal, if multiline { at } else { line_end(self.text, self.at) });
    }
}
