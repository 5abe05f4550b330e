//! An index of all modules, for questions about a whole program. No query builds or reads one, since
//! an edit to any module would make it run again.

use alloc::collections::BTreeMap;

use precedent_order::reachable;

use crate::prelude::*;
use crate::program::Program;
use crate::program::module_graph::ModuleGraph;
use crate::program::module_map::{Declared, FileId, ModuleId};
use crate::program::symbols::Symbol;

/// Every module, and every declaration outside blocks.
#[derive(Clone, Debug, Default)]
pub struct GlobalIndex {
    pub graph: ModuleGraph,
    /// For each symbol, its declarations in the order of modules, files and text.
    pub symbols: BTreeMap<Symbol, Vec<Declared>>,
    /// The user's own modules and those that they see. What only a dependency sees is left out.
    visible: Set<ModuleId>,
    /// Several modules may compile one file. For each further copy of a file, this has the first.
    pub originals: Map<FileId, FileId>,
}

impl GlobalIndex {
    pub fn new(program: &dyn Program, modules: &[ModuleId]) -> Self {
        let graph = ModuleGraph::new(program, modules);
        let mut symbols = BTreeMap::<Symbol, Vec<Declared>>::new();
        let mut own_and_imported = Vec::new();
        for &module in &graph.modules {
            for (symbol, declarations) in program.symbols(module).iter() {
                symbols.entry(symbol.clone()).or_default().extend(declarations);
            }
            if !program.module(module).dependency {
                own_and_imported.push(module);
                own_and_imported.extend(&program.imports(module).targets);
            }
        }
        let visible = reachable(own_and_imported, |module| {
            program.imports(module).reexports.iter().filter_map(|import| import.target)
        });
        Self { graph, symbols, visible: visible.into_iter().collect(), originals: Map::default() }
    }

    /// All declarations of `symbol`.
    pub fn get(&self, symbol: &Symbol) -> &[Declared] {
        self.symbols.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// The symbols that more than one module declares.
    pub fn in_several_modules(&self) -> impl Iterator<Item = (&Symbol, &Vec<Declared>)> {
        self.symbols.iter().filter(|(_, all)| all.iter().any(|one| one.module != all[0].module))
    }

    /// The user's own modules and those that they see, sorted by name.
    pub(crate) fn visible_modules(&self) -> Vec<ModuleId> {
        self.graph.modules.iter().copied().filter(|module| self.visible.contains(module)).collect()
    }

    /// The first declaration of `symbol` in each of the visible modules.
    pub(crate) fn visible_declarations(&self, symbol: &Symbol) -> Vec<Declared> {
        let mut found = self.get(symbol).to_vec();
        found.retain(|declared| self.visible.contains(&declared.module));
        found.dedup_by_key(|declared| declared.module);
        self.without_copies(&found)
    }

    /// Leaves out what only repeats an earlier declaration, since another module has the same file.
    /// A library that is built twice does not conflict with itself.
    pub fn without_copies(&self, declarations: &[Declared]) -> Vec<Declared> {
        let mut first_modules = Map::default();
        let mut distinct = declarations.to_vec();
        distinct.retain(|declared| {
            let file = self.originals.get(&declared.file).unwrap_or(&declared.file);
            *first_modules.entry(*file).or_insert(declared.module) == declared.module
        });
        distinct
    }
}
