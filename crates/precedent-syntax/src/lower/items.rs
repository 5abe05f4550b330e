//! Gathering sequences into items, each with its body apart from its offsets.

use std::sync::Arc;

use la_arena::{Arena, Idx, IdxRange, RawIdx};
use precedent_core::Fixity;
use precedent_core::internal::{Enclosure, OperatorRef};

use super::interner::OperatorInterner;
use super::sequences::{RawElement, RawKind, RawSequence, RawSequences};
use crate::body::{Body, BodyElement, Sequence};
use crate::event::SequenceContext;
use crate::notation::Notation;
use crate::role::Role;
use crate::source_map::{BodyMap, ElementSpans, OptionalChain};
use crate::state::ParserState;
use crate::syntax::ParsedItem;

/// Each item has a fixed cost in memory. Once a file has this many, which only a generated one
/// does, its further statements share items.
const MANY_ITEMS: usize = 1 << 16;
/// Such a shared item ends when it has this many sequences.
const SEQUENCES_PER_SHARED_ITEM: usize = 256;

pub(crate) struct ItemBuilder<'a, N: Notation> {
    state: &'a ParserState<N>,
    items: Vec<ParsedItem>,
    operators: OperatorInterner,
}

/// A sequence between the tokens of a ternary operator. That operator is part of an outer sequence,
/// and so is lowered later.
struct MiddleOperand {
    sequence: Idx<Sequence>,
    first_token: usize,
    /// Which of its operator's inner operands it is.
    inner: u32,
}

impl<'a, N: Notation> ItemBuilder<'a, N> {
    pub(crate) fn new(state: &'a ParserState<N>) -> Self {
        Self { state, items: Vec::new(), operators: OperatorInterner::default() }
    }

    /// Ends the item that starts at `first_token`, and takes its sequences out of `raw`.
    #[inline]
    pub(crate) fn end_item(&mut self, raw: &mut RawSequences, first_token: usize) {
        if self.items.len() < MANY_ITEMS {
            let is_within = |sequence: &&RawSequence| {
                raw.elements[sequence.elements.start].tokens().start >= first_token
            };
            let count = raw.sequences.iter().rev().take_while(is_within).count();
            self.take_sequences(raw, count);
        } else if raw.sequences.len() >= SEQUENCES_PER_SHARED_ITEM {
            self.take_sequences(raw, raw.sequences.len());
        }
    }

    /// All items. Sequences that are in none, as those of a lone expression, make a last one.
    pub(crate) fn finish(mut self, raw: &mut RawSequences) -> Vec<ParsedItem> {
        self.take_sequences(raw, raw.sequences.len());
        self.items.shrink_to_fit();
        self.items
    }

    /// Moves the last `count` sequences to a new item, unless there are none.
    #[inline]
    fn take_sequences(&mut self, raw: &mut RawSequences, count: usize) {
        if count == 0 {
            return;
        }
        let first = raw.sequences.len() - count;
        let first_element = raw.sequences[first].elements.start;
        let body = self.lower_body(&raw.sequences[first..], &raw.elements[first_element..]);
        let map = self.map_body(&raw.elements[first_element..]);
        self.items.push(ParsedItem { body: Arc::new(body), map });
        raw.sequences.truncate(first);
        raw.elements.truncate(first_element);
    }

    /// `all_elements` are those of all the `sequences`, one sequence after the other.
    fn lower_body(&mut self, sequences: &[RawSequence], all_elements: &[RawElement]) -> Body {
        let mut body = Body {
            operators: Arena::new(),
            elements: Arena::with_capacity(all_elements.len()),
            sequences: Arena::with_capacity(sequences.len()),
        };
        let mut middle_operands = Vec::new();
        for sequence in sequences {
            let raw_elements = &all_elements[body.elements.len()..][..sequence.elements.len()];
            let lowered = raw_elements.iter().map(|raw| self.lower_element(raw));
            let elements = body.elements.alloc_many(lowered);
            assign_middle_operands(&mut middle_operands, &elements, raw_elements, &mut body);

            let context = self.lower_context(sequence.context);
            let id = body.sequences.alloc(Sequence { elements, context });
            if let SequenceContext::Inside(inner) = sequence.context {
                let first_token = raw_elements[0].tokens().start;
                middle_operands.push(MiddleOperand { sequence: id, first_token, inner });
            }
        }
        body.operators = self.operators.finish_body();
        body
    }

    #[inline]
    fn lower_element(&mut self, raw: &RawElement) -> BodyElement {
        let role = match raw.kind {
            RawKind::Operand => return BodyElement::Operand,
            RawKind::Chain { .. } => return BodyElement::Chain,
            RawKind::Effect => return BodyElement::Effect,
            RawKind::Operator(role) => role,
        };
        let first = self.state.cursor(raw.tokens().start);
        let id = self.operators.intern(N::operator(role, first, self.state.text(raw.tokens())));
        match role {
            Role::Prefix | Role::LeadingTernary => BodyElement::Prefix(id),
            Role::Postfix => BodyElement::Postfix(id),
            Role::Infix | Role::Ternary => BodyElement::Infix(id),
            Role::Closed => BodyElement::Closed(id),
        }
    }

    fn lower_context(&mut self, context: SequenceContext) -> Enclosure<Idx<OperatorRef>> {
        match context {
            // A middle operand gets its real context from `assign_middle_operands`.
            SequenceContext::Expression | SequenceContext::Inside(_) => Enclosure::Expression,
            SequenceContext::Statement => Enclosure::Statement,
            SequenceContext::OperandOf(&name) => {
                Enclosure::OperandOf(self.operators.intern(OperatorRef::new(name, Fixity::Infix)))
            }
        }
    }

    /// Where the elements of one body are in the text.
    fn map_body(&self, elements: &[RawElement]) -> BodyMap {
        let spans = elements.iter().map(|raw| self.state.span(raw.tokens())).collect();
        let mut chains = Vec::new();
        for (index, raw) in elements.iter().enumerate() {
            if let RawKind::Chain { question } = raw.kind {
                chains.push(OptionalChain {
                    element: Idx::from_raw(RawIdx::from_u32(index as u32)),
                    after_question: self.state.cursor(question as usize).span().end,
                });
            }
        }
        BodyMap { elements: ElementSpans(spans), chains: chains.into() }
    }
}

/// Tells each waiting middle operand that lies within one of these elements which operator it is in.
fn assign_middle_operands(
    waiting: &mut Vec<MiddleOperand>,
    ids: &IdxRange<BodyElement>,
    raw_elements: &[RawElement],
    body: &mut Body,
) {
    if waiting.is_empty() {
        return;
    }
    for (id, raw) in ids.clone().zip(raw_elements).rev() {
        let Some(operator) = body.elements[id].operator() else { continue };
        while let Some(middle) = waiting.pop_if(|middle| middle.first_token >= raw.tokens().start) {
            body.sequences[middle.sequence].context =
                Enclosure::Inside { host: operator, inner: middle.inner };
        }
    }
}
