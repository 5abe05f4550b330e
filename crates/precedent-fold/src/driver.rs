//! The Pratt loop, for a parser that wants none of its own.
//!
//! It takes the same steps as a recursive function would, and keeps that function's callers on a stack.

use crate::error::{step_error, StepError};
use crate::handle::Handle;
use crate::meet::{Affix, Meeting};
use crate::small_stack::SmallStack;
use crate::step::{Context, OperatorTable, Step};

/// What the expression needs next. One token may be a different operator in each place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Due {
    /// An operand, or a prefix operator before it.
    Operand,
    /// An infix or a postfix operator, or else the end.
    Operator,
}

/// Your parser, as [`drive`] calls it.
///
/// **Each operation is built before the operator after it is consumed.** So `binary` and `unary` can
/// close a node at the parser's current position, as rowan's checkpoints and rust-analyzer's markers
/// need, and a span can end at the last token consumed.
pub trait ExpressionParser {
    /// Your tree, or a checkpoint.
    type Node;
    /// What you keep of an operator until its operation is built: its token, and anything that
    /// belongs to it, such as the arguments of a call.
    type Operator;
    /// Your parser's error.
    type Error;

    /// Looks at the next token without consuming it. [`OperatorTable::handle_of`] gives its handle.
    fn peek_handle(&mut self, due: Due) -> Result<Handle, Self::Error>;

    /// Consumes the operator that was just peeked at, with all that stands between its tokens.
    /// [`OperatorTable::inner_operand`] makes the contexts for those operands from `step`.
    fn consume(&mut self, affix: Affix, step: Context) -> Result<Self::Operator, Self::Error>;

    /// Parses a name, a literal, an expression in brackets or the like.
    fn operand(&mut self) -> Result<Self::Node, Self::Error>;

    /// Builds a prefix or a postfix operation.
    fn unary(
        &mut self,
        operator: Self::Operator,
        operand: Self::Node,
    ) -> Result<Self::Node, Self::Error>;

    /// Builds an infix operation.
    fn binary(
        &mut self,
        left: Self::Node,
        operator: Self::Operator,
        right: Self::Node,
    ) -> Result<Self::Node, Self::Error>;

    /// Adds an operator and an operand to a chain. In `a < b <= c`, `binary` gets `<` and this gets `<=`.
    fn link(
        &mut self,
        chain: Self::Node,
        operator: Self::Operator,
        right: Self::Node,
    ) -> Result<Self::Node, Self::Error> {
        self.binary(chain, operator, right)
    }

    /// Is told that a chain is complete, even one of a single operator.
    fn end_chain(&mut self, chain: Self::Node) -> Result<Self::Node, Self::Error> {
        Ok(chain)
    }

    /// Handles an error at the token that was just peeked at. Fail, or note it and return `Ok` to go on.
    fn recover(&mut self, error: StepError<'_>) -> Result<(), Self::Error>;
}

/// An operator that waits for its right operand.
struct Frame<P: ExpressionParser> {
    operator: P::Operator,
    left: LeftOperand<P::Node>,
    /// The context to go back to once its operation is built.
    outer: Context,
}

enum LeftOperand<N> {
    /// The operator is a prefix one.
    None,
    Operand(N),
    /// The operator continues this chain.
    Chain(N),
}

struct Driver<'a, T: ?Sized, P: ExpressionParser> {
    table: &'a T,
    parser: &'a mut P,
    context: Context,
    frames: SmallStack<Frame<P>>,
}

/// Parses one expression with no loop of yours, and no recursion.
#[inline]
pub fn drive<T: OperatorTable + ?Sized, P: ExpressionParser>(
    table: &T,
    context: Context,
    parser: &mut P,
) -> Result<P::Node, P::Error> {
    let mut driver = Driver { table, parser, context, frames: SmallStack::default() };
    loop {
        let operand = driver.up_to_operand()?;
        if let Some(expression) = driver.past_operand(operand)? {
            return Ok(expression);
        }
    }
}

impl<T: OperatorTable + ?Sized, P: ExpressionParser> Driver<'_, T, P> {
    /// Consumes any prefix operators, and parses the operand after them.
    #[inline]
    fn up_to_operand(&mut self) -> Result<P::Node, P::Error> {
        loop {
            let token = self.parser.peek_handle(Due::Operand)?;
            let step = self.table.before_operand(self.context, token);
            match recovered(self.parser, step)? {
                Some(inner) => self.descend(LeftOperand::None, Affix::Prefix, inner)?,
                None => return self.parser.operand(),
            }
        }
    }

    /// Builds the operations that end at `node`, up to the next infix operator, which it consumes.
    /// If there is none, it returns the whole expression.
    #[inline]
    fn past_operand(&mut self, mut node: P::Node) -> Result<Option<P::Node>, P::Error> {
        let mut token = self.parser.peek_handle(Due::Operator)?;
        loop {
            let step = self.table.after_operand(&mut self.context, token);
            match recovered(self.parser, step)? {
                Some(Step::Infix(inner)) => {
                    self.descend(LeftOperand::Operand(node), Affix::Infix, inner)?;
                    return Ok(None);
                }
                Some(Step::Postfix) => {
                    let operator = self.parser.consume(Affix::Postfix, self.context)?;
                    node = self.parser.unary(operator, node)?;
                    token = self.parser.peek_handle(Due::Operator)?;
                }
                None => {
                    let finished = self.context;
                    let Some(frame) = self.frames.pop() else {
                        return Ok(Some(node));
                    };
                    node = self.ascend(frame, node)?;
                    if let Some(inner) = self.table.next_link(finished, token) {
                        self.descend(LeftOperand::Chain(node), Affix::Infix, inner)?;
                        return Ok(None);
                    }
                    // An operator chains exactly if it would do so with itself.
                    if self.table.meeting(finished.waiting, finished.waiting) == Meeting::Chain {
                        node = self.parser.end_chain(node)?;
                    }
                }
            }
        }
    }

    /// Consumes an operator, and starts on its right operand.
    #[inline]
    fn descend(
        &mut self,
        left: LeftOperand<P::Node>,
        affix: Affix,
        inner: Context,
    ) -> Result<(), P::Error> {
        let operator = self.parser.consume(affix, inner)?;
        self.frames.push(Frame { operator, left, outer: self.context });
        self.context = inner;
        Ok(())
    }

    /// Builds the operation of an operator whose `right` operand is complete.
    #[inline]
    fn ascend(&mut self, frame: Frame<P>, right: P::Node) -> Result<P::Node, P::Error> {
        self.context = frame.outer;
        match frame.left {
            LeftOperand::None => self.parser.unary(frame.operator, right),
            LeftOperand::Operand(left) => self.parser.binary(left, frame.operator, right),
            LeftOperand::Chain(chain) => self.parser.link(chain, frame.operator, right),
        }
    }
}

/// The answer of a step, or its recovery if the parser chooses to go on.
#[inline]
fn recovered<P: ExpressionParser, R>(
    parser: &mut P,
    step: Result<R, StepError<'_, R>>,
) -> Result<R, P::Error> {
    match step {
        Ok(answer) => Ok(answer),
        Err(error) => {
            parser.recover(step_error(error.earlier, error.later, error.reason))?;
            Ok(error.recovery)
        }
    }
}
