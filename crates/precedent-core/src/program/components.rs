//! The graph of imports as a whole, to answer one question for all its modules in one pass.

use precedent_order::strongly_connected_components;

use crate::prelude::*;
use crate::program::Program;
use crate::program::module_graph::import_edges;
use crate::program::module_map::ModuleId;

/// Some modules with all that they import, in strongly connected components. Modules that import each
/// other are one component, and any other module is a component by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    /// The modules of each. A component comes after all that it imports.
    members: Vec<Vec<ModuleId>>,
    positions: Map<ModuleId, usize>,
}

impl Components {
    /// The components of `roots` and all that they import.
    pub fn new(program: &dyn Program, roots: &[ModuleId]) -> Self {
        let modules = program.with_dependencies(roots);
        let nodes: Map<ModuleId, u32> = modules.iter().copied().zip(0..).collect();
        let edges = import_edges(program, &modules, &nodes);

        let mut members = Vec::new();
        let mut positions = Map::default();
        let numbers = strongly_connected_components(modules.len(), edges);
        for (module, number) in modules.into_iter().zip(numbers) {
            let position = number as usize;
            members.resize(members.len().max(position + 1), Vec::new());
            members[position].push(module);
            positions.insert(module, position);
        }
        Self { members, positions }
    }

    /// The modules of each component. One comes after all that it imports.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[ModuleId]> {
        self.members.iter().map(Vec::as_slice)
    }

    pub fn contains(&self, module: ModuleId) -> bool {
        self.positions.contains_key(&module)
    }

    /// The position of the module's component, or `None` if the graph lacks the module.
    pub(crate) fn position(&self, module: ModuleId) -> Option<usize> {
        self.positions.get(&module).copied()
    }

    /// For each module that is on a cycle of imports, the modules of its component that import it.
    pub fn closing_importers(&self, program: &dyn Program) -> Map<ModuleId, Vec<ModuleId>> {
        let mut importers = Map::<ModuleId, Vec<ModuleId>>::default();
        for &importer in self.iter().filter(|members| members.len() > 1).flatten() {
            for &imported in &program.imports(importer).targets {
                if self.position(imported) == self.position(importer) {
                    importers.entry(imported).or_default().push(importer);
                }
            }
        }
        importers
    }
}
