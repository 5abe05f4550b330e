//! A head start for the fold: the operations that are plainly right, built with no allocation.
//!
//! It finds no faults. At the first element that might have one, it hands the checked fold what is
//! still open, and that gives the same result as if it had read everything itself.

use crate::declarations::Fixity;
use crate::fold::nestings::{MeaningSet, Nestings};
use crate::fold::sequence::{Element, Operands, OperatorToken};
use crate::prelude::*;

/// How many operators may wait for their right operands.
const DEPTH: usize = 12;

pub(crate) enum Progress<N, O> {
    Finished(N),
    /// All that was read, with the finished operations as operands.
    Stopped(Vec<PlacedElement<N, O>>),
}

/// An element, with the position of the last of the caller's elements that it stands for.
pub(crate) struct PlacedElement<N, O> {
    pub(crate) element: Element<N, O>,
    pub(crate) last: u32,
}

/// An operator that waits for its right operand.
struct OpenOperator<N, O> {
    /// `None` for a prefix operator.
    left: Option<N>,
    token: O,
    index: u32,
    before: Waiting,
}

/// The meanings of the open operators.
#[derive(Clone, Copy, Default)]
struct Waiting {
    innermost: MeaningSet,
    all: MeaningSet,
}

struct Stack<'a, N, O> {
    open: &'a mut [Option<OpenOperator<N, O>>; DEPTH],
    depth: usize,
    waiting: Waiting,
}

impl<N, O> Stack<'_, N, O> {
    #[inline]
    fn push(&mut self, left: Option<N>, token: O, index: u32, own: MeaningSet) {
        self.open[self.depth] = Some(OpenOperator { left, token, index, before: self.waiting });
        self.depth += 1;
        self.waiting = Waiting { innermost: own, all: self.waiting.all | own };
    }

    /// Builds the innermost operations for as long as they are among `these`.
    #[inline]
    fn complete(
        &mut self,
        these: MeaningSet,
        mut node: N,
        build: &mut impl FnMut(O, Operands<N>) -> N,
    ) -> N {
        while self.waiting.innermost & these != 0
            && let Some(OpenOperator { left, token, before, .. }) = self.open[self.depth - 1].take()
        {
            (self.depth, self.waiting) = (self.depth - 1, before);
            node = match left {
                Some(left) => build(token, Operands::Infix(left, node)),
                None => build(token, Operands::Prefix(node)),
            };
        }
        node
    }
}

/// Reads `elements` to their end, or up to and including the first that needs a check.
#[inline]
pub(crate) fn head_start<N, O: OperatorToken>(
    nestings: Nestings<'_>,
    elements: &mut impl Iterator<Item = Element<N, O>>,
    build: &mut impl FnMut(O, Operands<N>) -> N,
) -> Progress<N, O> {
    // `[None; DEPTH]` would write all of each entry, where this writes only its tag.
    let open = &mut core::array::from_fn(|_| None);
    let mut stack = Stack { open, depth: 0, waiting: Waiting::default() };
    let mut index = 0;
    let (operand, next) = loop {
        let operand = match elements.next() {
            Some(Element::Operand(operand)) => operand,
            Some(Element::Prefix(token))
                if let Some(nesting) = nestings.get(token.name(), Fixity::Prefix)
                    && stack.waiting.innermost & !nesting.under == 0
                    && stack.depth < DEPTH =>
            {
                stack.push(None, token, index, nesting.own);
                index += 1;
                continue;
            }
            other => break (None, other),
        };
        index += 1;
        match elements.next() {
            None => return Progress::Finished(stack.complete(MeaningSet::MAX, operand, build)),
            Some(Element::Infix(token))
                if let Some(nesting) = nestings.get(token.name(), Fixity::Infix)
                    && stack.waiting.all & !(nesting.takes | nesting.under) == 0
                    && stack.depth < DEPTH =>
            {
                let left = stack.complete(nesting.takes, operand, build);
                stack.push(Some(left), token, index, nesting.own);
                index += 1;
            }
            other => break (Some(operand), other),
        }
    };
    Progress::Stopped(hand_over(stack.open, operand, next, index))
}

/// `index` is the position of `next`.
#[cold]
fn hand_over<N, O>(
    open: &mut [Option<OpenOperator<N, O>>],
    operand: Option<N>,
    next: Option<Element<N, O>>,
    index: u32,
) -> Vec<PlacedElement<N, O>> {
    let before =
        |node, index: u32| PlacedElement { element: Element::Operand(node), last: index - 1 };
    let mut placed = Vec::new();
    for OpenOperator { left, token, index, .. } in open.iter_mut().map_while(Option::take) {
        let element = if left.is_some() { Element::Infix(token) } else { Element::Prefix(token) };
        placed.extend(left.map(|left| before(left, index)));
        placed.push(PlacedElement { element, last: index });
    }
    placed.extend(operand.map(|operand| before(operand, index)));
    placed.extend(next.map(|element| PlacedElement { element, last: index }));
    placed
}
