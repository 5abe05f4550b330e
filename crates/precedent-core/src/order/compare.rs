//! How two groups compare, and from that, how two operators do.

use precedent_order::{Associativity, Comparison, Relation, reachable};

use crate::declarations::Fixity;
use crate::order::walk::Walk;
use crate::prelude::*;
use crate::program::relations::{Direction, GroupId, Traits};
use crate::resolve::meaning::Meaning;
use crate::resolve::resolver::Resolver;

/// All that a fold needs to know about a pair of groups. It holds nothing else, so that no other
/// change to the two groups reaches the fold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupComparison {
    /// `None` if an error in a declaration, or a missing module, hides it.
    pub relation: Option<Relation>,
    /// The associativity of each, if they are equal.
    sides: [Associativity; 2],
    repeatable: bool,
    chains: bool,
    /// For each, whether it takes the other's unary operations as operands whatever their order.
    admits: [bool; 2],
}

impl GroupComparison {
    const UNKNOWN: Self = Self {
        relation: None,
        sides: [Associativity::None; 2],
        repeatable: false,
        chains: false,
        admits: [false; 2],
    };

    /// The answer for the same groups in the other order.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.sides.reverse();
        self.admits.reverse();
        Self { relation: self.relation.map(Relation::reversed), ..self }
    }
}

/// Finds the relation of two groups by walking from each, as `relations` describes. It reads only
/// the modules that the walks enter.
pub fn search(resolver: Resolver<'_>, left: &GroupId, right: &GroupId) -> Relation {
    let level_with = |start, direction| {
        reachable([start], |group| {
            let steps = resolver.relations_around(group).map(|all| all.steps(group, direction));
            steps.into_iter().flatten().filter(|&(_, strict)| !strict).map(|(next, _)| next)
        })
    };
    let equals = Set::from_iter(level_with(right, Direction::Up));
    if level_with(left, Direction::Down).iter().any(|group| equals.contains(group)) {
        return Relation::Equal;
    }
    let at_least = |higher, lower| {
        let below = Walk::new(resolver, higher, Direction::Down);
        let above = Walk::new(resolver, lower, Direction::Up);
        let levels = below.numbers().reduce(f64::max).zip(above.numbers().reduce(f64::min));
        below.meets(&above) || levels.is_some_and(|(highest, lowest)| highest > lowest)
    };
    Relation::from_chains(at_least(left, right), at_least(right, left))
}

/// Adds to the `relation` of two groups what else a fold needs to know.
pub fn compare_groups(
    resolver: Resolver<'_>,
    left: &GroupId,
    right: &GroupId,
    relation: Relation,
) -> GroupComparison {
    let level = Traits::default();
    let traits = |group| resolver.relations_around(group).and_then(|all| all.traits(group));
    let (a, b) = (traits(left).unwrap_or(&level), traits(right).unwrap_or(&level));
    let incomplete = || {
        let mentions = |group| {
            resolver.relations_around(group).into_iter().flat_map(move |all| all.mentions(group))
        };
        reachable([left, right], mentions)
            .into_iter()
            .filter_map(traits)
            .any(|traits| traits.incomplete)
    };
    let numbered = a.numbered || b.numbered || left.module.is_none() || right.module.is_none();
    let known = match relation {
        Relation::Equal => {
            !a.broken && !b.broken && (numbered || a.associativity == b.associativity)
        }
        Relation::Unordered => !incomplete(),
        _ => true,
    };
    let equal = relation == Relation::Equal;
    GroupComparison {
        relation: known.then_some(relation),
        sides: if equal {
            [a.associativity, b.associativity]
        } else {
            GroupComparison::UNKNOWN.sides
        },
        repeatable: equal && a.repeatable && b.repeatable,
        chains: equal && a.chains && b.chains,
        admits: [b.loose || a.admits.contains(right), a.loose || b.admits.contains(left)],
    }
}

/// How two operators compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub comparison: Comparison,
    /// False for a guess, which is never a conflict, so that one mistake gives one error.
    pub known: bool,
}

/// Compares two operators that meet in this order. `groups` is only asked if both have one.
#[inline]
pub fn compare_operators(
    left: &Meaning,
    right: &Meaning,
    groups: impl FnOnce(&GroupId, &GroupId) -> GroupComparison,
) -> Verdict {
    let comparison = match (&left.group, &right.group) {
        (Some(a), Some(b)) => by_groups(left, right, groups(a, b)),
        _ => without_groups(left, right),
    };
    Verdict {
        known: comparison.is_some(),
        comparison: comparison.unwrap_or_else(|| guess(left, right)),
    }
}

fn by_groups(left: &Meaning, right: &Meaning, answer: GroupComparison) -> Option<Comparison> {
    use Fixity::{Infix, Postfix, Prefix};
    let relation = answer.relation.filter(|&relation| relation != Relation::Cyclic)?;
    let [left_admits, right_admits] = answer.admits;
    let sides = [
        left.associativity.unwrap_or(answer.sides[0]),
        right.associativity.unwrap_or(answer.sides[1]),
    ];
    Some(match (relation, left.fixity, right.fixity) {
        _ if left_admits && (right.fixity == Prefix || right.leads()) => Comparison::Lower,
        (_, Postfix, _) if right_admits => Comparison::Higher,
        (Relation::Higher, ..) => Comparison::Higher,
        (Relation::Lower, ..) => Comparison::Lower,
        (Relation::Equal, Prefix, Prefix) if answer.repeatable => {
            Comparison::Same(Associativity::Right)
        }
        (Relation::Equal, Postfix, Postfix) if answer.repeatable => {
            Comparison::Same(Associativity::Left)
        }
        (Relation::Equal, Infix, Infix) if answer.chains && !right.cast => Comparison::Chain,
        (Relation::Equal, ..) if sides[0] == sides[1] => Comparison::Same(sides[0]),
        (Relation::Equal, ..) => Comparison::Opposed,
        _ => Comparison::Unordered,
    })
}

/// Unary operators without a group bind tightest, and postfix ones tighter still.
fn without_groups(left: &Meaning, right: &Meaning) -> Option<Comparison> {
    let tightest = |operator: &Meaning| operator.group.is_none() && operator.fixity.is_unary();
    match (tightest(left), tightest(right)) {
        (true, _) if left.fixity == Fixity::Postfix => Some(Comparison::Higher),
        (_, true) => Some(Comparison::Lower),
        (true, false) => Some(Comparison::Higher),
        (false, false) => None,
    }
}

/// Guesses that an operator of unknown precedence is low, as most custom ones are.
fn guess(left: &Meaning, right: &Meaning) -> Comparison {
    let rank = |operator: &Meaning| match operator {
        Meaning { assignment: true, .. } => 0,
        Meaning { fixity: Fixity::Ternary, .. } => 1,
        Meaning { group: None, .. } => 2,
        _ => 3,
    };
    let descends = left.fixity != Fixity::Postfix
        && (right.fixity == Fixity::Prefix || rank(left) < rank(right));
    if descends { Comparison::Lower } else { Comparison::Higher }
}
