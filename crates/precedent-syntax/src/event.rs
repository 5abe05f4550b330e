//! What a grammar logs in place of building a tree.
//!
//! For `x * f(a + b)` the log is: the operator `*`, the operator `+`, the sequence `a + b`, and the
//! whole sequence. A rule logs its event when it ends, so inner events come before outer ones.

use crate::role::Role;
use crate::token::TokenRange;

/// What a range of tokens turned out to be.
#[derive(Clone, Copy, Debug)]
pub enum ParseEvent {
    Operator(Role),
    /// A word such as `try`, which covers everything to its right.
    Effect,
    /// An operator that stands as a value.
    Value,
    /// The `?` of an optional chain.
    Chain,
    Sequence(SequenceContext),
    /// A function, a property or a top-level statement.
    Item,
    /// One of the notation's own nodes, by its index in the parser's state.
    Node(u32),
    /// Tokens that were skipped after a syntax error, by the index of the failure in that state.
    Broken(u32),
}

/// What surrounds a sequence.
#[derive(Clone, Copy, Debug)]
pub enum SequenceContext {
    Expression,
    Statement,
    /// It is an operand of the infix operator of this name. A reference to a `&str` is half the
    /// size of one, which keeps every entry of the log small.
    OperandOf(&'static &'static str),
    /// It is between the tokens of the nearest operator around it. The number says which of that
    /// operator's inner operands it is, from 0, since each may have a floor of its own.
    Inside(u32),
}

/// An event with its tokens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LogEntry {
    pub(crate) event: ParseEvent,
    start: u32,
    end: u32,
}

impl LogEntry {
    #[inline]
    pub(crate) fn new(event: ParseEvent, tokens: TokenRange) -> Self {
        Self { event, start: tokens.start as u32, end: tokens.end as u32 }
    }

    #[inline]
    pub(crate) fn tokens(self) -> TokenRange {
        self.start as usize..self.end as usize
    }
}
