//! What changes between two workspaces or tables, and which expressions it breaks.

mod declarations;
mod expressions;

use super::Analysis;
use crate::Location;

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

/// An expression that folded before, and now groups differently or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Regrouping {
    /// Where it is in the new workspace.
    pub location: Location,
    /// How it grouped.
    pub before: String,
    /// How it groups now; a best effort if it is broken.
    pub after: String,
    /// Why it no longer folds; `None` if it silently groups differently.
    pub error: Option<String>,
}

/// One change to the declarations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Its kind.
    pub kind: ChangeKind,
    /// The group or operator that changed; for a relation, the group that is or was the higher.
    pub subject: String,
    /// For a relation, the other groups; for an operator, its groups, old before new.
    pub others: Vec<String>,
    /// One sentence that stands alone.
    pub message: String,
}

/// The kinds of [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A new group.
    GroupAdded,
    /// A group is gone.
    GroupRemoved,
    /// A group's associativity or another of its attributes.
    GroupChanged,
    /// A new operator.
    OperatorAdded,
    /// An operator is gone.
    OperatorRemoved,
    /// An operator is in another group.
    OperatorMoved,
    /// Groups that were unordered are ordered.
    RelationAdded,
    /// Groups that were ordered are unordered.
    RelationRemoved,
    /// Groups are ordered the other way, or became or stopped being equal.
    RelationReversed,
}

impl ChangeKind {
    /// The stable text form.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::GroupAdded => "group-added",
            Self::GroupRemoved => "group-removed",
            Self::GroupChanged => "group-changed",
            Self::OperatorAdded => "operator-added",
            Self::OperatorRemoved => "operator-removed",
            Self::OperatorMoved => "operator-moved",
            Self::RelationAdded => "relation-added",
            Self::RelationRemoved => "relation-removed",
            Self::RelationReversed => "relation-reversed",
        }
    }
}

impl Analysis<'_> {
    /// Compares this workspace, as the old one, with `new`.
    ///
    /// Groups and operators are matched by name, and also by module where several have one name.
    /// Expressions are matched by their text, within a file of the same name if there is one.
    pub fn diff(self, new: Analysis<'_>) -> Diff {
        let changes = declarations::changes(self, new);
        let (old_folds, new_folds) = (self.all_folds(), new.all_folds());
        let expressions = expressions::regroupings((self, &old_folds), (new, &new_folds));
        let only_tables = self
            .db
            .catalog
            .checked
            .iter()
            .all(|source| source.reading(self.db).language == crate::Language::Table);
        let could_break = changes.iter().any(|change| match change.kind {
            ChangeKind::GroupAdded | ChangeKind::OperatorAdded | ChangeKind::RelationAdded => false,
            _ => only_tables,
        });
        Diff { breaking: could_break || !expressions.is_empty(), expressions, changes }
    }
}
