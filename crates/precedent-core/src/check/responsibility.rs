//! Which module reports a cycle whose clauses are in several.
//!
//! A cycle is visible in every module that imports all of its clauses, but it should be reported once:
//! in the first module that can see it. That module then *claims* its own edges of the cycle, since
//! those are what its author will change. If it has none, it claims them all. Its importers leave the
//! claimed edges out, and report only a cycle that is still there without them.
//!
//! A check cannot ask the checks of other modules what they claimed, since that would be a chain of
//! queries. So it works that out again, for its dependencies in the order of imports.

use precedent_order::EdgeIndex;

use crate::check::cyclic_components::{CyclicComponent, cyclic_components_among};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::Program;
use crate::program::imports::ResolvedImport;
use crate::program::module_graph::ModuleGraph;
use crate::program::module_map::ModuleId;

/// Finds the cycles that one module must report.
pub(super) struct Responsibility<'a> {
    program: &'a dyn Program,
    module: ModuleId,
    order: &'a GroupOrder,
    /// The module with its dependencies.
    graph: ModuleGraph,
}

/// Edges of a cycle that a module has reported.
struct Claim {
    module: ModuleId,
    edges: Vec<EdgeIndex>,
}

impl<'a> Responsibility<'a> {
    pub(super) fn new(program: &'a dyn Program, module: ModuleId, order: &'a GroupOrder) -> Self {
        Self { program, module, order, graph: ModuleGraph::new(program, &[module]) }
    }

    /// What remains of a component once the module's dependencies have claimed their parts of it.
    pub(super) fn parts_to_report(&self, component: &[EdgeIndex]) -> Vec<CyclicComponent> {
        let mut claims = Vec::new();
        for module in self.possible_claimants(component) {
            for part in self.unclaimed_parts(module, component, &claims) {
                let own = self.order.declared_by(module, &part);
                let edges = if own.is_empty() { part } else { own };
                claims.push(Claim { module, edges });
            }
        }
        self.unclaimed_parts(self.module, component, &claims)
    }

    /// The dependencies that may be the first to see a cycle of the component, each after its imports.
    fn possible_claimants(&self, component: &[EdgeIndex]) -> Vec<ModuleId> {
        let declarers: Set<ModuleId> =
            component.iter().filter_map(|&edge| self.order.declarer(edge)).collect();
        let mut modules = self.graph.modules.clone();
        modules.sort_by_key(|&module| self.graph.layer(module));

        let mut claimants = Vec::new();
        for module in modules {
            if module == self.module {
                break;
            }
            // To see something new, a module must add an edge, or bring those of others together.
            let may_combine = declarers.len() > 1 && self.program.imports(module).all.len() > 1;
            if declarers.contains(&module) || may_combine {
                claimants.push(module);
            }
        }
        claimants
    }

    /// The cycles of a component that `module` sees, less the edges that its dependencies claim.
    fn unclaimed_parts(
        &self,
        module: ModuleId,
        component: &[EdgeIndex],
        claims: &[Claim],
    ) -> Vec<CyclicComponent> {
        let mut claimed = Set::<EdgeIndex>::default();
        for claim in claims {
            if self.graph.depends_on(module, claim.module) {
                claimed.extend(&claim.edges);
            }
        }
        let mut edges = component.to_vec();
        edges.retain(|&edge| !claimed.contains(&edge) && self.sees(module, edge));
        cyclic_components_among(&self.order.order, &edges)
    }

    fn sees(&self, module: ModuleId, edge: EdgeIndex) -> bool {
        // No module declares an edge between numbered levels, and all see it.
        self.order.declarer(edge).is_none_or(|declarer| self.graph.depends_on(module, declarer))
    }

    /// The import with which the module has seen every edge of a cycle.
    pub(super) fn completing_import(&self, cycle: &[EdgeIndex]) -> Option<&'a ResolvedImport> {
        let imports = self.program.imports(self.module);
        let mut unseen = cycle.to_vec();
        if let Some(prelude) = imports.prelude {
            unseen.retain(|&edge| !self.sees(prelude, edge));
        }
        for import in &imports.all {
            if let Some(target) = import.target {
                unseen.retain(|&edge| !self.sees(target, edge));
            }
            if unseen.is_empty() {
                return Some(import);
            }
        }
        None
    }
}
