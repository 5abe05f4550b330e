//! Tokens, and the matching of brackets as they are added.

use crate::Span;
use precedent_core::{Code, Diagnostic};

use crate::Notation;

/// How deeply brackets, interpolations and conditionals may nest.
pub const MAX_NESTING: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub struct Token<K> {
    pub kind: K,
    /// [`Token::NEWLINE`], and bits that a notation defines.
    pub flags: u8,
    pub start: u32,
    pub end: u32,
    /// For a bracket, the index of the other; else the token's own index.
    pub partner: u32,
}

impl<K> Token<K> {
    /// The token is the first on its line.
    pub const NEWLINE: u8 = 1;

    pub fn starts_line(&self) -> bool {
        self.flags & Self::NEWLINE != 0
    }

    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.end }
    }
}

/// The output of a lexer.
pub struct TokenList<N: Notation> {
    pub tokens: Vec<Token<N::Kind>>,
    pub errors: Vec<Diagnostic<Span>>,
    /// Set once nesting is past the limit. The lexer should then stop.
    pub too_deep: Option<Span>,
    open: Vec<u32>,
}

impl<N: Notation> TokenList<N> {
    pub fn for_text(text: &str) -> Self {
        let tokens = Vec::with_capacity(text.len() / 6 + 8);
        Self { tokens, errors: Vec::new(), too_deep: None, open: Vec::new() }
    }

    pub fn push(&mut self, kind: N::Kind, start: usize, end: usize) {
        self.push_flagged(kind, 0, start, end);
    }

    #[inline]
    pub fn push_flagged(&mut self, kind: N::Kind, flags: u8, start: usize, end: usize) {
        let partner = self.tokens.len() as u32;
        self.tokens.push(Token { kind, flags, start: start as u32, end: end as u32, partner });
    }

    /// Notes that the last token opens a bracket.
    #[inline]
    pub fn open(&mut self) {
        self.open.push(self.tokens.len() as u32 - 1);
        self.check_depth(self.open.len());
    }

    /// Holds a depth, reached at the last token, against the limit.
    #[inline]
    pub fn check_depth(&mut self, depth: usize) {
        if depth > MAX_NESTING {
            self.too_deep = self.too_deep.or(self.tokens.last().map(Token::span));
        }
    }

    /// Pairs the last token with the innermost open bracket of kind `opener`. Other open brackets
    /// are given up on the way, but a brace only for a brace, so that a typo stays in its block.
    #[inline]
    pub fn close(&mut self, opener: N::Kind) {
        let kind = |index: u32| self.tokens[index as usize].kind;
        let found = self
            .open
            .iter()
            .rposition(|&index| kind(index) == opener || kind(index) == N::OPEN_BRACE);
        if let Some(depth) = found.filter(|&depth| kind(self.open[depth]) == opener) {
            self.close_at(depth);
        }
    }

    pub fn spans(&self) -> Vec<Span> {
        self.tokens.iter().map(Token::span).collect()
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Pairs the last token with the bracket that was opened at `depth`.
    #[inline]
    pub fn close_at(&mut self, depth: usize) {
        let Some(&first) = self.open.get(depth) else { return };
        let last = self.tokens.len() - 1;
        self.tokens[first as usize].partner = last as u32;
        self.tokens[last].partner = first;
        self.open.truncate(depth);
    }

    /// Forgets the brackets opened at `depth` and deeper.
    pub fn abandon(&mut self, depth: usize) {
        self.open.truncate(depth);
    }

    pub fn error(&mut self, start: usize, end: usize, message: impl Into<String>) {
        // One report for a stretch of bad text, which may be all of a binary file.
        if self.errors.last().is_none_or(|last| last.location.end as usize != start) {
            self.errors.push(Diagnostic::error(Code::SyntaxError, Span::new(start, end), message));
        } else if let Some(last) = self.errors.last_mut() {
            last.location.end = end as u32;
        }
    }

    /// Reports a character that starts no token.
    pub fn stray(&mut self, start: usize, character: char) {
        let message = match character {
            '\u{1a}' => "this byte is not valid in the file's encoding".to_owned(),
            _ => format!("unexpected character `{}`", character.escape_debug()),
        };
        self.error(start, start + character.len_utf8(), message);
    }

    /// The innermost brace that is still open.
    pub(crate) fn unclosed_brace(&self) -> Option<Span> {
        let open = self.open.iter().rev().map(|&index| &self.tokens[index as usize]);
        open.into_iter().find(|token| token.kind == N::OPEN_BRACE).map(Token::span)
    }
}
