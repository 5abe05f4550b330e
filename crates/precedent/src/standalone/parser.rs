//! Folding inside a chumsky parser.

use chumsky::extra::ParserExtra;
use chumsky::input::Input;
use chumsky::prelude::*;
use precedent_db::{Diagnostic, Fixity};

use super::{Element, Operands, OperatorToken, Table};

impl Table {
    /// A chumsky 0.14 parser for a sequence of `operand`s and `operator`s, in place of `pratt`.
    ///
    /// The table tells each operator's fixity; one that is both infix and postfix is read as infix.
    /// Each diagnostic goes through `error` and is emitted, and the output is then a best-effort
    /// tree. For ternary operators, collect [`Element`]s yourself and call [`Table::fold`].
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
        let is_postfix = move |token: &O| {
            self.has_operator(token.name(), Fixity::Postfix)
                && !self.has_operator(token.name(), Fixity::Infix)
        };
        let operator = operator.or_not();
        custom(move |input| {
            let mut elements = Vec::with_capacity(16);
            loop {
                while let Some(token) = input.parse(&operator)? {
                    elements.push(Element::Prefix(token));
                }
                elements.push(Element::Operand(input.parse(&operand)?));
                let infix = loop {
                    match input.parse(&operator)? {
                        Some(token) if is_postfix(&token) => elements.push(Element::Postfix(token)),
                        other => break other,
                    }
                };
                let Some(token) = infix else { break };
                elements.push(Element::Infix(token));
            }
            match self.fold(elements, &build) {
                Ok(tree) => Ok(tree),
                Err(failed) => {
                    failed.diagnostics.into_iter().for_each(|found| input.emit(error(found)));
                    Ok(failed.tree.expect("the loop above alternates operands and operators"))
                }
            }
        })
    }
}
