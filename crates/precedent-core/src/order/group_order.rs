//! The order of the groups of some modules, as one graph, for checks, proofs and diagrams.

use precedent_order::{Edge, EdgeIndex, GroupIndex, Order, Relation, reachable};

use crate::declarations::name::Name;
use crate::prelude::*;
use crate::program::module_map::{Declared, ModuleId, Site};
use crate::program::relations::GroupId;
use crate::resolve::resolver::Resolver;

/// A group or a numbered level, as a node of the graph.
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
    /// The group whose declaration holds the clause.
    pub group: GroupIndex,
    pub module: ModuleId,
    pub site: Site,
}

/// Some groups and the order among them, with the declaration behind each node and edge.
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
        OrderBuilder::of_modules(resolver, modules).finish()
    }

    /// Enough of the order to relate `groups`: that of the modules that their clauses lead to.
    pub fn around(resolver: Resolver<'_>, groups: &[&GroupId]) -> Self {
        let mut modules = reachable(groups.iter().filter_map(|group| group.module), |module| {
            let edges = resolver.program.relations(resolver.rules, module).edges.iter();
            edges.flat_map(|stated| [stated.edge.higher.module, stated.edge.lower.module]).flatten()
        });
        modules.sort_by_cached_key(|&module| resolver.program.sort_key(module));

        let mut builder = OrderBuilder::of_modules(resolver, &modules);
        // A level that no clause names has no place of its own, so it borrows that of the first group.
        if let Some(site) = builder.groups.first().map(|group| group.site) {
            for group in groups {
                builder.add_group(group, site);
            }
        }
        builder.finish()
    }

    /// `None` if the group is not in this order.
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
        let (Some(left), Some(right)) = (self.position(left), self.position(right)) else {
            return Vec::new();
        };
        let chain = |higher, lower| self.order.proof(higher, lower).unwrap_or_default();
        let mut edges = match relation {
            Relation::Lower => chain(right, left),
            Relation::Cyclic => [chain(left, right), chain(right, left)].concat(),
            _ => chain(left, right),
        };
        // That 7 is above 6 needs no proof.
        edges.retain(|&edge| self.origin(edge).is_some());
        edges
    }

    /// `None` for an edge between two numbered levels.
    pub fn origin(&self, edge: EdgeIndex) -> Option<Origin> {
        self.origins.get(edge.index()).copied()
    }

    /// The module that declares an edge.
    pub fn declarer(&self, edge: EdgeIndex) -> Option<ModuleId> {
        self.origin(edge).map(|origin| origin.module)
    }

    /// Those of `edges` that `module` declares.
    pub(crate) fn declared_by(&self, module: ModuleId, edges: &[EdgeIndex]) -> Vec<EdgeIndex> {
        edges.iter().copied().filter(|&edge| self.declarer(edge) == Some(module)).collect()
    }

    /// The clause that declares an edge, or else where its higher level is mentioned.
    pub fn site(&self, edge: EdgeIndex) -> Site {
        match self.origin(edge) {
            Some(origin) => origin.site,
            None => self.group(self.order.edge(edge).higher).site,
        }
    }

    /// An edge in words.
    pub fn describe(&self, edge: EdgeIndex) -> String {
        let Edge { higher, lower, strict, .. } = self.order.edge(edge);
        let relation = if strict { "higher than" } else { "equal to" };
        format!("`{}` is {relation} `{}`", self.name(higher), self.name(lower))
    }
}

/// Gathers the nodes and edges of a [`GroupOrder`].
struct OrderBuilder<'a> {
    resolver: Resolver<'a>,
    groups: Vec<OrderedGroup>,
    positions: Map<GroupId, GroupIndex>,
    edges: Vec<Edge>,
    origins: Vec<Origin>,
}

impl<'a> OrderBuilder<'a> {
    fn of_modules(resolver: Resolver<'a>, modules: &[ModuleId]) -> Self {
        let mut builder = Self {
            resolver,
            groups: Vec::new(),
            positions: Map::default(),
            edges: Vec::new(),
            origins: Vec::new(),
        };
        // The declared groups come first, so that they are numbered in the order of the text.
        for &module in modules {
            builder.add_declared_groups(module);
        }
        for &module in modules {
            builder.add_clauses(module);
            builder.add_levels_of_operators(module);
        }
        builder
    }

    /// Adds a group unless it is there already. `mention` is where its name was met.
    fn add_group(&mut self, id: &GroupId, mention: Site) -> GroupIndex {
        if let Some(&index) = self.positions.get(id) {
            return index;
        }
        let index = GroupIndex(self.groups.len() as u32);
        let declared = self.resolver.declaration_of(id);
        let site = declared.map_or(mention, Declared::site);
        self.groups.push(OrderedGroup { id: id.clone(), declared, site });
        self.positions.insert(id.clone(), index);
        index
    }

    fn add_declared_groups(&mut self, module: ModuleId) {
        let Resolver { program, rules, .. } = self.resolver;
        let groups = &program.relations(rules, module).groups;
        for ((id, _), declared) in groups.iter().zip(&program.symbols(module).groups) {
            self.add_group(id, declared.site());
        }
    }

    fn add_clauses(&mut self, module: ModuleId) {
        let Resolver { program, rules, .. } = self.resolver;
        let relations = program.relations(rules, module);
        let declarations = &program.symbols(module).groups;
        for stated in &relations.edges {
            let site = declarations[stated.owner].clause(stated.clause);
            let Edge { strict, known_above, known_below, .. } = stated.edge;
            let higher = self.add_group(&stated.edge.higher, site);
            let lower = self.add_group(&stated.edge.lower, site);
            self.edges.push(Edge { higher, lower, strict, known_above, known_below });
            let (owner, _) = &relations.groups[stated.owner];
            self.origins.push(Origin { group: self.positions[owner], module, site });
        }
    }

    /// An operator may stand on a numbered level that no group mentions.
    fn add_levels_of_operators(&mut self, module: ModuleId) {
        let program = self.resolver.program;
        for &declared in &program.symbols(module).operators {
            let stated = declared.operator(program).and_then(|operator| operator.group());
            if stated.and_then(GroupId::level).is_some()
                && let Some(level) = self.resolver.group_of(declared)
            {
                self.add_group(&level, declared.clause(0));
            }
        }
    }

    fn finish(mut self) -> GroupOrder {
        // No clause orders the numbered levels, so each gets an edge to the next lower one.
        let mut levels = Vec::new();
        for (id, &index) in &self.positions {
            if let Some(number) = id.number() {
                levels.push((number, index));
            }
        }
        levels.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        for (&(_, higher), &(_, lower)) in levels.iter().zip(levels.iter().skip(1)) {
            let edge = Edge { higher, lower, strict: true, known_above: true, known_below: true };
            self.edges.push(edge);
        }
        let order = Order::new(self.groups.len(), self.edges);
        GroupOrder { groups: self.groups, order, origins: self.origins, positions: self.positions }
    }
}
