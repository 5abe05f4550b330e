//! Which of some modules depend on which, indexed for many questions.

use precedent_order::{Reachability, strongly_connected_components};

use crate::prelude::*;
use crate::program::Program;
use crate::program::module_map::ModuleId;

/// Some modules, with all that they import.
#[derive(Clone, Debug, Default)]
pub struct ModuleGraph {
    /// Sorted by name, with the built-in tables last.
    pub modules: Vec<ModuleId>,
    positions: Map<ModuleId, u32>,
    reachability: Reachability,
    /// For each module, the number of its strongly connected component.
    layers: Vec<u32>,
}

impl ModuleGraph {
    /// The graph of `roots` and all that they import.
    pub fn new(program: &dyn Program, roots: &[ModuleId]) -> Self {
        let mut modules = program.with_dependencies(roots);
        modules.sort_by_cached_key(|&module| program.sort_key(module));
        let positions: Map<ModuleId, u32> = modules.iter().copied().zip(0..).collect();
        let edges = import_edges(program, &modules, &positions);
        let reachability = Reachability::new(modules.len(), &edges);
        let layers = strongly_connected_components(modules.len(), edges);
        Self { modules, positions, reachability, layers }
    }

    /// Its position in [`modules`](Self::modules).
    pub fn position(&self, module: ModuleId) -> Option<usize> {
        self.positions.get(&module).map(|&position| position as usize)
    }

    /// Whether `from` is `to`, or imports it however indirectly.
    pub fn depends_on(&self, from: ModuleId, to: ModuleId) -> bool {
        match (self.positions.get(&from), self.positions.get(&to)) {
            (Some(&from), Some(&to)) => self.reachability.reaches(from, to),
            _ => false,
        }
    }

    /// A number that is higher than those of the module's imports, except within a cycle.
    pub fn layer(&self, module: ModuleId) -> u32 {
        self.position(module).map_or(0, |position| self.layers[position])
    }
}

/// Each import of `modules` as an edge from the importer's position to that of the imported module.
pub(super) fn import_edges(
    program: &dyn Program,
    modules: &[ModuleId],
    positions: &Map<ModuleId, u32>,
) -> Vec<(u32, u32)> {
    let mut edges = Vec::new();
    for importer in modules {
        for imported in &program.imports(*importer).targets {
            edges.push((positions[importer], positions[imported]));
        }
    }
    edges
}
