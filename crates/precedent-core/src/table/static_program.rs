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

/// A [`Program`] that needs no database.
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
    /// Copies `modules`, which must include all that they import, and derives the rest.
    pub fn new(
        source: &dyn ModuleMap,
        modules: &[ModuleId],
        rule_sets: &[Rules],
        declarations: impl Fn(FileId) -> Arc<Declarations>,
    ) -> Self {
        let mut program = Self::default();
        for &module in modules {
            program.copy_module(source, module, &declarations);
        }
        // Each step reads only what the steps before it have stored.
        for &module in modules {
            let imports = Imports::new(&program, module);
            let symbols = Symbols::new(&program, module);
            program.imports.insert(module, imports);
            program.symbols.insert(module, Arc::new(symbols));
        }
        program.exports = Exports::of_all(
            modules,
            |module| &program.imports[&module],
            |module| &program.symbols[&module],
        );
        for &rules in rule_sets {
            for &module in modules {
                let relations = Resolver::new(&program, rules).relations_of(module);
                program.relations.insert((rules, module), relations);
            }
        }
        program
    }

    fn copy_module(
        &mut self,
        source: &dyn ModuleMap,
        module: ModuleId,
        declarations_of: impl Fn(FileId) -> Arc<Declarations>,
    ) {
        let info = source.module(module);
        for &file in &info.files {
            let declarations = declarations_of(file);
            for import in declarations.imports() {
                if let Some(target) = source.target(module, &import.module) {
                    self.targets.insert((module, import.module.clone()), target);
                }
            }
            self.files.insert(file, (module, declarations));
        }
        if let Some(prelude) = source.prelude(module) {
            self.preludes.insert(module, prelude);
        }
        self.modules.insert(module, info.clone());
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
