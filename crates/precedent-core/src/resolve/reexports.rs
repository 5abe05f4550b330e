//! Following imports through the modules that re-export others.

use alloc::collections::VecDeque;

use precedent_order::{reachable, without_repeats};

use crate::declarations::Owner;
use crate::prelude::*;
use crate::program::Program;
use crate::program::exports::Exports;
use crate::program::imports::{ImportSet, NameFilter};
use crate::program::module_map::{Declared, ModuleId};
use crate::program::segment::Frontier;
use crate::program::symbols::Symbol;

/// A search for the public declarations of one symbol, in some modules and all that they re-export.
pub(crate) struct SymbolSearch<'a> {
    symbol: &'a Symbol,
    modules: &'a [Frontier<ModuleId>],
    imports: &'a [&'a ImportSet],
}

impl<'a> SymbolSearch<'a> {
    pub(crate) fn along(imports: &'a [&'a ImportSet], symbol: &'a Symbol) -> Self {
        Self { symbol, modules: &[], imports }
    }

    /// The declarations that it finds, each once, and the nearer ones first.
    pub(crate) fn run(&self, program: &'a dyn Program) -> Vec<Declared> {
        let walk = self.walk(program, Owner::Unknown);
        let mut found = without_repeats(walk.found);
        // A list such as `(Alternative(..))` lets a name through only if that is its owner, and just the
        // declaration says so. So the first walk passes every such list, and a second one confirms.
        if walk.depends_on_owner {
            found.retain(|declared| {
                let named = declared.operator(program).and_then(|one| one.owner.as_ref());
                let owner = named.map_or(Owner::None, Owner::Named);
                self.walk(program, owner).found.contains(declared)
            });
        }
        found
    }

    /// Whether a module that is missing could supply the symbol.
    pub(crate) fn reaches_missing_module(&self, program: &'a dyn Program) -> bool {
        self.walk(program, Owner::Unknown).reaches_missing_module
    }

    fn walk(&self, program: &'a dyn Program, owner: Owner<'a>) -> ImportWalk<'a> {
        let mut walk = ImportWalk {
            program,
            owner,
            pending: VecDeque::new(),
            found: Vec::new(),
            depends_on_owner: false,
            reaches_missing_module: false,
        };
        for modules in self.modules {
            walk.search(modules, self.symbol);
        }
        for imports in self.imports {
            walk.search(&imports.whole, self.symbol);
            walk.add_filtered(imports, self.symbol);
        }
        walk.finish();
        walk
    }
}

/// One pass of a search along the imports.
struct ImportWalk<'a> {
    program: &'a dyn Program,
    owner: Owner<'a>,
    /// Where else to look, and for what. An import that renames changes the symbol on the way.
    pending: VecDeque<(&'a Frontier<ModuleId>, Symbol)>,
    found: Vec<Declared>,
    depends_on_owner: bool,
    reaches_missing_module: bool,
}

impl<'a> ImportWalk<'a> {
    /// Looks in the segment that starts at `modules`, and notes where the search goes on.
    fn search(&mut self, modules: &Frontier<ModuleId>, symbol: &Symbol) {
        if modules.nodes().is_empty() {
            return;
        }
        let exports = self.program.exports(modules);
        self.found.extend(exports.declarations_of(symbol));
        if let Some(next) = &exports.next {
            self.pending.push_back((next, symbol.clone()));
        }
        for reexports in &exports.unfollowed {
            self.add_filtered(reexports, symbol);
        }
    }

    /// Follows those of `imports` that select names, or whose module is missing.
    fn add_filtered(&mut self, imports: &'a ImportSet, symbol: &Symbol) {
        for import in &imports.selective {
            for original in import.filter.originals(symbol, self.owner) {
                self.depends_on_owner |= import.filter.lists_members;
                self.pending.push_back((&import.target, original));
            }
        }
        let lets_it_through =
            |filter: &NameFilter| !filter.originals(symbol, self.owner).is_empty();
        self.reaches_missing_module =
            self.reaches_missing_module || imports.from_missing.iter().any(lets_it_through);
    }

    fn finish(&mut self) {
        let mut searched = Set::default();
        while let Some((modules, symbol)) = self.pending.pop_front() {
            if searched.insert((modules, symbol.clone())) {
                self.search(modules, &symbol);
            }
        }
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
    let search = SymbolSearch { symbol, modules: &[Frontier::of(module)], imports: &[] };
    !search.run(program).is_empty()
}
