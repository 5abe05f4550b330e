//! One node of a folded sequence.

use std::ops::Range;
use std::sync::Arc;

use precedent_core::internal::OperatorRef;
use precedent_core::{Fixity, Name, Side};
use precedent_syntax::Span;

/// The position of an operation among all those of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OperationId(u32);

impl OperationId {
    /// A text has far fewer than 2³² operators, so the position fits.
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One operator with its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation {
    pub(super) operator: Arc<ResolvedOperator>,
    /// From the operator's first token to its last, and so with any inner operands.
    pub(crate) operator_span: Span,
    /// The operator with its operands.
    pub(crate) span: Span,
    /// For a link of a chain of comparisons, the end of that whole chain; else the end of `span`.
    pub(super) chain_end: u32,
    /// Whether it continues the chain of comparisons that is its left operand.
    pub(crate) continues_chain: bool,
    pub(crate) left: Option<Operand>,
    pub(crate) right: Option<Operand>,
    /// See [`Self::optional_chain`].
    pub(super) optional_chain: Option<u32>,
    pub(super) is_cast: bool,
    pub(super) is_certain: bool,
}

/// What all uses of one operator in a text have in common.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct ResolvedOperator {
    pub(super) reference: OperatorRef,
    pub(super) group: Option<Name>,
    /// The call that it stands for, with `$lhs` and the like in place of its operands.
    pub(super) call_template: Option<Name>,
}

/// The left or right operand of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operand {
    /// That of a right operand includes any `try` before it.
    pub(crate) span: Span,
    /// The operation that it is. One in parentheses is a sequence of its own, and does not count.
    pub(crate) operation: Option<OperationId>,
}

impl Operation {
    /// The operator's name: `+`, `as?`, `?:`, `if`.
    pub fn operator(&self) -> &str {
        &self.operator.reference.name
    }

    /// The operator's fixity. That of `=` and of casts is infix.
    pub fn fixity(&self) -> Fixity {
        self.operator.reference.fixity
    }

    /// The name of the operator's group, unless it is unknown or has none.
    pub fn group(&self) -> Option<&str> {
        self.operator.group.as_deref()
    }

    /// The offset of the operator.
    pub fn at(&self) -> usize {
        self.operator_span.start as usize
    }

    /// The bytes of the operator with its operands, without a `try` before the whole. The
    /// operators of a chain all have the range of that chain.
    pub fn range(&self) -> Range<usize> {
        self.span.start as usize..self.chain_end as usize
    }

    /// Whether it ends at its right operand, as a cast ends at its type.
    pub fn is_cast(&self) -> bool {
        self.is_cast
    }

    /// False if its sequence has an error, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.is_certain
    }

    /// For an assignment that moves into an optional chain, the offset after the chain's last `?`.
    pub fn optional_chain(&self) -> Option<usize> {
        self.optional_chain.map(|offset| offset as usize)
    }

    /// The operator with its own operands. Unlike [`Self::range`], it does not reach over the later
    /// links of a chain.
    #[doc(hidden)]
    pub fn span(&self) -> Span {
        self.span
    }

    #[doc(hidden)]
    pub fn reference(&self) -> &OperatorRef {
        &self.operator.reference
    }

    /// The operand on the left or the right. Inner operands are sequences of their own.
    pub(crate) fn operand(&self, side: Side) -> Option<Operand> {
        match side {
            Side::Left => self.left,
            Side::Right => self.right,
            _ => None,
        }
    }
}

/// An operation that is an operand of another in the same sequence.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Nesting<'a> {
    /// The outer operation.
    pub parent: &'a Operation,
    /// The operand.
    pub child: &'a Operation,
    /// Which operand it is.
    pub side: Side,
}
