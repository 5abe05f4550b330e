//! Building sequences from the operators that a grammar logged.
//!
//! No operand is logged. When a sequence ends, each gap between its operators becomes one.

use std::ops::Range;

use crate::event::SequenceContext;
use crate::role::Role;
use crate::token::TokenRange;

/// After a very long sequence, a buffer keeps room for this many entries and gives back the rest.
const SPARE_CAPACITY: usize = 1 << 16;

/// An element that is still a range of tokens: its operator has no name yet.
#[derive(Clone, Copy)]
pub(crate) struct RawElement {
    pub(crate) kind: RawKind,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RawKind {
    Operand,
    /// An operand with an optional chain, whose last `?` is the token with this index.
    Chain {
        question: u32,
    },
    Effect,
    Operator(Role),
}

impl RawElement {
    #[inline]
    fn new(kind: RawKind, tokens: TokenRange) -> Self {
        Self { kind, start: tokens.start as u32, end: tokens.end as u32 }
    }

    #[inline]
    pub(crate) fn tokens(&self) -> TokenRange {
        self.start as usize..self.end as usize
    }

    fn is_operator(&self) -> bool {
        matches!(self.kind, RawKind::Operator(_))
    }

    /// Whether it stands before an operand, and so has none on its left.
    fn is_leading(&self) -> bool {
        matches!(
            self.kind,
            RawKind::Effect | RawKind::Operator(Role::Prefix | Role::LeadingTernary)
        )
    }
}

pub(crate) struct RawSequence {
    pub(crate) context: SequenceContext,
    /// Its part of [`RawSequences::elements`], which is never empty.
    pub(crate) elements: Range<usize>,
}

/// The sequences that have ended and belong to no item yet, in the order in which they ended.
#[derive(Default)]
pub(crate) struct RawSequences {
    pub(crate) sequences: Vec<RawSequence>,
    pub(crate) elements: Vec<RawElement>,
}

impl RawSequences {
    /// Adds a sequence, unless it has no operator and so nothing to fold.
    fn push(&mut self, context: SequenceContext, elements: &[RawElement]) {
        if elements.iter().any(RawElement::is_operator) {
            let start = self.elements.len();
            self.elements.extend_from_slice(elements);
            self.sequences.push(RawSequence { context, elements: start..self.elements.len() });
        }
    }
}

#[derive(Default)]
pub(crate) struct SequenceBuilder {
    /// The operators, effects and `?`s whose sequence has not ended yet, in the order of the text.
    pending: Vec<RawElement>,
    /// The elements of the sequence that is being built. The field only saves an allocation.
    current: Vec<RawElement>,
    pub(crate) finished: RawSequences,
}

impl SequenceBuilder {
    #[inline]
    pub(crate) fn operator(&mut self, role: Role, tokens: TokenRange) {
        self.pending.push(RawElement::new(RawKind::Operator(role), tokens));
    }

    #[inline]
    pub(crate) fn effect(&mut self, tokens: TokenRange) {
        self.pending.push(RawElement::new(RawKind::Effect, tokens));
    }

    /// Notes a `?`, which makes an optional chain of the operand that it is in.
    #[inline]
    pub(crate) fn optional_chain(&mut self, question: TokenRange) {
        let kind = RawKind::Chain { question: question.start as u32 };
        self.pending.push(RawElement::new(kind, question));
    }

    /// Makes a sequence of `tokens`. Inner sequences have ended before and have taken their own
    /// operators, so all that is still pending within `tokens` belongs to this one.
    pub(crate) fn end_sequence(&mut self, context: SequenceContext, tokens: TokenRange) {
        let is_within = |element: &&RawElement| element.tokens().start >= tokens.start;
        let first = self.pending.len() - self.pending.iter().rev().take_while(is_within).count();
        if !self.pending[first..].iter().any(RawElement::is_operator) {
            self.pending.truncate(first);
            return;
        }

        self.fill_in_operands(first, tokens);
        self.pending.truncate(first);
        self.pending.shrink_to(2 * first + SPARE_CAPACITY);

        self.finished.push(context, &self.current);
        self.current.clear();
        self.current.shrink_to(SPARE_CAPACITY);
    }

    /// Copies the pending elements from `first` on to `current`, with an operand in each gap.
    fn fill_in_operands(&mut self, first: usize, tokens: TokenRange) {
        self.current.reserve_exact(2 * (self.pending.len() - first) + 1);
        let mut gap_start = tokens.start;
        let mut operand_kind = RawKind::Operand;
        for index in first..self.pending.len() {
            let element = self.pending[index];
            if let RawKind::Chain { .. } = element.kind {
                operand_kind = element.kind;
                continue;
            }
            let gap = gap_start..element.tokens().start;
            if !gap.is_empty() {
                if element.is_leading() {
                    // The gap is no operand of this operator. It can be the `&` of `&-x`, or the
                    // `->` of a function type.
                    self.split_off_postfix_operation();
                } else {
                    self.push_operand(operand_kind, gap);
                }
            }
            self.current.push(element);
            gap_start = element.tokens().end;
            operand_kind = RawKind::Operand;
        }
        if gap_start < tokens.end {
            self.push_operand(operand_kind, gap_start..tokens.end);
        }
    }

    fn push_operand(&mut self, kind: RawKind, tokens: TokenRange) {
        // In `a++.b + c`, the gap `.b` follows a postfix operator. Then all of `a++.b` is the
        // operand, and `a++` is a sequence within it.
        let start = self.split_off_postfix_operation().unwrap_or(tokens.start);
        self.current.push(RawElement::new(kind, start..tokens.end));
    }

    /// If `current` ends in postfix operators, moves them and their operand to a sequence of their
    /// own, and returns the index of its first token.
    #[inline]
    fn split_off_postfix_operation(&mut self) -> Option<usize> {
        let is_postfix = |element: &RawElement| element.kind == RawKind::Operator(Role::Postfix);
        if !is_postfix(self.current.last()?) {
            return None;
        }
        let operand = self.current.iter().rposition(|element| !is_postfix(element))?;
        let start = self.current[operand].tokens().start;
        self.finished.push(SequenceContext::Expression, &self.current[operand..]);
        self.current.truncate(operand);
        Some(start)
    }
}
