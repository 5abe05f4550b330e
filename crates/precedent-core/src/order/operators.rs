//! How two operators compare. This hands two meanings to the one rule, `precedent_fold`'s `meet`.

use precedent_fold::internal::{Meeting, OperatorSide, SideOrder, meet, meet_floor};
use precedent_fold::{Affix, Associativity};
use precedent_order::Relation;

use crate::declarations::Fixity;
use crate::order::compare::{GroupComparison, Stance, compare_groups};
use crate::program::relations::GroupId;
use crate::resolve::meaning::{Meaning, SideAttributes, SidePlace};
use crate::resolve::resolver::Resolver;

/// What comes of it when two operators meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OperatorComparison {
    /// Which goes first, or why neither can.
    pub meeting: Meeting,
    /// False for a guess. A guess is never a conflict, so that one mistake gives one error.
    pub known: bool,
    /// Whether the two sides that face each other are on one level.
    pub tie: bool,
}

/// What the fold does where `later` follows `earlier`; `None` if a group or their order is not known.
pub fn meeting_of(resolver: Resolver<'_>, earlier: &Meaning, later: &Meaning) -> Option<Meeting> {
    let groups = |first: &GroupId, second: &GroupId| compare_groups(resolver, first, second);
    let comparison = compare_operators(earlier, later, groups);
    comparison.known.then_some(comparison.meeting)
}

/// Compares the right side of `earlier` with the left side of `later`. `groups` is only asked if
/// both are in a group.
pub fn compare_operators(
    earlier: &Meaning,
    later: &Meaning,
    groups: impl FnOnce(&GroupId, &GroupId) -> GroupComparison,
) -> OperatorComparison {
    let earlier_place = earlier.right_place();
    let later_place = later.left_place();
    let mut earlier_side = side_of(earlier, &earlier.attributes().right, earlier_place);
    let mut later_side = side_of(later, &later.attributes().left, later_place);
    // Nothing may take the right operand of a cast away, so a prefix operator there is part of it.
    earlier_side.admits_other = earlier.cast;

    let order = match (earlier_place, later_place) {
        (SidePlace::Group(first), SidePlace::Group(second)) => {
            let comparison = groups(first, second);
            let Some(order) = side_order(comparison.relation) else { return guess(earlier, later) };
            add_group(&mut earlier_side, earlier, comparison.first, second);
            add_group(&mut later_side, later, comparison.second, first);
            order
        }
        // A side that is above every group needs no order.
        (SidePlace::Highest, _) | (_, SidePlace::Highest) => SideOrder::Unordered,
        (SidePlace::Unknown, _) | (_, SidePlace::Unknown) => return guess(earlier, later),
    };
    OperatorComparison {
        meeting: meet(&earlier_side, &later_side, order),
        known: true,
        tie: order == SideOrder::Equal,
    }
}

/// Whether an operation of `root` needs parentheses as one of the inner operands of `host`.
pub fn is_below_floor(
    host: &Meaning,
    inner: usize,
    root: &Meaning,
    groups: impl FnOnce(&GroupId, &GroupId) -> GroupComparison,
) -> bool {
    let (Some(floor), Some(group)) = (host.floor(inner), &root.group) else { return false };
    match side_order(groups(floor, group).relation) {
        Some(order) => meet_floor(order, root.affix()) != Meeting::LaterFirst,
        None => false,
    }
}

/// `None` if the groups have no order to go by, because of a mistake in their declarations.
fn side_order(relation: Option<Relation>) -> Option<SideOrder> {
    match relation? {
        Relation::Higher => Some(SideOrder::Higher),
        Relation::Lower => Some(SideOrder::Lower),
        Relation::Equal => Some(SideOrder::Equal),
        Relation::Unordered => Some(SideOrder::Unordered),
        _ => None,
    }
}

/// A side, with only what its operator says itself.
fn side_of(meaning: &Meaning, side: &SideAttributes, place: SidePlace<'_>) -> OperatorSide {
    let attributes = meaning.attributes();
    OperatorSide {
        affix: meaning.affix(),
        highest: place == SidePlace::Highest,
        equal: side.equal,
        associativity: meaning.associativity.unwrap_or(Associativity::None),
        ties: attributes.ties,
        repeatable: false,
        chains: false,
        loose: attributes.loose,
        admits_other: false,
    }
}

/// Adds what depends on the side's group, and on the `other` side's.
fn add_group(side: &mut OperatorSide, meaning: &Meaning, group: Stance, other: &GroupId) {
    let own = meaning.attributes();
    let is_one_token = !meaning.has_inner_operands();
    let may_chain = is_one_token && side.affix == Affix::Infix && !meaning.cast;

    side.associativity = meaning.associativity.unwrap_or(group.associativity);
    side.repeatable = is_one_token && (own.repeatable || group.repeatable);
    side.chains = may_chain && (own.chains || group.chains);
    side.admits_other = group.admits_other || own.admits.contains(other);
}

/// Guesses that an operator of unknown precedence is low, as most custom ones are.
fn guess(earlier: &Meaning, later: &Meaning) -> OperatorComparison {
    let height = |operator: &Meaning| match operator {
        Meaning { assignment: true, .. } => 0,
        Meaning { fixity: Fixity::Ternary, .. } => 1,
        Meaning { group: None, .. } => 2,
        _ => 3,
    };
    let meeting = match (earlier.affix(), later.affix()) {
        (Affix::Postfix, _) => Meeting::EarlierFirst,
        (_, Affix::Prefix) => Meeting::LaterFirst,
        _ if height(earlier) < height(later) => Meeting::LaterFirst,
        _ => Meeting::EarlierFirst,
    };
    OperatorComparison { meeting, known: false, tie: false }
}
