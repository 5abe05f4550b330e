//! The declarations that a `precedent_fold::table!` stands for.

use precedent_fold::Affix;
use precedent_fold::internal::{HIGHEST, Listed, NO_FLOOR, Section};

use crate::declarations::name::Name;
use crate::declarations::{Clause, ClauseKind, Declarations, Fixity, Group, Operator};
use crate::prelude::*;

/// The groups and operators of the sections, in their order.
pub fn declarations_of(sections: &[Section]) -> Declarations {
    let mut declarations = Declarations::new();
    for section in sections {
        if section.declares_group {
            declarations.push(group_of(section));
        }
        let home = sections.iter().find(|other| other.declares_group && other.name == section.name);
        for listed in section.operators {
            declarations.push(operator_of(listed, section, home));
        }
    }
    declarations
}

fn group_of(section: &Section) -> Group {
    let mut clauses = clauses(ClauseKind::HigherThan, section.higher_than);
    // `lowerThan` may only name an imported group.
    clauses.extend(self::clauses(ClauseKind::Below, section.lower_than));
    clauses.extend(self::clauses(ClauseKind::EqualTo, section.equal_to));
    clauses.extend(clauses_of_sides(section));
    Group {
        associativity: section.associativity.unwrap_or_default(),
        repeatable: section.repeatable,
        chains: section.chains,
        loose: section.loose,
        left_equal: section.left_equal,
        right_equal: section.right_equal,
        ties: section.ties,
        clauses,
        ..Group::new(section.name)
    }
}

/// `home` is the section that declares the operator's group, if it is in one.
fn operator_of(listed: &Listed, section: &Section, home: Option<&Section>) -> Operator {
    let mut operator = spelled(listed);
    if section.name != HIGHEST {
        operator = operator.in_group(section.name);
    }

    // The macro lets a group say these two for all its operators. A declared group cannot.
    let cast = section.cast || home.is_some_and(|home| home.cast);
    operator.cast = cast && operator.fixity == Fixity::Infix && operator.tokens.is_empty();
    let floors = match home {
        Some(home) if section.floors.is_empty() => home.floors,
        _ => section.floors,
    };
    if !operator.tokens.is_empty() {
        operator.clauses = clauses(ClauseKind::Floor, floors);
    }

    if !section.declares_group {
        operator.associativity = section.associativity;
        operator.repeatable = section.repeatable;
        operator.chains = section.chains;
        operator.loose = section.loose;
        operator.left_equal = section.left_equal;
        operator.right_equal = section.right_equal;
        operator.ties = section.ties;
        operator.clauses.extend(clauses_of_sides(section));
    }
    operator
}

/// An operator with only its tokens. Its affix says which ends have an operand, whether its spelling
/// shows those or not.
fn spelled(listed: &Listed) -> Operator {
    let form = listed.spelling.strip_prefix("_ ").unwrap_or(listed.spelling);
    let form = form.strip_suffix(" _").unwrap_or(form);

    let mut parts = Vec::new();
    for token in form.split(" _ ") {
        parts.extend(["_", token]);
    }
    let fixity = match listed.affix {
        Affix::Prefix => {
            parts.rotate_left(1);
            Fixity::Prefix
        }
        Affix::Infix => {
            parts.push("_");
            Fixity::Infix
        }
        Affix::Postfix => Fixity::Postfix,
    };
    // Only a token that is itself `_` makes no form.
    Operator::form(&parts).unwrap_or_else(|| Operator::new(fixity, form))
}

fn clauses_of_sides(section: &Section) -> Vec<Clause> {
    let mut all = clauses(ClauseKind::Admits, section.admits);
    all.extend(clauses(ClauseKind::Left, section.left_at.as_slice()));
    all.extend(clauses(ClauseKind::Right, section.right_at.as_slice()));
    all
}

fn clauses(kind: ClauseKind, names: &[&str]) -> Vec<Clause> {
    let declared_name = |name: &str| match name {
        HIGHEST => Name::from(Group::HIGHEST),
        NO_FLOOR => Name::from(Operator::NO_FLOOR),
        _ => Name::from(name),
    };
    names.iter().map(|name| Clause { kind, group: declared_name(name) }).collect()
}
