//! Questions about the visible operators and groups, and their answers.

use precedent_fold::Associativity;
use precedent_fold::internal::Meeting;
use precedent_order::Relation;

use crate::declarations::name::Name;
use crate::declarations::{Fixity, Operator};
use crate::fold::environment::Environment;
use crate::order::compare::search;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::{Declared, Site};
use crate::program::relations::GroupId;
use crate::program::symbols::Symbol;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::resolver::Resolver;

/// A group or a numbered level. Two of one name are equal only if they are the same group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeclaredGroup {
    /// Its name; of a level, the number.
    pub name: Name,
    /// The module that declares it; `None` for a level.
    pub module: Option<Name>,
    /// How its operators nest, unless they say otherwise.
    pub associativity: Associativity,
    /// Its declaration; `None` for a level.
    pub site: Option<Site>,
    member: Meaning,
}

impl DeclaredGroup {
    /// The meaning of an operator of this fixity in this group.
    pub fn meaning(&self, fixity: Fixity) -> Meaning {
        self.member.clone().with_fixity(fixity)
    }

    fn new(resolver: Resolver<'_>, id: &GroupId) -> Self {
        let declared = resolver.declaration_of(id);
        let group = declared.and_then(|declared| declared.group(resolver.program));
        Self {
            name: id.name.clone(),
            module: id.module.map(|module| resolver.module_name(module).clone()),
            associativity: group.map(|group| group.associativity).unwrap_or_default(),
            site: declared.map(Declared::site),
            member: resolver.member_of(Some(id.clone()), Fixity::Infix),
        }
    }
}

/// A visible operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeclaredOperator {
    /// Its name here, after any renaming or qualifier.
    pub name: Name,
    /// Its fixity.
    pub fixity: Fixity,
    /// Its group; `None` if that is not known, or it is unary and binds tightest.
    pub group: Option<DeclaredGroup>,
    /// How it nests: by its own word, or else by its group's.
    pub associativity: Associativity,
    /// The module that declares it.
    pub module: Name,
    /// Its declaration.
    pub site: Site,
    /// What a fold needs of it.
    pub meaning: Meaning,
}

/// How two operators stand to each other, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorRelation {
    /// How the first stands to the second.
    pub relation: Relation,
    /// If they are equal, how they nest where they meet.
    pub associativity: Option<Associativity>,
    /// A shortest chain of declared relations, from the higher group down to the lower.
    pub proof: Vec<Link>,
}

/// One declared relation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The higher group.
    pub higher: DeclaredGroup,
    /// The lower group.
    pub lower: DeclaredGroup,
    /// Whether the two are declared equal.
    pub equal: bool,
    /// The clause that declares it.
    pub site: Site,
}

pub(crate) fn operator<E: Environment + ?Sized>(
    environment: &E,
    name: &str,
    fixity: Fixity,
) -> Option<DeclaredOperator> {
    let resolver = environment.resolver();
    let viewpoint = environment.viewpoint();
    let reference = OperatorRef::new(name, fixity);
    let lookup = resolver.operator(viewpoint, &reference);
    let declared = lookup.found()?;
    let meaning = resolver.meaning_of(viewpoint, &reference, &lookup);
    let group = meaning.group.as_ref().map(|group| DeclaredGroup::new(resolver, group));
    let of_group = group.as_ref().map(|group| group.associativity);
    Some(DeclaredOperator {
        name: reference.name,
        fixity,
        associativity: meaning.associativity.or(of_group).unwrap_or_default(),
        group,
        module: resolver.module_name(declared.module).clone(),
        site: declared.site(),
        meaning,
    })
}

pub(crate) fn operators<E: Environment + ?Sized>(environment: &E) -> Vec<DeclaredOperator> {
    let resolver = environment.resolver();
    let viewpoint = environment.viewpoint();
    let mut operators = Vec::new();
    for symbol in resolver.symbols_in_reach(viewpoint) {
        let Symbol::Operator(name, fixity) = &symbol else { continue };
        let is_wildcard = Operator::is_unwritten(name) && *name != Operator::JUXTAPOSITION;
        if !is_wildcard && resolver.lookup(viewpoint, &symbol).found().is_some() {
            operators.extend(operator(environment, name, *fixity));
        }
    }
    operators
}

pub(crate) fn group<E: Environment + ?Sized>(environment: &E, name: &str) -> Option<DeclaredGroup> {
    let resolver = environment.resolver();
    let id = resolver.group_named(environment.viewpoint(), &name.into())?;
    Some(DeclaredGroup::new(resolver, &id))
}

pub(crate) fn groups<E: Environment + ?Sized>(environment: &E) -> Vec<DeclaredGroup> {
    let resolver = environment.resolver();
    let viewpoint = environment.viewpoint();
    let mut seen = Set::default();
    let mut groups = Vec::new();
    for symbol in resolver.symbols_in_reach(viewpoint) {
        for &declared in resolver.lookup(viewpoint, &symbol).candidates() {
            let id = match symbol {
                Symbol::Group(_) => Some(resolver.group_id(declared)),
                Symbol::Operator(..) => resolver.group_of(declared),
                _ => None,
            };
            if let Some(id) = id
                && seen.insert(id.clone())
            {
                groups.push(DeclaredGroup::new(resolver, &id));
            }
        }
    }
    groups
}

pub(crate) fn relation<E: Environment + ?Sized>(
    environment: &E,
    left: &Meaning,
    right: &Meaning,
) -> Option<OperatorRelation> {
    if left.unresolved.is_some() || right.unresolved.is_some() {
        return None;
    }
    let (Some(first), Some(second)) = (&left.group, &right.group) else {
        let relation = relation_without_groups(left, right)?;
        return Some(OperatorRelation { relation, associativity: None, proof: Vec::new() });
    };
    let resolver = environment.resolver();
    let relation = search(resolver, first, second);

    let associativity = match (relation, environment.compare_meanings(left, right).meeting) {
        (Relation::Equal, Meeting::EarlierFirst) => Some(Associativity::Left),
        (Relation::Equal, Meeting::LaterFirst) => Some(Associativity::Right),
        (Relation::Equal, _) => Some(Associativity::None),
        _ => None,
    };

    let order = GroupOrder::around(resolver, &[first, second]);
    let mut proof = Vec::new();
    for index in order.proof(first, second, relation) {
        let edge = order.order.edge(index);
        proof.push(Link {
            higher: DeclaredGroup::new(resolver, &order.group(edge.higher).id),
            lower: DeclaredGroup::new(resolver, &order.group(edge.lower).id),
            equal: !edge.strict,
            site: order.site(index),
        });
    }
    Some(OperatorRelation { relation, associativity, proof })
}

/// A unary operator without a group is above every group, and a postfix one above a prefix one.
fn relation_without_groups(left: &Meaning, right: &Meaning) -> Option<Relation> {
    let height = |operator: &Meaning| match (&operator.group, operator.fixity) {
        (Some(_), _) => Some(0),
        (None, Fixity::Prefix) => Some(1),
        (None, Fixity::Postfix) => Some(2),
        (None, _) => None,
    };
    Some(match height(left)?.cmp(&height(right)?) {
        core::cmp::Ordering::Greater => Relation::Higher,
        core::cmp::Ordering::Less => Relation::Lower,
        core::cmp::Ordering::Equal => Relation::Equal,
    })
}
