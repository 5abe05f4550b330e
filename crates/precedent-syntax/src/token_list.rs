//! The output of a lexer, which pairs brackets as they are added.

use precedent_core::{Code, Diagnostic};

use crate::limits::MAX_NESTING;
use crate::notation::Notation;
use crate::span::Span;
use crate::token::{Token, TokenFlags};

/// Few texts have more tokens than one for this many bytes, so the list seldom has to grow.
const BYTES_PER_TOKEN: usize = 6;

/// The tokens of a text, and the mistakes that its lexer found.
pub struct TokenList<N: Notation> {
    pub tokens: Vec<Token<N::Kind>>,
    pub errors: Vec<Diagnostic<Span>>,
    /// The token at which nesting went past the limit. Once this is set, the lexer should stop.
    pub too_deep: Option<Span>,
    /// The brackets that are still open, the innermost last.
    open: Vec<OpenBracket<N::Kind>>,
}

#[derive(Clone, Copy)]
struct OpenBracket<K> {
    kind: K,
    /// Its index among the tokens.
    index: u32,
}

impl<N: Notation> TokenList<N> {
    /// An empty list, with room for the tokens that `text` is likely to have.
    pub fn for_text(text: &str) -> Self {
        let tokens = Vec::with_capacity(text.len() / BYTES_PER_TOKEN + 8);
        Self { tokens, errors: Vec::new(), too_deep: None, open: Vec::new() }
    }

    /// Adds the token that covers the bytes from `start` to `end`.
    pub fn push(&mut self, kind: N::Kind, start: usize, end: usize) {
        self.push_flagged(kind, TokenFlags::NONE, start, end);
    }

    #[inline]
    pub fn push_flagged(&mut self, kind: N::Kind, flags: TokenFlags, start: usize, end: usize) {
        let partner = self.tokens.len() as u32;
        self.tokens.push(Token { kind, flags, start: start as u32, end: end as u32, partner });
    }

    /// Notes that the last token opens a bracket.
    #[inline]
    pub fn open(&mut self) {
        let index = self.tokens.len() - 1;
        self.open.push(OpenBracket { kind: self.tokens[index].kind, index: index as u32 });
        self.check_depth(self.open.len());
    }

    /// Sets `too_deep` if `depth`, which was reached at the last token, is past the limit.
    #[inline]
    pub fn check_depth(&mut self, depth: usize) {
        if depth > MAX_NESTING && self.too_deep.is_none() {
            self.too_deep = self.tokens.last().map(Token::span);
        }
    }

    /// Pairs the last token with the innermost open bracket of kind `opener`. Any brackets that
    /// were opened since then stay unpaired.
    #[inline]
    pub fn close(&mut self, opener: N::Kind) {
        for (depth, bracket) in self.open.iter().enumerate().rev() {
            if bracket.kind == opener {
                self.close_at(depth);
                return;
            }
            // Only a `}` closes a `{`, so that a stray `)` does no harm outside its block.
            if bracket.kind == N::OPEN_BRACE {
                return;
            }
        }
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Pairs the last token with the bracket that was opened at `depth`.
    #[inline]
    pub fn close_at(&mut self, depth: usize) {
        let Some(&opener) = self.open.get(depth) else { return };
        let closer = self.tokens.len() - 1;
        self.tokens[closer].partner = opener.index;
        self.tokens[opener.index as usize].partner = closer as u32;
        self.open.truncate(depth);
    }

    /// Forgets the brackets opened at `depth` and deeper.
    pub fn abandon(&mut self, depth: usize) {
        self.open.truncate(depth);
    }

    /// The span of each token.
    pub fn spans(&self) -> Vec<Span> {
        self.tokens.iter().map(Token::span).collect()
    }

    /// Reports a mistake in the bytes from `start` to `end`.
    pub fn error(&mut self, start: usize, end: usize, message: impl Into<String>) {
        let span = Span::new(start, end);
        match self.errors.last_mut() {
            // Mistakes that touch become one report, or a binary file would get one for each byte.
            Some(last) if last.location.end == span.start => last.location.end = span.end,
            _ => self.errors.push(Diagnostic::error(Code::SyntaxError, span, message)),
        }
    }

    /// Reports a character that starts no token.
    pub fn stray(&mut self, start: usize, character: char) {
        let message = match character {
            // When a file is decoded, this control character takes the place of each invalid byte.
            '\u{1a}' => "this byte is not valid in the file's encoding".to_owned(),
            _ => format!("unexpected character `{}`", character.escape_debug()),
        };
        self.error(start, start + character.len_utf8(), message);
    }

    /// The innermost brace that is still open.
    pub(crate) fn unclosed_brace(&self) -> Option<Span> {
        let brace = self.open.iter().rfind(|bracket| bracket.kind == N::OPEN_BRACE)?;
        Some(self.tokens[brace.index as usize].span())
    }
}
