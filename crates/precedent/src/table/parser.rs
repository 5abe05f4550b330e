//! Folding inside a chumsky parser.

use chumsky::extra::ParserExtra;
use chumsky::input::{Checkpoint, Input, InputRef};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;

use crate::{Diagnostic, FoldError, Operands, OperatorToken, Operators, Position, Table, Tokens};

impl Table {
    /// A chumsky 0.14 parser for a sequence of `operand`s and `operator`s, in place of `pratt`.
    ///
    /// The table tells each operator's fixity, as in [`Operators::read`], and the expression ends
    /// before a token that is no operator there. For a ternary operator, `operator` must accept
    /// each of its tokens. Each diagnostic goes through `error` and is emitted, and the output is
    /// then a best-effort tree.
    ///
    /// ```
    /// use chumsky::prelude::*;
    /// use precedent::{Operands, Table};
    ///
    /// let table = Table::parse("
    ///     precedencegroup Sum { associativity: left }
    ///     precedencegroup Mask { associativity: left }
    ///     infix operator - : Sum
    ///     infix operator & : Mask
    /// ")?;
    /// let number = text::int::<_, extra::Err<Rich<char>>>(10).from_str::<i32>().unwrapped();
    /// let operator = one_of("-&").to_slice().map_with(|name, extra| (name, extra.span()));
    /// let parser = table.parser(
    ///     number.padded(),
    ///     operator,
    ///     |(name, _): (&str, SimpleSpan), operands| match (name, operands) {
    ///         ("-", Operands::Infix(a, b)) => a - b,
    ///         (_, Operands::Infix(a, b)) => a & b,
    ///         _ => 0,
    ///     },
    ///     |found| Rich::custom(found.location.1, found.message),
    /// );
    /// assert_eq!(parser.parse("7 - 2 - 1").into_result(), Ok(4));
    /// assert!(parser.parse("7 - 2 & 1").has_errors());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parser<'src, I, E, N, O>(
        &self,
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
        let (operator, maybe_operand) = (operator.or_not(), operand.clone().or_not());
        custom(move |input| {
            let parts = Parts {
                operand: &operand,
                maybe_operand: &maybe_operand,
                operator: &operator,
                build: &build,
                error: &error,
            };
            let mut reader = Reader { input, parts, ahead: Ahead::Nothing };
            let tree = self.read(Position::Statement, &mut reader);
            reader.put_back();
            tree
        })
    }
}

/// The caller's parsers and functions.
struct Parts<'a, 'src, I: Input<'src>, E: ParserExtra<'src, I>, N, O> {
    operand: &'a dyn Parser<'src, I, N, E>,
    maybe_operand: &'a dyn Parser<'src, I, Option<N>, E>,
    operator: &'a dyn Parser<'src, I, Option<O>, E>,
    build: &'a dyn Fn(O, Operands<N>) -> N,
    error: &'a dyn Fn(Diagnostic<O>) -> E::Error,
}

/// What has been parsed to look at it, so that nothing is parsed twice.
enum Ahead<N, O, C> {
    Nothing,
    /// With the place before it.
    Operator(O, C),
    Operand(N),
}

type Before<'src, 'parse, I, E> = Checkpoint<
    'src,
    'parse,
    I,
    <<E as ParserExtra<'src, I>>::State as Inspector<'src, I>>::Checkpoint,
>;

struct Reader<'a, 'src, 'parse, I: Input<'src>, E: ParserExtra<'src, I>, N, O> {
    input: &'a mut InputRef<'src, 'parse, I, E>,
    parts: Parts<'a, 'src, I, E, N, O>,
    ahead: Ahead<N, O, Before<'src, 'parse, I, E>>,
}

impl<'src, I: Input<'src>, E: ParserExtra<'src, I>, N, O> Reader<'_, 'src, '_, I, E, N, O> {
    /// Goes back before an operator that was only peeked at. Returns an operand that was parsed.
    fn put_back(&mut self) -> Option<N> {
        match std::mem::replace(&mut self.ahead, Ahead::Nothing) {
            Ahead::Operand(operand) => return Some(operand),
            Ahead::Operator(_, before) => self.input.rewind(before),
            Ahead::Nothing => {}
        }
        None
    }
}

impl<'src, I: Input<'src>, E: ParserExtra<'src, I>, N, O: OperatorToken> Tokens
    for Reader<'_, 'src, '_, I, E, N, O>
{
    type Node = N;
    type Operator = O;
    type Error = E::Error;

    fn peek_operator(&mut self) -> Option<O> {
        if let Ahead::Nothing = self.ahead {
            let before = self.input.save();
            self.ahead = Ahead::Operator(self.input.parse(self.parts.operator).ok()??, before);
        }
        match &self.ahead {
            Ahead::Operator(token, _) => Some(token.clone()),
            Ahead::Nothing | Ahead::Operand(_) => None,
        }
    }

    fn consume(&mut self) {
        self.ahead = Ahead::Nothing;
    }

    fn at_operand(&mut self) -> bool {
        let operand =
            self.put_back().or_else(|| self.input.parse(self.parts.maybe_operand).ok()?);
        operand.map(|operand| self.ahead = Ahead::Operand(operand)).is_some()
    }

    fn operand(&mut self) -> Result<N, E::Error> {
        self.put_back().map_or_else(|| self.input.parse(self.parts.operand), Ok)
    }

    fn build(&mut self, operator: O, operands: Operands<N>) -> Result<N, E::Error> {
        Ok((self.parts.build)(operator, operands))
    }

    fn recover(&mut self, failed: FoldError<N, O>) -> Result<N, E::Error> {
        // Going back drops what was emitted since, so it comes first.
        self.put_back();
        let mut errors = failed.diagnostics.into_iter().map(self.parts.error);
        let tree = failed
            .tree
            .ok_or_else(|| errors.next().expect("a malformed sequence has an operator to blame"));
        errors.for_each(|error| self.input.emit(error));
        tree
    }
}
