//! The language's parser in chumsky: with its own Pratt parser, and with a table.

use chumsky::pratt::{infix, left, postfix, prefix, right};
use chumsky::prelude::*;
use precedent_core::{Position, Table};

use super::ParseBatch;
use super::language::{LEAF, Token, Tree, binary, build, ternary, unary};

fn each_expression<'a>(expression: impl Parser<'a, &'a [Token], Tree> + 'a) -> ParseBatch<'a> {
    let statements = expression.then_ignore(just(Token::Semicolon)).repeated();
    let sum = empty().to(0).foldl(statements, Tree::wrapping_add);
    Box::new(move |tokens| sum.parse(tokens).into_result().ok())
}

pub(super) fn own<'a>() -> ParseBatch<'a> {
    use Token::*;

    each_expression(recursive(|expression| {
        let middle = expression.delimited_by(just(Question), just(Colon));
        just(Name).to(LEAF).pratt((
            infix(right(1), middle, |a, b, c, _| ternary(a, b, c)),
            infix(left(2), just(Or), |a, operator, b, _| binary(a, operator, b)),
            infix(left(3), just(And), |a, operator, b, _| binary(a, operator, b)),
            infix(left(4), one_of([Equal, Less]), |a, operator, b, _| binary(a, operator, b)),
            infix(left(5), one_of([Plus, Minus]), |a, operator, b, _| binary(a, operator, b)),
            infix(left(6), one_of([Star, Slash]), |a, operator, b, _| binary(a, operator, b)),
            prefix(7, one_of([Minus, Bang]), |operator, a, _| unary(operator, a)),
            infix(right(8), just(Power), |a, operator, b, _| binary(a, operator, b)),
            postfix(9, just(Increment), |a, operator, _| unary(operator, a)),
        ))
    }))
}

pub(super) fn adapter(table: &Table) -> ParseBatch<'_> {
    each_expression(table.chumsky_parser(
        Position::Expression,
        just(Token::Name).to(LEAF),
        none_of([Token::Name, Token::Semicolon]),
        build,
        |_| EmptyErr::default(),
    ))
}
