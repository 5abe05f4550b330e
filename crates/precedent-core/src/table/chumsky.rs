//! A table inside a chumsky parser: [`Tokens`] over chumsky's input.

use chumsky::extra::ParserExtra;
use chumsky::input::{Checkpoint, Input, InputRef};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;

use crate::{Diagnostic, FoldError, Operands, OperatorToken, Operators, Position, Table, Tokens};

impl Table {
    /// A chumsky 0.14 parser for a sequence of `operand`s and `operator`s that stands at `position`,
    /// in place of `pratt`. It needs the feature `chumsky`.
    ///
    /// The table tells each operator's fixity, as in [`Operators::read`], and the expression ends
    /// before a token that is no operator there. For an operator of several tokens, `operator` must
    /// accept each. An operation is built as soon as the operator after it has been seen. Each
    /// diagnostic goes through `error` and is emitted, and the output is then a best-effort tree.
    ///
    /// ```
    /// use chumsky::prelude::*;
    /// use precedent_core::{Declarations, Group, Operands, Operator, Position, Table};
    ///
    /// let table = Table::new(Declarations::new()
    ///     .with(Group::new("Sum").left())
    ///     .with(Group::new("Mask").left())
    ///     .with(Operator::infix("-", "Sum"))
    ///     .with(Operator::infix("&", "Mask")))?;
    ///
    /// let number = text::int::<_, extra::Err<Rich<char>>>(10).from_str::<i32>().unwrapped();
    /// let operator = one_of("-&").to_slice().map_with(|name, extra| (name, extra.span()));
    /// let parser = table.chumsky_parser(
    ///     Position::Expression,
    ///     number.padded(),
    ///     operator,
    ///     |(name, _): (&str, SimpleSpan), operands| match (name, operands) {
    ///         ("-", Operands::Infix(a, b)) => a - b,
    ///         (_, Operands::Infix(a, b)) => a & b,
    ///         _ => unreachable!("the table has only infix operators"),
    ///     },
    ///     |found| Rich::custom(found.location.1, found.message),
    /// );
    /// assert_eq!(parser.parse("7 - 2 - 1").into_result(), Ok(4));
    /// assert!(parser.parse("7 - 2 & 1").has_errors());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn chumsky_parser<'src, I, E, N, O>(
        &self,
        position: Position<O>,
        operand: impl Parser<'src, I, N, E> + Clone,
        operator: impl Parser<'src, I, O, E> + Clone,
        build: impl Fn(O, Operands<N>) -> N + Clone,
        error: impl Fn(Diagnostic<O>) -> E::Error + Clone,
    ) -> impl Parser<'src, I, N, E> + Clone
    where
        I: Input<'src>,
        E: ParserExtra<'src, I>,
        O: OperatorToken,
    {
        let maybe_operand = operand.clone().or_not();
        let maybe_operator = operator.or_not();
        custom(move |input| {
            let mut tokens = ChumskyTokens {
                input,
                operand: &operand,
                maybe_operand: &maybe_operand,
                maybe_operator: &maybe_operator,
                build: &build,
                error: &error,
                ahead: Ahead::Nothing,
            };
            let tree = self.read(position.clone(), &mut tokens);
            tokens.put_back();
            tree
        })
    }
}

struct ChumskyTokens<'a, 'src, 'parse, I: Input<'src>, E: ParserExtra<'src, I>, N, O> {
    input: &'a mut InputRef<'src, 'parse, I, E>,
    operand: &'a dyn Parser<'src, I, N, E>,
    maybe_operand: &'a dyn Parser<'src, I, Option<N>, E>,
    maybe_operator: &'a dyn Parser<'src, I, Option<O>, E>,
    build: &'a dyn Fn(O, Operands<N>) -> N,
    error: &'a dyn Fn(Diagnostic<O>) -> E::Error,
    ahead: Ahead<N, O, InputCheckpoint<'src, 'parse, I, E>>,
}

/// What has been parsed to look at it, so that nothing is parsed twice.
enum Ahead<N, O, C> {
    Nothing,
    Operator { token: O, before: C },
    Operand(N),
}

type InputCheckpoint<'src, 'parse, I, E> = Checkpoint<
    'src,
    'parse,
    I,
    <<E as ParserExtra<'src, I>>::State as Inspector<'src, I>>::Checkpoint,
>;

impl<'src, I: Input<'src>, E: ParserExtra<'src, I>, N, O> ChumskyTokens<'_, 'src, '_, I, E, N, O> {
    /// Goes back before an operator that was only peeked at. Returns an operand that was parsed.
    fn put_back(&mut self) -> Option<N> {
        match core::mem::replace(&mut self.ahead, Ahead::Nothing) {
            Ahead::Operand(operand) => return Some(operand),
            Ahead::Operator { before, .. } => self.input.rewind(before),
            Ahead::Nothing => {}
        }
        None
    }
}

impl<'src, I: Input<'src>, E: ParserExtra<'src, I>, N, O: OperatorToken> Tokens
    for ChumskyTokens<'_, 'src, '_, I, E, N, O>
{
    type Node = N;
    type Operator = O;
    type Error = E::Error;

    fn peek_operator(&mut self) -> Option<O> {
        if let Ahead::Nothing = self.ahead {
            let before = self.input.save();
            if let Ok(Some(token)) = self.input.parse(self.maybe_operator) {
                self.ahead = Ahead::Operator { token, before };
            }
        }
        match &self.ahead {
            Ahead::Operator { token, .. } => Some(token.clone()),
            Ahead::Nothing | Ahead::Operand(_) => None,
        }
    }

    fn consume(&mut self) {
        // After an error in an inner operand, `recover` has put the token back.
        self.peek_operator();
        self.ahead = Ahead::Nothing;
    }

    fn at_operand(&mut self) -> bool {
        let operand = match self.put_back() {
            Some(operand) => Ok(Some(operand)),
            None => self.input.parse(self.maybe_operand),
        };
        let Ok(Some(operand)) = operand else { return false };
        self.ahead = Ahead::Operand(operand);
        true
    }

    fn operand(&mut self) -> Result<N, E::Error> {
        match self.put_back() {
            Some(operand) => Ok(operand),
            None => self.input.parse(self.operand),
        }
    }

    fn build(&mut self, operator: O, operands: Operands<N>) -> Result<N, E::Error> {
        Ok((self.build)(operator, operands))
    }

    fn recover(&mut self, failed: FoldError<N, O>) -> Result<N, E::Error> {
        // Going back drops what was emitted since, so it comes first.
        self.put_back();
        let mut errors = failed.diagnostics.into_iter().map(self.error);
        let Some(tree) = failed.tree else {
            return Err(errors.next().expect("an operator that lacks a token is to blame"));
        };
        for error in errors {
            self.input.emit(error);
        }
        Ok(tree)
    }
}
