//! The order of all groups, built from their resolved relations.

use precedent_order::{Comparison, Edge, Order, Relation};
use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;

use crate::{
    Associativity, ClauseKind, Db, Declared, Lookup, Name, Resolver, Rules, Scope, Site, Symbol,
};

/// A group's identity, which stays the same when declarations move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GroupKey {
    pub module: Name,
    pub name: Name,
    /// A small number that no other group has while this one exists.
    pub slot: u32,
}

/// salsa keeps its id for as long as the group is declared, and then gives the id's index to another.
#[salsa::tracked]
struct Slot<'db> {
    module: Name,
    name: Name,
}

/// How two groups compare, with all that a fold needs to know about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Known {
        comparison: Comparison,
        repeatable: bool,
    },
    /// An error in a declaration, or a missing module, hides the answer.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupNode {
    pub declared: Declared,
    pub key: GroupKey,
    pub associativity: Associativity,
    pub repeatable: bool,
    /// Whether a relation of this group, or of one that it mentions, did not resolve.
    incomplete: bool,
}

/// One order serves every scope, because a chain of relations only counts where it leads from
/// each of its two ends into modules that the end's own module imports.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GroupOrder {
    pub groups: Vec<GroupNode>,
    pub order: Order,
    /// For each edge, the group that declares it and the position of the clause.
    pub origins: Vec<(u32, usize)>,
    by_declaration: FxHashMap<Declared, u32>,
    by_slot: FxHashMap<u32, u32>,
}

pub fn group_order(db: &dyn Db, rules: Rules) -> &GroupOrder {
    match rules {
        Rules::Spec => spec_order(db),
        Rules::Swiftc => swiftc_order(db),
    }
}

#[salsa::tracked]
fn spec_order(db: &dyn Db) -> GroupOrder {
    GroupOrder::new(Resolver::new(db, Rules::Spec))
}

#[salsa::tracked]
fn swiftc_order(db: &dyn Db) -> GroupOrder {
    GroupOrder::new(Resolver::new(db, Rules::Swiftc))
}

impl GroupOrder {
    fn new(resolver: Resolver<'_>) -> Self {
        let groups =
            || resolver.names.groups.iter().filter_map(|&d| Some((d, d.group(resolver.db)?)));
        let mut this = Self::default();

        for (node, (declared, group)) in (0..).zip(groups()) {
            let module = resolver.module_name(declared);
            let slot = Slot::new(resolver.db, module.clone(), group.name.clone()).as_id().index();
            let key = GroupKey { module: module.clone(), name: group.name.clone(), slot };
            this.by_declaration.insert(declared, node);
            this.by_slot.insert(slot, node);
            let (associativity, repeatable) = (group.associativity, group.repeatable);
            this.groups.push(GroupNode {
                declared,
                key,
                associativity,
                repeatable,
                incomplete: false,
            });
        }
        let (mut edges, mut incomplete) = (Vec::new(), Vec::new());
        let mut mentioned_by = vec![Vec::new(); this.groups.len()];
        for (node, (declared, group)) in (0..).zip(groups()) {
            for (position, clause) in group.clauses.iter().enumerate() {
                let lookup = resolver
                    .lookup(Scope::File(declared.file), &Symbol::Group(clause.group.clone()));
                if !matches!(lookup, Lookup::Found(_)) {
                    incomplete.push(node);
                }
                let Some(target) = lookup.found() else { continue };
                let (other, local) = (this.node(target), target.module == declared.module);
                mentioned_by[other as usize].push(node);
                // Towards an imported group, a chain may only run the way that the clause points.
                // swiftc does not let a chain turn back within a module either.
                let strict = clause.kind != ClauseKind::EqualTo;
                let turns = local && (resolver.rules == Rules::Spec || !strict);
                if matches!(clause.kind, ClauseKind::HigherThan | ClauseKind::EqualTo) {
                    edges.push(Edge {
                        higher: node,
                        lower: other,
                        strict,
                        descending: true,
                        ascending: turns,
                    });
                }
                if clause.kind != ClauseKind::HigherThan {
                    edges.push(Edge {
                        higher: other,
                        lower: node,
                        strict,
                        descending: local,
                        ascending: true,
                    });
                }
                this.origins.resize(edges.len(), (node, position));
            }
        }
        while let Some(node) = incomplete.pop() {
            this.groups[node as usize].incomplete = true;
            incomplete.append(&mut mentioned_by[node as usize]);
        }
        this.order = Order::new(this.groups.len(), edges);
        this
    }

    /// The node of a group's declaration.
    pub fn node(&self, group: Declared) -> u32 {
        self.by_declaration[&group]
    }

    pub fn node_of_slot(&self, slot: u32) -> Option<u32> {
        self.by_slot.get(&slot).copied()
    }

    pub fn group(&self, node: u32) -> &GroupNode {
        &self.groups[node as usize]
    }

    pub fn name(&self, node: u32) -> &Name {
        &self.group(node).key.name
    }

    /// The clause that declares an edge.
    pub fn site(&self, edge: u32) -> Site {
        let (node, clause) = self.origins[edge as usize];
        self.group(node).declared.clause(clause)
    }

    /// The module that declares an edge.
    pub fn declarer(&self, edge: u32) -> u32 {
        self.group(self.origins[edge as usize].0).declared.module
    }

    /// An edge in words.
    pub fn describe(&self, edge: u32) -> String {
        let Edge { higher, lower, strict, .. } = self.order.edges()[edge as usize];
        let relation = if strict { "higher than" } else { "equal to" };
        format!("`{}` is {relation} `{}`", self.name(higher), self.name(lower))
    }

    pub(crate) fn compare_slots(&self, left: u32, right: u32) -> Answer {
        let nodes = self.node_of_slot(left).zip(self.node_of_slot(right));
        nodes.map_or(Answer::Unknown, |(left, right)| self.compare(left, right))
    }

    pub fn compare(&self, left: u32, right: u32) -> Answer {
        let (a, b) = (self.group(left), self.group(right));
        let relation = self.order.relation(left, right);
        let comparison = match relation {
            Relation::Higher => Comparison::Higher,
            Relation::Lower => Comparison::Lower,
            Relation::Equal if a.associativity == b.associativity => {
                Comparison::Same(a.associativity)
            }
            Relation::Unordered if !a.incomplete && !b.incomplete => Comparison::Unordered,
            _ => return Answer::Unknown,
        };
        Answer::Known {
            comparison,
            repeatable: relation == Relation::Equal && a.repeatable && b.repeatable,
        }
    }
}
