//! The caller's side of a fold.

use crate::fold::fault::Fault;
use crate::order::compare::GroupComparison;
use crate::order::operators::OperatorComparison;
use crate::program::relations::GroupId;
use crate::resolve::meaning::Meaning;

/// Where a fold gets its answers, and where its results go.
pub trait Sink {
    /// An operator at one place in the sequence.
    type Operator: Clone;
    /// An operand, or a finished operation.
    type Node;

    /// The operator's spelling.
    fn name<'a>(&'a self, operator: &'a Self::Operator) -> &'a str;

    /// What the operator means.
    fn meaning<'a>(&'a self, operator: &'a Self::Operator) -> &'a Meaning;

    /// What comes of it when two operators meet.
    fn compare(&mut self, earlier: &Self::Operator, later: &Self::Operator) -> OperatorComparison;

    /// How two groups compare. Only a floor needs this.
    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison;

    /// Takes note of what is wrong at an operator.
    fn fault(&mut self, at: &Self::Operator, fault: Fault<&Self::Operator>);

    /// Makes the node of an operation. Its operands are always built before it.
    fn build(
        &mut self,
        operator: Self::Operator,
        operands: OuterOperands<Self::Node>,
    ) -> Self::Node;
}

/// The operands on either side of an operator. Those between its tokens are no part of the sequence.
#[derive(Clone, Debug)]
pub enum OuterOperands<N> {
    /// Of a postfix operator.
    Left(N),
    /// Of a prefix operator.
    Right(N),
    /// Of an infix operator.
    Both(N, N),
    /// The chain so far, and its next operand.
    Chain(N, N),
}
