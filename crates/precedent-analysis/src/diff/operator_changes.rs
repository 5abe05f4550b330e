//! Operators that are new or gone, in another group, or whose attributes differ.

use precedent_core::Operator;
use precedent_core::internal::{GroupId, Symbol};

use crate::attributes::operator_attributes;
use crate::diff::change::{Change, ChangeKind};
use crate::diff::inventory::{Inventory, ListedOperator};

pub(super) fn find(old: &Inventory<'_>, new: &Inventory<'_>) -> Vec<Change> {
    let mut changes = Vec::new();
    for (description, after) in &new.operators {
        let Operator { name, fixity, .. } = after.declaration;
        let Some(before) = old.operators.get(description) else {
            let message = format!("{description} is new, in {}", place(after));
            let mut change = Change::new(ChangeKind::OperatorAdded, name, message);
            change.could_break = new.has_rivals(&Symbol::Operator(name.clone(), *fixity));
            changes.push(change.with_others(group_names(&[after])));
            continue;
        };
        if before.group != after.group {
            let message = format!("{description} moved from {} to {}", place(before), place(after));
            let change = Change::new(ChangeKind::OperatorMoved, name, message);
            changes.push(change.with_others(group_names(&[before, after])));
        }
        let had = operator_attributes(before.declaration);
        let has = operator_attributes(after.declaration);
        if had != has {
            let message = format!("{description} had {had}, and now has {has}");
            let change = Change::new(ChangeKind::OperatorChanged, name, message);
            changes.push(change.with_others(group_names(&[before, after])));
        }
    }
    for (description, before) in &old.operators {
        if !new.operators.contains_key(description) {
            let message = format!("{description} is gone");
            let change =
                Change::new(ChangeKind::OperatorRemoved, &before.declaration.name, message);
            changes.push(change.with_others(group_names(&[before])));
        }
    }
    changes
}

fn group_names(operators: &[&ListedOperator<'_>]) -> Vec<String> {
    operators.iter().filter_map(|operator| operator.group.clone()).collect()
}

/// The group or level of an operator, in words.
fn place(operator: &ListedOperator<'_>) -> String {
    match &operator.group {
        Some(level) if GroupId::level(level).is_some() => format!("level {level}"),
        Some(group) => format!("`{group}`"),
        None => "no group".to_owned(),
    }
}
