//! Groups that are above themselves.
//!
//! A *tangle* is a set of edges in which every group reaches every other, with at least one strict
//! edge. It holds one cycle or many, and gets one report.

use alloc::collections::BTreeMap;

use precedent_order::{EdgeIndex, GroupIndex, shortest_path, strongly_connected_components};

use super::chains::{clauses, path_text, with_links};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::imports::ResolvedImport;
use crate::program::module_graph::ModuleGraph;
use crate::program::module_map::{ModuleId, Site};
use crate::resolve::resolver::Resolver;

type Tangle = Vec<EdgeIndex>;

/// Reports each tangle in which a clause of `module` starts a cycle that a comparison can walk.
pub(super) fn walkable(module: ModuleId, order: &GroupOrder, found: &mut Vec<Diagnostic<Site>>) {
    for tangle in all_tangles(order) {
        let starts = |&edge: &EdgeIndex| {
            order.declarer(edge) == Some(module) && order.order.starts_cycle(edge)
        };
        let Some(first) = tangle.into_iter().rev().find(starts) else { continue };
        let edge = order.order.edge(first);
        let back = order.order.proof(edge.lower, edge.higher).unwrap_or_default();
        found.push(report(order, &[vec![first], back].concat(), order.site(first)));
    }
}

/// Reports each tangle that `module` sees and none of its imports does. Returns the module's own
/// edges in those.
pub(super) fn where_first_visible(
    resolver: Resolver<'_>,
    module: ModuleId,
    order: &GroupOrder,
    found: &mut Vec<Diagnostic<Site>>,
) -> Set<EdgeIndex> {
    let (tangles, mut blamed) = (all_tangles(order), Set::default());
    if tangles.is_empty() {
        return blamed;
    }
    let graph = ModuleGraph::new(resolver.program, &[module]);
    let blame = Blame { resolver, order, graph: &graph };
    for tangle in tangles.iter().flat_map(|tangle| blame.left_for(module, tangle)) {
        let own = blame.declared_by(module, &tangle);
        let cycle = cycle_in(order, &own, &tangle);
        if let Some(&last) = blame.declared_by(module, &cycle).iter().max() {
            found.push(report(order, &cycle, order.site(last)));
            blamed.extend(own);
        } else if let Some(import) = blame.completing_import(module, &cycle) {
            let label =
                format!("importing `{}` brings these relations together", import.written.module);
            found.push(report(order, &cycle, import.declared.site()).with_label(label));
        }
    }
    blamed
}

/// Decides which module answers for a tangle.
struct Blame<'a> {
    resolver: Resolver<'a>,
    order: &'a GroupOrder,
    graph: &'a ModuleGraph,
}

/// Edges that a module has answered for, and that are out of play for its importers.
struct Settled {
    module: ModuleId,
    edges: Vec<EdgeIndex>,
}

impl<'a> Blame<'a> {
    fn sees(&self, module: ModuleId, edge: EdgeIndex) -> bool {
        self.order.declarer(edge).is_none_or(|declarer| self.graph.depends_on(module, declarer))
    }

    fn declared_by(&self, module: ModuleId, edges: &[EdgeIndex]) -> Vec<EdgeIndex> {
        edges.iter().copied().filter(|&edge| self.order.declarer(edge) == Some(module)).collect()
    }

    /// What remains of a tangle once the modules that `module` imports have answered for their part.
    fn left_for(&self, module: ModuleId, tangle: &[EdgeIndex]) -> Vec<Tangle> {
        let declarers: Set<ModuleId> =
            tangle.iter().filter_map(|&edge| self.order.declarer(edge)).collect();
        // Only a module that adds an edge, or brings imports together, can see something new.
        let may_see_first = |&other: &ModuleId| {
            other == module
                || declarers.contains(&other)
                || declarers.len() > 1 && self.resolver.program.imports(other).all.len() > 1
        };
        let mut modules: Vec<ModuleId> =
            self.graph.modules.iter().copied().filter(may_see_first).collect();
        modules.sort_by_key(|&other| self.graph.layer(other));
        let mut settled = Vec::new();
        for earlier in modules.into_iter().take_while(|&other| other != module) {
            for part in self.unsettled(earlier, tangle, &settled) {
                let own = self.declared_by(earlier, &part);
                settled.push(Settled {
                    module: earlier,
                    edges: if own.is_empty() { part } else { own },
                });
            }
        }
        self.unsettled(module, tangle, &settled)
    }

    fn unsettled(
        &self,
        module: ModuleId,
        tangle: &[EdgeIndex],
        settled: &[Settled],
    ) -> Vec<Tangle> {
        let imported = settled.iter().filter(|done| self.graph.depends_on(module, done.module));
        let gone: Set<EdgeIndex> = imported.flat_map(|done| &done.edges).copied().collect();
        let live = |&edge: &EdgeIndex| !gone.contains(&edge) && self.sees(module, edge);
        tangles(self.order, tangle.iter().copied().filter(live).collect())
    }

    /// The import with which `module` has seen every edge of a cycle.
    fn completing_import(
        &self,
        module: ModuleId,
        cycle: &[EdgeIndex],
    ) -> Option<&'a ResolvedImport> {
        let (imports, mut unseen) = (self.resolver.program.imports(module), cycle.to_vec());
        let mut completes = |imported: Option<ModuleId>| {
            unseen.retain(|&edge| !imported.is_some_and(|imported| self.sees(imported, edge)));
            unseen.is_empty()
        };
        completes(imports.prelude);
        imports.all.iter().find(|import| completes(import.target))
    }
}

fn all_tangles(order: &GroupOrder) -> Vec<Tangle> {
    tangles(order, order.order.edges().map(|(index, _)| index).collect())
}

fn tangles(order: &GroupOrder, edges: Vec<EdgeIndex>) -> Vec<Tangle> {
    // The groups are numbered afresh, so that a small tangle costs little in a large order.
    let mut numbers = Map::<GroupIndex, u32>::default();
    let mut number = |group| {
        let next = numbers.len() as u32;
        *numbers.entry(group).or_insert(next)
    };
    let ends = edges.iter().map(|&index| order.order.edge(index));
    let ends: Vec<(u32, u32)> =
        ends.map(|edge| (number(edge.higher), number(edge.lower))).collect();
    let component = strongly_connected_components(numbers.len(), ends.iter().copied());
    let mut inside = BTreeMap::<u32, Tangle>::new();
    for (index, (higher, lower)) in edges.into_iter().zip(ends) {
        if component[higher as usize] == component[lower as usize] {
            inside.entry(component[higher as usize]).or_default().push(index);
        }
    }
    inside
        .into_values()
        .filter(|edges| edges.iter().any(|&index| order.order.edge(index).strict))
        .collect()
}

/// A shortest cycle through the last strict edge of `preferred`, or else of the tangle.
fn cycle_in(order: &GroupOrder, preferred: &[EdgeIndex], tangle: &[EdgeIndex]) -> Vec<EdgeIndex> {
    let mut starts = preferred.iter().rev().chain(tangle.iter().rev());
    let Some(&first) = starts.find(|&&index| order.order.edge(index).strict) else {
        return Vec::new();
    };
    let edge = order.order.edge(first);
    let back = shortest_path(edge.lower, edge.higher, |group| {
        let steps = order.order.edges_from(group).map(|(index, edge)| (index, edge.lower));
        steps.filter(|(index, _)| tangle.binary_search(index).is_ok())
    });
    [vec![first], back.unwrap_or_default()].concat()
}

fn report(order: &GroupOrder, cycle: &[EdgeIndex], site: Site) -> Diagnostic<Site> {
    let edges = || cycle.iter().map(|&index| order.order.edge(index));
    let start = edges().next().map(|edge| order.name(edge.higher).as_str()).unwrap_or_default();
    let steps = edges()
        .map(|edge| format!(" {} {}", if edge.strict { '>' } else { '=' }, order.name(edge.lower)));
    let message = format!("precedence groups form a cycle: {start}{}", path_text(steps.collect()));
    with_links(Diagnostic::error(Code::PrecedenceCycle, site, message), clauses(order, cycle))
}
