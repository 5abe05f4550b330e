//! What the fold of a body gives: trees and problems, with no offset and no wording.

use la_arena::{Idx, RawIdx};
use precedent_core::internal::{Fault, OperationRange, OperatorRef};
use precedent_core::{Name, Rules};
use precedent_syntax::ElementId;

/// The trees of a body's sequences.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trees {
    /// Sequence by sequence, each in postorder.
    pub nodes: Vec<Node>,
    /// The name of the group of each of the body's operators.
    pub groups: Vec<Option<Name>>,
    pub(crate) problems: Vec<Problem>,
}

/// An operator with its operands, which together are the elements `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub operator: ElementId,
    pub first: ElementId,
    pub last: ElementId,
    /// Whether it is the last of its sequence, and so spans all of it.
    pub root: bool,
    /// False if its sequence has a fault, or an operator whose precedence is not known.
    pub certain: bool,
    /// Whether it ends at its right operand, as a cast does.
    pub closed: bool,
    /// Whether it continues the chain of comparisons that is its left operand.
    pub link: bool,
    /// Whether it moves into the optional chain that is its left operand.
    pub into_optional: bool,
}

impl Node {
    /// The first and last element of the left operand.
    pub fn left(&self) -> Option<(ElementId, ElementId)> {
        if self.first == self.operator {
            return None;
        }
        Some((self.first, element_at(position_of(self.operator) - 1)))
    }

    /// The first and last element of the right operand, with any effects before it.
    pub fn right(&self) -> Option<(ElementId, ElementId)> {
        if self.last == self.operator {
            return None;
        }
        Some((element_at(position_of(self.operator) + 1), self.last))
    }

    pub(crate) fn range(&self) -> OperationRange {
        OperationRange {
            first: position_of(self.first),
            operator: position_of(self.operator),
            last: position_of(self.last),
        }
    }
}

/// What is wrong at one element. It is kept terse, since its words depend on many declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) element: ElementId,
    pub(crate) kind: ProblemKind,
    /// The rule set that objects.
    pub(crate) rules: Rules,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProblemKind {
    Fault(Fault<Use>),
    /// The element is a word such as `try`, and may not follow this operator.
    MisplacedEffect {
        operator: ElementId,
    },
}

/// An operator at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Use {
    pub(crate) operator: Idx<OperatorRef>,
    /// `None` for the operator around a sequence, which is none of its elements.
    pub(crate) element: Option<ElementId>,
}

/// The position of an id in its arena.
pub(crate) fn position_of<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

pub(crate) fn element_at(position: usize) -> ElementId {
    Idx::from_raw(RawIdx::from_u32(position as u32))
}
