//! What changes between two workspaces or tables, and which expressions it breaks.

mod change;
mod export_changes;
mod group_changes;
mod inventory;
mod operator_changes;
mod pairs;
mod regroupings;
mod relation_changes;

use precedent_core::{Code, Diagnostic};
use precedent_db::{Database, Location, workspace_report};

pub use self::change::{Change, ChangeKind, Regrouping};

/// The differences between an old and a new workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The expressions in both that no longer fold as they did. Silent regroupings come first.
    pub expressions: Vec<Regrouping>,
    /// Between two tables, the pairs of operators that regroup. Then the changes to groups,
    /// operators and relations, in that order.
    pub changes: Vec<Change>,
    /// Whether any expression regroups or breaks. Between two tables with no code, whether one could.
    pub breaking: bool,
    /// For each file that could not be read or parsed in full, its first such error. What the rest of
    /// the file holds was not compared. Those of the old workspace come first.
    pub unread: Vec<Diagnostic<Location>>,
}

/// Compares two workspaces.
pub fn diff(old: &Database, new: &Database) -> Diff {
    let mut changes = declaration_changes(old, new);
    let expressions = regroupings::find(old, new);
    let mut breaking = !expressions.is_empty();

    // With no code to fold, examples show what a change does. They matter most, so they come first.
    if has_only_tables(old) && !changes.is_empty() {
        changes.splice(..0, pairs::find(old, new));
        breaking |= changes.iter().any(|change| change.could_break);
    }
    let mut unread = unread_files(old);
    unread.extend(unread_files(new));
    Diff { expressions, changes, breaking, unread }
}

fn unread_files(db: &Database) -> Vec<Diagnostic<Location>> {
    let mut errors = workspace_report(db);
    errors.retain(|found| {
        matches!(found.code, Code::UnreadableFile | Code::SyntaxError | Code::LimitExceeded)
    });
    errors.dedup_by(|later, first| later.location.path() == first.location.path());
    errors
}

fn declaration_changes(old: &Database, new: &Database) -> Vec<Change> {
    let [old_inventory, new_inventory] = inventory::of_both(old, new);
    let mut changes = group_changes::find(&old_inventory, &new_inventory);
    changes.extend(operator_changes::find(&old_inventory, &new_inventory));
    changes.extend(relation_changes::find(&old_inventory, &new_inventory));
    changes.extend(export_changes::find(old, new));
    changes.sort_by_key(|change| change.kind);
    changes
}

fn has_only_tables(db: &Database) -> bool {
    let table = db.table_notation();
    db.reported_files().iter().all(|source| source.language(db) == table)
}
