//! The flat sequences of one item, without offsets or operand text.

use la_arena::{Arena, Idx, IdxRange};

use precedent_core::internal::{Context, OperatorRef};

pub type ElementId = Idx<BodyElement>;

/// The sequences of a function, a property or a top-level statement. Inner sequences come first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// Each distinct operator, once.
    pub operators: Arena<OperatorRef>,
    pub elements: Arena<BodyElement>,
    pub sequences: Arena<Sequence>,
}

impl Body {
    /// The operator of an element that is one.
    pub fn operator(&self, element: ElementId) -> Option<&OperatorRef> {
        Some(&self.operators[self.elements[element].operator()?])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BodyElement {
    Operand,
    /// An operand with an optional chain that an assignment can move into.
    Chain,
    /// A word such as `try`, which covers everything to its right and so takes no part in the fold.
    Effect,
    /// Also a ternary operator that starts its operation; it then spans its first two operands.
    Prefix(Idx<OperatorRef>),
    Postfix(Idx<OperatorRef>),
    /// Also a ternary operator that follows an operand; it then spans its middle operand.
    Infix(Idx<OperatorRef>),
    /// An infix operator that the grammar ends at its right operand, whatever a table says.
    Closed(Idx<OperatorRef>),
}

impl BodyElement {
    pub fn operator(self) -> Option<Idx<OperatorRef>> {
        match self {
            Self::Operand | Self::Chain | Self::Effect => None,
            Self::Prefix(op) | Self::Postfix(op) | Self::Infix(op) | Self::Closed(op) => Some(op),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    pub elements: IdxRange<BodyElement>,
    pub context: Context<Idx<OperatorRef>>,
}
