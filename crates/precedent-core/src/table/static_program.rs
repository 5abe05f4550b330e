//! A program that never changes, with everything derived in advance.

use crate::check::check_module;
use crate::declarations::Declarations;
use crate::declarations::name::Name;
use crate::diagnostic::{Diagnostic, Severity};
use crate::prelude::*;
use crate::program::Program;
use crate::program::exports::Exports;
use crate::program::imports::Imports;
use crate::program::module_map::{FileId, ModuleId, ModuleInfo, ModuleMap, Site};
use crate::program::relations::Relations;
use crate::program::segment::Frontier;
use crate::program::symbols::Symbols;
use crate::resolve::resolver::Resolver;
use crate::rules::Rules;

#[derive(Clone, Debug, Default)]
pub struct StaticProgram {
    modules: Map<ModuleId, ModuleInfo>,
    files: Map<FileId, (ModuleId, Arc<Declarations>)>,
    imports: Map<ModuleId, Imports>,
    symbols: Map<ModuleId, Arc<Symbols>>,
    exports: Map<Frontier<ModuleId>, Exports>,
    relations: Map<(Rules, ModuleId), Relations>,
    targets: Map<(ModuleId, Name), ModuleId>,
    preludes: Map<ModuleId, ModuleId>,
}

impl StaticProgram {
    /// Copies `modules`, which must include all that they import, and derives the rest under `rules`.
    pub fn new(
        layout: &dyn ModuleMap,
        modules: &[ModuleId],
        rules: &[Rules],
        declarations: impl Fn(FileId) -> Arc<Declarations>,
    ) -> Self {
        let mut this = Self::default();
        for &module in modules {
            let info = layout.module(module);
            this.files.extend(info.files.iter().map(|&file| (file, (module, declarations(file)))));
            this.modules.insert(module, info.clone());
            this.preludes.extend(layout.prelude(module).map(|prelude| (module, prelude)));
            let imported = info.files.iter().flat_map(|file| this.files[file].1.imports());
            let targets = imported.filter_map(|import| {
                Some(((module, import.module.clone()), layout.target(module, &import.module)?))
            });
            this.targets.extend(targets);
            this.imports.insert(module, Imports::new(&this, module));
            this.symbols.insert(module, Arc::new(Symbols::new(&this, module)));
        }
        this.exports =
            Exports::of_all(modules, |other| &this.imports[&other], |other| &this.symbols[&other]);
        for (&rules, &module) in
            rules.iter().flat_map(|rules| modules.iter().map(move |module| (rules, module)))
        {
            this.relations
                .insert((rules, module), Resolver::new(&this, rules).relations_of(module));
        }
        this
    }

    /// The errors in a module's declarations under the `spec` rules.
    pub fn errors(&self, module: ModuleId) -> Vec<Diagnostic<Site>> {
        let mut found = check_module(Resolver::new(self, Rules::Spec), module);
        found.retain(|found| found.severity == Severity::Error);
        found
    }
}

impl ModuleMap for StaticProgram {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        &self.modules[&module]
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        self.files.get(&file).map(|(module, _)| *module)
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        &self.files[&file].1
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        self.targets.get(&(importer, name.clone())).copied()
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        self.preludes.get(&module).copied()
    }
}

impl Program for StaticProgram {
    fn imports(&self, module: ModuleId) -> &Imports {
        &self.imports[&module]
    }

    fn symbols(&self, module: ModuleId) -> &Arc<Symbols> {
        &self.symbols[&module]
    }

    fn exports(&self, modules: &Frontier<ModuleId>) -> &Exports {
        &self.exports[modules]
    }

    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations {
        &self.relations[&(rules, module)]
    }
}
