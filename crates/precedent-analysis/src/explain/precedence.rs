//! How two operators or groups compare, with the proof.
//!
//! The answer has two parts. The relation comes from the order of the groups. All that is said about
//! nesting comes from the fold's own rule, so an explanation cannot disagree with a fold.

use std::cmp::Ordering;

use precedent_core::internal::{
    GroupId, GroupOrder, Meeting, Reason, Resolver, Viewpoint, meeting_of, search,
};
use precedent_core::{Associativity, Fixity, Meaning, Relation};
use precedent_db::Location;

use crate::error::Error;
use crate::explain::remedy::how_to_order;
use crate::explain::subject::{ResolvedSubject, Subject, find_subject};
use crate::operator_pair::PairExample;
use crate::workspace::{Step, WholeProgram};

/// How two operators or groups compare.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence<L = Location> {
    /// The first.
    pub left: Subject<L>,
    /// The second.
    pub right: Subject<L>,
    /// How the first stands to the second.
    pub relation: Relation,
    /// If they are equal, how they nest.
    pub associativity: Option<Associativity>,
    /// A shortest chain of relations from the higher group down to the lower.
    pub proof: Vec<Step<L>>,
    /// If they are unordered, a legal declaration that would order them, or why there is none.
    pub remedy: Option<String>,
    /// Whether they form one chain where they meet.
    pub chains: bool,
    /// What else decides how they combine, each as a sentence.
    pub notes: Vec<String>,
}

/// Compares two operators or groups. An operator with several fixities is taken as infix if it can
/// be; to choose, write the fixity before it, as in `prefix -`.
pub fn compare<P: WholeProgram>(
    program: &P,
    viewpoint: Viewpoint,
    left: &str,
    right: &str,
) -> Result<Precedence<P::Location>, Error> {
    let left = find_subject(program, viewpoint, left)?;
    let right = find_subject(program, viewpoint, right)?;
    Ok(compare_subjects(program, left, right))
}

pub(super) fn compare_subjects<P: WholeProgram>(
    program: &P,
    left: ResolvedSubject<P::Location>,
    right: ResolvedSubject<P::Location>,
) -> Precedence<P::Location> {
    let resolver = program.name_resolver();
    let groups = left.meaning.group.as_ref().zip(right.meaning.group.as_ref());
    let relation = match groups {
        Some((left, right)) => search(resolver, left, right),
        None => relation_without_groups(&left.meaning, &right.meaning),
    };
    let nesting = typical_grouping(resolver, &left, &right);

    let mut proof = Vec::new();
    let mut remedy = None;
    let mut associativity = None;
    if let Some((left, right)) = groups {
        proof = prove(program, left, right, relation);
        match relation {
            Relation::Unordered => remedy = how_to_order(program, left, right),
            Relation::Equal => associativity = Some(associativity_shown_by(nesting)),
            _ => {}
        }
    }

    let mut notes = Vec::new();
    if nesting == Meeting::Conflict(Reason::Opposed) {
        notes
            .push("They differ in associativity, so they need parentheses where they meet.".into());
    }
    notes.extend(exception(resolver, &left, &right, implied_grouping(relation, nesting)));
    notes.extend(exception(
        resolver,
        &right,
        &left,
        implied_grouping(relation.reversed(), nesting),
    ));
    // An operator that is compared with itself has the same exception in both orders.
    notes.dedup();

    Precedence {
        left: left.subject,
        right: right.subject,
        relation,
        associativity,
        proof,
        remedy,
        chains: nesting == Meeting::Chain,
        notes,
    }
}

/// Unary operators without a group bind tightest, and postfix ones tighter still.
fn relation_without_groups(left: &Meaning, right: &Meaning) -> Relation {
    let tightness = |meaning: &Meaning| match (&meaning.group, meaning.fixity) {
        (Some(_), _) => 0,
        (None, Fixity::Postfix) => 2,
        (None, _) => 1,
    };
    match tightness(left).cmp(&tightness(right)) {
        Ordering::Greater => Relation::Higher,
        Ordering::Less => Relation::Lower,
        Ordering::Equal => Relation::Equal,
    }
}

/// The clauses that put two groups in `relation`, in words.
fn prove<P: WholeProgram>(
    program: &P,
    left: &GroupId,
    right: &GroupId,
    relation: Relation,
) -> Vec<Step<P::Location>> {
    let order = GroupOrder::around(program.name_resolver(), &[left, right]);
    let mut steps = Vec::new();
    for edge in order.proof(left, right, relation) {
        let location = program.locate(order.site(edge));
        steps.push(Step { message: order.describe(edge), location });
    }
    steps
}

/// What the fold does where `later` follows `earlier`. Groups whose order is in error have none.
fn meeting<L>(
    resolver: Resolver<'_>,
    earlier: &ResolvedSubject<L>,
    later: &ResolvedSubject<L>,
) -> Meeting {
    let known = meeting_of(resolver, &earlier.meaning, &later.meaning);
    known.unwrap_or(Meeting::Conflict(Reason::Unordered))
}

/// How the two group in the order that tells most: that in which both want the same operand. For
/// `+` and prefix `-`, this is `- a + b` and not `a + - b`.
fn typical_grouping<L>(
    resolver: Resolver<'_>,
    left: &ResolvedSubject<L>,
    right: &ResolvedSubject<L>,
) -> Meeting {
    let as_asked = PairExample::new(&left.spelling, &right.spelling);
    if as_asked.is_some_and(|example| example.shares_operand()) {
        meeting(resolver, left, right)
    } else {
        meeting(resolver, right, left)
    }
}

fn associativity_shown_by(grouping: Meeting) -> Associativity {
    match grouping {
        Meeting::EarlierFirst => Associativity::Left,
        Meeting::LaterFirst => Associativity::Right,
        _ => Associativity::None,
    }
}

/// The grouping that a reader expects of two operators in `relation`, who has been told that equals
/// group `among_equals`.
fn implied_grouping(relation: Relation, among_equals: Meeting) -> Meeting {
    match relation {
        Relation::Higher => Meeting::EarlierFirst,
        Relation::Lower => Meeting::LaterFirst,
        Relation::Equal => among_equals,
        _ => Meeting::Conflict(Reason::Unordered),
    }
}

/// A sentence on how `first` groups with a `second` that follows it, if that is not as `expected`.
fn exception<L>(
    resolver: Resolver<'_>,
    first: &ResolvedSubject<L>,
    second: &ResolvedSubject<L>,
    expected: Meeting,
) -> Option<String> {
    let example = PairExample::new(&first.spelling, &second.spelling)?;
    let actual = meeting(resolver, first, second);
    if actual == expected {
        return None;
    }
    let flat = example.flat();
    match actual {
        Meeting::EarlierFirst | Meeting::LaterFirst => {
            Some(format!("Yet `{flat}` groups as `{}`.", example.grouped(actual)))
        }
        Meeting::Chain => Some(format!("Yet `{flat}` is one chain.")),
        Meeting::Conflict(_) => {
            let was_expected = match expected {
                // `a * not b` cannot group to the left, so a higher `*` already implies a conflict.
                Meeting::EarlierFirst => !second.spelling.has_left_operand,
                Meeting::LaterFirst => !first.spelling.has_right_operand,
                Meeting::Chain => !example.shares_operand(),
                Meeting::Conflict(_) => true,
            };
            (!was_expected).then(|| format!("Yet `{flat}` needs parentheses."))
        }
    }
}
