//! Between two tables, the pairs of operators that are valid in both and mean something else.

use precedent_core::internal::{OperatorRef, compare_groups, compare_operators, search};
use precedent_core::{Associativity, Fixity, Meaning, Name};
use precedent_order::Comparison;

use super::change::{Change, ChangeKind};
use crate::{Survey, Vantage};

/// With more kinds of operator than this, the rest are not compared.
const MAX_KINDS: usize = 200;

/// Infix operators that fold alike on each side, by the first that is declared.
struct Kind {
    name: Name,
    meanings: [Meaning; 2],
}

pub(super) fn changes(old: Survey<'_>, new: Survey<'_>) -> Vec<Change> {
    let sides = [old.everything(), new.everything()];
    let mut declared = sides[0].visible_operators();
    declared.sort_by_key(|declared| declared.id);
    let mut kinds: Vec<Kind> = Vec::new();
    for operator in declared
        .iter()
        .filter_map(|declared| declared.operator(old.db))
        .filter(|operator| operator.fixity == Fixity::Infix)
    {
        let meanings = sides.map(|side| {
            side.resolver()
                .meaning(side.viewpoint, &OperatorRef::new(operator.name.clone(), Fixity::Infix))
        });
        if kinds.len() < MAX_KINDS
            && meanings.iter().all(|meaning| meaning.certain)
            && kinds.iter().all(|kind| kind.meanings != meanings)
        {
            kinds.push(Kind { name: operator.name.clone(), meanings });
        }
    }
    // Tables list their higher groups first, so each example has the looser operator on its left.
    let pairs = kinds
        .iter()
        .enumerate()
        .flat_map(|(position, right)| kinds[position..].iter().map(move |left| (left, right)));
    let changes = pairs.filter_map(|(left, right)| {
        let [before, after] = [0, 1].map(|side| {
            reading(
                sides[side],
                [&left.name, &right.name],
                [&left.meanings[side], &right.meanings[side]],
            )
        });
        let (before, after) = before.zip(after).filter(|(before, after)| before != after)?;
        let message =
            format!("`a {} b {} c` meant {before}, and now means {after}", left.name, right.name);
        Some(Change::new(
            ChangeKind::PairRegrouped,
            &left.name,
            vec![right.name.to_string()],
            message,
        ))
    });
    changes.collect()
}

/// How `a left b right c` groups, unless it needs parentheses.
fn reading(
    side: Vantage<'_>,
    [left, right]: [&Name; 2],
    meanings: [&Meaning; 2],
) -> Option<String> {
    let resolver = side.resolver();
    let verdict = compare_operators(meanings[0], meanings[1], |a, b| {
        compare_groups(resolver, a, b, search(resolver, a, b))
    });
    match if meanings[0].cast { Comparison::Higher } else { verdict.comparison } {
        Comparison::Higher | Comparison::Same(Associativity::Left) => {
            Some(format!("`(a {left} b) {right} c`"))
        }
        Comparison::Lower | Comparison::Same(Associativity::Right) => {
            Some(format!("`a {left} (b {right} c)`"))
        }
        Comparison::Chain => Some("one chain of three operands".to_owned()),
        _ => None,
    }
}
