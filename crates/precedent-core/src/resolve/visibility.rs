//! Which modules, and which of their declarations, a viewpoint can see.
//!
//! A file sees its own module, its prelude, what it imports, and what any file of its module
//! re-exports. It also sees all that those re-export in turn. This is the same under every rule set.

use alloc::collections::BTreeSet;

use precedent_order::{shortest_path, without_repeats};

use crate::declarations::name::Name;
use crate::declarations::{Import, Owner};
use crate::diagnostic::phrases::quoted_list;
use crate::prelude::*;
use crate::program::Program;
use crate::program::exports::Exports;
use crate::program::global_index::GlobalIndex;
use crate::program::imports::{ImportSet, ResolvedImport};
use crate::program::module_map::{Declared, ModuleId, Viewpoint};
use crate::program::symbols::Symbol;
use crate::resolve::reexports::{SymbolSearch, all_exports};

/// What can be seen from one viewpoint.
#[derive(Clone, Copy)]
pub(crate) struct Visibility<'a> {
    pub(crate) program: &'a dyn Program,
    pub(crate) viewpoint: Viewpoint,
    /// The module that the viewpoint is in.
    pub(crate) module: Option<ModuleId>,
    /// Set for [`Viewpoint::All`], which has no imports to follow.
    global_index: Option<&'a GlobalIndex>,
}

impl<'a> Visibility<'a> {
    pub(crate) fn new(
        program: &'a dyn Program,
        viewpoint: Viewpoint,
        global_index: Option<&'a GlobalIndex>,
    ) -> Self {
        let module = viewpoint.module(program);
        let global_index = if viewpoint == Viewpoint::All { global_index } else { None };
        Self { program, viewpoint, module, global_index }
    }

    /// The module that is imported without a declaration.
    pub(crate) fn prelude(self) -> Option<ModuleId> {
        self.program.imports(self.module?).prelude
    }

    /// The import declarations of the viewpoint itself.
    pub(crate) fn own_imports(self) -> &'a [ResolvedImport] {
        let Some(module) = self.module else { return &[] };
        let imports = self.program.imports(module);
        match self.viewpoint.file() {
            Some(file) => imports.of_file(file),
            None => &imports.all,
        }
    }

    /// The viewpoint's own imports with its prelude, and then the re-exports of its module.
    pub(crate) fn import_sets(self) -> Option<[&'a ImportSet; 2]> {
        let imports = self.program.imports(self.module?);
        let own = match self.viewpoint.file() {
            Some(file) => imports.set_of_file(file),
            None => &imports.of_module,
        };
        Some([own, &imports.shared])
    }

    /// What each other module supplies for `symbol`, the nearer ones first. One of these may hide
    /// another.
    pub(crate) fn supplied(self, symbol: &Symbol) -> Vec<Declared> {
        if let Some(index) = self.global_index {
            return index.visible_declarations(symbol);
        }
        let Some(imports) = self.import_sets() else { return Vec::new() };
        let mut found = SymbolSearch::along(&imports, symbol).run(self.program);
        // A cycle of re-exports leads back to the module itself.
        found.retain(|declared| Some(declared.module) != self.module);
        found
    }

    /// Whether an import would bring `symbol`, if a module that is missing declared it.
    pub(crate) fn may_come_from_missing(self, symbol: &Symbol) -> bool {
        let Some(imports) = self.import_sets() else { return false };
        SymbolSearch::along(&imports, symbol).reaches_missing_module(self.program)
    }

    /// All that the imports lead to.
    fn exports(self) -> Vec<&'a Exports> {
        let mut starts = Vec::new();
        for imports in self.import_sets().into_iter().flatten() {
            if !imports.whole.nodes().is_empty() {
                starts.push(&imports.whole);
            }
            starts.extend(imports.selective.iter().map(|import| &import.target));
        }
        all_exports(self.program, starts)
    }

    /// Those re-exports of the visible modules that select names or whose module is missing.
    fn unfollowed_reexports(self) -> impl Iterator<Item = &'a ImportSet> {
        self.exports().into_iter().flat_map(|exports| &exports.unfollowed).map(|set| &**set)
    }

    /// The viewpoint's own module and those that it sees, each once.
    pub(crate) fn modules(self) -> Vec<ModuleId> {
        if let Some(index) = self.global_index {
            return index.visible_modules();
        }
        let mut modules = Vec::from_iter(self.module);
        for exports in self.exports() {
            modules.extend(&exports.modules);
        }
        without_repeats(modules)
    }

    /// The missing modules that the viewpoint would see: first those that it imports, then by name
    /// those that others re-export.
    pub(crate) fn missing(self) -> MissingModules {
        // One name more than a message shows is enough to tell that there are others.
        let first_few = |imports: &'a ImportSet| imports.missing.iter().take(MAX_MISSING_SHOWN + 1);
        let imported = self.import_sets().into_iter().flatten().flat_map(first_few);
        let reexported: BTreeSet<&Name> = self.unfollowed_reexports().flat_map(first_few).collect();
        MissingModules(without_repeats(imported.chain(reexported).cloned().collect()))
    }

    /// Every symbol that a lookup might find, sorted. A lookup may still fail for some, since imports
    /// that select names are taken to let everything through.
    pub(crate) fn symbols_in_reach(self) -> Vec<Symbol> {
        let mut symbols = Set::<Symbol>::default();
        for module in self.modules() {
            symbols.extend(self.program.symbols(module).iter().map(|(symbol, _)| symbol.clone()));
        }
        if let (Viewpoint::Block(..), Some(module)) = (self.viewpoint, self.module) {
            let in_blocks = self.program.symbols(module).iter_blocks();
            symbols.extend(in_blocks.map(|(symbol, _)| symbol.clone()));
        }

        let sets = self.import_sets().into_iter().flatten().chain(self.unfollowed_reexports());
        let selective = sets.flat_map(|set| &set.selective).map(|import| &import.filter.import);
        let (qualifying, renaming): (Vec<&Import>, Vec<&Import>) =
            selective.partition(|import| import.qualifier.is_some());
        // One import may rename what another has renamed, so go on until no new name appears.
        let mut new_symbols = renamed_by(&renaming, &symbols);
        while !new_symbols.is_empty() {
            symbols.extend(new_symbols.iter().cloned());
            new_symbols = renamed_by(&renaming, &new_symbols);
            new_symbols.retain(|symbol| !symbols.contains(symbol));
        }
        // Qualifying what is qualified already would double the names at every import.
        symbols.extend(renamed_by(&qualifying, &symbols));

        let mut symbols: Vec<Symbol> = symbols.into_iter().collect();
        symbols.sort_unstable();
        symbols
    }

    /// A shortest chain of imports by which the viewpoint sees `module`. A prelude adds no link.
    pub(crate) fn route(self, module: ModuleId) -> Vec<&'a ResolvedImport> {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        enum Node {
            Start,
            Module(ModuleId),
        }
        let edges_from = |node| {
            let imports = match node {
                Node::Start => self.own_imports(),
                Node::Module(module) => &self.program.imports(module).reexports,
            };
            let mut edges = Vec::new();
            for import in imports {
                if let Some(target) = import.target {
                    edges.push((Some(import), Node::Module(target)));
                }
            }
            if node == Node::Start {
                for unwritten in self.prelude().into_iter().chain(self.module) {
                    edges.push((None, Node::Module(unwritten)));
                }
            }
            edges
        };
        let path = shortest_path(Node::Start, Node::Module(module), edges_from).unwrap_or_default();
        path.into_iter().flatten().collect()
    }
}

/// The other names that any of `imports` gives to any of `symbols`.
fn renamed_by(imports: &[&Import], symbols: &Set<Symbol>) -> Set<Symbol> {
    let mut renamed = Set::default();
    for import in imports {
        if import.renames.is_empty() && import.qualifier.is_none() {
            continue;
        }
        for symbol in symbols {
            if let Some(original) = symbol.name()
                && let Some(name) = import.name_for(original, Owner::Unknown)
                && name != *original
            {
                renamed.insert(symbol.renamed(name));
            }
        }
    }
    renamed
}

/// A message names at most this many missing modules.
const MAX_MISSING_SHOWN: usize = 32;

/// Modules whose sources are missing. They display as "`A`, `B` or `C`".
pub struct MissingModules(Vec<Name>);

impl MissingModules {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl core::fmt::Display for MissingModules {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        if self.0.len() <= MAX_MISSING_SHOWN {
            return f.write_str(&quoted_list(&self.0, "or"));
        }
        write!(f, "`{}` or other modules", self.0[..MAX_MISSING_SHOWN].join("`, `"))
    }
}
