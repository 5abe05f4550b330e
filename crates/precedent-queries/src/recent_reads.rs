//! Asking salsa once for what one query reads many times.
//!
//! To resolve one operator takes dozens of reads of the same few results. For each, salsa finds the
//! key, checks that the result is current and notes the dependency. That is a third of the cost of
//! resolving, and only the first read tells it anything.

use std::cell::RefCell;
use std::sync::Arc;

use precedent_core::internal::{
    Exports, Frontier, Imports, ModuleId, ModuleInfo, ModuleMap, Program, Relations, SearchCache,
    Symbols,
};
use precedent_core::{Declarations, FileId, Name, Rules};

/// A program that keeps the last answers of another.
///
/// It must be made in a query and end with it. If a second query used it, salsa would not learn what
/// that one depends on.
pub struct RecentReads<'db> {
    program: &'db dyn Program,
    owners: LastTwo<FileId, Option<ModuleId>>,
    declarations: LastTwo<FileId, &'db Declarations>,
    imports: LastTwo<ModuleId, &'db Imports>,
    symbols: LastTwo<ModuleId, &'db Arc<Symbols>>,
    exports: LastTwo<Frontier<ModuleId>, &'db Exports>,
}

impl<'db> RecentReads<'db> {
    /// It has read nothing yet.
    pub fn new(program: &'db dyn Program) -> Self {
        Self {
            program,
            owners: LastTwo::new(),
            declarations: LastTwo::new(),
            imports: LastTwo::new(),
            symbols: LastTwo::new(),
            exports: LastTwo::new(),
        }
    }
}

/// The answers for the last two keys, the newer first. A lookup goes back and forth between two
/// places: where an operator is used, and where it is declared.
struct LastTwo<K, V>(RefCell<[Option<(K, V)>; 2]>);

impl<K: Clone + PartialEq, V: Copy> LastTwo<K, V> {
    fn new() -> Self {
        Self(RefCell::new([None, None]))
    }

    fn get_or_read(&self, key: &K, read: impl FnOnce() -> V) -> V {
        let [newer, older] = &mut *self.0.borrow_mut();
        for (known, value) in newer.iter().chain(&*older) {
            if known == key {
                return *value;
            }
        }
        let value = read();
        *older = newer.replace((key.clone(), value));
        value
    }
}

impl ModuleMap for RecentReads<'_> {
    fn owner(&self, file: FileId) -> Option<ModuleId> {
        self.owners.get_or_read(&file, || self.program.owner(file))
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        self.declarations.get_or_read(&file, || self.program.declarations(file))
    }

    fn module(&self, module: ModuleId) -> &ModuleInfo {
        self.program.module(module)
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        self.program.target(importer, name)
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        self.program.prelude(module)
    }
}

impl Program for RecentReads<'_> {
    fn imports(&self, module: ModuleId) -> &Imports {
        self.imports.get_or_read(&module, || self.program.imports(module))
    }

    fn symbols(&self, module: ModuleId) -> &Arc<Symbols> {
        self.symbols.get_or_read(&module, || self.program.symbols(module))
    }

    fn exports(&self, modules: &Frontier<ModuleId>) -> &Exports {
        self.exports.get_or_read(modules, || self.program.exports(modules))
    }

    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations {
        self.program.relations(rules, module)
    }

    fn search_cache(&self) -> Option<&dyn SearchCache> {
        self.program.search_cache()
    }
}
