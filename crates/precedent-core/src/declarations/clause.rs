//! The parts of a declaration that name a group.

use crate::declarations::name::Name;

/// The name of the place above every group.
pub(crate) const HIGHEST: &str = "(highest)";

/// The floor of an inner operand that has none.
pub(crate) const NO_FLOOR: &str = "(none)";

/// A part of a declaration that names a group or a level, such as `higherThan: Sum`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    /// What it says of that group.
    pub kind: ClauseKind,
    /// The group, as it is written.
    pub group: Name,
}

impl Clause {
    /// False for the two reserved names, which are not looked up.
    pub fn names_a_group(&self) -> bool {
        self.group != HIGHEST && self.group != NO_FLOOR
    }
}

/// What a clause says of the group that it names. The first four are relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseKind {
    /// The declared group is above it.
    HigherThan,
    /// The declared group is below it.
    LowerThan,
    /// The first draft's `<`, which may also name a group of the same module.
    Below,
    /// The declared group is level with it.
    EqualTo,
    /// Its unary operations may be operands here, whatever the order.
    Admits,
    /// The left side stands in it.
    Left,
    /// The right side stands in it.
    Right,
    /// Nothing below it may be an inner operand. There is one for all of them, or one for each.
    Floor,
}

/// The names in the clauses of one kind.
pub(crate) fn named_by(clauses: &[Clause], kind: ClauseKind) -> impl Iterator<Item = &Name> {
    clauses.iter().filter(move |clause| clause.kind == kind).map(|clause| &clause.group)
}
