//! Groups that are new or gone, or whose attributes differ.

use precedent_core::internal::{Symbol, quoted_list};
use rustc_hash::FxHashMap;

use crate::attributes::group_attributes;
use crate::diff::change::{Change, ChangeKind};
use crate::diff::inventory::Inventory;

/// The groups that one group is directly related to.
#[derive(Default)]
struct Neighbours<'a> {
    lower: Vec<&'a str>,
    higher: Vec<&'a str>,
}

pub(super) fn find(old: &Inventory<'_>, new: &Inventory<'_>) -> Vec<Change> {
    let mut neighbours = FxHashMap::<&str, Neighbours<'_>>::default();
    for relation in new.direct_relations() {
        neighbours.entry(relation.higher).or_default().lower.push(relation.lower);
        neighbours.entry(relation.lower).or_default().higher.push(relation.higher);
    }

    let mut changes = Vec::new();
    for name in new.group_names() {
        let Some(new_group) = new.group_declaration(name) else { continue };
        let Some(old_group) = old.group_declaration(name) else {
            let mut change = added(name, &neighbours.remove(name).unwrap_or_default());
            change.could_break = new.has_rivals(&Symbol::Group(new_group.name.clone()));
            changes.push(change);
            continue;
        };
        let had = group_attributes(old_group);
        let has = group_attributes(new_group);
        if had != has {
            let message = format!("group `{name}` had {had}, and now has {has}");
            changes.push(Change::new(ChangeKind::GroupChanged, name, message));
        }
    }
    for name in old.group_names() {
        if old.group_declaration(name).is_some() && !new.has_group(name) {
            let message = format!("group `{name}` is gone");
            changes.push(Change::new(ChangeKind::GroupRemoved, name, message));
        }
    }
    changes
}

fn added(name: &str, neighbours: &Neighbours<'_>) -> Change {
    let mut message = format!("group `{name}` is new");
    if !neighbours.lower.is_empty() {
        message += &format!("; above {}", quoted_list(&neighbours.lower, "and"));
    }
    if !neighbours.higher.is_empty() {
        message += &format!("; below {}", quoted_list(&neighbours.higher, "and"));
    }
    Change::new(ChangeKind::GroupAdded, name, message)
}
