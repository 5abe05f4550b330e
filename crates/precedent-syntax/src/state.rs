//! The state that chumsky hands to every rule.

use std::rc::Rc;
use std::sync::Arc;

use chumsky::error::EmptyErr;
use chumsky::input::{self, Checkpoint};
use chumsky::inspector::Inspector;
use rustc_hash::FxHashSet;

use crate::event::{LogEntry, ParseEvent};
use crate::input::TokenInput;
use crate::lexicon::Lexicon;
use crate::limits::fuel_for;
use crate::mode::ParserMode;
use crate::notation::{Cursor, Notation, TokenStream};
use crate::span::Span;
use crate::token::{Token, TokenFlags, TokenRange};

/// The types of chumsky's errors and state.
///
/// Rules fail all the time, as alternatives are tried. So their errors carry nothing, and the state
/// remembers the one failure that is worth reporting.
pub type Extra<N> = chumsky::extra::Full<EmptyErr, ParserState<N>, ()>;

/// A token at which a rule could not go on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParseFailure {
    /// The index of the token.
    pub(crate) at: usize,
    /// What should have stood there, in words. It is empty if that is not known.
    pub(crate) expected: &'static str,
}

/// The tokens of a text, and all that the parser has found in them so far.
pub struct ParserState<N: Notation> {
    pub(crate) stream: TokenStream<N>,

    /// The events so far. This is the only field that rewinds when the parser backtracks.
    pub(crate) log: Vec<LogEntry>,
    /// What `ParseEvent::Node` refers to. Lowering takes each node out of its place.
    pub(crate) nodes: Vec<Option<N::Node>>,
    /// What `ParseEvent::Broken` refers to.
    pub(crate) failures: Vec<ParseFailure>,
    /// The failure that got furthest into the text, which is most likely the real mistake.
    pub(crate) furthest: ParseFailure,
    /// The tokens at which an [`attempt`](crate::attempt) has failed, so that none is made twice.
    pub(crate) failed_attempts: FxHashSet<usize>,

    /// How many recursive rules are running.
    pub(crate) depth: usize,
    /// How many more times a recursive rule may be entered.
    pub(crate) fuel: usize,
    /// The first token at which the depth was past its limit, or the fuel had run out.
    pub(crate) too_deep: Option<usize>,
}

impl<N: Notation> ParserState<N> {
    pub(crate) fn new(
        text: &Arc<str>,
        mut tokens: Vec<Token<N::Kind>>,
        lexicon: Arc<Lexicon>,
        mode: ParserMode,
    ) -> Self {
        let end = Token {
            kind: N::END,
            flags: TokenFlags::STARTS_LINE,
            start: text.len() as u32,
            end: text.len() as u32,
            partner: tokens.len() as u32,
        };
        tokens.push(end);
        let fuel = fuel_for(tokens.len());
        Self {
            stream: TokenStream { tokens: Rc::new(tokens), end, text: text.clone(), lexicon, mode },
            log: Vec::new(),
            nodes: Vec::new(),
            failures: Vec::new(),
            furthest: ParseFailure::default(),
            failed_attempts: FxHashSet::default(),
            depth: 0,
            fuel,
            too_deep: None,
        }
    }

    /// A cursor at the token with this index.
    #[inline]
    pub fn cursor(&self, at: usize) -> Cursor<'_, N> {
        Cursor::new(&self.stream, at)
    }

    /// The bytes that a range of tokens covers.
    #[inline]
    pub fn span(&self, tokens: impl Into<TokenRange>) -> Span {
        let tokens = tokens.into();
        self.cursor(tokens.start).span_until(self.cursor(tokens.end))
    }

    /// The text that a range of tokens covers.
    #[inline]
    pub fn text(&self, tokens: impl Into<TokenRange>) -> &str {
        self.span(tokens).of(&self.stream.text)
    }

    /// The index of the end token.
    #[inline]
    pub(crate) fn end_index(&self) -> usize {
        self.stream.end.partner as usize
    }

    /// The range of all tokens, with the end token.
    pub(crate) fn all_tokens(&self) -> TokenRange {
        0..self.stream.tokens.len()
    }

    #[inline]
    pub(crate) fn record(&mut self, event: ParseEvent, tokens: TokenRange) {
        self.log.push(LogEntry::new(event, tokens));
    }

    pub(crate) fn record_node(&mut self, node: N::Node, tokens: TokenRange) {
        self.record(ParseEvent::Node(self.nodes.len() as u32), tokens);
        self.nodes.push(Some(node));
    }

    /// Logs that `tokens` were skipped because of `failure`. The next mistake starts afresh.
    pub(crate) fn record_broken(&mut self, failure: ParseFailure, tokens: TokenRange) {
        self.record(ParseEvent::Broken(self.failures.len() as u32), tokens);
        self.failures.push(failure);
        self.furthest = ParseFailure::default();
    }

    /// Notes a failure, and returns the error that chumsky is given for it.
    #[inline]
    pub fn fail(&mut self, at: usize, expected: &'static str) -> EmptyErr {
        // At one position the last failure wins, since optional parts are tried before needed ones.
        if at >= self.furthest.at {
            self.furthest = ParseFailure { at, expected };
        }
        EmptyErr::default()
    }
}

/// Makes the log follow chumsky's backtracking: what a failed alternative has logged is dropped.
impl<N: Notation> Inspector<'static, TokenInput<N>> for ParserState<N> {
    /// The length of the log.
    type Checkpoint = usize;

    #[inline]
    fn on_token(&mut self, _: &N::Kind) {}

    #[inline]
    fn on_save<'parse>(&self, _: &input::Cursor<'static, 'parse, TokenInput<N>>) -> usize {
        self.log.len()
    }

    #[inline]
    fn on_rewind<'parse>(&mut self, saved: &Checkpoint<'static, 'parse, TokenInput<N>, usize>) {
        self.log.truncate(*saved.inspector());
    }
}
