//! Random tables that use the whole model.

use fastrand::Rng;
use precedent::Fixity::{self, Infix, Postfix, Prefix, Ternary};
use precedent::{Associativity, Declaration, Group, Operator, Ties};

/// Only the two forms of `if` share a token, so that a sequence can be read in just one way.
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
    ("if", Prefix),
    ("with", Prefix),
    ("from", Infix),
    ("at", Postfix),
];

/// The tokens of an operator that has several, with `_` for each operand.
pub(crate) fn form(name: &str, fixity: Fixity) -> Option<Vec<&'static str>> {
    let form = match (name, fixity) {
        ("?:", _) => "_ ? _ : _",
        ("if", Ternary) => "if _ then _ else _",
        ("if", _) => "if _ then _",
        ("with", _) => "with _ do _",
        ("from", _) => "_ from _ to _ by _",
        ("at", _) => "_ at _ end",
        _ => return None,
    };
    Some(form.split(' ').collect())
}

const GROUPS: [&str; 5] = ["A", "B", "C", "D", "E"];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, chances: u8) -> bool {
    rng.u8(..chances) == 0
}

fn associativity(rng: &mut Rng) -> Associativity {
    pick(rng, &[Associativity::Left, Associativity::Right, Associativity::None])
}

fn group_or_level(rng: &mut Rng) -> &'static str {
    if one_in(rng, 4) { pick(rng, &["1", "2", "2.5"]) } else { pick(rng, &GROUPS) }
}

fn place_of_side(rng: &mut Rng) -> &'static str {
    if one_in(rng, 3) { Group::HIGHEST } else { group_or_level(rng) }
}

/// Groups and operators have these attributes alike, and most have none of them.
macro_rules! with_sides {
    ($rng:ident, $declaration:expr) => {
        match $rng.u8(..20) {
            0 => $declaration.left_at(place_of_side($rng)),
            1 => $declaration.right_at(place_of_side($rng)),
            2 => $declaration.left_equal($rng.bool()),
            3 => $declaration.right_equal($rng.bool()),
            4 => $declaration
                .ties(pick($rng, &[Ties::Left, Ties::Right, Ties::Earlier, Ties::Later])),
            5 => $declaration.admitting(pick($rng, &GROUPS)),
            _ => $declaration,
        }
    };
}

/// With `statements`, a group may be one whose operators only form statements.
pub(crate) fn declarations(rng: &mut Rng, statements: bool) -> Vec<Declaration> {
    let mut all = Vec::new();
    for (position, name) in GROUPS.into_iter().enumerate() {
        let mut group = Group::new(name);
        for lower in &GROUPS[..position] {
            if rng.bool() {
                group = group.higher_than(*lower);
            }
        }
        if position == 0 && rng.bool() {
            group = group.at_level(2);
        }
        group.associativity = associativity(rng);
        group.repeatable = rng.bool();
        group.loose = one_in(rng, 5);
        group.chains = one_in(rng, 4);
        group.statement = statements && one_in(rng, 8);
        all.push(with_sides!(rng, group).into());
    }
    for &(name, fixity) in OPERATORS {
        all.push(operator(rng, name, fixity).into());
    }
    all
}

fn operator(rng: &mut Rng, name: &str, fixity: Fixity) -> Operator {
    let mut operator = match form(name, fixity) {
        Some(form) if rng.bool() => Operator::form(&form).unwrap().with_floor(group_or_level(rng)),
        Some(form) => Operator::form(&form).unwrap(),
        None if name == "as" => Operator::new(fixity, name).cast(),
        None => Operator::new(fixity, name),
    };
    if fixity.is_unary() && one_in(rng, 4) {
        return operator;
    }
    operator = operator.in_group(group_or_level(rng));
    if one_in(rng, 4) {
        operator = operator.associating(associativity(rng));
    }
    if fixity.is_unary() && one_in(rng, 8) {
        operator = operator.loose();
    }
    with_sides!(rng, operator)
}
