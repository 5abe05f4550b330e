//! The language's parser in winnow: with its own Pratt parser, and with a table.

use precedent_core::{Position, Table};
use winnow::combinator::{Infix, Postfix, Prefix, dispatch, expression, fail};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::any;

use super::ParseBatch;
use super::language::{LEAF, Token, Tree, binary, build, ternary, unary};

type Input<'a> = &'a [Token];

fn token<'a>(expected: Token) -> impl Parser<Input<'a>, Token, EmptyError> {
    any.verify(move |token| *token == expected)
}

fn each_expression<'a>(
    expression: impl Fn(&mut Input<'a>) -> Result<Tree, EmptyError> + 'a,
) -> ParseBatch<'a> {
    Box::new(move |mut input| {
        let mut sum: Tree = 0;
        while !input.is_empty() {
            sum = sum.wrapping_add(expression(&mut input).ok()?);
            token(Token::Semicolon).parse_next(&mut input).ok()?;
        }
        Some(sum)
    })
}

fn pratt(input: &mut Input<'_>) -> Result<Tree, EmptyError> {
    use Infix::{Left, Right};
    use Token::*;

    expression(token(Name).value(LEAF))
        .prefix(dispatch! { any;
            Minus => Prefix(14, |_, a| Ok(unary(Minus, a))),
            Bang => Prefix(14, |_, a| Ok(unary(Bang, a))),
            _ => fail,
        })
        .postfix(dispatch! { any;
            Increment => Postfix(18, |_, a| Ok(unary(Increment, a))),
            // An infix operator can hold no operand, so the ternary one parses all that follows it.
            Question => Postfix(2, |input, condition| {
                let (middle, _, right) = (pratt, token(Colon), pratt).parse_next(input)?;
                Ok(ternary(condition, middle, right))
            }),
            _ => fail,
        })
        .infix(dispatch! { any;
            Or => Left(4, |_, a, b| Ok(binary(a, Or, b))),
            And => Left(6, |_, a, b| Ok(binary(a, And, b))),
            Equal => Left(8, |_, a, b| Ok(binary(a, Equal, b))),
            Less => Left(8, |_, a, b| Ok(binary(a, Less, b))),
            Plus => Left(10, |_, a, b| Ok(binary(a, Plus, b))),
            Minus => Left(10, |_, a, b| Ok(binary(a, Minus, b))),
            Star => Left(12, |_, a, b| Ok(binary(a, Star, b))),
            Slash => Left(12, |_, a, b| Ok(binary(a, Slash, b))),
            Power => Right(16, |_, a, b| Ok(binary(a, Power, b))),
            _ => fail,
        })
        .parse_next(input)
}

pub(super) fn own<'a>() -> ParseBatch<'a> {
    each_expression(pratt)
}

pub(super) fn adapter(table: &Table) -> ParseBatch<'_> {
    each_expression(|input| {
        let mut parser = table.winnow_parser(
            Position::Expression,
            token(Token::Name).value(LEAF),
            any.verify(|token| !matches!(token, Token::Name | Token::Semicolon)),
            |_, operator, operands| Ok(build(operator, operands)),
            |_, _| Err(EmptyError),
        );
        parser.parse_next(input)
    })
}
