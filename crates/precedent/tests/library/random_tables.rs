//! Random tables with every feature.

use fastrand::Rng;
use precedent::Fixity::{self, Infix, Postfix, Prefix, Ternary};
use precedent::{Associativity, Declaration, Group, Operator};

/// No token has two fixities, so that a sequence can be read in only one way.
pub(crate) const OPERATORS: &[(&str, Fixity)] = &[
    ("+", Infix),
    ("*", Infix),
    ("<", Infix),
    ("^", Infix),
    ("as", Infix),
    (Operator::JUXTAPOSITION, Infix),
    ("-", Prefix),
    ("not", Prefix),
    ("!", Postfix),
    ("%", Postfix),
    ("?:", Ternary),
    ("if", Ternary),
];

const GROUPS: [&str; 5] = ["A", "B", "C", "D", "E"];

fn side(rng: &mut Rng) -> Associativity {
    [Associativity::Left, Associativity::Right, Associativity::None][rng.usize(..3)]
}

fn group_or_level(rng: &mut Rng) -> &'static str {
    if rng.u8(..4) == 0 {
        ["1", "2", "2.5"][rng.usize(..3)]
    } else {
        GROUPS[rng.usize(..GROUPS.len())]
    }
}

pub(crate) fn declarations(rng: &mut Rng, statements: bool) -> Vec<Declaration> {
    let mut all = Vec::new();
    for (position, name) in GROUPS.into_iter().enumerate() {
        let mut group = Group::new(name);
        for lower in &GROUPS[..position] {
            group = if rng.bool() { group.higher_than(*lower) } else { group };
        }
        group = if rng.u8(..4) == 0 {
            group.admitting(GROUPS[rng.usize(..GROUPS.len())])
        } else {
            group
        };
        group = if position == 0 && rng.bool() { group.at_level(2) } else { group };
        (group.associativity, group.repeatable) = (side(rng), rng.bool());
        (group.chains, group.loose, group.statement) =
            (rng.u8(..4) == 0, rng.u8(..5) == 0, statements && rng.u8(..8) == 0);
        all.push(group.into());
    }
    for &(name, fixity) in OPERATORS {
        let mut operator = match name {
            "?:" => Operator::ternary("?", ":"),
            "if" => Operator::leading_ternary("if", "then", "else"),
            "as" => Operator::new(fixity, name).cast(),
            _ => Operator::new(fixity, name),
        };
        operator = if fixity.is_unary() && rng.u8(..4) == 0 {
            operator
        } else {
            operator.in_group(group_or_level(rng))
        };
        operator = if rng.u8(..4) == 0 { operator.associating(side(rng)) } else { operator };
        operator = if fixity == Ternary && rng.bool() {
            operator.with_floor(group_or_level(rng))
        } else {
            operator
        };
        all.push(operator.into());
    }
    all
}
