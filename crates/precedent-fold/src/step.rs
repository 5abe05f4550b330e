//! One step of a Pratt parser: what to do with the next token.
//!
//! Here is `a + b * c - d`, as a function `expression(context)` parses it:
//!
//! | Call | Waiting | In hand | Next | Step |
//! | --- | --- | --- | --- | --- |
//! | 1 | Nothing | `a` | `+` | Take it, and make call 2 for its right operand |
//! | 2 | `+` | `b` | `*` | `*` is higher. Take it, and make call 3 |
//! | 3 | `*` | `c` | `-` | `*` goes first, so return `c` |
//! | 2 | `+` | `b * c` | `-` | A tie, which goes to the left. Return `b * c` |
//! | 1 | Nothing | `a + (b * c)` | `-` | Take it, and so on |
//!
//! Each row is one look-up in a table of what [`meet`](crate::meet::meet) says of every pair.

use crate::error::{Label, StepError};
use crate::handle::{AsHandle, Handle, OperatorId};
use crate::meet::{Meeting, Reason};

/// What surrounds the expression that is being parsed. It takes the place of a minimum binding power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// The operator whose right operand the expression is.
    pub(crate) waiting: OperatorId,
    /// The postfix operator that the operand in hand ends with. The next operator must meet it too.
    postfix: OperatorId,
}

impl Context {
    /// The context of a whole expression, as after `return` or in brackets.
    pub const START: Self = Self::right_of(OperatorId::NONE);

    #[inline]
    const fn right_of(waiting: OperatorId) -> Self {
        Self { waiting, postfix: OperatorId::NONE }
    }
}

/// An operator that takes the operand in hand as its left operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Consume it, and parse its right operand in this context.
    Infix(Context),
    /// Consume it, with whatever belongs to it, such as the arguments of a call.
    Postfix,
}

/// Operators in a partial order, as a parser asks about them.
///
/// [`table!`](crate::table), [`Extension`](crate::Extension) and `precedent_core::Table` implement it.
/// The [crate's documentation](crate) has a whole parser.
pub trait OperatorTable {
    /// The table that knows your tokens: this one, or the one that it extends.
    type Base;

    #[doc(hidden)]
    fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting;

    #[doc(hidden)]
    fn is_postfix(&self, operator: OperatorId) -> bool;

    /// The position that stands for the floor of one of an operator's inner operands.
    #[doc(hidden)]
    fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId;

    #[doc(hidden)]
    fn label(&self, operator: OperatorId) -> Label<'_>;

    /// The operators that a token can be.
    #[inline]
    fn handle_of(&self, token: impl AsHandle<Self::Base>) -> Handle {
        token.as_handle()
    }

    /// Asks about the next token where an operand is due.
    ///
    /// If it is a prefix operator, consume it and parse its operand in the context that this gives.
    /// With `None`, parse a name, a literal or the like.
    #[inline]
    fn before_operand(
        &self,
        context: Context,
        token: impl AsHandle<Self::Base>,
    ) -> Result<Option<Context>, StepError<'_, Option<Context>>> {
        let prefix = token.as_handle().before_operand;
        if prefix == OperatorId::NONE {
            return Ok(None);
        }
        let operand = Some(Context::right_of(prefix));
        match self.meeting(context.waiting, prefix) {
            Meeting::Conflict(reason) => Err(error(self, context.waiting, prefix, reason, operand)),
            _ => Ok(operand),
        }
    }

    /// Asks about the next token when an operand is in hand.
    ///
    /// With `None`, return that operand: the token is no operator, or one for a caller to take.
    #[inline]
    fn after_operand(
        &self,
        context: &mut Context,
        token: impl AsHandle<Self::Base>,
    ) -> Result<Option<Step>, StepError<'_, Option<Step>>> {
        let next = token.as_handle().after_operand;
        let postfix = context.postfix;
        let meeting = self.meeting(context.waiting, next);

        let mut step = None;
        if meeting == Meeting::LaterFirst {
            if self.is_postfix(next) {
                context.postfix = next;
                step = Some(Step::Postfix);
            } else {
                context.postfix = OperatorId::NONE;
                step = Some(Step::Infix(Context::right_of(next)));
            }
        }

        // The postfix operator is the nearer of the two, so its conflict comes first.
        if postfix != OperatorId::NONE {
            if let Meeting::Conflict(reason) = self.meeting(postfix, next) {
                return Err(error(self, postfix, next, reason, step));
            }
        }
        match meeting {
            Meeting::Conflict(reason) => Err(error(self, context.waiting, next, reason, step)),
            _ => Ok(step),
        }
    }

    /// Asks whether the next token continues a chain, as `<=` does in `a < b <= c`.
    ///
    /// Call it when you have parsed the right operand of an operator that `chains`, with the context
    /// of that operand. If it gives another context, consume the token and parse the next operand there.
    #[inline]
    fn next_link(&self, operand: Context, token: impl AsHandle<Self::Base>) -> Option<Context> {
        let next = token.as_handle().after_operand;
        match self.meeting(operand.waiting, next) {
            Meeting::Chain => Some(Context::right_of(next)),
            _ => None,
        }
    }

    /// The context for an operand between the tokens of an operator, such as the `b` of
    /// `a if b else c`. It ends at an operator below the operand's floor.
    ///
    /// `step` is the context that the step gave, or after [`Step::Postfix`] the one that it was given.
    /// `inner` counts from 0. Where there is no floor, the result is [`Context::START`].
    #[inline]
    fn inner_operand(&self, step: Context, inner: usize) -> Context {
        let operator = if step.postfix == OperatorId::NONE { step.waiting } else { step.postfix };
        Context::right_of(self.floor(operator, inner))
    }

    /// The context for the right operand of an infix `token`, or else of a prefix one. Use it where
    /// your grammar takes only operators that bind tighter than some other.
    #[inline]
    fn operand_of(&self, token: impl AsHandle<Self::Base>) -> Context {
        let handle = token.as_handle();
        if handle.is_infix() {
            Context::right_of(handle.after_operand)
        } else {
            Context::right_of(handle.before_operand)
        }
    }
}

#[cold]
#[inline]
fn error<T: OperatorTable + ?Sized, R>(
    table: &T,
    earlier: OperatorId,
    later: OperatorId,
    reason: Reason,
    recovery: R,
) -> StepError<'_, R> {
    StepError { earlier: table.label(earlier), later: table.label(later), reason, recovery }
}
