//! The order of the groups of some modules, as one graph, for checks, proofs and diagrams.

use precedent_order::{Edge, EdgeIndex, GroupIndex, Order, Relation, reachable};

use crate::declarations::name::Name;
use crate::prelude::*;
use crate::program::module_map::{Declared, ModuleId, Site};
use crate::program::relations::GroupId;
use crate::resolve::resolver::Resolver;

#[derive(Clone, Debug)]
pub struct OrderedGroup {
    pub id: GroupId,
    /// `None` for a numbered level.
    pub declared: Option<Declared>,
    /// Its declaration, or the first mention of a level.
    pub site: Site,
}

/// The clause that declares an edge.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub group: GroupIndex,
    pub module: ModuleId,
    pub site: Site,
}

#[derive(Clone, Debug, Default)]
pub struct GroupOrder {
    pub groups: Vec<OrderedGroup>,
    pub order: Order,
    /// By edge. Those between numbered levels come last, and have none.
    origins: Vec<Origin>,
    positions: Map<GroupId, GroupIndex>,
}

impl GroupOrder {
    /// The groups and clauses of `modules`, with the groups and levels that those name.
    pub fn new(resolver: Resolver<'_>, modules: &[ModuleId]) -> Self {
        Self::with_groups(resolver, modules, &[])
    }

    fn with_groups(resolver: Resolver<'_>, modules: &[ModuleId], others: &[&GroupId]) -> Self {
        let (program, mut this, mut edges) = (resolver.program, Self::default(), Vec::new());
        for &module in modules {
            let groups = program.relations(resolver.rules, module).groups.iter();
            for ((id, _), declared) in groups.zip(&program.symbols(module).groups) {
                this.add(resolver, id, declared.site());
            }
        }
        for &module in modules {
            let (relations, symbols) =
                (program.relations(resolver.rules, module), program.symbols(module));
            for stated in &relations.edges {
                let site = symbols.groups[stated.owner].clause(stated.clause);
                let Edge { ref higher, ref lower, strict, known_above, known_below } = stated.edge;
                let (higher, lower) =
                    (this.add(resolver, higher, site), this.add(resolver, lower, site));
                edges.push(Edge { higher, lower, strict, known_above, known_below });
                let group = this.positions[&relations.groups[stated.owner].0];
                this.origins.push(Origin { group, module, site });
            }
            for &operator in &symbols.operators {
                let stated = operator.operator(program).and_then(|operator| operator.group());
                let level =
                    stated.and_then(GroupId::level).and_then(|_| resolver.group_of(operator));
                level.iter().for_each(|level| _ = this.add(resolver, level, operator.clause(0)));
            }
        }
        if let Some(mention) = this.groups.first().map(|group| group.site) {
            others.iter().for_each(|group| _ = this.add(resolver, group, mention));
        }
        let mut levels: Vec<(f64, GroupIndex)> =
            this.positions.iter().filter_map(|(id, &index)| Some((id.number()?, index))).collect();
        levels.sort_by(|a, b| b.0.total_cmp(&a.0));
        edges.extend(levels.windows(2).map(|pair| {
            let (higher, lower) = (pair[0].1, pair[1].1);
            Edge { higher, lower, strict: true, known_above: true, known_below: true }
        }));
        this.order = Order::new(this.groups.len(), edges);
        this
    }

    /// Enough of the order to relate `groups`: that of the modules that their clauses lead to.
    pub fn around(resolver: Resolver<'_>, groups: &[&GroupId]) -> Self {
        let mut modules = reachable(groups.iter().filter_map(|group| group.module), |module| {
            let edges = resolver.program.relations(resolver.rules, module).edges.iter();
            edges.flat_map(|stated| [stated.edge.higher.module, stated.edge.lower.module]).flatten()
        });
        modules.sort_by_cached_key(|&module| resolver.program.sort_key(module));
        Self::with_groups(resolver, &modules, groups)
    }

    fn add(&mut self, resolver: Resolver<'_>, id: &GroupId, mention: Site) -> GroupIndex {
        *self.positions.entry(id.clone()).or_insert_with(|| {
            let declared = resolver.declaration_of(id);
            let site = declared.map_or(mention, Declared::site);
            self.groups.push(OrderedGroup { id: id.clone(), declared, site });
            GroupIndex(self.groups.len() as u32 - 1)
        })
    }

    pub fn position(&self, group: &GroupId) -> Option<GroupIndex> {
        self.positions.get(group).copied()
    }

    pub fn group(&self, index: GroupIndex) -> &OrderedGroup {
        &self.groups[index.index()]
    }

    pub fn name(&self, index: GroupIndex) -> &Name {
        &self.group(index).id.name
    }

    /// `None` if either group is not in this order.
    pub fn relation(&self, left: &GroupId, right: &GroupId) -> Option<Relation> {
        Some(self.order.relation(self.position(left)?, self.position(right)?))
    }

    /// The edges that show why two groups are in `relation`, from the higher group down.
    pub fn proof(&self, left: &GroupId, right: &GroupId, relation: Relation) -> Vec<EdgeIndex> {
        let Some((a, b)) = self.position(left).zip(self.position(right)) else { return Vec::new() };
        let chains = match relation {
            Relation::Lower => vec![(b, a)],
            Relation::Cyclic => vec![(a, b), (b, a)],
            _ => vec![(a, b)],
        };
        let edges =
            chains.into_iter().filter_map(|(higher, lower)| self.order.proof(higher, lower));
        // That 7 is above 6 needs no proof.
        edges.flatten().filter(|&edge| self.origin(edge).is_some()).collect()
    }

    /// `None` for an edge between two numbered levels.
    pub fn origin(&self, edge: EdgeIndex) -> Option<Origin> {
        self.origins.get(edge.index()).copied()
    }

    /// The module that declares an edge.
    pub fn declarer(&self, edge: EdgeIndex) -> Option<ModuleId> {
        self.origin(edge).map(|origin| origin.module)
    }

    /// The clause that declares an edge, or else where its higher level is mentioned.
    pub fn site(&self, edge: EdgeIndex) -> Site {
        self.origin(edge)
            .map_or(self.group(self.order.edge(edge).higher).site, |origin| origin.site)
    }

    /// An edge in words.
    pub fn describe(&self, edge: EdgeIndex) -> String {
        let Edge { higher, lower, strict, .. } = self.order.edge(edge);
        let relation = if strict { "higher than" } else { "equal to" };
        format!("`{}` is {relation} `{}`", self.name(higher), self.name(lower))
    }
}
