//! What the lexer keeps track of, and the ways in which it adds tokens.

use precedent_core::Diagnostic;
use precedent_syntax::{Span, Token, TokenFlags, TokenList};

use super::keywords::{KEYWORDS, Keywords};
use super::runs::Runs;
use crate::notation::Swift;
use crate::token::TokenKind;

/// What a `/` can be where an operand may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slash {
    Operator,
    MayStartRegex,
}

impl Slash {
    /// Bare regexes, such as `/a+/`, came with Swift 6.
    pub(crate) fn in_version(version: Option<u8>) -> Self {
        match version {
            Some(..6) => Self::Operator,
            _ => Self::MayStartRegex,
        }
    }
}

/// What the lexer finds besides tokens.
#[derive(Default)]
pub(crate) struct Remarks {
    /// The indices of the tokens that are `#if`, `#elseif`, `#else` or `#endif`.
    pub(crate) directives: Vec<usize>,
    /// What swiftc rejects though the proposals allow it.
    pub(crate) swiftc_errors: Vec<Diagnostic<Span>>,
    pub(crate) has_bare_regex: bool,
}

/// The opening delimiter of a string.
#[derive(Clone, Copy)]
pub(super) struct Quotes {
    /// Whether it has three quotes.
    pub(super) is_multiline: bool,
    /// How many `#`s make it a raw string. Its escapes and its end need as many.
    pub(super) pounds: usize,
    /// The offset of the string.
    pub(super) start: usize,
}

/// A `\(` that has not been closed yet.
pub(super) struct Interpolation {
    /// Those of the string that it is in.
    pub(super) quotes: Quotes,
    /// How many brackets are open outside it.
    pub(super) outer_depth: usize,
    /// How many parentheses are open inside it.
    pub(super) open_parens: usize,
}

pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) runs: Runs,
    pub(super) keywords: &'static Keywords,
    pub(super) list: TokenList<Swift>,
    pub(super) remarks: Remarks,
    /// The flags that the next token gets from the space before it.
    pub(super) next_flags: TokenFlags,
    /// The innermost is last.
    pub(super) interpolations: Vec<Interpolation>,
    /// The offsets of the `#if`s that have had no `#endif` yet.
    pub(super) open_conditionals: Vec<usize>,
    /// No bare regex starts before this offset. A search that reaches the end of a line moves it
    /// there, so that a line of many slashes takes linear time.
    pub(super) no_regex_before: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, slash: Slash) -> Self {
        Self {
            text,
            runs: Runs::of(text),
            keywords: &KEYWORDS,
            list: TokenList::for_text(text),
            remarks: Remarks::default(),
            next_flags: TokenFlags::STARTS_LINE,
            interpolations: Vec::new(),
            open_conditionals: Vec::new(),
            no_regex_before: match slash {
                Slash::Operator => usize::MAX,
                Slash::MayStartRegex => 0,
            },
        }
    }

    #[inline]
    pub(super) fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    #[inline]
    pub(super) fn last_token(&self) -> Option<&Token<TokenKind>> {
        self.list.tokens.last()
    }

    /// Whether the `count` bytes from `at` on are all `#`.
    #[inline]
    pub(super) fn has_pounds_at(&self, at: usize, count: usize) -> bool {
        let bytes = self.bytes().get(at..at + count);
        bytes.is_some_and(|bytes| bytes.iter().all(|&byte| byte == b'#'))
    }

    /// Notes that the next token is the first on its line.
    #[inline]
    pub(super) fn start_line(&mut self) {
        self.next_flags = TokenFlags::STARTS_LINE;
    }

    /// Adds a token, and returns the offset after it.
    #[inline]
    pub(super) fn emit(&mut self, kind: TokenKind, start: usize, end: usize) -> usize {
        let flags = std::mem::take(&mut self.next_flags);
        self.list.push_flagged(kind, flags, start, end);
        end
    }

    #[inline]
    pub(super) fn open_bracket(&mut self, kind: TokenKind, start: usize) -> usize {
        let end = self.emit(kind, start, start + 1);
        self.list.open();
        self.unless_too_deep(end)
    }

    #[inline]
    pub(super) fn close_bracket(
        &mut self,
        kind: TokenKind,
        opener: TokenKind,
        start: usize,
    ) -> usize {
        let end = self.emit(kind, start, start + 1);
        self.list.close(opener);
        end
    }

    /// Returns `at`, or the end of the text if nesting is past its limit and lexing has to stop.
    #[inline]
    pub(super) fn unless_too_deep(&self, at: usize) -> usize {
        if self.list.too_deep.is_some() { self.text.len() } else { at }
    }

    /// Reports a character that starts no token.
    #[cold]
    pub(super) fn stray(&mut self, start: usize, character: char) -> usize {
        self.list.stray(start, character);
        self.emit(TokenKind::Unknown, start, start + character.len_utf8())
    }
}
