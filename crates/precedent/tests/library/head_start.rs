//! A table's head start changes nothing: `fold_resolved`, which has none, gives the same results.

use fastrand::Rng;
use precedent::{Declarations, Element, Fixity, Operands, Operator, Operators, Position, Table};

use crate::random_tables::{OPERATORS, declarations};

type Sequence<'a> = Vec<Element<String, &'a str>>;

/// Mostly well formed, and mostly of the operators that the head start takes.
fn sequence(rng: &mut Rng) -> Sequence<'static> {
    let operand = || Element::Operand("x".to_owned());
    let mut elements = Vec::new();
    for _ in 0..rng.usize(..8) {
        let (name, fixity) = OPERATORS[rng.usize(..OPERATORS.len())];
        match fixity {
            Fixity::Prefix => elements.push(Element::Prefix(name)),
            Fixity::Infix => elements.extend([operand(), Element::Infix(name)]),
            _ if rng.bool() => {}
            Fixity::Postfix => {
                elements.extend([operand(), Element::Postfix(name), Element::Infix("+")]);
            }
            _ => elements.extend([operand(), Element::Ternary("?:", "y".to_owned())]),
        }
    }
    elements.push(operand());
    if rng.u8(..10) == 0 {
        elements.remove(rng.usize(..elements.len()));
    }
    elements
}

/// Returns whether the sequence folds.
fn assert_same(table: &Table, elements: Sequence<'_>) -> bool {
    let build = |name, operands: Operands<String>| format!("{name}{operands:?}").replace('"', "");
    let lookup = |name: &&str, fixity| Some(table.operator(name, fixity)?.meaning);
    let checked = table.fold_resolved(Position::Statement, elements.clone(), lookup, build);
    assert_eq!(table.fold(elements.clone(), build), checked, "{elements:?}");
    checked.is_ok()
}

#[test]
fn random_sequences_get_the_same_trees_and_errors() {
    let mut outcomes = Vec::new();
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        if let Ok(table) = Table::new(Declarations::from_iter(declarations(rng, true))) {
            outcomes.extend((0..30).map(|_| assert_same(&table, sequence(rng))));
        }
    }
    let right = outcomes.iter().filter(|&&folds| folds).count();
    assert!(right > 1000 && outcomes.len() - right > 1000, "{right} of {}", outcomes.len());
}

#[test]
fn a_hundred_levels_nest_alike_at_any_depth() {
    let names = Vec::from_iter((0..100).map(|level| format!("o{level}")));
    let operators = names
        .iter()
        .zip(0..)
        .map(|(name, level)| Operator::new(Fixity::Infix, name).at_level(level));
    let table = Table::new(operators.fold(Declarations::new(), Declarations::with)).unwrap();
    for first in [1, 55] {
        for depth in 1..20 {
            let rising = names[first..][..depth].iter().chain([&names[0]]);
            let mut elements = vec![Element::Operand("x".to_owned())];
            for name in rising {
                elements.extend([Element::Infix(name.as_str()), Element::Operand("x".to_owned())]);
            }
            assert!(assert_same(&table, elements));
        }
    }
}
