//! What an operator means at a viewpoint: all that a fold needs, and nothing that a move changes.

mod build;

use core::hash::{Hash, Hasher};

use precedent_fold::{Affix, Associativity, Ties};

use crate::declarations::name::Name;
use crate::declarations::{Block, Fixity};
use crate::diagnostic::code::Code;
use crate::prelude::*;
use crate::program::module_map::Viewpoint;
use crate::program::relations::GroupId;

/// An operator as a sequence names it.
#[derive(Clone, Debug, PartialEq, Eq)]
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

impl Hash for OperatorRef {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        // The built-in group is left out. It is long, and nearly always follows from the name.
        self.name.hash(hasher);
        self.fixity.hash(hasher);
        self.block.hash(hasher);
    }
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
