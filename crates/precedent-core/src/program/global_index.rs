//! An index of all modules, for questions about a whole program. No query builds or reads one.

use alloc::collections::BTreeMap;

use crate::prelude::*;
use crate::program::Program;
use crate::program::module_graph::ModuleGraph;
use crate::program::module_map::{Declared, ModuleId};
use crate::program::symbols::Symbol;

#[derive(Clone, Debug, Default)]
pub struct GlobalIndex {
    pub graph: ModuleGraph,
    /// For each symbol, its declarations in the order of modules, files and text.
    pub symbols: BTreeMap<Symbol, Vec<Declared>>,
    /// The modules that are no dependencies, and those that they see.
    pub(crate) seen: Set<ModuleId>,
}

impl GlobalIndex {
    pub fn new(program: &dyn Program, modules: &[ModuleId]) -> Self {
        let graph = ModuleGraph::new(program, modules);
        let mut symbols = BTreeMap::<Symbol, Vec<Declared>>::new();
        for &module in &graph.modules {
            for (symbol, all) in program.symbols(module).iter() {
                symbols.entry(symbol.clone()).or_default().extend(all);
            }
        }
        let own = graph.modules.iter().filter(|&&module| !program.module(module).dependency);
        let direct = own.flat_map(|own| [own].into_iter().chain(&program.imports(*own).targets));
        let seen = precedent_order::reachable(direct.copied(), |module| {
            program.imports(module).reexports.iter().filter_map(|import| import.target)
        });
        Self { seen: seen.into_iter().collect(), graph, symbols }
    }

    pub fn get(&self, symbol: &Symbol) -> &[Declared] {
        self.symbols.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// The symbols that more than one module declares.
    pub fn in_several_modules(&self) -> impl Iterator<Item = (&Symbol, &Vec<Declared>)> {
        self.symbols.iter().filter(|(_, all)| all.iter().any(|one| one.module != all[0].module))
    }
}
