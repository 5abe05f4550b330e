//! What the shared parts of a parser need to know about one notation, and the cursor with which
//! both sides look at its tokens.

use std::fmt::Debug;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use precedent_core::internal::OperatorRef;

use crate::lexicon::{Lexicon, Spelling};
use crate::mode::ParserMode;
use crate::role::Role;
use crate::span::Span;
use crate::token::{Token, TokenFlags};

/// The types of one notation.
pub trait Notation: Copy + 'static {
    /// The kinds of token.
    type Kind: Copy + Eq + Debug;
    /// What its grammar notes besides sequences, such as declarations.
    type Node;

    /// The kind of the empty token that follows the last one of the text.
    const END: Self::Kind;
    const OPEN_BRACE: Self::Kind;

    /// A distinct number for each kind.
    fn index(kind: Self::Kind) -> u8;

    /// Whether the kind is an identifier or a keyword.
    fn is_word(kind: Self::Kind) -> bool;

    /// Why the space around an operator may have caused a syntax error at this token.
    fn spacing_hint(_: Cursor<'_, Self>) -> Option<String> {
        None
    }

    /// Names the operator that spans the tokens from `first` on, and whose text is `text`.
    fn operator(role: Role, first: Cursor<'_, Self>, text: &str) -> OperatorRef;
}

/// All that a [`Cursor`] can see.
pub(crate) struct TokenStream<N: Notation> {
    /// The tokens of the text, and then `end`.
    pub(crate) tokens: Rc<Vec<Token<N::Kind>>>,
    pub(crate) end: Token<N::Kind>,
    pub(crate) text: Arc<str>,
    pub(crate) lexicon: Arc<Lexicon>,
    pub(crate) mode: ParserMode,
}

/// A position among the tokens, for looking ahead and back. Past the end it sees the end token.
///
/// Moving a cursor makes a new one, and does not move the parser.
#[derive(Clone, Copy)]
pub struct Cursor<'a, N: Notation> {
    stream: &'a TokenStream<N>,
    /// The index of the token that it is at.
    pub at: usize,
}

impl<'a, N: Notation> Cursor<'a, N> {
    #[inline]
    pub(crate) fn new(stream: &'a TokenStream<N>, at: usize) -> Self {
        Self { stream, at }
    }

    #[inline]
    pub fn token(self) -> &'a Token<N::Kind> {
        self.stream.tokens.get(self.at).unwrap_or(&self.stream.end)
    }

    #[inline]
    pub fn kind(self) -> N::Kind {
        self.token().kind
    }

    #[inline]
    pub fn is(self, kind: N::Kind) -> bool {
        self.kind() == kind
    }

    /// Whether the token is an identifier or a keyword.
    #[inline]
    pub fn is_word(self) -> bool {
        N::is_word(self.kind())
    }

    /// Whether the token has any of these flags.
    #[inline]
    pub fn has(self, flags: TokenFlags) -> bool {
        self.token().has(flags)
    }

    #[inline]
    pub fn starts_line(self) -> bool {
        self.token().starts_line()
    }

    /// Whether the token is on the same line as the one before it.
    #[inline]
    pub fn continues_line(self) -> bool {
        !self.starts_line()
    }

    /// Whether a space or a comment lies between this token and the one before.
    #[inline]
    pub fn has_space_before(self) -> bool {
        self.at == 0 || self.previous().token().end != self.token().start
    }

    /// Whether the parser has any of these flags on.
    #[inline]
    pub fn in_mode(self, flags: ParserMode) -> bool {
        self.stream.mode.has_any(flags)
    }

    #[inline]
    pub fn span(self) -> Span {
        self.token().span()
    }

    /// The bytes from this token up to the one at `end`, which is left out.
    #[inline]
    pub fn span_until(self, end: Self) -> Span {
        if end.at > self.at {
            self.span().to(end.previous().span())
        } else {
            Span::at(self.span().start)
        }
    }

    /// The text of the token.
    #[inline]
    pub fn text(self) -> &'a str {
        self.source(self.span())
    }

    /// The text of the token as bytes, which are quicker to get than a `str`.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        &self.stream.text.as_bytes()[self.span().range()]
    }

    /// The text of any span of the file.
    #[inline]
    pub fn source(self, span: Span) -> &'a str {
        span.of(&self.stream.text)
    }

    pub fn lexicon(self) -> &'a Lexicon {
        &self.stream.lexicon
    }

    /// What the lexicon says this token can be.
    pub fn spelling(self) -> &'a Spelling {
        static NO_OPERATOR: LazyLock<Spelling> = LazyLock::new(Spelling::default);
        self.lexicon().get(self.text()).unwrap_or(&NO_OPERATOR)
    }

    #[inline]
    pub fn ahead(self, count: usize) -> Self {
        Self { at: self.at + count, ..self }
    }

    #[inline]
    pub fn next(self) -> Self {
        self.ahead(1)
    }

    /// The position before this one. At the start of the text, it stays there.
    #[inline]
    pub fn previous(self) -> Self {
        Self { at: self.at.saturating_sub(1), ..self }
    }

    /// The position after this token, if it is of this kind.
    #[inline]
    pub fn eat(self, kind: N::Kind) -> Option<Self> {
        self.is(kind).then(|| self.next())
    }

    /// The other bracket of a pair, or else this same position.
    #[inline]
    pub fn partner(self) -> Self {
        match self.stream.tokens.get(self.at) {
            Some(token) => Self { at: token.partner as usize, ..self },
            None => self,
        }
    }

    /// Whether the token opens a bracket that is closed later.
    #[inline]
    pub fn opens_pair(self) -> bool {
        self.partner().at > self.at
    }

    /// The position after this token, or after its closing bracket if it opens a pair.
    #[inline]
    pub fn after_brackets(self) -> Self {
        Self { at: self.partner().at.max(self.at) + 1, ..self }
    }

    /// This position and those after it, jumping over what brackets hold. The iterator has no end.
    pub fn siblings(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |cursor| Some(cursor.after_brackets()))
    }
}
