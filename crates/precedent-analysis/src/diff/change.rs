//! The kinds of difference.

use precedent_db::Location;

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
    /// Whether it could regroup or break the code of a client, whether or not any code here shows that.
    pub could_break: bool,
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
    /// An operator's own associativity or another of its attributes.
    OperatorChanged,
    /// A module no longer passes on names that still exist.
    ExportRemoved,
    /// Between two tables, two operators that are valid together in both mean something else.
    PairRegrouped,
    /// There is too much to compare, and the message says what was left out.
    Incomplete,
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
            Self::OperatorChanged => "operator-changed",
            Self::ExportRemoved => "export-removed",
            Self::PairRegrouped => "pair-regrouped",
            Self::Incomplete => "limit-exceeded",
        }
    }
}

impl Change {
    /// A change that could break a client, unless it only adds something.
    pub(super) fn new(kind: ChangeKind, subject: &str, message: String) -> Self {
        let is_harmless = matches!(
            kind,
            ChangeKind::GroupAdded
                | ChangeKind::OperatorAdded
                | ChangeKind::RelationAdded
                | ChangeKind::Incomplete
        );
        Self {
            kind,
            subject: subject.to_owned(),
            others: Vec::new(),
            message,
            could_break: !is_harmless,
        }
    }

    pub(super) fn with_others(self, others: Vec<String>) -> Self {
        Self { others, ..self }
    }
}
