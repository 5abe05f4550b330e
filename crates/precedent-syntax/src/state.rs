//! The input and state that chumsky works on.

use std::sync::{Arc, LazyLock};
use std::{ops::Range, rc::Rc};

use crate::Span;
use chumsky::error::EmptyErr;
use chumsky::input::{Checkpoint, Input, ValueInput};
use chumsky::inspector::Inspector;
use chumsky::span::SimpleSpan;
use rustc_hash::FxHashSet;

use crate::{Lexicon, Notation, Role, Spelling, Token};

/// Errors carry nothing; [`ParserState`] keeps the furthest failure, which costs far less.
pub type Extra<N> = chumsky::extra::Full<EmptyErr, ParserState<N>, ()>;

/// An input that owns its tokens, so that a grammar has no lifetime and is built once for a thread.
/// Its spans count tokens.
pub struct TokenInput<N: Notation>(pub(crate) Rc<Vec<Token<N::Kind>>>);

#[expect(unsafe_code, reason = "chumsky marks these methods unsafe; their bodies are safe code")]
impl<N: Notation> Input<'static> for TokenInput<N> {
    type Span = SimpleSpan;
    type Token = N::Kind;
    type MaybeToken = N::Kind;
    type Cursor = usize;
    type Cache = Self;

    fn begin(self) -> (usize, Self) {
        (0, self)
    }

    #[inline]
    fn cursor_location(cursor: &usize) -> usize {
        *cursor
    }

    #[inline]
    unsafe fn next_maybe(tokens: &mut Self, cursor: &mut usize) -> Option<N::Kind> {
        let kind = tokens.0.get(*cursor).filter(|_| *cursor + 1 < tokens.0.len())?.kind;
        *cursor += 1;
        Some(kind)
    }

    #[inline]
    unsafe fn span(_: &mut Self, range: Range<&usize>) -> SimpleSpan {
        (*range.start..*range.end).into()
    }
}

#[expect(unsafe_code, reason = "chumsky marks this method unsafe")]
impl<N: Notation> ValueInput<'static> for TokenInput<N> {
    #[inline]
    unsafe fn next(tokens: &mut Self, cursor: &mut usize) -> Option<N::Kind> {
        // SAFETY: `next_maybe` checks the cursor against the tokens.
        unsafe { Self::next_maybe(tokens, cursor) }
    }
}

/// What surrounds a sequence.
#[derive(Clone, Copy, Debug)]
pub enum SequenceContext {
    Expression,
    Statement,
    /// It is an operand of the infix operator of this name.
    OperandOf(&'static &'static str),
    /// It is between the tokens of the nearest ternary operator around it.
    Inside,
}

/// Something that a grammar logs about a range of tokens, when it reaches the range's end.
#[derive(Clone, Copy, Debug)]
pub enum ParseEvent {
    Operator(Role),
    Effect,
    /// An operator that stands as a value.
    Value,
    /// The `?` of an optional chain.
    Chain,
    Sequence(SequenceContext),
    /// A unit of refolding.
    Item,
    /// An index into the nodes of the state.
    Node(u32),
    /// A stretch that did not parse; an index into the failures of the state.
    Broken(u32),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Failure {
    pub(crate) at: usize,
    pub(crate) expected: &'static str,
}

pub struct ParserState<N: Notation> {
    pub(crate) tokens: Rc<Vec<Token<N::Kind>>>,
    pub(crate) text: Arc<str>,
    pub(crate) lexicon: Arc<Lexicon>,
    /// Bits that a grammar defines for its context.
    pub(crate) mode: crate::ParserMode,
    pub(crate) depth: usize,
    /// How many more times a recursive rule may be entered.
    pub(crate) fuel: usize,
    pub(crate) too_deep: Option<usize>,
    /// The only part that rewinds when the parser backtracks.
    pub(crate) log: Vec<(ParseEvent, u32, u32)>,
    pub(crate) nodes: Vec<Option<N::Node>>,
    pub(crate) failures: Vec<Failure>,
    pub(crate) furthest: Failure,
    /// Where an [`attempt`](crate::attempt) has failed, so that it is never made twice.
    pub(crate) refuted: FxHashSet<usize>,
}

impl<N: Notation> ParserState<N> {
    #[inline]
    pub fn cursor(&self, at: usize) -> Cursor<'_, N> {
        Cursor { state: self, at }
    }

    #[inline]
    pub(crate) fn record(&mut self, event: ParseEvent, tokens: Range<usize>) {
        self.log.push((event, tokens.start as u32, tokens.end as u32));
    }

    #[inline]
    /// Notes a failure, and returns the error that chumsky is given for it.
    pub fn fail(&mut self, at: usize, expected: &'static str) -> EmptyErr {
        // At one position the last alternative wins, since optional parts are tried first.
        if at >= self.furthest.at {
            self.furthest = Failure { at, expected };
        }
        EmptyErr::default()
    }

    /// The bytes that a range of tokens covers.
    pub fn span(&self, tokens: impl Into<Range<usize>>) -> Span {
        let tokens = tokens.into();
        let first = self.cursor(tokens.start).span();
        if tokens.is_empty() {
            Span::at(first.start)
        } else {
            first.to(self.cursor(tokens.end - 1).span())
        }
    }

    pub fn text(&self, tokens: impl Into<Range<usize>>) -> &str {
        self.span(tokens).of(&self.text)
    }
}

impl<N: Notation> Inspector<'static, TokenInput<N>> for ParserState<N> {
    type Checkpoint = usize;

    #[inline]
    fn on_token(&mut self, _: &N::Kind) {}

    #[inline]
    fn on_save<'parse>(&self, _: &chumsky::input::Cursor<'static, 'parse, TokenInput<N>>) -> usize {
        self.log.len()
    }

    #[inline]
    fn on_rewind<'parse>(&mut self, saved: &Checkpoint<'static, 'parse, TokenInput<N>, usize>) {
        self.log.truncate(*saved.inspector());
    }
}

/// A position among the tokens, for looking ahead. Past the end it sees the end token.
#[derive(Clone, Copy)]
pub struct Cursor<'a, N: Notation> {
    state: &'a ParserState<N>,
    pub at: usize,
}

impl<'a, N: Notation> Cursor<'a, N> {
    #[inline]
    pub fn token(self) -> &'a Token<N::Kind> {
        let tokens = &self.state.tokens;
        tokens.get(self.at).unwrap_or_else(|| &tokens[tokens.len() - 1])
    }

    #[inline]
    pub fn kind(self) -> N::Kind {
        self.token().kind
    }

    #[inline]
    pub fn is(self, kind: N::Kind) -> bool {
        self.kind() == kind
    }

    #[inline]
    pub fn is_word(self) -> bool {
        N::is_word(self.kind())
    }

    #[inline]
    pub fn has(self, flag: u8) -> bool {
        self.token().flags & flag != 0
    }

    #[inline]
    pub fn starts_line(self) -> bool {
        self.has(Token::<N::Kind>::NEWLINE)
    }

    #[inline]
    pub fn in_mode(self, mode: crate::ParserMode) -> bool {
        self.state.mode.has_any(mode)
    }

    pub fn span(self) -> Span {
        self.token().span()
    }

    #[inline]
    pub fn text(self) -> &'a str {
        self.source(self.span())
    }

    pub fn source(self, span: Span) -> &'a str {
        span.of(&self.state.text)
    }

    /// What the lexicon says this token can be.
    pub fn spelling(self) -> &'a Spelling {
        static NOTHING: LazyLock<Spelling> = LazyLock::new(Spelling::default);
        self.state.lexicon.get(self.text()).unwrap_or(&NOTHING)
    }

    pub fn lexicon(self) -> &'a Lexicon {
        &self.state.lexicon
    }

    #[inline]
    pub fn ahead(self, count: usize) -> Self {
        Self { at: self.at + count, ..self }
    }

    #[inline]
    pub fn next(self) -> Self {
        self.ahead(1)
    }

    #[inline]
    pub fn previous(self) -> Self {
        Self { at: self.at.saturating_sub(1), ..self }
    }

    /// The other bracket of a pair, or else this same position.
    #[inline]
    pub fn partner(self) -> Self {
        if self.is(N::END) { self } else { Self { at: self.token().partner as usize, ..self } }
    }

    /// The position after this token, or after its closing bracket if it opens a pair.
    #[inline]
    pub fn after_brackets(self) -> Self {
        Self { at: self.partner().at.max(self.at) + 1, ..self }
    }

    /// Whether anything lies between this token and the one before.
    pub fn has_space_before(self) -> bool {
        self.at == 0 || self.previous().token().end != self.token().start
    }
}
