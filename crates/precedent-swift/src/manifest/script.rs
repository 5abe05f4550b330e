//! The tokens of a manifest, seen as brackets, lists and calls.

use precedent_syntax::{Span, Token};

use crate::token::TokenKind;

pub(super) type Tokens = std::ops::Range<usize>;

#[derive(Clone, Copy)]
pub(super) struct Script<'a> {
    pub(super) text: &'a str,
    pub(super) tokens: &'a [Token<TokenKind>],
}

impl<'a> Script<'a> {
    pub(super) fn kind(self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(TokenKind::End, |token| token.kind)
    }

    pub(super) fn word(self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.span().of(self.text))
    }

    pub(super) fn span(self, tokens: &Tokens) -> Span {
        let at = |position: usize| {
            self.tokens
                .get(position)
                .or(self.tokens.last())
                .map(|token| token.span())
                .unwrap_or_default()
        };
        at(tokens.start).to(at(tokens.end.max(tokens.start + 1) - 1))
    }

    /// The position after a token, or after the pair of brackets that it opens.
    pub(super) fn after(self, at: usize) -> usize {
        let opens = |token: &&Token<TokenKind>| {
            !token.span().of(self.text).starts_with('#') || token.span().of(self.text).contains('"')
        };
        self.tokens.get(at).filter(opens).map_or(at, |token| at.max(token.partner as usize)) + 1
    }

    /// The positions of the tokens that no bracket within `tokens` encloses.
    pub(super) fn outermost(self, tokens: Tokens) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(tokens.start), move |&at| Some(self.after(at)))
            .take_while(move |&at| at < tokens.end)
    }

    pub(super) fn split(self, tokens: Tokens, separator: &str) -> Vec<Tokens> {
        let cuts = self
            .outermost(tokens.clone())
            .filter(|&at| self.word(at) == separator)
            .chain([tokens.end]);
        let mut start = tokens.start;
        cuts.map(|cut| std::mem::replace(&mut start, cut + 1)..cut)
            .filter(|part| !part.is_empty())
            .collect()
    }

    /// The comma-separated parts within the brackets that open at `at`.
    pub(super) fn contents(self, at: usize) -> Vec<Tokens> {
        self.split(at + 1..self.after(at) - 1, ",")
    }

    pub(super) fn argument(self, open: usize, label: &str) -> Option<Tokens> {
        let labelled = |part: &Tokens| {
            part.len() > 2
                && self.word(part.start) == label
                && self.kind(part.start + 1) == TokenKind::Colon
        };
        self.contents(open).into_iter().find(labelled).map(|part| part.start + 2..part.end)
    }

    /// Whether the tokens are `name`, `.name` or `Some.Qualified.name`.
    pub(super) fn is_path(self, mut tokens: Tokens) -> bool {
        tokens.end > tokens.start
            && tokens.by_ref().rev().enumerate().all(|(count, at)| {
                if count % 2 == 0 {
                    self.kind(at) >= TokenKind::Identifier
                } else {
                    self.kind(at) == TokenKind::Dot
                }
            })
    }

    /// If the tokens are one call of a path, the position of its `(`.
    pub(super) fn call(self, tokens: &Tokens) -> Option<usize> {
        let open = self.outermost(tokens.clone()).last()?;
        (self.kind(open) == TokenKind::OpenParen && self.is_path(tokens.start..open))
            .then_some(open)
    }

    /// Whether the name at `at` is assigned to, or has a method called that changes it.
    pub(super) fn is_changed(self, at: usize) -> bool {
        let next = if self.word(at + 1) == "?" { at + 2 } else { at + 1 };
        let changes = |method: &str| {
            ["append", "insert", "remove", "replace"].iter().any(|start| method.starts_with(start))
        };
        matches!(self.word(next), "=" | "+=")
            || self.kind(next) == TokenKind::Dot && changes(self.word(next + 1))
    }

    /// The tokens from `start` to the end of its statement.
    pub(super) fn statement(self, start: usize) -> Tokens {
        let goes_on = |&at: &usize| {
            let continued = self.kind(at).is_piece()
                || self.kind(at - 1).is_piece()
                || self.kind(at - 1) == TokenKind::Equal;
            (!self.tokens[at].starts_line() || continued)
                && !matches!(self.kind(at), TokenKind::Semicolon | TokenKind::CloseBrace)
        };
        start
            ..self
                .outermost(start..self.tokens.len())
                .take_while(goes_on)
                .last()
                .map_or(start, |last| self.after(last))
    }
}
