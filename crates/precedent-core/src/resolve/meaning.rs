//! What an operator means at a viewpoint: all that a fold needs, and nothing that a move changes.

use precedent_fold::{Affix, Associativity, Ties};

use crate::declarations::clause::named_by;
use crate::declarations::name::Name;
use crate::declarations::wildcard::Wildcard;
use crate::declarations::{Block, Clause, ClauseKind, Fixity, Group, GroupChoice, Operator};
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
    /// Its spelling.
    pub name: Name,
    /// Its fixity, which its position in the sequence tells.
    pub fixity: Fixity,
    /// Set for an operator that is part of its language's grammar. It takes the group that this
    /// name finds at the use, unless a table declares the operator with another name for its group.
    pub builtin_group: Option<&'static str>,
    /// The block of its file that it stands in, if that has declarations of its own.
    pub block: Option<Block>,
}

impl OperatorRef {
    /// An operator that has to be declared.
    pub fn new(name: impl Into<Name>, fixity: Fixity) -> Self {
        Self { name: name.into(), fixity, builtin_group: None, block: None }
    }

    /// Where it is looked up from, in a text whose top level is seen from `viewpoint`.
    fn viewpoint_in(&self, viewpoint: Viewpoint) -> Viewpoint {
        match (viewpoint, self.block) {
            (Viewpoint::File(file), Some(block)) => Viewpoint::Block(file, block),
            _ => viewpoint,
        }
    }
}

/// The precedence of one operator: its group, and how it behaves in a fold.
///
/// A compiler that resolves names itself hands these to
/// [`Operators::fold_resolved`](crate::Operators::fold_resolved).
//
// A group's associativity is not copied into here. It only matters where two equals meet, so it
// comes with the comparison of their groups, and changing it refolds only what compared such a pair.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Meaning {
    #[doc(hidden)]
    pub fixity: Fixity,
    /// `None` if it is not known, or the operator is unary and binds tightest.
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
    #[doc(hidden)]
    pub cast: bool,
    /// Its own, in place of its group's.
    pub(crate) associativity: Option<Associativity>,
    /// `None` if all have their defaults. There is a meaning for each operator of each file, so the
    /// common one is kept small.
    attributes: Option<Arc<RareAttributes>>,
}

/// What few operators say.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RareAttributes {
    pub(crate) left: SideAttributes,
    pub(crate) right: SideAttributes,
    pub(crate) ties: Option<Ties>,
    pub(crate) repeatable: bool,
    pub(crate) chains: bool,
    pub(crate) loose: bool,
    pub(crate) admits: Vec<GroupId>,
    /// None, one for all its inner operands, or one for each.
    floors: Vec<Option<GroupId>>,
    /// Its tokens, if it has several.
    pub(crate) tokens: Vec<Name>,
    pub(crate) any_case: bool,
}

static DEFAULT_ATTRIBUTES: RareAttributes = RareAttributes {
    left: SideAttributes { place: StatedPlace::OwnGroup, equal: None },
    right: SideAttributes { place: StatedPlace::OwnGroup, equal: None },
    ties: None,
    repeatable: false,
    chains: false,
    loose: false,
    admits: Vec::new(),
    floors: Vec::new(),
    tokens: Vec::new(),
    any_case: false,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SideAttributes {
    place: StatedPlace,
    /// Whether an equal may stand there, if the declarations say.
    pub(crate) equal: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum StatedPlace {
    OwnGroup,
    Group(GroupId),
    Highest,
}

/// Where one side of an operator stands in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SidePlace<'a> {
    /// In a group, or on a level.
    Group(&'a GroupId),
    /// Above every group.
    Highest,
    /// The operator is unknown, or a mistake in a declaration hides its group.
    Unknown,
}

impl<'a> SidePlace<'a> {
    /// The group or the level, if it is one.
    pub fn group(self) -> Option<&'a GroupId> {
        match self {
            Self::Group(group) => Some(group),
            Self::Highest | Self::Unknown => None,
        }
    }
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

    pub(crate) fn unknown(fixity: Fixity) -> Self {
        Self { unresolved: Some(Code::UnknownOperator), certain: false, ..Self::ungrouped(fixity) }
    }

    /// The same precedence, for an operator of another fixity.
    pub(crate) fn with_fixity(self, fixity: Fixity) -> Self {
        Self { fixity, cast: self.cast && fixity == Fixity::Infix, ..self }
    }

    pub(crate) fn attributes(&self) -> &RareAttributes {
        self.attributes.as_deref().unwrap_or(&DEFAULT_ATTRIBUTES)
    }

    /// Every group that it names.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &GroupId> {
        let attributes = self.attributes();
        let of_sides = [self.left_place().group(), self.right_place().group()];
        let floors = attributes.floors.iter().flatten();
        self.group.iter().chain(of_sides.into_iter().flatten()).chain(floors)
    }

    fn place<'a>(&'a self, side: &'a SideAttributes) -> SidePlace<'a> {
        match (&side.place, &self.group) {
            (StatedPlace::Group(group), _) | (StatedPlace::OwnGroup, Some(group)) => {
                SidePlace::Group(group)
            }
            (StatedPlace::Highest, _) => SidePlace::Highest,
            (StatedPlace::OwnGroup, None) if self.fixity.is_unary() => SidePlace::Highest,
            (StatedPlace::OwnGroup, None) => SidePlace::Unknown,
        }
    }
}

#[doc(hidden)]
impl Meaning {
    pub fn ungrouped(fixity: Fixity) -> Self {
        Self {
            fixity,
            group: None,
            unresolved: None,
            certain: true,
            assignment: false,
            statement: false,
            cast: false,
            associativity: None,
            attributes: None,
        }
    }

    /// On which sides it has an operand.
    pub fn affix(&self) -> Affix {
        match self.fixity {
            Fixity::Prefix => Affix::Prefix,
            Fixity::Postfix => Affix::Postfix,
            // `if _ then _ else _` has three tokens, and `_ ? _ : _` has two.
            Fixity::Ternary if self.tokens().len() == 3 => Affix::Prefix,
            Fixity::Ternary | Fixity::Infix => Affix::Infix,
        }
    }

    /// Its tokens if it has several, and else none.
    pub fn tokens(&self) -> &[Name] {
        &self.attributes().tokens
    }

    pub fn has_inner_operands(&self) -> bool {
        self.fixity == Fixity::Ternary || !self.tokens().is_empty()
    }

    pub fn left_place(&self) -> SidePlace<'_> {
        self.place(&self.attributes().left)
    }

    pub fn right_place(&self) -> SidePlace<'_> {
        if self.cast { SidePlace::Highest } else { self.place(&self.attributes().right) }
    }

    /// The lowest group that one of its inner operands may be in. They count from 0.
    pub fn floor(&self, inner: usize) -> Option<&GroupId> {
        match &self.attributes().floors[..] {
            [for_all] => for_all.as_ref(),
            for_each => for_each.get(inner)?.as_ref(),
        }
    }
}

impl AsRef<Self> for Meaning {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Resolver<'_> {
    /// The declaration of an operator that a sequence uses.
    pub fn operator(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Lookup {
        let viewpoint = operator.viewpoint_in(viewpoint);
        let find = |symbol: &Symbol| {
            let mut lookup = self.lookup(viewpoint, symbol);
            // An alias counts only if the import lists let the operator's own name through.
            if let (Symbol::Alias(_, fixity), Some(declared)) = (symbol, lookup.found()) {
                let own = Symbol::Operator(declared.name(self.program).clone(), *fixity);
                lookup = self.lookup(viewpoint, &own);
            }
            if lookup == Lookup::NotFound { None } else { Some(lookup) }
        };
        let any_case = |lookup: &Lookup| {
            let mut all = lookup.candidates().iter().filter_map(|one| one.operator(self.program));
            all.any(|operator| operator.any_case)
        };
        by_any_spelling(&operator.name, operator.fixity, find, any_case).unwrap_or(Lookup::NotFound)
    }

    /// What an operator means where a sequence uses it. This is where an operator finds its group.
    pub fn meaning(self, viewpoint: Viewpoint, operator: &OperatorRef) -> Meaning {
        self.meaning_of(viewpoint, operator, &self.operator(viewpoint, operator))
    }

    /// The same, given the `lookup` of the operator's declaration.
    pub(crate) fn meaning_of(
        self,
        viewpoint: Viewpoint,
        operator: &OperatorRef,
        lookup: &Lookup,
    ) -> Meaning {
        let declared = lookup.found();
        let stated_group = declared.and_then(|declared| self.group_name(declared));
        // The names in a declaration are looked up from that declaration, and not from the use.
        let home = declared.map_or(viewpoint, |declared| declared.viewpoint(self.program));

        let resolved = match (operator.builtin_group, stated_group) {
            // An operator of the grammar belongs to no module, so its group is the one seen at the use.
            (Some(standard), None) => Some(self.resolve_group(viewpoint, &standard.into())),
            (Some(_), Some(name)) => Some(self.resolve_group(viewpoint, &name)),
            (None, Some(name)) => Some(self.resolve_group(home, &name)),
            (None, None) => None,
        };
        let group_is_certain = resolved.as_ref().is_none_or(|resolved| resolved.certain);
        let mut meaning = self.member_of(resolved.and_then(|one| one.group), operator.fixity);
        meaning.certain &= group_is_certain;

        match lookup {
            // An operator of the grammar needs no declaration, only its group.
            _ if operator.builtin_group.is_some() => {
                if meaning.group.is_none() {
                    meaning.unresolved = Some(Code::UnknownOperator);
                }
            }
            // A wildcard stands only for what nobody declares, which a missing module may do.
            Lookup::Found(found) if found.name(self.program) != &operator.name => {
                let is_wildcard = Wildcard::from_name(found.name(self.program)).is_some();
                let symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
                meaning.certain &= !(is_wildcard && self.may_come_from_missing(viewpoint, &symbol));
            }
            Lookup::Found(_) => {}
            Lookup::Conditional(_) => meaning.certain = false,
            Lookup::NotFound => meaning.unresolved = Some(Code::UnknownOperator),
            Lookup::Ambiguous(_) => meaning.unresolved = Some(Code::AmbiguousOperator),
        }
        meaning.certain &= meaning.unresolved.is_none();

        match declared.and_then(|declared| declared.operator(self.program)) {
            Some(declaration) => MeaningBuilder::new(self, home, meaning).add_operator(declaration),
            None => meaning,
        }
    }

    /// The meaning of an operator that has nothing but its group.
    pub fn member_of(self, group: Option<GroupId>, fixity: Fixity) -> Meaning {
        let declared = group.as_ref().and_then(|group| self.declaration_of(group));
        let meaning = Meaning { group, ..Meaning::ungrouped(fixity) };
        let Some(declared) = declared else { return meaning };
        let Some(declaration) = declared.group(self.program) else { return meaning };
        MeaningBuilder::new(self, declared.viewpoint(self.program), meaning).add_group(declaration)
    }
}

/// Adds what one declaration says to a meaning. The group's comes first, so the operator's own wins.
struct MeaningBuilder<'a> {
    resolver: Resolver<'a>,
    /// That of the declaration.
    viewpoint: Viewpoint,
    meaning: Meaning,
    attributes: RareAttributes,
}

impl<'a> MeaningBuilder<'a> {
    fn new(resolver: Resolver<'a>, viewpoint: Viewpoint, meaning: Meaning) -> Self {
        Self { resolver, viewpoint, attributes: meaning.attributes().clone(), meaning }
    }

    fn add_group(mut self, group: &Group) -> Meaning {
        self.meaning.assignment = group.assignment;
        self.meaning.statement = group.statement;
        self.attributes.left.equal = group.left_equal;
        self.attributes.right.equal = group.right_equal;
        self.attributes.ties = group.ties;
        self.add_places(&group.clauses);
        self.finish()
    }

    fn add_operator(mut self, operator: &Operator) -> Meaning {
        self.meaning.certain &= operator.group != GroupChoice::Broken;
        self.meaning.assignment |= operator.assignment;
        self.meaning.statement |= operator.statement;
        self.meaning.cast = operator.cast && self.meaning.fixity == Fixity::Infix;
        self.meaning.associativity = operator.associativity;

        self.attributes.left.equal = operator.left_equal.or(self.attributes.left.equal);
        self.attributes.right.equal = operator.right_equal.or(self.attributes.right.equal);
        self.attributes.ties = operator.ties.or(self.attributes.ties);
        self.attributes.repeatable = operator.repeatable;
        self.attributes.chains = operator.chains;
        self.attributes.loose = operator.loose;
        self.attributes.tokens = operator.tokens.clone();
        self.attributes.any_case = operator.any_case;

        self.add_places(&operator.clauses);
        for name in named_by(&operator.clauses, ClauseKind::Admits) {
            self.attributes.admits.extend(self.resolver.group_named(self.viewpoint, name));
        }
        for name in named_by(&operator.clauses, ClauseKind::Floor) {
            self.attributes.floors.push(self.resolver.group_named(self.viewpoint, name));
        }
        self.finish()
    }

    fn add_places(&mut self, clauses: &[Clause]) {
        for name in named_by(clauses, ClauseKind::Left) {
            self.attributes.left.place = self.place_named(name);
        }
        for name in named_by(clauses, ClauseKind::Right) {
            self.attributes.right.place = self.place_named(name);
        }
    }

    fn place_named(&mut self, name: &Name) -> StatedPlace {
        if *name == Group::HIGHEST {
            return StatedPlace::Highest;
        }
        // An unknown name is reported at the declaration. Here it only makes the fold uncertain.
        let resolved = self.resolver.resolve_group(self.viewpoint, name);
        self.meaning.certain &= resolved.certain;
        resolved.group.map_or(StatedPlace::OwnGroup, StatedPlace::Group)
    }

    fn finish(mut self) -> Meaning {
        if self.attributes != *self.meaning.attributes() {
            self.meaning.attributes = Some(Arc::new(self.attributes));
        }
        self.meaning
    }
}
