//! A table beside Pratt parsers, on the same tokens and a total order.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use chumsky::pratt::{infix, left, right};
use chumsky::prelude::*;
use precedent::{Declarations, Element, Group, Operands, Operator, Operators, Position, Table};

const OPERATORS: usize = 1_000_000;

/// Lowest first. The last associates to the right.
const LEVELS: [&[&str]; 6] = [&["||"], &["&&"], &["==", "<"], &["+", "-"], &["*", "/"], &["**"]];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Number(u64),
    Operator(&'static str),
}

/// Depends on the grouping, so that equal results mean equal trees.
fn combine(left: u64, right: u64) -> u64 {
    left.wrapping_mul(31).wrapping_add(right.rotate_left(7))
}

fn build(_: &str, operands: Operands<u64>) -> u64 {
    match operands {
        Operands::Infix(left, right) => combine(left, right),
        _ => 0,
    }
}

fn table() -> Result<Table> {
    let mut declarations = Declarations::new();
    for (level, names) in LEVELS.iter().enumerate() {
        let group = Group::new(format!("L{level}"));
        let group = if level + 1 == LEVELS.len() { group.right() } else { group.left() };
        declarations.push(
            level
                .checked_sub(1)
                .into_iter()
                .fold(group, |group, below| group.higher_than(format!("L{below}"))),
        );
        names
            .iter()
            .for_each(|&name| _ = declarations.push(Operator::infix(name, format!("L{level}"))));
    }
    Ok(Table::new(declarations)?)
}

/// The level of an operator, and whether it associates to the right.
fn level(name: &str) -> (u8, bool) {
    match name {
        "||" => (1, false),
        "&&" => (2, false),
        "==" | "<" => (3, false),
        "+" | "-" => (4, false),
        "*" | "/" => (5, false),
        _ => (6, true),
    }
}

fn by_hand(tokens: &mut &[Token], lowest: u8) -> Option<u64> {
    let Token::Number(mut left) = *tokens.split_off_first()? else { return None };
    while let Some(&Token::Operator(name)) = tokens.first() {
        let (level, right) = level(name);
        if level < lowest {
            break;
        }
        tokens.split_off_first();
        left = combine(left, by_hand(tokens, level + u8::from(!right))?);
    }
    Some(left)
}

fn by_winnow(mut tokens: &[Token]) -> Option<u64> {
    use winnow::Parser;
    use winnow::combinator::{Infix, expression};
    let any = winnow::token::any::<&[Token], winnow::error::EmptyError>;
    let number =
        any.verify_map(|token| if let Token::Number(value) = token { Some(value) } else { None });
    // winnow parses a right operand from one level lower, so levels must be two apart.
    let operator = any.verify_map(|token| match token {
        Token::Operator(name) => Some(match level(name) {
            (level, true) => Infix::Right((2 * level).into(), |_, a, b| Ok(combine(a, b))),
            (level, false) => Infix::Left((2 * level).into(), |_, a, b| Ok(combine(a, b))),
        }),
        Token::Number(_) => None,
    });
    expression(number).infix(operator).parse_next(&mut tokens).ok()
}

pub(crate) fn compare() -> Result<()> {
    println!("\nnanoseconds for each operator:");
    let (table, names, rng) = (table()?, LEVELS.concat(), &mut fastrand::Rng::with_seed(1));
    for length in [2, 10, 1000] {
        let token = |at: usize| {
            if at.is_multiple_of(2) {
                Token::Number(at as u64)
            } else {
                Token::Operator(names[rng.usize(..names.len())])
            }
        };
        let tokens: Vec<Token> =
            (0..OPERATORS / length).flat_map(|_| 0..=2 * length).map(token).collect();
        let number = select! { Token::Number(value) => value };
        let operator = |precedence, name| {
            infix(
                precedence,
                just::<_, &[Token], extra::Default>(Token::Operator(name)),
                |a, _, b, _| combine(a, b),
            )
        };
        let pratt = number.pratt((
            operator(left(0), "||"),
            operator(left(1), "&&"),
            operator(left(2), "=="),
            operator(left(2), "<"),
            operator(left(3), "+"),
            operator(left(3), "-"),
            operator(left(4), "*"),
            operator(left(4), "/"),
            operator(right(5), "**"),
        ));
        let adapter =
            table.parser(number, select! { Token::Operator(name) => name }, build, |_| {
                EmptyErr::default()
            });
        let element = |token: &Token| match *token {
            Token::Number(value) => Element::Operand(value),
            Token::Operator(name) => Element::Infix(name),
        };
        let sequences = || black_box(&tokens).chunks(2 * length + 1);
        let ways: [&dyn Fn() -> u64; 6] = [
            &|| sequences().filter_map(|mut tokens| by_hand(&mut tokens, 0)).fold(0, combine),
            &|| sequences().filter_map(by_winnow).fold(0, combine),
            &|| sequences().filter_map(|tokens| pratt.parse(tokens).into_output()).fold(0, combine),
            &|| {
                sequences()
                    .filter_map(|tokens| table.fold(tokens.iter().map(element), build).ok())
                    .fold(0, combine)
            },
            // Inside a ternary operator, the fold has no head start.
            &|| {
                sequences()
                    .filter_map(|tokens| {
                        table
                            .fold_at(Position::Inside("?:"), tokens.iter().map(element), build)
                            .ok()
                    })
                    .fold(0, combine)
            },
            &|| {
                sequences()
                    .filter_map(|tokens| adapter.parse(tokens).into_output())
                    .fold(0, combine)
            },
        ];
        let (expected, mut times) = (ways[0](), [f64::INFINITY; 6]);
        for way in (0..15).flat_map(|_| 0..ways.len()) {
            let start = Instant::now();
            ensure!(ways[way]() == expected, "the trees differ");
            times[way] = times[way].min(start.elapsed().as_secs_f64() * 1e9 / OPERATORS as f64);
        }
        let [hand, winnow, chumsky, fold, checked, adapter] = times;
        let [to_hand, to_winnow, to_chumsky] = [hand, winnow, chumsky].map(|other| fold / other);
        println!(
            "{length:4} in a sequence: Table::fold {fold:.1}, with no head start {checked:.1}, Table::parser {adapter:.1}"
        );
        println!(
            "     chumsky {chumsky:.1} ({to_chumsky:.2}), winnow {winnow:.1} ({to_winnow:.2}), by hand {hand:.1} ({to_hand:.2})"
        );
    }
    Ok(())
}
