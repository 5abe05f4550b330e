//! The diagram of groups, ready to be drawn.

use std::collections::BTreeSet;

use precedent_core::internal::{Declared, GroupOrder, ModuleMap, Symbol};
use precedent_core::{Associativity, Fixity, Name, Relation};
use precedent_db::Location;
use precedent_order::{
    EdgeIndex, GroupIndex, Hasse, is_planar, reachable, strongly_connected_components,
};
use rustc_hash::FxHashMap;

use crate::Vantage;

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
    /// Whether it is a numbered level. Its module is then the first that mentions it.
    pub level: bool,
    /// Whether its operators form chains.
    pub chains: bool,
    /// Whether its unary operations may be operands of any operator.
    pub loose: bool,
    /// The groups whose unary operations its operators take whatever their order.
    pub admits: Vec<Name>,
    /// Those of its operators whose own associativity is not the group's.
    pub exceptions: Vec<(Name, Associativity)>,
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

impl Vantage<'_> {
    /// The diagram of the visible groups, of the groups of visible operators, and of all that their
    /// relations mention.
    pub fn graph(self) -> GroupGraph {
        let (db, resolver) = (self.survey.db, self.resolver());
        let mut roots = resolver.visible_modules(self.viewpoint);
        roots = resolver.program.with_dependencies(&roots);
        roots.sort_by_key(|&module| db.sort_key(module));
        let order = GroupOrder::new(resolver, &roots);
        let mut operators = self.visible_operators();
        operators.sort_by_key(|&declared| (db.sort_key(declared.module), declared));
        let grouped = operators.into_iter().filter_map(|declared| {
            Some((order.position(&resolver.group_of(declared)?)?, declared))
        });
        let grouped: Vec<(GroupIndex, Declared)> = grouped.collect();
        let visible = self
            .visible(|symbol| matches!(symbol, Symbol::Group(_)))
            .into_iter()
            .filter_map(|group| order.position(&resolver.group_id(group)));
        let shown = with_mentioned(&order, visible.chain(grouped.iter().map(|(index, _)| *index)));
        let edges = order.order.edges().filter(|&(index, _)| {
            order.origin(index).is_some_and(|origin| shown.contains(&origin.group))
        });
        let edges: Vec<_> = edges.collect();

        // Groups that are declared equal share a node.
        let class = strongly_connected_components(
            order.groups.len(),
            edges
                .iter()
                .filter(|(_, edge)| !edge.strict)
                .map(|(_, edge)| (edge.higher.0, edge.lower.0)),
        );
        let (mut groups, mut firsts, mut positions) =
            (Vec::<GroupNode>::new(), Vec::new(), FxHashMap::default());
        for &index in &shown {
            match groups.get_mut(*positions.entry(class[index.index()]).or_insert(firsts.len())) {
                Some(first) => first.equals.push(order.name(index).clone()),
                None => {
                    firsts.push(index);
                    groups.push(self.group_node(&order, index));
                }
            }
        }
        let at = |index: GroupIndex| positions[&class[index.index()]];
        for (index, operator) in grouped
            .into_iter()
            .filter_map(|(index, declared)| Some((index, declared.operator(db)?)))
        {
            let node = &mut groups[at(index)];
            if node.level && node.operators.is_empty() {
                node.associativity = operator.associativity.unwrap_or_default();
            }
            let own = operator
                .associativity
                .or(node.level.then_some(Associativity::None))
                .filter(|&own| own != node.associativity);
            node.exceptions.extend(own.map(|own| (operator.name.clone(), own)));
            node.operators.push((operator.name.clone(), operator.fixity));
        }

        let line = |higher, lower| (at(higher) as u32, at(lower) as u32);
        let strict = edges
            .iter()
            .filter(|(_, edge)| edge.strict)
            .map(|&(index, edge)| (line(edge.higher, edge.lower), Some(index)));
        let mut levels = Vec::from_iter(
            shown.iter().filter_map(|&index| Some((order.group(index).id.number()?, index))),
        );
        levels.sort_by(|a, b| b.0.total_cmp(&a.0));
        let steps = levels.windows(2).map(|pair| (line(pair[0].1, pair[1].1), None));
        let above = |a: u32, b: u32| {
            order.order.relation(firsts[a as usize], firsts[b as usize]) == Relation::Higher
        };
        reduced(groups, steps.chain(strict).collect(), above, |edge| db.locate(order.site(edge)))
    }

    fn group_node(self, order: &GroupOrder, index: GroupIndex) -> GroupNode {
        let (db, ordered) = (self.survey.db, order.group(index));
        let group =
            ordered.declared.and_then(|declared| declared.group(db)).cloned().unwrap_or_default();
        GroupNode {
            name: ordered.id.name.clone(),
            equals: Vec::new(),
            module: db
                .owner(ordered.site.file)
                .map(|module| db.module(module).name.clone())
                .unwrap_or_default(),
            associativity: group.associativity,
            repeatable: group.repeatable,
            level: ordered.declared.is_none(),
            chains: group.chains,
            loose: group.loose,
            admits: group.admitted().map(Name::from).collect(),
            exceptions: Vec::new(),
            operators: Vec::new(),
            location: db.locate(ordered.site),
        }
    }
}

/// The diagram with the `lines` that no others imply. Each has its clause, unless it is between levels.
fn reduced(
    groups: Vec<GroupNode>,
    mut lines: FxHashMap<(u32, u32), Option<EdgeIndex>>,
    above: impl Fn(u32, u32) -> bool,
    locate: impl Fn(EdgeIndex) -> Location,
) -> GroupGraph {
    let (count, tangle) =
        (lines.len(), strongly_connected_components(groups.len(), lines.keys().copied()));
    lines.retain(|&(higher, lower), _| tangle[higher as usize] != tangle[lower as usize]);
    let hasse = Hasse::new(groups.len(), lines.keys().copied(), above);
    let positions = |nodes: &[u32]| nodes.iter().map(|&node| node as usize).collect();
    let implied = hasse.implied.iter().filter_map(|&((higher, lower), via)| {
        Some(ImpliedRelation {
            higher: higher as usize,
            lower: lower as usize,
            via: via as usize,
            location: locate(lines[&(higher, lower)]?),
        })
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
            .map(|dot| Junction { higher: positions(&dot.higher), lower: positions(&dot.lower) })
            .collect(),
        implied: implied.collect(),
        planar: is_planar(groups.len() + hasse.junctions.len(), &hasse.lines(groups.len())),
        cyclic: lines.len() < count,
        groups,
    }
}

fn with_mentioned(
    order: &GroupOrder,
    start: impl Iterator<Item = GroupIndex>,
) -> BTreeSet<GroupIndex> {
    let mut mentions = vec![Vec::new(); order.groups.len()];
    for (index, edge) in order.order.edges() {
        order
            .origin(index)
            .into_iter()
            .for_each(|origin| mentions[origin.group.index()].extend([edge.higher, edge.lower]));
    }
    reachable(start, |group| mentions[group.index()].iter().copied()).into_iter().collect()
}
