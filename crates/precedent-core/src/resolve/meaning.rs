//! What an operator means at a viewpoint: all that a fold needs, and nothing that a move changes.

use precedent_order::Associativity;

use crate::declarations::name::Name;
use crate::declarations::{Fixity, GroupChoice};
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::Viewpoint;
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::lookup::Lookup;
use crate::resolve::resolver::Resolver;
use crate::resolve::spelling::by_any_spelling;

/// An operator as a sequence names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OperatorRef {
    pub name: Name,
    pub fixity: Fixity,
    /// Set for an operator that is part of its language's grammar. It takes the group that this
    /// name finds at the use, unless a table declares the operator with another name for its group.
    pub builtin_group: Option<&'static str>,
}

impl OperatorRef {
    pub fn new(name: impl Into<Name>, fixity: Fixity) -> Self {
        Self { name: name.into(), fixity, builtin_group: None }
    }
}

/// The precedence of one operator: its group, and how it behaves in a fold.
///
/// A compiler that resolves names itself hands these to
/// [`Operators::fold_resolved`](crate::Operators::fold_resolved).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Meaning {
    #[doc(hidden)]
    pub fixity: Fixity,
    #[doc(hidden)]
    pub group: Option<GroupId>,
    /// `UnknownOperator` or `AmbiguousOperator`, if the use is in error.
    #[doc(hidden)]
    pub unresolved: Option<Code>,
    /// False if the group is not known, or varies by branch of a conditional.
    #[doc(hidden)]
    pub certain: bool,
    #[doc(hidden)]
    pub assignment: bool,
    #[doc(hidden)]
    pub statement: bool,
    /// The lowest group that its inner operands may be in.
    #[doc(hidden)]
    pub floor: Option<GroupId>,
    #[doc(hidden)]
    pub cast: bool,
    /// Its own, in place of its group's.
    pub(crate) associativity: Option<Associativity>,
    /// The tokens of a ternary operator.
    pub(crate) tokens: Vec<Name>,
    pub(crate) any_case: bool,
}

impl Meaning {
    /// An infix operator on a numbered level, as Haskell's `infixl 6` declares one.
    pub fn infix(level: impl Into<f64>, associativity: Associativity) -> Self {
        Self { associativity: Some(associativity), ..Self::at_level(Fixity::Infix, level) }
    }

    /// A non-associative operator of any fixity on a numbered level.
    pub fn at_level(fixity: Fixity, level: impl Into<f64>) -> Self {
        let group = GroupId::level(&level.into().to_string());
        Self { certain: group.is_some(), group, ..Self::ungrouped(fixity) }
    }

    #[doc(hidden)]
    pub fn ungrouped(fixity: Fixity) -> Self {
        Self {
            fixity,
            group: None,
            unresolved: None,
            certain: true,
            assignment: false,
            statement: false,
            floor: None,
            cast: false,
            associativity: None,
            tokens: Vec::new(),
            any_case: false,
        }
    }

    pub(crate) fn unknown(fixity: Fixity) -> Self {
        Self { unresolved: Some(Code::UnknownOperator), certain: false, ..Self::ungrouped(fixity) }
    }

    /// Whether it is a ternary operator that starts its operation.
    pub(crate) fn leads(&self) -> bool {
        self.tokens.len() == 3
    }
}

impl Resolver<'_> {
    /// The declaration of an operator that a sequence uses.
    pub fn operator(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Lookup {
        let find = |symbol: &Symbol| {
            let mut lookup = self.lookup(viewpoint, symbol);
            // An alias counts only if the import lists let the operator's own name through.
            if let (Symbol::Alias(_, fixity), Some(declared)) = (symbol, lookup.found()) {
                let own = Symbol::Operator(declared.name(self.program).clone(), *fixity);
                lookup = self.lookup(viewpoint, &own);
            }
            Some(lookup).filter(|found| *found != Lookup::NotFound)
        };
        let any_case = |lookup: &Lookup| {
            let mut all = lookup.candidates().iter().filter_map(|one| one.operator(self.program));
            all.any(|operator| operator.any_case)
        };
        by_any_spelling(&operator.name, operator.fixity, find, any_case).unwrap_or(Lookup::NotFound)
    }

    pub fn meaning(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Meaning {
        self.meaning_of(viewpoint, operator, &self.operator(viewpoint, operator))
    }

    pub(crate) fn meaning_of(
        self,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
        lookup: &Lookup,
    ) -> Meaning {
        let declared = lookup.found();
        let home = declared.map_or(viewpoint, |declared| declared.viewpoint(self.program));
        let stated = declared.and_then(|declared| self.group_name(declared));
        let target = match operator.builtin_group {
            Some(standard) => {
                Some(self.resolve_group(viewpoint, &stated.unwrap_or(standard.into())))
            }
            None => stated.map(|name| self.resolve_group(home, &name)),
        };
        let builtin = operator.builtin_group.is_some();
        let found = builtin || matches!(lookup, Lookup::Found(_));
        let certain = found && target.as_ref().is_none_or(|target| target.certain);
        let group = target.and_then(|target| target.group);
        let unresolved = match lookup {
            _ if builtin => group.is_none().then_some(Code::UnknownOperator),
            Lookup::NotFound => Some(Code::UnknownOperator),
            Lookup::Ambiguous(_) => Some(Code::AmbiguousOperator),
            Lookup::Found(_) | Lookup::Conditional(_) => None,
        };
        let mut meaning = Meaning { unresolved, certain, ..self.member_of(group, operator.fixity) };
        if let Some(declaration) = declared.and_then(|declared| declared.operator(self.program)) {
            meaning.certain &= declaration.group != GroupChoice::Broken;
            meaning.cast = declaration.cast && operator.fixity == Fixity::Infix;
            meaning.associativity = declaration.associativity;
            meaning.floor =
                declaration.floor().and_then(|name| self.group_named(home, &name.into()));
            meaning.tokens = declaration.tokens.clone();
            meaning.any_case = declaration.any_case;
        }
        meaning
    }

    /// The meaning of an operator that has nothing but its group.
    pub fn member_of(self, group: Option<GroupId>, fixity: Fixity) -> Meaning {
        let declaration =
            group.as_ref().and_then(|group| self.declaration_of(group)?.group(self.program));
        Meaning {
            assignment: declaration.is_some_and(|group| group.assignment),
            statement: declaration.is_some_and(|group| group.statement),
            group,
            ..Meaning::ungrouped(fixity)
        }
    }
}
