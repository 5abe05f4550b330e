//! Following imports through the modules that re-export others.

use alloc::collections::VecDeque;

use precedent_order::{reachable, without_repeats};

use crate::prelude::*;
use crate::program::Program;
use crate::program::exports::Exports;
use crate::program::imports::{ImportSet, SelectiveImport, original_symbols};
use crate::program::module_map::{Declared, ModuleId};
use crate::program::segment::Frontier;
use crate::program::symbols::Symbol;

/// A search for the public declarations of one symbol, in some modules and all that they re-export.
#[derive(Default)]
pub(crate) struct SymbolSearch<'a> {
    /// Where to look, and for what. An import that renames changes the symbol on the way.
    pending: VecDeque<(&'a Frontier<ModuleId>, Symbol)>,
}

impl<'a> SymbolSearch<'a> {
    pub(crate) fn add_modules(&mut self, modules: &'a Frontier<ModuleId>, symbol: &Symbol) {
        if !modules.nodes().is_empty() {
            self.pending.push_back((modules, symbol.clone()));
        }
    }

    pub(crate) fn add_imports(&mut self, imports: &'a ImportSet, symbol: &Symbol) {
        self.add_modules(&imports.whole, symbol);
        self.add_selective(&imports.selective, symbol);
    }

    fn add_selective(&mut self, imports: &'a [SelectiveImport], symbol: &Symbol) {
        for import in imports {
            for original in original_symbols(&import.written, symbol) {
                self.pending.push_back((&import.target, original));
            }
        }
    }

    /// The declarations that it finds, each once, and the nearer ones first.
    pub(crate) fn run(mut self, program: &'a dyn Program) -> Vec<Declared> {
        let mut found = Vec::new();
        let mut searched = Set::default();
        while let Some((modules, symbol)) = self.pending.pop_front() {
            if !searched.insert((modules, symbol.clone())) {
                continue;
            }
            let exports = program.exports(modules);
            found.extend(exports.declarations_of(&symbol));
            if let Some(next) = &exports.next {
                self.add_modules(next, &symbol);
            }
            for reexports in &exports.unfollowed {
                self.add_selective(&reexports.selective, &symbol);
            }
        }
        without_repeats(found)
    }
}

/// All that an importer of the modules at `starts` gets any name from.
pub(crate) fn all_exports<'a>(
    program: &'a dyn Program,
    starts: impl IntoIterator<Item = &'a Frontier<ModuleId>>,
) -> Vec<&'a Exports> {
    let frontiers = reachable(starts, |frontier| {
        let exports = program.exports(frontier);
        let selective = exports.unfollowed.iter().flat_map(|reexports| &reexports.selective);
        exports.next.iter().chain(selective.map(|import| &import.target))
    });
    frontiers.into_iter().map(|frontier| program.exports(frontier)).collect()
}

/// Whether an importer of `from` sees `to`.
pub(crate) fn passes_on(program: &dyn Program, from: ModuleId, to: ModuleId) -> bool {
    let start = Frontier::of(from);
    all_exports(program, [&start]).iter().any(|exports| exports.modules.contains(&to))
}

/// Whether an importer of `module` gets a declaration of `symbol`.
pub(crate) fn is_exported(program: &dyn Program, module: ModuleId, symbol: &Symbol) -> bool {
    let start = Frontier::of(module);
    let mut search = SymbolSearch::default();
    search.add_modules(&start, symbol);
    !search.run(program).is_empty()
}
