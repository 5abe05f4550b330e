//! The flat sequences of one item, without offsets or operand text.

use la_arena::{Arena, Idx, IdxRange};

use crate::{Fixity, Name};

pub type ElementId = Idx<Element>;

/// The sequences of a function, a property or a top-level statement. Inner sequences come first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// Each distinct operator, once.
    pub operators: Arena<OperatorRef>,
    pub elements: Arena<Element>,
    pub sequences: Arena<Sequence>,
}

impl Body {
    /// The operator of an element that is one.
    pub fn operator(&self, element: ElementId) -> Option<&OperatorRef> {
        Some(&self.operators[self.elements[element].operator()?])
    }
}

/// An operator as a sequence names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OperatorRef {
    pub name: Name,
    pub fixity: Fixity,
    /// Set for an operator that is part of its language's grammar. It takes the group that this
    /// name finds at the use, unless a table declares the operator with another name for its group.
    pub builtin_group: Option<&'static str>,
}

impl OperatorRef {
    pub fn new(name: impl Into<Name>, fixity: Fixity) -> Self {
        Self { name: name.into(), fixity, builtin_group: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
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
    /// An infix operator that ends at its right operand.
    Closed(Idx<OperatorRef>),
}

impl Element {
    pub fn operator(self) -> Option<Idx<OperatorRef>> {
        match self {
            Self::Operand | Self::Chain | Self::Effect => None,
            Self::Prefix(op) | Self::Postfix(op) | Self::Infix(op) | Self::Closed(op) => Some(op),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    pub elements: IdxRange<Element>,
    pub context: Context,
}

/// What surrounds a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    Expression,
    Statement,
    /// The grammar has already made it an operand of this operator, which it must be above.
    OperandOf(Idx<OperatorRef>),
}
