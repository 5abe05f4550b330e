//! The tokens of a manifest, seen as brackets, lists and calls.

use precedent_syntax::{Span, Token, TokenRange};

use crate::token::TokenKind;

#[derive(Clone, Copy)]
pub(super) struct Script<'a> {
    pub(super) text: &'a str,
    pub(super) tokens: &'a [Token<TokenKind>],
}

/// A call such as `.target(name: "A")`.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    script: Script<'a>,
    /// The position of its `(`.
    pub(super) open: usize,
}

impl<'a> Script<'a> {
    pub(super) fn all(self) -> TokenRange {
        0..self.tokens.len()
    }

    pub(super) fn kind(self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(TokenKind::End, |token| token.kind)
    }

    pub(super) fn word(self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.span().of(self.text))
    }

    /// A position past the end stands for the last token.
    pub(super) fn span_at(self, at: usize) -> Span {
        let token = self.tokens.get(at).or(self.tokens.last());
        token.map(|token| token.span()).unwrap_or_default()
    }

    pub(super) fn span(self, tokens: &TokenRange) -> Span {
        let last = if tokens.is_empty() { tokens.start } else { tokens.end - 1 };
        self.span_at(tokens.start).to(self.span_at(last))
    }

    pub(super) fn source(self, tokens: &TokenRange) -> &'a str {
        self.span(tokens).of(self.text)
    }

    /// The position after a token, or after the pair of brackets that it opens.
    pub(super) fn after(self, at: usize) -> usize {
        let partner = self.tokens.get(at).map_or(at, |token| token.partner as usize);
        at.max(partner) + 1
    }

    /// The positions of the tokens that no bracket within `tokens` encloses.
    pub(super) fn outermost(self, tokens: TokenRange) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(tokens.start), move |&at| Some(self.after(at)))
            .take_while(move |&at| at < tokens.end)
    }

    /// The parts between the outermost separators, without the empty ones.
    pub(super) fn split(self, tokens: TokenRange, separator: &str) -> Vec<TokenRange> {
        let mut parts = Vec::new();
        let mut start = tokens.start;
        for at in self.outermost(tokens.clone()) {
            if self.word(at) == separator {
                parts.push(start..at);
                start = at + 1;
            }
        }
        parts.push(start..tokens.end);
        parts.retain(|part| !part.is_empty());
        parts
    }

    /// The comma-separated parts within the brackets that open at `open`.
    pub(super) fn contents(self, open: usize) -> Vec<TokenRange> {
        let close = self.after(open) - 1;
        self.split(open + 1..close, ",")
    }

    /// If the tokens are `name`, `.name` or `Some.Qualified.name`, that name.
    pub(super) fn as_name(self, tokens: &TokenRange) -> Option<&'a str> {
        // From the end, words and dots take turns.
        let fits = |(from_end, at): (usize, usize)| match from_end % 2 {
            0 => self.kind(at) >= TokenKind::Identifier,
            _ => self.kind(at) == TokenKind::Dot,
        };
        let is_name = !tokens.is_empty() && tokens.clone().rev().enumerate().all(fits);
        is_name.then(|| self.word(tokens.end - 1))
    }

    /// The call that the tokens are, if they are one call of a name.
    pub(super) fn as_call(self, tokens: &TokenRange) -> Option<Call<'a>> {
        let open = self.outermost(tokens.clone()).last()?;
        self.as_name(&(tokens.start..open))?;
        self.call_of(open - 1)
    }

    /// The call of the function whose name is at `at`.
    pub(super) fn call_of(self, at: usize) -> Option<Call<'a>> {
        let open = at + 1;
        (self.kind(open) == TokenKind::OpenParen).then_some(Call { script: self, open })
    }

    /// Whether the name at `at` follows a dot.
    pub(super) fn is_member(self, at: usize) -> bool {
        at > 0 && self.kind(at - 1) == TokenKind::Dot
    }

    /// Whether the name at `at` is assigned to, or has a method called that changes it.
    pub(super) fn is_changed(self, at: usize) -> bool {
        let next = if self.word(at + 1) == "?" { at + 2 } else { at + 1 };
        if matches!(self.word(next), "=" | "+=") {
            return true;
        }
        let method = self.word(next + 1);
        let verbs = ["append", "insert", "remove", "replace"];
        self.kind(next) == TokenKind::Dot && verbs.iter().any(|verb| method.starts_with(verb))
    }

    /// The tokens from `start`, which is not the first of the file, to the end of its statement.
    pub(super) fn statement(self, start: usize) -> TokenRange {
        let mut end = start;
        while end < self.tokens.len() && !self.ends_statement(end) {
            end = self.after(end);
        }
        start..end
    }

    /// Whether a statement ends before the token at `at`.
    fn ends_statement(self, at: usize) -> bool {
        let previous = self.kind(at - 1);
        // An operator on either side of a line break joins the lines.
        let is_joined =
            self.kind(at).is_piece() || previous.is_piece() || previous == TokenKind::Equal;
        let starts_anew = self.tokens[at].starts_line() && !is_joined;
        starts_anew || matches!(self.kind(at), TokenKind::Semicolon | TokenKind::CloseBrace)
    }
}

impl<'a> Call<'a> {
    /// The last part of the name that is called.
    pub(super) fn function(self) -> &'a str {
        self.script.word(self.open - 1)
    }

    /// From the function's name to the closing parenthesis.
    pub(super) fn tokens(self) -> TokenRange {
        self.open - 1..self.script.after(self.open)
    }

    /// With their labels.
    pub(super) fn arguments(self) -> Vec<TokenRange> {
        self.script.contents(self.open)
    }

    /// The value of the argument with this label.
    pub(super) fn argument(self, label: &str) -> Option<TokenRange> {
        let script = self.script;
        let argument = self.arguments().into_iter().find(|argument| {
            argument.len() > 2
                && script.word(argument.start) == label
                && script.kind(argument.start + 1) == TokenKind::Colon
        })?;
        Some(argument.start + 2..argument.end)
    }

    pub(super) fn has(self, label: &str) -> bool {
        self.argument(label).is_some()
    }
}
