//! Precedence groups.

use precedent_order::{Associativity, Relation};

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
    /// Whether importers do not see it.
    pub private: bool,
    /// Whether a syntax error hides part of its declaration.
    #[doc(hidden)]
    pub broken: bool,
    #[doc(hidden)]
    pub clauses: Vec<Clause>,
}

impl Group {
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
        self.related(ClauseKind::Admits, group.into())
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
                ClauseKind::Admits => return None,
            };
            Some((relation, clause.group.as_str()))
        })
    }

    /// The groups that it is [`admitting`](Self::admitting).
    pub fn admitted(&self) -> impl Iterator<Item = &str> {
        let clauses = self.clauses.iter().filter(|clause| clause.kind == ClauseKind::Admits);
        clauses.map(|clause| clause.group.as_str())
    }

    /// Puts the group above another, or above a level such as `"6"`.
    #[must_use]
    pub fn higher_than(self, group: impl Into<Name>) -> Self {
        self.related(ClauseKind::HigherThan, group.into())
    }

    /// Puts the group below one from another module.
    #[must_use]
    pub fn lower_than(self, group: impl Into<Name>) -> Self {
        self.related(ClauseKind::LowerThan, group.into())
    }

    /// Puts the group level with another of the same associativity.
    #[must_use]
    pub fn equal_to(self, group: impl Into<Name>) -> Self {
        self.related(ClauseKind::EqualTo, group.into())
    }

    fn related(mut self, kind: ClauseKind, group: Name) -> Self {
        self.clauses.push(Clause { kind, group });
        self
    }
}

/// One relation in a group's declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub kind: ClauseKind,
    pub group: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseKind {
    HigherThan,
    LowerThan,
    /// The first draft's `<`, which may also name a group of the same module.
    Below,
    EqualTo,
    Admits,
}
