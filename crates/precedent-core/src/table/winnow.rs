//! A table inside a winnow parser: [`Tokens`] over winnow's stream.

use winnow::Parser;
use winnow::combinator::opt;
use winnow::error::ParserError;
use winnow::stream::Stream;

use crate::{FoldError, Operands, OperatorToken, Operators, Position, Table, Tokens};

impl Table {
    /// A winnow 1 parser for a sequence of `operand`s and `operator`s that stands at `position`, in
    /// place of `expression`. It needs the feature `winnow`.
    ///
    /// The table tells each operator's fixity, as in [`Operators::read`], and the expression ends
    /// before a token that is no operator there. For an operator of several tokens, `operator` must
    /// accept each. `build` gets the input as it is at the end of the operation, with the exception
    /// that `read` has. `recover` fails, or notes the error and goes on with its `tree`.
    ///
    /// ```
    /// use precedent_core::{Declarations, Group, Operands, Operator, Position, Table};
    /// use winnow::error::ContextError;
    /// use winnow::prelude::*;
    /// use winnow::token::one_of;
    ///
    /// let table = Table::new(Declarations::new()
    ///     .with(Group::new("Sum").left())
    ///     .with(Group::new("Mask").left())
    ///     .with(Operator::infix("-", "Sum"))
    ///     .with(Operator::infix("&", "Mask")))?;
    ///
    /// let mut parser = table.winnow_parser(
    ///     Position::Expression,
    ///     one_of('0'..='9').take().parse_to::<i32>(),
    ///     one_of(['-', '&']).take(),
    ///     |_: &mut &str, name, operands| match (name, operands) {
    ///         ("-", Operands::Infix(a, b)) => Ok(a - b),
    ///         (_, Operands::Infix(a, b)) => Ok(a & b),
    ///         _ => unreachable!("the table has only infix operators"),
    ///     },
    ///     |_, _| Err(ContextError::<()>::new()),
    /// );
    /// assert_eq!(parser.parse("7-2-1"), Ok(4));
    /// assert!(parser.parse("7-2&1").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn winnow_parser<I, E, N, O>(
        &self,
        position: Position<O>,
        mut operand: impl Parser<I, N, E>,
        mut operator: impl Parser<I, O, E>,
        mut build: impl FnMut(&mut I, O, Operands<N>) -> Result<N, E>,
        mut recover: impl FnMut(&mut I, FoldError<N, O>) -> Result<N, E>,
    ) -> impl Parser<I, N, E>
    where
        I: Stream,
        E: ParserError<I>,
        O: OperatorToken,
    {
        move |input: &mut I| {
            let mut tokens = WinnowTokens {
                input,
                operand: operand.by_ref(),
                operator: operator.by_ref(),
                build: &mut build,
                recover: &mut recover,
                ahead: Ahead::Nothing,
            };
            let tree = self.read(position.clone(), &mut tokens);
            match tokens.ahead {
                Ahead::Failure(error) => Err(error),
                _ => tree,
            }
        }
    }
}

struct WinnowTokens<'a, I: Stream, E, N, O, Operand, Operator, Build, Recover> {
    input: &'a mut I,
    operand: Operand,
    operator: Operator,
    build: Build,
    recover: Recover,
    ahead: Ahead<N, O, E, I::Checkpoint>,
}

/// What has been parsed to look at it, so that nothing is parsed twice. The input stays before it.
enum Ahead<N, O, E, C> {
    Nothing,
    Operator {
        token: O,
        after: C,
    },
    Operand {
        node: N,
        after: C,
    },
    /// An error that allows no backtracking. It ends the expression, and is then the result.
    Failure(E),
}

/// Tries a parser without moving the input. Gives its output, and the place after that.
fn look_ahead<I: Stream, T, E: ParserError<I>>(
    input: &mut I,
    parser: impl Parser<I, T, E>,
) -> Result<Option<(T, I::Checkpoint)>, E> {
    let before = input.checkpoint();
    let Some(output) = opt(parser).parse_next(input)? else { return Ok(None) };
    let after = input.checkpoint();
    input.reset(&before);
    Ok(Some((output, after)))
}

impl<I, E, N, O, Operand, Operator, Build, Recover> Tokens
    for WinnowTokens<'_, I, E, N, O, Operand, Operator, Build, Recover>
where
    I: Stream,
    E: ParserError<I>,
    O: OperatorToken,
    Operand: Parser<I, N, E>,
    Operator: Parser<I, O, E>,
    Build: FnMut(&mut I, O, Operands<N>) -> Result<N, E>,
    Recover: FnMut(&mut I, FoldError<N, O>) -> Result<N, E>,
{
    type Node = N;
    type Operator = O;
    type Error = E;

    fn peek_operator(&mut self) -> Option<O> {
        if let Ahead::Nothing = self.ahead {
            self.ahead = match look_ahead(self.input, self.operator.by_ref()) {
                Ok(Some((token, after))) => Ahead::Operator { token, after },
                Ok(None) => Ahead::Nothing,
                Err(error) => Ahead::Failure(error),
            };
        }
        match &self.ahead {
            Ahead::Operator { token, .. } => Some(token.clone()),
            _ => None,
        }
    }

    fn consume(&mut self) {
        if let Ahead::Operator { after, .. } = core::mem::replace(&mut self.ahead, Ahead::Nothing) {
            self.input.reset(&after);
        }
    }

    fn at_operand(&mut self) -> bool {
        if let Ahead::Nothing | Ahead::Operator { .. } = self.ahead {
            self.ahead = match look_ahead(self.input, self.operand.by_ref()) {
                Ok(Some((node, after))) => Ahead::Operand { node, after },
                Ok(None) => Ahead::Nothing,
                Err(error) => Ahead::Failure(error),
            };
        }
        matches!(self.ahead, Ahead::Operand { .. })
    }

    fn operand(&mut self) -> Result<N, E> {
        match core::mem::replace(&mut self.ahead, Ahead::Nothing) {
            Ahead::Operand { node, after } => {
                self.input.reset(&after);
                Ok(node)
            }
            Ahead::Failure(error) => Err(error),
            Ahead::Nothing | Ahead::Operator { .. } => self.operand.parse_next(self.input),
        }
    }

    fn build(&mut self, operator: O, operands: Operands<N>) -> Result<N, E> {
        (self.build)(self.input, operator, operands)
    }

    fn recover(&mut self, error: FoldError<N, O>) -> Result<N, E> {
        (self.recover)(self.input, error)
    }
}
