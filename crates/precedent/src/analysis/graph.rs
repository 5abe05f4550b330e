//! The graphs of groups and of modules, ready to be drawn.

use std::collections::BTreeSet;

use precedent_db::{Associativity, Declared, Fixity, GroupOrder, Name, Symbol, group_order};
use precedent_order::{Hasse, Relation, is_planar};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Analysis, Scope};
use crate::Location;

/// The Hasse diagram of some groups. Numbers are positions in `groups`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupGraph {
    /// The groups, in the order of their declarations.
    pub groups: Vec<GroupNode>,
    /// Each `(higher, lower)` with no group between, unless a junction stands for it.
    pub edges: Vec<(usize, usize)>,
    /// The places where several groups are all directly above several others.
    pub junctions: Vec<Junction>,
    /// Declared relations that others imply.
    pub implied: Vec<ImpliedRelation>,
    /// Whether the edges and junctions can be drawn without crossings, in any direction.
    pub planar: bool,
    /// Whether some groups form a cycle. The relations within it are left out.
    pub cyclic: bool,
}

/// A group in a diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupNode {
    /// Its name.
    pub name: Name,
    /// The names of the groups that are declared equal to it, which share its node.
    pub equals: Vec<Name>,
    /// The module that declares it.
    pub module: Name,
    /// Its associativity.
    pub associativity: Associativity,
    /// Whether its unary operators may follow each other.
    pub repeatable: bool,
    /// Its visible operators, in the order of their declarations.
    pub operators: Vec<(Name, Fixity)>,
    /// Its name in the declaration.
    pub location: Location,
}

/// Every group of `higher` is directly above every group of `lower`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Junction {
    /// At least two groups.
    pub higher: Vec<usize>,
    /// At least two groups.
    pub lower: Vec<usize>,
}

/// A relation that could be deleted without changing the order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImpliedRelation {
    /// The higher group.
    pub higher: usize,
    /// The lower group.
    pub lower: usize,
    /// A group between them.
    pub via: usize,
    /// The clause that declares it.
    pub location: Location,
}

/// A module in the graph of imports.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleNode {
    /// Its name.
    pub name: Name,
    /// Whether it only supplies declarations, as a built-in table does.
    pub dependency: bool,
    /// How many files it has.
    pub files: usize,
    /// What its files import, each module once.
    pub imports: Vec<ImportEdge>,
    /// The operators that it declares.
    pub operators: Vec<(Name, Fixity)>,
}

/// An import in the graph of modules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportEdge {
    /// The imported module's name.
    pub name: Name,
    /// Its position among the modules; `None` if it is missing.
    pub target: Option<usize>,
    /// Whether any file re-exports it.
    pub reexport: bool,
}

impl Scope<'_> {
    /// The diagram of the visible groups, of the groups of visible operators, and of all that their
    /// relations mention.
    pub fn graph(self) -> GroupGraph {
        let (analysis, resolver) = (self.analysis, self.resolver());
        let order = group_order(analysis.db, analysis.rules());
        let mut operators = self.visible_operators();
        operators.sort_unstable();
        let grouped = operators.into_iter().filter_map(|declared| {
            Some((order.node(resolver.group_of(declared)?.found()?), declared))
        });
        let grouped: Vec<(u32, Declared)> = grouped.collect();
        let symbols = resolver
            .names
            .symbols()
            .into_iter()
            .filter(|(symbol, _)| matches!(symbol, Symbol::Group(_)));
        let visible = symbols
            .flat_map(|(symbol, _)| resolver.lookup(self.viewpoint, symbol).candidates().to_vec());
        let shown = with_mentioned(
            order,
            visible.map(|group| order.node(group)).chain(grouped.iter().map(|(node, _)| *node)),
        );
        let edges: Vec<_> = (0..)
            .zip(order.order.edges())
            .filter(|(index, _)| shown.contains(&order.origins[*index as usize].0))
            .collect();

        // Groups that are declared equal share a node.
        let equalities = edges
            .iter()
            .filter(|(_, edge)| !edge.strict)
            .map(|(_, edge)| (edge.higher, edge.lower));
        let class = precedent_order::components(order.groups.len(), equalities);
        let (mut groups, mut nodes, mut position) =
            (Vec::<GroupNode>::new(), Vec::new(), FxHashMap::default());
        for &node in &shown {
            let (group, at) =
                (order.group(node), *position.entry(class[node as usize]).or_insert(groups.len()));
            if let Some(first) = groups.get_mut(at) {
                first.equals.push(group.key.name.clone());
                continue;
            }
            nodes.push(node);
            groups.push(GroupNode {
                name: group.key.name.clone(),
                equals: Vec::new(),
                module: group.key.module.clone(),
                associativity: group.associativity,
                repeatable: group.repeatable,
                operators: Vec::new(),
                location: analysis.location_of(group.declared),
            });
        }
        let at = |node: u32| position[&class[node as usize]];
        for (node, operator) in grouped {
            groups[at(node)].operators.extend(
                operator
                    .operator(analysis.db)
                    .map(|operator| (operator.name.clone(), operator.fixity)),
            );
        }

        let strict = edges
            .iter()
            .filter(|(_, edge)| edge.strict)
            .map(|&(index, edge)| ((at(edge.higher) as u32, at(edge.lower) as u32), index));
        let mut declared: FxHashMap<(u32, u32), u32> = strict.collect();
        let (count, tangle) =
            (declared.len(), precedent_order::components(groups.len(), declared.keys().copied()));
        declared.retain(|&(higher, lower), _| tangle[higher as usize] != tangle[lower as usize]);
        let above = |a: u32, b: u32| {
            order.order.relation(nodes[a as usize], nodes[b as usize]) == Relation::Higher
        };
        let hasse = Hasse::new(groups.len(), declared.keys().copied(), above);
        let positions = |nodes: &[u32]| nodes.iter().map(|&node| node as usize).collect();
        let implied = hasse.implied.iter().map(|&((higher, lower), via)| ImpliedRelation {
            higher: higher as usize,
            lower: lower as usize,
            via: via as usize,
            location: analysis.locate(order.site(declared[&(higher, lower)])),
        });
        GroupGraph {
            edges: hasse
                .edges
                .iter()
                .map(|&(higher, lower)| (higher as usize, lower as usize))
                .collect(),
            junctions: hasse
                .junctions
                .iter()
                .map(|dot| Junction {
                    higher: positions(&dot.higher),
                    lower: positions(&dot.lower),
                })
                .collect(),
            implied: implied.collect(),
            planar: is_planar(groups.len() + hasse.junctions.len(), &hasse.lines(groups.len())),
            cyclic: declared.len() < count,
            groups,
        }
    }
}

fn with_mentioned(order: &GroupOrder, start: impl Iterator<Item = u32>) -> BTreeSet<u32> {
    let mut mentions = vec![Vec::new(); order.groups.len()];
    for (edge, &(owner, _)) in order.order.edges().iter().zip(&order.origins) {
        mentions[owner as usize].extend([edge.higher, edge.lower]);
    }
    let (mut pending, mut shown) = (Vec::from_iter(start), BTreeSet::new());
    while let Some(node) = pending.pop() {
        shown.insert(node);
        pending.append(&mut mentions[node as usize]);
    }
    shown
}

impl Analysis<'_> {
    /// Every module with its imports: those of the workspace by name, then the built-in tables.
    pub fn module_graph(self) -> Vec<ModuleNode> {
        let resolver = self.resolver();
        let modules = resolver.graph.modules.iter().zip(precedent_db::Db::modules(self.db));
        let mut nodes: Vec<ModuleNode> = modules
            .map(|(node, module)| {
                let reexported: FxHashSet<&Name> =
                    node.reexports().map(|import| &import.name).collect();
                let mut seen = FxHashSet::default();
                let imports =
                    node.imports.iter().filter(|import| seen.insert(&import.name)).map(|import| {
                        ImportEdge {
                            name: import
                                .target
                                .map_or(&import.name, |target| &resolver.graph.module(target).name)
                                .clone(),
                            target: import.target.map(|target| target as usize),
                            reexport: reexported.contains(&import.name),
                        }
                    });
                let mut imports: Vec<_> = imports.collect();
                imports.sort_by(|a, b| a.name.cmp(&b.name));
                ModuleNode {
                    name: node.name.clone(),
                    dependency: node.dependency,
                    files: module.files.len(),
                    imports,
                    operators: Vec::new(),
                }
            })
            .collect();
        for declared in &resolver.names.operators {
            nodes[declared.module as usize].operators.extend(
                declared.operator(self.db).map(|operator| (operator.name.clone(), operator.fixity)),
            );
        }
        nodes
    }
}
