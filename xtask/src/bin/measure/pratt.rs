//! A table beside chumsky's Pratt parser, on the same tokens and a total order.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use chumsky::pratt::{infix, left, right};
use chumsky::prelude::*;
use precedent::{Declarations, Element, Group, Operands, Operator, Table};

const OPERATORS: usize = 1_000_000;

/// Lowest first. The last associates to the right.
const LEVELS: [&[&str]; 6] = [&["||"], &["&&"], &["==", "<"], &["+", "-"], &["*", "/"], &["**"]];

#[derive(Clone, Copy, PartialEq)]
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
        let ways: [&dyn Fn() -> u64; 3] = [
            &|| sequences().filter_map(|tokens| pratt.parse(tokens).into_output()).fold(0, combine),
            &|| {
                sequences()
                    .filter_map(|tokens| table.fold(tokens.iter().map(element), build).ok())
                    .fold(0, combine)
            },
            &|| {
                sequences()
                    .filter_map(|tokens| adapter.parse(tokens).into_output())
                    .fold(0, combine)
            },
        ];
        let (expected, mut times) = (ways[0](), [f64::INFINITY; 3]);
        for way in (0..3).cycle().take(27) {
            let start = Instant::now();
            ensure!(ways[way]() == expected, "the trees differ");
            times[way] = times[way].min(start.elapsed().as_secs_f64() * 1e9 / OPERATORS as f64);
        }
        let [pratt, fold, adapter] = times;
        println!(
            "{length:4} in a sequence: pratt {pratt:.1}, \
             Table::fold {fold:.1} ({:.2}), Table::parser {adapter:.1} ({:.2})",
            fold / pratt,
            adapter / pratt
        );
    }
    Ok(())
}
