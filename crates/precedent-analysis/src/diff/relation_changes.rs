//! Pairs of groups whose relation differs, whether a clause states it or others imply it.

use std::collections::{BTreeMap, BTreeSet};

use precedent_core::Relation;
use precedent_core::internal::quoted_list;
use precedent_db::Db;

use crate::diff::change::{Change, ChangeKind};
use crate::diff::inventory::Inventory;

/// The number of pairs is quadratic. With more groups than this, only the pairs that a changed clause
/// names are compared, and the diff says so.
const MAX_GROUPS: usize = 2000;

/// The start of a message such as "`A` is now above `B` and `C`". Pairs that share it are one change.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Heading<'a> {
    kind: ChangeKind,
    subject: &'a str,
    relation: &'static str,
}

pub(super) fn find(old: &Inventory<'_>, new: &Inventory<'_>) -> Vec<Change> {
    let old_relations = old.direct_relations();
    let new_relations = new.direct_relations();
    if old_relations == new_relations && old.db.rules() == new.db.rules() {
        return Vec::new();
    }

    let mut changes = Vec::new();
    // Each pair has the lesser name first.
    let mut pairs = BTreeSet::new();
    let common: Vec<&str> = old.group_names().filter(|name| new.has_group(name)).collect();
    if common.len() <= MAX_GROUPS {
        for (position, &first) in common.iter().enumerate() {
            pairs.extend(common[position + 1..].iter().map(|&second| (first, second)));
        }
    } else {
        for changed in old_relations.symmetric_difference(&new_relations) {
            pairs.insert((changed.higher.min(changed.lower), changed.higher.max(changed.lower)));
        }
        let message = format!(
            "there are more than {MAX_GROUPS} groups, so only the relations that a changed clause \
             states were compared"
        );
        changes.push(Change::new(ChangeKind::Incomplete, "", message));
    }

    let mut others_by_heading = BTreeMap::<Heading<'_>, Vec<String>>::new();
    for (first, second) in pairs {
        let Some(before) = old.relation(first, second) else { continue };
        let Some(after) = new.relation(first, second) else { continue };
        if before != after {
            let (heading, other) = classify(first, second, before, after);
            others_by_heading.entry(heading).or_default().push(other.to_owned());
        }
    }
    changes
        .extend(others_by_heading.into_iter().map(|(heading, others)| describe(heading, others)));
    changes
}

/// The heading for two groups whose relation has changed, and the group that is listed after it.
fn classify<'a>(
    first: &'a str,
    second: &'a str,
    before: Relation,
    after: Relation,
) -> (Heading<'a>, &'a str) {
    let kind = match (before, after) {
        (Relation::Unordered, _) => ChangeKind::RelationAdded,
        (_, Relation::Unordered) => ChangeKind::RelationRemoved,
        _ => ChangeKind::RelationReversed,
    };
    // The message names the new relation, or the old one if there is none now.
    let named = if kind == ChangeKind::RelationRemoved { before } else { after };
    match named {
        Relation::Equal => (Heading { kind, subject: first, relation: "equal to" }, second),
        Relation::Cyclic => (Heading { kind, subject: first, relation: "in a cycle with" }, second),
        Relation::Lower => (Heading { kind, subject: second, relation: "above" }, first),
        _ => (Heading { kind, subject: first, relation: "above" }, second),
    }
}

fn describe(Heading { kind, subject, relation }: Heading<'_>, mut others: Vec<String>) -> Change {
    others.sort();
    let list = quoted_list(&others, "and");
    let message = match kind {
        ChangeKind::RelationRemoved => format!("`{subject}` is no longer {relation} {list}"),
        ChangeKind::RelationReversed => {
            format!("`{subject}` is now {relation} {list}, which reverses their order")
        }
        _ => format!("`{subject}` is now {relation} {list}"),
    };
    Change::new(kind, subject, message).with_others(others)
}
