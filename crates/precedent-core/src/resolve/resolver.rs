//! Which modules, and which of their declarations, a viewpoint can see.

use precedent_order::{reachable, shortest_path};

use crate::declarations::name::Name;
use crate::prelude::*;
use crate::program::Program;
use crate::program::exports::Exports;
use crate::program::global_index::GlobalIndex;
use crate::program::imports::ResolvedImport;
use crate::program::module_map::{Declared, ModuleId, Viewpoint};
use crate::program::symbols::Symbol;
use crate::rules::Rules;

/// A program as one rule set reads it.
#[derive(Clone, Copy)]
pub struct Resolver<'a> {
    pub program: &'a dyn Program,
    pub rules: Rules,
    /// Only [`Viewpoint::All`] needs one, and sees nothing without it.
    pub global_index: Option<&'a GlobalIndex>,
}

impl<'a> Resolver<'a> {
    pub fn new(program: &'a dyn Program, rules: Rules) -> Self {
        Self { program, rules, global_index: None }
    }

    #[must_use]
    pub fn under(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    pub fn module_name(self, module: ModuleId) -> &'a Name {
        &self.program.module(module).name
    }

    pub fn module_of(self, viewpoint: Viewpoint) -> Option<ModuleId> {
        match viewpoint {
            Viewpoint::File(file) | Viewpoint::Block(file, _) => self.program.owner(file),
            Viewpoint::Module(module) => Some(module),
            Viewpoint::All => None,
        }
    }

    pub fn prelude(self, viewpoint: Viewpoint) -> Option<ModuleId> {
        self.program.imports(self.module_of(viewpoint)?).prelude
    }

    /// The import declarations of the viewpoint itself.
    pub fn own_imports(self, viewpoint: Viewpoint) -> &'a [ResolvedImport] {
        let Some(module) = self.module_of(viewpoint) else { return &[] };
        let imports = self.program.imports(module);
        viewpoint.file().map_or(&imports.all, |file| imports.of_file(file))
    }

    /// Its own imports, and the re-exports of its module, which hold in all of that module's files.
    pub(crate) fn imports_in_force(
        self,
        viewpoint: Viewpoint,
    ) -> impl Iterator<Item = &'a ResolvedImport> + Clone {
        let module = self.module_of(viewpoint).filter(|_| viewpoint.file().is_some());
        let reexports = module.map_or(&[][..], |module| &self.program.imports(module).reexports);
        self.own_imports(viewpoint).iter().chain(reexports)
    }

    /// All that `roots` export, in stretches.
    fn stretches(
        self,
        roots: impl IntoIterator<Item = ModuleId>,
    ) -> impl Iterator<Item = &'a Exports> {
        let starts = reachable(roots, |module| {
            let exports = self.program.exports(module);
            let selected = exports.selective.iter().filter_map(|import| import.target);
            exports.onward.iter().copied().chain(selected)
        });
        starts.into_iter().map(move |module| self.program.exports(module))
    }

    fn stretches_from(self, viewpoint: Viewpoint) -> impl Iterator<Item = &'a Exports> {
        let imported = self.imports_in_force(viewpoint).filter_map(|import| import.target);
        self.stretches(imported.chain(self.prelude(viewpoint)))
    }

    /// The viewpoint's own module and those that it sees, each once.
    pub fn visible_modules(self, viewpoint: Viewpoint) -> Vec<ModuleId> {
        if let Some(overview) = self.global_index.filter(|_| viewpoint == Viewpoint::All) {
            let all = overview.graph.modules.iter().copied();
            return all.filter(|module| overview.seen.contains(module)).collect();
        }
        let imported = self.stretches_from(viewpoint).flat_map(|exports| &exports.modules);
        let (all, mut seen) = (self.module_of(viewpoint).into_iter(), Set::default());
        all.chain(imported.copied()).filter(|&module| seen.insert(module)).collect()
    }

    /// Whether all that the viewpoint imports, its prelude aside, declares nothing.
    pub fn imports_declare_nothing(self, viewpoint: Viewpoint) -> bool {
        let imported = self.imports_in_force(viewpoint).filter_map(|import| import.target);
        self.stretches(imported).all(Exports::declares_nothing)
    }

    pub fn sees(self, viewpoint: Viewpoint, module: ModuleId) -> bool {
        self.visible_modules(viewpoint).contains(&module)
    }

    /// Whether an importer of `from` sees `to`.
    pub(crate) fn passes_on(self, from: ModuleId, to: ModuleId) -> bool {
        self.stretches([from]).any(|exports| exports.modules.contains(&to))
    }

    /// The names of the first few missing modules that the viewpoint would see.
    pub fn missing(self, viewpoint: Viewpoint) -> Vec<Name> {
        const ENOUGH: usize = 32;
        let own = self.imports_in_force(viewpoint).filter(|import| import.leaves_doubt());
        let passed_on = self.stretches_from(viewpoint).flat_map(|exports| &exports.missing);
        let mut seen = Set::default();
        let names = own.map(|import| &import.written.module).chain(passed_on);
        names.filter(|&name| seen.insert(name)).take(ENOUGH).cloned().collect()
    }

    /// What each other module supplies for `symbol`, nearest first, hidden declarations included.
    pub fn supplied(self, viewpoint: Viewpoint, symbol: &Symbol) -> Vec<Declared> {
        if let Some(overview) = self.global_index.filter(|_| viewpoint == Viewpoint::All) {
            let mut found = overview.get(symbol).to_vec();
            found.retain(|declared| overview.seen.contains(&declared.module));
            found.dedup_by_key(|declared| declared.module);
            return found;
        }
        let imported = self.imports_in_force(viewpoint).flat_map(|import| import.leads_to(symbol));
        let prelude = self.prelude(viewpoint).map(|prelude| (prelude, symbol.clone()));
        let mut found = self.exported(imported.chain(prelude).collect());
        let (own, mut seen) = (self.module_of(viewpoint), Set::default());
        found.retain(|declared| Some(declared.module) != own && seen.insert(*declared));
        found
    }

    /// Whether an importer of `module` gets a declaration of `symbol`.
    pub fn exports(self, module: ModuleId, symbol: &Symbol) -> bool {
        !self.exported([(module, symbol.clone())].into()).is_empty()
    }

    /// What importers get of each module, for the name that a symbol has there.
    fn exported(
        self,
        mut pending: alloc::collections::VecDeque<(ModuleId, Symbol)>,
    ) -> Vec<Declared> {
        let (mut found, mut visited) = (Vec::new(), Set::default());
        while let Some((module, symbol)) = pending.pop_front() {
            if visited.insert((module, symbol.clone())) {
                let exports = self.program.exports(module);
                found.extend(exports.public(&symbol));
                pending.extend(exports.onward.iter().map(|&next| (next, symbol.clone())));
                pending
                    .extend(exports.selective.iter().flat_map(|import| import.leads_to(&symbol)));
            }
        }
        found
    }

    /// Every symbol that a lookup from the viewpoint might find, sorted.
    pub fn symbols_in_reach(self, viewpoint: Viewpoint) -> Vec<Symbol> {
        let mut all = Set::<Symbol>::default();
        let modules = self.visible_modules(viewpoint);
        for &module in &modules {
            all.extend(self.program.symbols(module).iter().map(|(symbol, _)| symbol.clone()));
        }
        if let (Viewpoint::Block(..), Some(&own)) = (viewpoint, modules.first()) {
            all.extend(self.program.symbols(own).iter_blocks().map(|(symbol, _)| symbol.clone()));
        }
        // The farthest imports rename first.
        let passed_on = self.stretches_from(viewpoint).flat_map(|exports| &exports.selective);
        let imports: Vec<_> = self.imports_in_force(viewpoint).chain(passed_on).collect();
        let mut qualified = Vec::new();
        for import in imports.into_iter().rev().filter(|import| import.written.is_selective()) {
            let renamed = |symbol: &Symbol| {
                let name = import.written.name_for(symbol.name()?)?;
                (Some(&name) != symbol.name()).then(|| symbol.renamed(name))
            };
            let names: Vec<Symbol> = all.iter().filter_map(renamed).collect();
            // Qualifying what is qualified already would double the names at every import.
            if import.written.qualifier.is_some() {
                qualified.extend(names)
            } else {
                all.extend(names)
            }
        }
        all.extend(qualified);
        let mut all: Vec<Symbol> = all.into_iter().collect();
        all.sort_unstable();
        all
    }

    /// A shortest chain of imports by which the viewpoint sees `module`. A prelude adds no link.
    pub fn route(self, viewpoint: Viewpoint, module: ModuleId) -> Vec<&'a ResolvedImport> {
        let link = |import: &'a ResolvedImport| Some((Some(import), Some(import.target?)));
        let path = shortest_path(None, Some(module), |from| -> Vec<_> {
            match from {
                Some(from) => {
                    self.program.imports(from).reexports.iter().filter_map(link).collect()
                }
                None => {
                    let given =
                        self.prelude(viewpoint).into_iter().chain(self.module_of(viewpoint));
                    let written = self.own_imports(viewpoint).iter().filter_map(link);
                    written.chain(given.map(|module| (None, Some(module)))).collect()
                }
            }
        });
        path.into_iter().flatten().flatten().collect()
    }
}

impl ResolvedImport {
    /// The imported module, with each name that `symbol` has there.
    fn leads_to(&self, symbol: &Symbol) -> Vec<(ModuleId, Symbol)> {
        let Some(target) = self.target else { return Vec::new() };
        self.sources_of(symbol).into_iter().map(|source| (target, source)).collect()
    }
    /// The symbols of the imported module that the importer knows as `symbol`.
    pub(crate) fn sources_of(&self, symbol: &Symbol) -> Vec<Symbol> {
        match symbol.name().filter(|_| self.written.is_selective()) {
            Some(name) => self.written.originals(name).map(|name| symbol.renamed(name)).collect(),
            None => vec![symbol.clone()],
        }
    }
}
