//! What changes between two workspaces or tables, and which expressions it breaks.

mod change;
mod declarations;
mod expressions;
mod pairs;

pub use self::change::{Change, ChangeKind, Regrouping};
use crate::Survey;

/// The differences between an old and a new workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The expressions in both that no longer fold as they did. Silent regroupings come first.
    pub expressions: Vec<Regrouping>,
    /// The changes to groups, operators and relations, in that order.
    pub changes: Vec<Change>,
    /// Whether any expression regroups or breaks. Between two tables with no code, whether one could.
    pub breaking: bool,
}

impl Survey<'_> {
    /// Compares this workspace, as the old one, with `new`.
    pub fn diff(self, new: Survey<'_>) -> Diff {
        let only_tables = self
            .db
            .catalog
            .reported
            .iter()
            .all(|source| source.language(self.db) == self.db.languages().table);
        let mut changes = declarations::changes(self, new);
        if only_tables && !changes.is_empty() {
            changes.extend(pairs::changes(self, new));
        }
        changes.sort_by_key(|change| change.kind);
        let (old_folds, new_folds) = (self.all_folds(), new.all_folds());
        let expressions = expressions::regroupings((self, &old_folds), (new, &new_folds));
        let breaking = !expressions.is_empty()
            || only_tables && changes.iter().any(|change| change.could_break);
        Diff { expressions, changes, breaking }
    }
}
