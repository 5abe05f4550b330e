//! The fold over a caller's own tokens and nodes.

use precedent_fold::internal::SmallStack;

use crate::declarations::Fixity;
use crate::fold::checked::CheckedFold;
use crate::fold::environment::Environment;
use crate::fold::fault::{Enclosure, Fault};
use crate::fold::parentheses::OperationRange;
use crate::fold::report::{Culprit, Faults, Missing, out_of_place, ternary_form};
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, Position};
use crate::fold::sink::{OuterOperands, Sink};
use crate::order::compare::GroupComparison;
use crate::order::operators::OperatorComparison;
use crate::prelude::*;
use crate::program::relations::GroupId;
use crate::resolve::meaning::Meaning;

/// A meaning as a fold holds it: the environment's own, or one that the caller looked up.
pub(crate) trait HeldMeaning<E: ?Sized>: Clone {
    fn meaning(&self) -> &Meaning;
    fn compare(environment: &E, earlier: &Self, later: &Self) -> OperatorComparison;
}

impl<E: Environment + ?Sized> HeldMeaning<E> for &E::Resolved {
    #[inline]
    fn meaning(&self) -> &Meaning {
        E::Resolved::as_ref(self)
    }

    #[inline]
    fn compare(environment: &E, earlier: &Self, later: &Self) -> OperatorComparison {
        environment.compare_resolved(earlier, later)
    }
}

impl<E: Environment + ?Sized> HeldMeaning<E> for Meaning {
    fn meaning(&self) -> &Meaning {
        self
    }

    fn compare(environment: &E, earlier: &Self, later: &Self) -> OperatorComparison {
        environment.compare_meanings(earlier, later)
    }
}

/// A caller's token as an operator of the sequence.
#[derive(Clone)]
pub(crate) struct PlacedOperator<O, M> {
    pub(crate) token: O,
    pub(crate) meaning: M,
    /// Its position among the elements, or [`OUTSIDE`].
    pub(crate) index: u32,
    /// How many of the last [`CallerSink::inner_operands`] are its own.
    pub(crate) inner_count: u32,
}

/// The position of the operator around a sequence, which is none of its elements.
const OUTSIDE: u32 = u32::MAX;

impl<O, M> PlacedOperator<O, M> {
    #[inline]
    pub(crate) fn new(token: O, meaning: M, index: u32) -> Self {
        Self { token, meaning, index, inner_count: 0 }
    }
}

/// A caller's node, with the first and last element that it covers.
pub(crate) struct PlacedNode<N> {
    pub(crate) node: N,
    first: u32,
    last: u32,
}

impl<N> PlacedNode<N> {
    #[inline]
    pub(crate) fn operand(node: N, index: u32) -> Self {
        Self { node, first: index, last: index }
    }
}

/// The enclosure that a caller's `position` stands for.
#[inline]
pub(crate) fn enclosure_of<O, M>(
    position: Position<O>,
    lookup: impl FnOnce(&O, Fixity) -> M,
) -> Enclosure<PlacedOperator<O, M>> {
    let inside = |token: O, fixity: Fixity, inner: usize| {
        let meaning = lookup(&token, fixity);
        Enclosure::Inside {
            host: PlacedOperator::new(token, meaning, OUTSIDE),
            inner: inner as u32,
        }
    };
    match position {
        Position::Statement => Enclosure::Statement,
        Position::Expression => Enclosure::Expression,
        Position::Inside(token) => inside(token, Fixity::Ternary, 0),
        Position::InnerOperand { operator, fixity, index } => inside(operator, fixity, index),
    }
}

/// Makes a caller's nodes.
pub(crate) trait NodeBuilder<O, N> {
    fn build(&mut self, token: O, operands: Operands<N>) -> N;
}

impl<O, N, F: FnMut(O, Operands<N>) -> N> NodeBuilder<O, N> for F {
    #[inline]
    fn build(&mut self, token: O, operands: Operands<N>) -> N {
        self(token, operands)
    }
}

/// Builds a caller's tree, and keeps the faults.
pub(crate) struct CallerSink<'e, E: ?Sized, M, O, N, B> {
    environment: &'e E,
    pub(crate) builder: B,
    /// Those of the waiting operators. The last operator is built first, so its own are the last here.
    pub(crate) inner_operands: SmallStack<N>,
    pub(crate) faults: Option<Box<Faults<O>>>,
    /// The operation that was built last. A misplaced root is only reported after it is built.
    last_built: Option<OperationRange>,
    meaning: core::marker::PhantomData<M>,
}

impl<'e, E, M, O, N, B> CallerSink<'e, E, M, O, N, B>
where
    E: Environment + ?Sized,
    M: HeldMeaning<E>,
    O: OperatorToken,
{
    #[inline]
    pub(crate) fn new(environment: &'e E, builder: B) -> Self {
        Self {
            environment,
            builder,
            inner_operands: SmallStack::default(),
            faults: None,
            last_built: None,
            meaning: core::marker::PhantomData,
        }
    }

    /// The tree of a sequence that has ended, or else its error.
    #[inline]
    pub(crate) fn outcome(&mut self, tree: N) -> Result<N, FoldError<N, O>> {
        match self.faults.take() {
            None => Ok(tree),
            Some(faults) => Err(faults.into_error(self.environment, tree)),
        }
    }

    fn culprit(operator: &PlacedOperator<O, M>) -> Culprit<O> {
        Culprit {
            token: operator.token.clone(),
            meaning: operator.meaning.meaning().clone(),
            index: (operator.index != OUTSIDE).then_some(operator.index as usize),
        }
    }

    /// Keeps the inner operands of an operator that is about to wait, until it is built.
    #[inline]
    pub(crate) fn set_aside(
        &mut self,
        operator: &mut PlacedOperator<O, M>,
        inner: impl IntoIterator<Item = N>,
    ) {
        for operand in inner {
            self.inner_operands.push(operand);
            operator.inner_count += 1;
        }
    }

    /// The operands of an operator that has set `count` inner ones aside.
    fn with_inner(&mut self, left: Option<N>, count: u32, right: Option<N>) -> Operands<N> {
        let mut inner = Vec::new();
        for _ in 0..count {
            inner.extend(self.inner_operands.pop());
        }
        inner.reverse();
        Operands::of_form(left, inner, right)
    }
}

impl<E, M, O, N, B> Sink for CallerSink<'_, E, M, O, N, B>
where
    E: Environment + ?Sized,
    M: HeldMeaning<E>,
    O: OperatorToken,
    B: NodeBuilder<O, N>,
{
    type Operator = PlacedOperator<O, M>;
    type Node = PlacedNode<N>;

    fn name<'a>(&'a self, operator: &'a Self::Operator) -> &'a str {
        operator.token.name()
    }

    #[inline]
    fn meaning<'a>(&'a self, operator: &'a Self::Operator) -> &'a Meaning {
        operator.meaning.meaning()
    }

    #[inline]
    fn compare(&mut self, earlier: &Self::Operator, later: &Self::Operator) -> OperatorComparison {
        M::compare(self.environment, &earlier.meaning, &later.meaning)
    }

    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison {
        self.environment.compare_groups(first, second)
    }

    fn fault(&mut self, at: &Self::Operator, fault: Fault<&Self::Operator>) {
        let operations = Vec::from_iter(self.last_built);
        let faults =
            self.faults.get_or_insert_with(|| Box::new(Faults { found: Vec::new(), operations }));
        faults.found.push((Self::culprit(at), fault.map(Self::culprit)));
    }

    #[inline(always)]
    fn build(&mut self, operator: Self::Operator, outer: OuterOperands<Self::Node>) -> Self::Node {
        let (first, last) = match &outer {
            OuterOperands::Left(left) => (left.first, operator.index),
            OuterOperands::Right(right) => (operator.index, right.last),
            OuterOperands::Both(left, right) | OuterOperands::Chain(left, right) => {
                (left.first, right.last)
            }
        };
        let range = OperationRange {
            first: first as usize,
            operator: operator.index as usize,
            last: last as usize,
        };
        match &mut self.faults {
            Some(faults) => faults.operations.push(range),
            None => self.last_built = Some(range),
        }

        let operands = match (outer, operator.inner_count) {
            (OuterOperands::Both(left, right), 0) => Operands::Infix(left.node, right.node),
            (OuterOperands::Chain(left, right), _) => Operands::Chain(left.node, right.node),
            (OuterOperands::Right(operand), 0) => Operands::Prefix(operand.node),
            (OuterOperands::Left(operand), 0) => Operands::Postfix(operand.node),
            (OuterOperands::Both(left, right), 1) => match self.inner_operands.pop() {
                Some(middle) => Operands::Ternary(left.node, middle, right.node),
                None => Operands::Infix(left.node, right.node),
            },
            (OuterOperands::Both(left, right), count) => {
                self.with_inner(Some(left.node), count, Some(right.node))
            }
            (OuterOperands::Right(right), count) => self.with_inner(None, count, Some(right.node)),
            (OuterOperands::Left(left), count) => self.with_inner(Some(left.node), count, None),
        };
        PlacedNode { node: self.builder.build(operator.token, operands), first, last }
    }
}

/// Folds a whole sequence. `lookup` gives the meaning of each operator.
#[inline]
pub(crate) fn fold_elements<E, M, N, O>(
    environment: &E,
    position: Position<O>,
    elements: impl IntoIterator<Item = Element<N, O>>,
    mut lookup: impl FnMut(&O, Fixity) -> M,
    build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>>
where
    E: Environment + ?Sized,
    M: HeldMeaning<E>,
    O: OperatorToken,
{
    let mut fold = CheckedFold::new(environment.strategy(), enclosure_of(position, &mut lookup));
    let mut sink = CallerSink::new(environment, build);
    // `None` while an operand is due.
    let mut in_hand = None;
    let mut index = 0;

    for element in elements {
        in_hand = match (element, in_hand) {
            (Element::Operand(node), None) => Some(PlacedNode::operand(node, index)),
            (Element::Prefix(token), None) => {
                fold.prefix(&mut sink, place(&mut lookup, token, Fixity::Prefix, index));
                None
            }
            (Element::Infix(token), Some(operand)) => {
                let operator = place(&mut lookup, token, Fixity::Infix, index);
                let left = fold.before_infix(&mut sink, operand, &operator);
                fold.infix(left, operator);
                None
            }
            (Element::Postfix(token), Some(operand)) => {
                let operator = place(&mut lookup, token, Fixity::Postfix, index);
                let left = fold.before_postfix(&mut sink, operand, &operator);
                Some(fold.postfix(left, operator))
            }

            // An operator's inner operands are set aside only once the earlier operations are built.
            (Element::Ternary(token, middle), Some(operand)) => {
                let mut operator = place(&mut lookup, token, Fixity::Ternary, index);
                let left = fold.before_infix(&mut sink, operand, &operator);
                sink.set_aside(&mut operator, [middle]);
                fold.infix(left, operator);
                None
            }
            (Element::LeadingTernary(token, first, second), None) => {
                let mut operator = place(&mut lookup, token, Fixity::Ternary, index);
                sink.set_aside(&mut operator, [first, second]);
                fold.prefix(&mut sink, operator);
                None
            }
            (Element::Form(Fixity::Prefix, token, inner), None) => {
                let mut operator = place(&mut lookup, token, Fixity::Prefix, index);
                sink.set_aside(&mut operator, inner);
                fold.prefix(&mut sink, operator);
                None
            }
            (Element::Form(Fixity::Infix, token, inner), Some(operand)) => {
                let mut operator = place(&mut lookup, token, Fixity::Infix, index);
                let left = fold.before_infix(&mut sink, operand, &operator);
                sink.set_aside(&mut operator, inner);
                fold.infix(left, operator);
                None
            }
            (Element::Form(Fixity::Postfix, token, inner), Some(operand)) => {
                let mut operator = place(&mut lookup, token, Fixity::Postfix, index);
                let left = fold.before_postfix(&mut sink, operand, &operator);
                sink.set_aside(&mut operator, inner);
                Some(fold.postfix(left, operator))
            }

            (Element::Form(Fixity::Ternary, token, _), _) => {
                return Err(ternary_form(index as usize, &token));
            }
            (element, in_hand) => {
                let missing = if in_hand.is_some() { Missing::Operator } else { Missing::Operand };
                let last_operator = fold.waiting(0).map(|operator| &operator.token);
                let nearest = element.operator().or(last_operator);
                return Err(out_of_place(index as usize, missing, nearest));
            }
        };
        index += 1;
    }

    let Some(operand) = in_hand else {
        let last_operator = fold.waiting(0).map(|operator| &operator.token);
        return Err(out_of_place(index as usize, Missing::Operand, last_operator));
    };
    let tree = fold.finish(&mut sink, operand);
    sink.outcome(tree.node)
}

#[inline(always)]
fn place<O, M>(
    lookup: &mut impl FnMut(&O, Fixity) -> M,
    token: O,
    fixity: Fixity,
    index: u32,
) -> PlacedOperator<O, M> {
    let meaning = lookup(&token, fixity);
    PlacedOperator::new(token, meaning, index)
}

/// Builds an operation whose operands may have failed. The first failure is passed up.
#[inline]
pub(crate) fn build_unless_failed<N, E>(
    operands: Operands<Result<N, E>>,
    build: impl FnOnce(Operands<N>) -> Result<N, E>,
) -> Result<N, E> {
    build(operands.try_map(|operand| operand)?)
}
