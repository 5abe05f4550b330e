//! Gathering sequences into items, each with its body apart from its offsets.

use std::sync::Arc;

use la_arena::{Arena, ArenaMap, Idx, IdxRange};
use precedent_core::Fixity;
use precedent_core::internal::{Enclosure, OperatorRef};
use rustc_hash::FxHashMap;

use super::sequences::{RawElement, RawKind, RawSequence, RawSequences};
use crate::body::{Body, BodyElement, Sequence};
use crate::event::SequenceContext;
use crate::notation::Notation;
use crate::role::Role;
use crate::source_map::{BodyMap, OptionalChain};
use crate::state::ParserState;
use crate::syntax::ParsedItem;

/// Each item has a fixed cost in memory. Once a file has this many, which only a generated one
/// does, its further statements share items.
const MANY_ITEMS: usize = 1 << 16;
/// Such a shared item ends when it has this many sequences.
const SEQUENCES_PER_SHARED_ITEM: usize = 256;

/// Few items have more distinct operators than this.
const USUAL_OPERATORS: usize = 16;

pub(crate) struct ItemBuilder<'a, N: Notation> {
    state: &'a ParserState<N>,
    items: Vec<ParsedItem>,
    /// Where each operator is in the body that is being built.
    operator_ids: FxHashMap<OperatorRef, Idx<OperatorRef>>,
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
        Self { state, items: Vec::new(), operator_ids: FxHashMap::default() }
    }

    /// Ends the item that starts at `first_token`, and takes its sequences out of `raw`.
    pub(crate) fn end_item(&mut self, raw: &mut RawSequences, first_token: usize) {
        if self.items.len() < MANY_ITEMS {
            let is_within = |sequence: &&RawSequence| {
                raw.elements[sequence.elements.start].tokens().start >= first_token
            };
            let count = raw.sequences.iter().rev().take_while(is_within).count();
            self.take_sequences(raw, raw.sequences.len() - count);
        } else if raw.sequences.len() >= SEQUENCES_PER_SHARED_ITEM {
            self.take_sequences(raw, 0);
        }
    }

    /// All items. Sequences that are in none, as those of a lone expression, make a last one.
    pub(crate) fn finish(mut self, raw: &mut RawSequences) -> Vec<ParsedItem> {
        self.take_sequences(raw, 0);
        self.items.shrink_to_fit();
        self.items
    }

    /// Moves the sequences from index `first` on to a new item, if there are any.
    fn take_sequences(&mut self, raw: &mut RawSequences, first: usize) {
        let Some(first_sequence) = raw.sequences.get(first) else { return };
        let first_element = first_sequence.elements.start;
        let element_count = raw.elements.len() - first_element;

        let mut body = Body {
            operators: Arena::new(),
            elements: Arena::with_capacity(element_count),
            sequences: Arena::with_capacity(raw.sequences.len() - first),
        };
        let mut map =
            BodyMap { elements: ArenaMap::with_capacity(element_count), chains: Vec::new() };
        let mut middle_operands = Vec::new();
        for sequence in raw.sequences.drain(first..) {
            let raw_elements = &raw.elements[sequence.elements];
            let elements = self.lower_elements(raw_elements, &mut body, &mut map);
            assign_middle_operands(&mut middle_operands, &elements, raw_elements, &mut body);

            let context = self.lower_context(sequence.context, &mut body);
            let id = body.sequences.alloc(Sequence { elements, context });
            if let SequenceContext::Inside(inner) = sequence.context {
                let first_token = raw_elements[0].tokens().start;
                middle_operands.push(MiddleOperand { sequence: id, first_token, inner });
            }
        }
        raw.elements.truncate(first_element);

        body.operators.shrink_to_fit();
        self.items.push(ParsedItem { body: Arc::new(body), map });
        self.operator_ids.clear();
        // Clearing costs as much as the map is large, so one odd item must not leave it large.
        self.operator_ids.shrink_to(USUAL_OPERATORS);
    }

    /// Adds the elements of one sequence to `body`, and their spans to `map`.
    fn lower_elements(
        &mut self,
        raw_elements: &[RawElement],
        body: &mut Body,
        map: &mut BodyMap,
    ) -> IdxRange<BodyElement> {
        let lowered = raw_elements.iter().map(|raw| self.lower_element(raw, &mut body.operators));
        let ids = body.elements.alloc_many(lowered);
        for (id, raw) in ids.clone().zip(raw_elements) {
            map.elements.insert(id, self.state.span(raw.tokens()));
            if let RawKind::Chain { question } = raw.kind {
                let after_question = self.state.cursor(question as usize).span().end;
                map.chains.push(OptionalChain { element: id, after_question });
            }
        }
        ids
    }

    fn lower_element(
        &mut self,
        raw: &RawElement,
        operators: &mut Arena<OperatorRef>,
    ) -> BodyElement {
        let role = match raw.kind {
            RawKind::Operand => return BodyElement::Operand,
            RawKind::Chain { .. } => return BodyElement::Chain,
            RawKind::Effect => return BodyElement::Effect,
            RawKind::Operator(role) => role,
        };
        let first = self.state.cursor(raw.tokens().start);
        let operator = N::operator(role, first, self.state.text(raw.tokens()));
        let id = self.intern(operator, operators);
        match role {
            Role::Prefix | Role::LeadingTernary => BodyElement::Prefix(id),
            Role::Postfix => BodyElement::Postfix(id),
            Role::Infix | Role::Ternary => BodyElement::Infix(id),
            Role::Closed => BodyElement::Closed(id),
        }
    }

    fn lower_context(
        &mut self,
        context: SequenceContext,
        body: &mut Body,
    ) -> Enclosure<Idx<OperatorRef>> {
        match context {
            // A middle operand gets its real context from `assign_middle_operands`.
            SequenceContext::Expression | SequenceContext::Inside(_) => Enclosure::Expression,
            SequenceContext::Statement => Enclosure::Statement,
            SequenceContext::OperandOf(&name) => {
                let operator = OperatorRef::new(name, Fixity::Infix);
                Enclosure::OperandOf(self.intern(operator, &mut body.operators))
            }
        }
    }

    /// The id of `operator` among the `operators` of a body, to which it is added if it is new.
    fn intern(
        &mut self,
        operator: OperatorRef,
        operators: &mut Arena<OperatorRef>,
    ) -> Idx<OperatorRef> {
        let entry = self.operator_ids.entry(operator);
        *entry.or_insert_with_key(|operator| operators.alloc(operator.clone()))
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
