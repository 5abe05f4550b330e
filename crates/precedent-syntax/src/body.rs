//! The flat sequences of one item, without offsets or operand text.

use la_arena::{Arena, Idx, IdxRange};
use precedent_core::internal::{Enclosure, OperatorRef};

/// The position of an element in its [`Body`].
pub type ElementId = Idx<BodyElement>;

/// The sequences of a function, a property or a top-level statement. Inner sequences come first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// Each distinct operator, once.
    pub operators: Arena<OperatorRef>,
    /// The elements of all sequences. Those of one sequence lie side by side.
    pub elements: Arena<BodyElement>,
    pub sequences: Arena<Sequence>,
}

impl Body {
    /// The operator that an element stands for, or `None` for an operand or an effect.
    pub fn operator(&self, element: ElementId) -> Option<&OperatorRef> {
        let operator = self.elements[element].operator()?;
        Some(&self.operators[operator])
    }
}

/// One operand or operator of a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BodyElement {
    Operand,
    /// An operand with an optional chain, such as `a?.b`. An assignment can move into the chain.
    Chain,
    /// A word such as `try`, which covers everything to its right and so takes no part in the fold.
    Effect,
    /// A prefix operator. In `if a then b else c`, everything before `c` counts as one.
    Prefix(Idx<OperatorRef>),
    Postfix(Idx<OperatorRef>),
    /// An infix operator. In `a ? b : c`, the whole of `? b :` counts as one.
    Infix(Idx<OperatorRef>),
    /// An infix operator whose operation ends with the next operand, as that of `a as T` does.
    Closed(Idx<OperatorRef>),
}

impl BodyElement {
    /// Its position among the operators of the body, if it is an operator.
    pub fn operator(self) -> Option<Idx<OperatorRef>> {
        match self {
            Self::Operand | Self::Chain | Self::Effect => None,
            Self::Prefix(op) | Self::Postfix(op) | Self::Infix(op) | Self::Closed(op) => Some(op),
        }
    }
}

/// Operands and operators in the order of the text, with no grouping yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    pub elements: IdxRange<BodyElement>,
    pub context: Enclosure<Idx<OperatorRef>>,
}
