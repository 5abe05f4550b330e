//! The queries keyed by a module. Each wraps a plain function of `precedent-core`, which reads other
//! modules through [`Queries`]. That is how salsa learns which modules a result depends on.

use std::sync::Arc;

use precedent_core::internal::{
    Imports, ModuleId, ModuleInfo, ModuleMap, Relations, Resolver, Symbols, check_module,
};
use precedent_core::{Declarations, Diagnostic, FileId, Name, Rules, Site};
use rustc_hash::FxHashMap;

use crate::host::Db;
use crate::keys::{FileKey, ModuleKey, NameKey, RuledModuleKey};
use crate::listed::{listed_module, listed_name, listed_owner};

/// Stays the same when operators and groups are edited in place.
#[salsa::tracked]
pub(crate) fn imports<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Imports {
    Imports::new(&Queries(db), key.module(db))
}

/// Stays the same when a declaration changes in anything but its name.
#[salsa::tracked]
pub(crate) fn symbols<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Arc<Symbols> {
    Arc::new(Symbols::new(&Queries(db), key.module(db)))
}

/// The clauses of the module's groups, resolved. Stays the same when operators are edited.
#[salsa::tracked]
pub(crate) fn relations<'db>(db: &'db dyn Db, key: RuledModuleKey<'db>) -> Relations {
    Resolver::new(&Queries(db), key.rules(db)).relations_of(key.module(db))
}

/// What is wrong with the module's declarations, by file.
#[salsa::tracked]
fn check<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> FxHashMap<FileId, Vec<Diagnostic<Site>>> {
    let mut by_file = FxHashMap::<_, Vec<_>>::default();
    for found in check_module(Resolver::new(&Queries(db), db.rules()), key.module(db)) {
        by_file.entry(found.location.file).or_default().push(found);
    }
    by_file
}

/// The file's part of its module's check, opt-in diagnostics included.
pub(crate) fn checked(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    let module = Queries(db).owner(file).map(|module| check(db, ModuleKey::new(db, module)));
    module.and_then(|by_file| by_file.get(&file)).map_or(&[], Vec::as_slice)
}

/// What is wrong with the declarations of a file. A caller does not depend on other files' mistakes.
pub fn declaration_diagnostics(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    #[salsa::tracked]
    fn check_file<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Vec<Diagnostic<Site>> {
        checked(db, key.file(db)).iter().filter(|found| !found.code.is_opt_in()).cloned().collect()
    }
    check_file(db, FileKey::new(db, file))
}

/// A database as `precedent-core` sees it: every method is a query, or reads an input.
#[derive(Clone, Copy)]
pub(crate) struct Queries<'db>(pub(crate) &'db dyn Db);

impl ModuleMap for Queries<'_> {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        match self.0.layout() {
            Some(layout) => layout.module(module),
            None => &listed_module(self.0, ModuleKey::new(self.0, module)).info,
        }
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        match self.0.layout() {
            Some(layout) => layout.owner(file),
            None => listed_owner(self.0, FileKey::new(self.0, file)),
        }
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        self.0.declarations(file)
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        match self.0.layout() {
            Some(layout) => layout.target(importer, name),
            None => listed_name(self.0, NameKey::new(self.0, name.clone())),
        }
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        match self.0.layout() {
            Some(layout) => layout.prelude(module),
            None => listed_module(self.0, ModuleKey::new(self.0, module)).prelude,
        }
    }
}

/// Implements `Program` for a type by the queries above, given its way to a database.
macro_rules! program_by_queries {
    ($type:ty, |$this:ident| $db:expr) => {
        impl precedent_core::internal::Program for $type {
            fn imports(&$this, module: ModuleId) -> &precedent_core::internal::Imports {
                crate::queries::modules::imports($db, crate::keys::ModuleKey::new($db, module))
            }

            fn symbols(&$this, module: ModuleId) -> &Arc<precedent_core::internal::Symbols> {
                crate::queries::modules::symbols($db, crate::keys::ModuleKey::new($db, module))
            }

            fn exports(
                &$this,
                modules: &precedent_core::internal::Frontier<ModuleId>,
            ) -> &precedent_core::internal::Exports {
                crate::queries::segments::exports($db, crate::keys::FrontierKey::new($db, modules.clone()))
            }

            fn relations(&$this, rules: Rules, module: ModuleId) -> &precedent_core::internal::Relations {
                crate::queries::modules::relations($db, crate::keys::RuledModuleKey::new($db, module, rules))
            }

            fn cached_dependencies(
                &$this,
                start: &precedent_core::internal::Frontier<ModuleId>,
            ) -> Option<&precedent_core::internal::Segment<ModuleId>> {
                let key = crate::keys::FrontierKey::new($db, start.clone());
                Some(crate::queries::segments::dependencies($db, key))
            }

            fn cached_walk(
                &$this,
                rules: Rules,
                direction: precedent_core::internal::Direction,
                start: &precedent_core::internal::Frontier<precedent_core::internal::GroupId>,
            ) -> Option<&precedent_core::internal::Segment<precedent_core::internal::GroupId>> {
                let key = crate::keys::WalkKey::new($db, rules, start.clone(), direction);
                Some(crate::queries::segments::walk($db, key))
            }

            fn cached_joining_modules(
                &$this,
                rules: Rules,
                start: &precedent_core::internal::Frontier<ModuleId>,
            ) -> Option<&precedent_core::internal::Segment<ModuleId>> {
                let key = crate::keys::RuledFrontierKey::new($db, start.clone(), rules);
                Some(crate::queries::segments::joining_modules($db, key))
            }
        }
    };
}
pub(crate) use program_by_queries;

program_by_queries!(Queries<'_>, |self| self.0);
