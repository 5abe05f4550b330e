//! What a file declares, without offsets.

use la_arena::{Arena, Idx};

use crate::{Associativity, Name};

pub type DeclarationId = Idx<Declaration>;

/// The imports, groups and operators of one file, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    #[doc(hidden)]
    pub arena: Arena<Declaration>,
    /// The branches that conditional declarations stand in: a conditional's number, and a branch's.
    #[doc(hidden)]
    pub branches: Vec<(DeclarationId, Vec<(u32, u32)>)>,
}

impl Declarations {
    /// No declarations.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an [`Import`], a [`Group`] or an [`Operator`], and returns its position.
    pub fn push(&mut self, declaration: impl Into<Declaration>) -> usize {
        self.arena.alloc(declaration.into());
        self.arena.len() - 1
    }

    /// Adds an [`Import`], a [`Group`] or an [`Operator`].
    #[must_use]
    pub fn with(mut self, declaration: impl Into<Declaration>) -> Self {
        self.push(declaration);
        self
    }

    pub(crate) fn branches_of(&self, id: DeclarationId) -> &[(u32, u32)] {
        let found = self.branches.binary_search_by_key(&id, |(id, _)| *id);
        found.map_or(&[], |index| &self.branches[index].1)
    }

    /// Whether two declarations stand in different branches of one conditional.
    pub(crate) fn exclusive(&self, a: DeclarationId, b: DeclarationId) -> bool {
        let parting = self.branches_of(a).iter().zip(self.branches_of(b)).find(|(a, b)| a != b);
        parting.is_some_and(|(a, b)| a.0 == b.0)
    }
}

/// One declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Declaration {
    /// An import of a module.
    Import(Import),
    /// A precedence group.
    Group(Group),
    /// An operator.
    Operator(Operator),
}

impl From<Import> for Declaration {
    fn from(import: Import) -> Self {
        Self::Import(import)
    }
}

impl From<Group> for Declaration {
    fn from(group: Group) -> Self {
        Self::Group(group)
    }
}

impl From<Operator> for Declaration {
    fn from(operator: Operator) -> Self {
        Self::Operator(operator)
    }
}

/// An import of a module, which makes its operators and groups visible in one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The module's name.
    pub module: Name,
    /// Whether importers of this file's module see the imported module too.
    pub reexport: bool,
    /// Whether the module may be absent. If it is, unknown names are warnings, not errors.
    pub optional: bool,
}

impl Import {
    /// An import of a module that must exist.
    pub fn new(module: impl Into<Name>) -> Self {
        Self { module: module.into(), reexport: false, optional: false }
    }

    /// Passes the module on to importers.
    #[must_use]
    pub fn reexported(self) -> Self {
        Self { reexport: true, ..self }
    }

    /// Lets the module be absent.
    #[must_use]
    pub fn optional(self) -> Self {
        Self { optional: true, ..self }
    }
}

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

    /// Puts the group above another.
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
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fixity {
    /// Before its operand.
    Prefix,
    /// After its operand.
    Postfix,
    /// Between its two operands.
    Infix,
    /// Among three operands, as in `a ? b : c` and `if a then b else c`.
    Ternary,
}

impl Fixity {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Infix, Self::Ternary, Self::Prefix, Self::Postfix];

    /// The lower-case name.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
            Self::Infix => "infix",
            Self::Ternary => "ternary",
        }
    }

    /// Whether this is `Prefix` or `Postfix`.
    pub fn is_unary(self) -> bool {
        matches!(self, Self::Prefix | Self::Postfix)
    }
}

impl std::fmt::Display for Fixity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

/// An operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operator {
    /// Its symbol or keyword.
    pub name: Name,
    /// Where it stands.
    pub fixity: Fixity,
    /// Whether it ends at its right operand, so that it is not compared with the next operator.
    pub cast: bool,
    #[doc(hidden)]
    pub group: GroupChoice,
    /// The tokens of a ternary operator: two if an operand comes first, else three.
    #[doc(hidden)]
    pub tokens: Vec<Name>,
    /// The call that it stands for, with `$lhs`, `$rhs` or `$operand` for the operands.
    #[doc(hidden)]
    pub rewrite: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GroupChoice {
    /// A unary operator then binds tightest, and any other is in the default group.
    Unstated,
    Named(Name),
    /// The declaration has an error that hides its group.
    Broken,
}

impl Operator {
    /// An operator with no group. A unary one binds tightest; any other is in the default group.
    pub fn new(fixity: Fixity, name: impl Into<Name>) -> Self {
        let (group, tokens) = (GroupChoice::Unstated, Vec::new());
        Self { name: name.into(), fixity, cast: false, group, tokens, rewrite: None }
    }

    /// An infix operator in `group`.
    pub fn infix(name: impl Into<Name>, group: impl Into<Name>) -> Self {
        Self::new(Fixity::Infix, name).in_group(group)
    }

    /// Puts the operator in `group`.
    #[must_use]
    pub fn in_group(self, group: impl Into<Name>) -> Self {
        Self { group: GroupChoice::Named(group.into()), ..self }
    }

    /// Makes an infix operator end at its right operand, as a cast ends at its type.
    #[must_use]
    pub fn cast(self) -> Self {
        Self { cast: true, ..self }
    }

    #[doc(hidden)]
    pub fn is_keyword(&self) -> bool {
        self.name.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }
}
