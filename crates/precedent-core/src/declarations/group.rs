//! Precedence groups.

use precedent_fold::{Associativity, Ties};
use precedent_order::Relation;

use crate::declarations::clause::{self, Clause, ClauseKind, named_by};
use crate::declarations::name::Name;
use crate::prelude::*;

/// A precedence group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The group's name.
    pub name: Name,
    /// How its operators nest when they meet.
    pub associativity: Associativity,
    /// Whether its operators move into an optional chain on their left.
    pub assignment: bool,
    /// Whether its prefix operators, and its postfix ones, may follow each other.
    pub repeatable: bool,
    /// Whether its operators may only form whole statements.
    pub statement: bool,
    /// Whether infix operators that name no group belong to it.
    pub default: bool,
    /// Whether its infix operators form one operation where they meet, as in `a < b <= c`.
    pub chains: bool,
    /// Whether its unary operations may be operands of operators that bind tighter.
    pub loose: bool,
    /// Whether an equal may stand on the left side. With `None`, the associativity decides.
    pub left_equal: Option<bool>,
    /// The same for the right side.
    pub right_equal: Option<bool>,
    /// How a tie goes that nothing else settles. With `None`, it needs parentheses.
    pub ties: Option<Ties>,
    /// Whether importers do not see it.
    pub private: bool,
    /// Whether a syntax error hides part of its declaration.
    #[doc(hidden)]
    pub broken: bool,
    #[doc(hidden)]
    pub clauses: Vec<Clause>,
}

impl Group {
    /// The place above every group, for [`left_at`](Self::left_at) and [`right_at`](Self::right_at).
    pub const HIGHEST: &str = clause::HIGHEST;

    /// A non-associative group with no relations.
    pub fn new(name: impl Into<Name>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Makes the group left-associative.
    #[must_use]
    pub fn left(self) -> Self {
        Self { associativity: Associativity::Left, ..self }
    }

    /// Makes the group right-associative.
    #[must_use]
    pub fn right(self) -> Self {
        Self { associativity: Associativity::Right, ..self }
    }

    /// Lets the group's unary operators follow each other.
    #[must_use]
    pub fn repeatable(self) -> Self {
        Self { repeatable: true, ..self }
    }

    /// Makes its infix operators one operation where they meet. See [`Operands::Chain`].
    ///
    /// [`Operands::Chain`]: crate::Operands::Chain
    #[must_use]
    pub fn chaining(self) -> Self {
        Self { chains: true, ..self }
    }

    /// Lets its unary operations be operands of any operator, as `return b` is in `a || return b`.
    /// The unary operator still takes all beside it that binds tighter than itself.
    #[must_use]
    pub fn loose(self) -> Self {
        Self { loose: true, ..self }
    }

    /// Lets its operators take the unary operations of `group` as operands, whatever the order of
    /// the two, as `**` takes `-b` in `a ** -b`.
    #[must_use]
    pub fn admitting(self, group: impl Into<Name>) -> Self {
        self.with_clause(ClauseKind::Admits, group.into())
    }

    /// Lets its operators only form whole statements.
    #[must_use]
    pub fn statement(self) -> Self {
        Self { statement: true, ..self }
    }

    /// Hides it from importers.
    #[must_use]
    pub fn private(self) -> Self {
        Self { private: true, ..self }
    }

    /// Puts the group on a numbered level. Higher numbers bind tighter.
    #[must_use]
    pub fn at_level(self, level: impl Into<f64>) -> Self {
        self.equal_to(level.into().to_string())
    }

    /// The group or level that each of its relations names, and how this group stands to that one.
    pub fn relations(&self) -> impl Iterator<Item = (Relation, &str)> {
        self.clauses.iter().filter_map(|clause| {
            let relation = match clause.kind {
                ClauseKind::HigherThan => Relation::Higher,
                ClauseKind::LowerThan | ClauseKind::Below => Relation::Lower,
                ClauseKind::EqualTo => Relation::Equal,
                ClauseKind::Admits | ClauseKind::Left | ClauseKind::Right | ClauseKind::Floor => {
                    return None;
                }
            };
            Some((relation, clause.group.as_str()))
        })
    }

    /// The groups that it is [`admitting`](Self::admitting).
    pub fn admitted(&self) -> impl Iterator<Item = &str> {
        named_by(&self.clauses, ClauseKind::Admits).map(Name::as_str)
    }

    /// Puts the group above another, or above a level such as `"6"`.
    #[must_use]
    pub fn higher_than(self, group: impl Into<Name>) -> Self {
        self.with_clause(ClauseKind::HigherThan, group.into())
    }

    /// Puts the group below one from another module.
    #[must_use]
    pub fn lower_than(self, group: impl Into<Name>) -> Self {
        self.with_clause(ClauseKind::LowerThan, group.into())
    }

    /// Puts the group level with another of the same associativity.
    #[must_use]
    pub fn equal_to(self, group: impl Into<Name>) -> Self {
        self.with_clause(ClauseKind::EqualTo, group.into())
    }

    /// Puts the left side of its operators in another group, on a level such as `"6"`, or at
    /// [`Group::HIGHEST`]. That side then meets the operator before it as a member of that group.
    ///
    /// With its left side highest, Ruby's `=` makes `a + b = c` mean `a + (b = c)`. A prefix operator may
    /// follow any operator that is lower than its left side.
    #[must_use]
    pub fn left_at(self, group: impl Into<Name>) -> Self {
        self.with_only_clause(ClauseKind::Left, group.into())
    }

    /// As [`left_at`](Self::left_at), for the right side.
    #[must_use]
    pub fn right_at(self, group: impl Into<Name>) -> Self {
        self.with_only_clause(ClauseKind::Right, group.into())
    }

    /// Says whether an equal may stand on the left of its operators, whatever the associativity. These
    /// are Prolog's `y` and `x`.
    #[must_use]
    pub fn left_equal(self, allowed: bool) -> Self {
        Self { left_equal: Some(allowed), ..self }
    }

    /// As [`left_equal`](Self::left_equal), for the right side.
    #[must_use]
    pub fn right_equal(self, allowed: bool) -> Self {
        Self { right_equal: Some(allowed), ..self }
    }

    /// Lets its operators follow any equal, and says how the two group if nothing else does.
    #[must_use]
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties: Some(ties), ..self }
    }

    /// The group or level that its left side is [put in](Self::left_at).
    pub fn left_side(&self) -> Option<&str> {
        named_by(&self.clauses, ClauseKind::Left).next().map(Name::as_str)
    }

    /// The group or level that its right side is [put in](Self::right_at).
    pub fn right_side(&self) -> Option<&str> {
        named_by(&self.clauses, ClauseKind::Right).next().map(Name::as_str)
    }

    fn with_clause(mut self, kind: ClauseKind, group: Name) -> Self {
        self.clauses.push(Clause { kind, group });
        self
    }

    fn with_only_clause(mut self, kind: ClauseKind, group: Name) -> Self {
        self.clauses.retain(|clause| clause.kind != kind);
        self.with_clause(kind, group)
    }
}
