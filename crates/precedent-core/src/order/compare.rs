//! How two groups compare.

use precedent_fold::Associativity;
use precedent_order::{Relation, reachable};

use crate::order::walk::Walk;
use crate::prelude::*;
use crate::program::relations::{Direction, GroupId, GroupTraits};
use crate::resolve::resolver::Resolver;

/// All that a fold needs to know about a pair of groups. It holds nothing else, so that no other
/// change to the two groups reaches the fold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupComparison {
    /// `None` if an error in a declaration, or a missing module, hides it.
    pub relation: Option<Relation>,
    pub(crate) first: Stance,
    pub(crate) second: Stance,
}

/// What one group of a pair says that matters beside the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stance {
    /// Whether it takes the other's unary operations as operands, whatever their order.
    pub(crate) admits_other: bool,
    // The rest only settles ties, so it is left at its default unless the groups are equal.
    pub(crate) associativity: Associativity,
    pub(crate) repeatable: bool,
    pub(crate) chains: bool,
}

impl Stance {
    fn new(own: &GroupTraits, other: &GroupTraits, other_id: &GroupId, relation: Relation) -> Self {
        let admits_other = other.loose || own.admits.contains(other_id);
        if relation != Relation::Equal {
            return Self { admits_other, ..Self::default() };
        }
        let GroupTraits { associativity, repeatable, chains, .. } = *own;
        Self { admits_other, associativity, repeatable, chains }
    }
}

impl GroupComparison {
    /// The comparison of the same groups in the other order.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self {
            relation: self.relation.map(Relation::reversed),
            first: self.second,
            second: self.first,
        }
    }
}

/// Compares two groups. It reads only the modules that their clauses lead to.
pub fn compare_groups(
    resolver: Resolver<'_>,
    first: &GroupId,
    second: &GroupId,
) -> GroupComparison {
    compare_related(resolver, first, second, search(resolver, first, second))
}

/// The same, for a caller that knows the `relation` already.
pub(crate) fn compare_related(
    resolver: Resolver<'_>,
    first: &GroupId,
    second: &GroupId,
    relation: Relation,
) -> GroupComparison {
    let of_level = GroupTraits::default();
    let first_traits = traits_of(resolver, first).unwrap_or(&of_level);
    let second_traits = traits_of(resolver, second).unwrap_or(&of_level);

    let known = match relation {
        Relation::Equal => {
            // Groups that are declared equal must agree on associativity. Those on a level need not.
            let is_level = first.module.is_none() || second.module.is_none();
            let on_level = is_level || first_traits.numbered || second_traits.numbered;
            let agree = on_level || first_traits.associativity == second_traits.associativity;
            agree && !first_traits.broken && !second_traits.broken
        }
        // A clause that did not resolve might have ordered the two.
        Relation::Unordered => !leads_to_unresolved_clause(resolver, [first, second]),
        _ => true,
    };
    GroupComparison {
        relation: known.then_some(relation),
        first: Stance::new(first_traits, second_traits, second, relation),
        second: Stance::new(second_traits, first_traits, first, relation),
    }
}

/// Finds the relation of two groups by walking from each, as `program/relations.rs` describes.
pub fn search(resolver: Resolver<'_>, first: &GroupId, second: &GroupId) -> Relation {
    let equals_of_second = Set::from_iter(equals_of(resolver, second, Direction::Up));
    for group in equals_of(resolver, first, Direction::Down) {
        if equals_of_second.contains(group) {
            return Relation::Equal;
        }
    }
    Relation::from_chains(
        is_at_least(resolver, first, second),
        is_at_least(resolver, second, first),
    )
}

/// The group itself, and those that a walk from it reaches by equalities alone.
fn equals_of<'a>(
    resolver: Resolver<'a>,
    start: &'a GroupId,
    direction: Direction,
) -> Vec<&'a GroupId> {
    reachable([start], |group| {
        let relations = resolver.relations_around(group).into_iter();
        relations.flat_map(move |relations| relations.equals(group, direction))
    })
}

fn is_at_least(resolver: Resolver<'_>, higher: &GroupId, lower: &GroupId) -> bool {
    let below_higher = Walk::new(resolver, higher, Direction::Down);
    let above_lower = Walk::new(resolver, lower, Direction::Up);
    if below_higher.meets(&above_lower) {
        return true;
    }
    // The walks may also end on two levels, which need no clause to be ordered.
    match (below_higher.numbers().reduce(f64::max), above_lower.numbers().reduce(f64::min)) {
        (Some(level_below), Some(level_above)) => level_below > level_above,
        _ => false,
    }
}

fn leads_to_unresolved_clause(resolver: Resolver<'_>, starts: [&GroupId; 2]) -> bool {
    let reached = reachable(starts, |group| {
        let relations = resolver.relations_around(group).into_iter();
        relations.flat_map(move |relations| relations.mentions(group))
    });
    reached.into_iter().filter_map(|group| traits_of(resolver, group)).any(|one| one.incomplete)
}

/// `None` for a numbered level.
fn traits_of<'a>(resolver: Resolver<'a>, group: &GroupId) -> Option<&'a GroupTraits> {
    resolver.relations_around(group)?.traits(group)
}
