//! Questions about the visible operators and groups, and their answers.

use precedent_order::{Associativity, Comparison, Relation};

use crate::declarations::name::Name;
use crate::declarations::{Fixity, Operator};
use crate::fold::Environment;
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
        Meaning { fixity, ..self.member.clone() }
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
pub struct Standing {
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

pub(crate) fn operator<J: Environment + ?Sized>(
    environment: &J,
    name: &str,
    fixity: Fixity,
) -> Option<DeclaredOperator> {
    let (resolver, viewpoint, reference) =
        (environment.resolver(), environment.viewpoint(), OperatorRef::new(name, fixity));
    let lookup = resolver.operator(viewpoint, &reference);
    let (declared, meaning) =
        (lookup.found()?, resolver.meaning_of(viewpoint, &reference, &lookup));
    let group = meaning.group.as_ref().map(|group| DeclaredGroup::new(resolver, group));
    Some(DeclaredOperator {
        name: reference.name,
        fixity,
        associativity: meaning
            .associativity
            .or(group.as_ref().map(|group| group.associativity))
            .unwrap_or_default(),
        group,
        module: resolver.module_name(declared.module).clone(),
        site: declared.site(),
        meaning,
    })
}

pub(crate) fn operators<J: Environment + ?Sized>(environment: &J) -> Vec<DeclaredOperator> {
    let (resolver, viewpoint) = (environment.resolver(), environment.viewpoint());
    let visible = |symbol: Symbol| match &symbol {
        Symbol::Operator(name, fixity) if name != &Operator::UNDECLARED => resolver
            .lookup(viewpoint, &symbol)
            .found()
            .and_then(|_| operator(environment, name, *fixity)),
        _ => None,
    };
    resolver.symbols_in_reach(viewpoint).into_iter().filter_map(visible).collect()
}

pub(crate) fn group<J: Environment + ?Sized>(environment: &J, name: &str) -> Option<DeclaredGroup> {
    let resolver = environment.resolver();
    Some(DeclaredGroup::new(
        resolver,
        &resolver.group_named(environment.viewpoint(), &name.into())?,
    ))
}

pub(crate) fn groups<J: Environment + ?Sized>(environment: &J) -> Vec<DeclaredGroup> {
    let (resolver, viewpoint) = (environment.resolver(), environment.viewpoint());
    let mut ids = Vec::new();
    for symbol in resolver.symbols_in_reach(viewpoint) {
        let lookup = resolver.lookup(viewpoint, &symbol);
        ids.extend(lookup.candidates().iter().filter_map(|&declared| match symbol {
            Symbol::Group(_) => Some(resolver.group_id(declared)),
            Symbol::Operator(..) => resolver.group_of(declared),
            _ => None,
        }));
    }
    let mut seen = Set::default();
    ids.iter().filter(|&id| seen.insert(id)).map(|id| DeclaredGroup::new(resolver, id)).collect()
}

pub(crate) fn standing<J: Environment + ?Sized>(
    environment: &J,
    left: &Meaning,
    right: &Meaning,
) -> Option<Standing> {
    if left.unresolved.is_some() || right.unresolved.is_some() {
        return None;
    }
    let (Some(a), Some(b)) = (&left.group, &right.group) else {
        let rank = |one: &Meaning| match (&one.group, one.fixity) {
            (Some(_), _) => Some(0),
            (None, Fixity::Prefix) => Some(1),
            (None, Fixity::Postfix) => Some(2),
            (None, _) => None,
        };
        let relation = match rank(left)?.cmp(&rank(right)?) {
            core::cmp::Ordering::Greater => Relation::Higher,
            core::cmp::Ordering::Less => Relation::Lower,
            core::cmp::Ordering::Equal => Relation::Equal,
        };
        return Some(Standing { relation, associativity: None, proof: Vec::new() });
    };
    let resolver = environment.resolver();
    let relation = search(resolver, a, b);
    let order = GroupOrder::around(resolver, &[a, b]);
    let link = |index| {
        let edge = order.order.edge(index);
        let [higher, lower] =
            [edge.higher, edge.lower].map(|end| DeclaredGroup::new(resolver, &order.group(end).id));
        Link { higher, lower, equal: !edge.strict, site: order.site(index) }
    };
    let associativity = (relation == Relation::Equal).then(|| {
        match environment.compare_meanings(left, right).comparison {
            Comparison::Same(side) => side,
            _ => Associativity::None,
        }
    });
    Some(Standing {
        relation,
        associativity,
        proof: order.proof(a, b, relation).into_iter().map(link).collect(),
    })
}
