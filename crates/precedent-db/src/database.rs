//! The database of a workspace: salsa's storage, and the traits that the queries ask for.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use precedent_core::internal::{
    Direction, Exports, Frontier, GlobalIndex, GroupId, Imports, ModuleId, ModuleInfo, ModuleMap,
    Program, Relations, Resolver, SearchCache, Segment, Symbols,
};
use precedent_core::{Declarations, FileId, Name, Rules, Site};
use precedent_queries::Db;
use precedent_queries::internal::{
    FrontierKey, FrontierRulesKey, ModuleKey, ModuleRulesKey, WalkKey, WorkspaceModules,
    closing_importers, dependencies, exports, imports, joining_modules, joins_meet, relations,
    symbols, walk,
};
use rustc_hash::FxHashMap;
use salsa::Durability;

use crate::affected::AffectedFiles;
use crate::anchor::locate_site;
use crate::catalog::Catalog;
use crate::document::Location;
use crate::inputs::{Builtins, ModuleInput, ModuleList, Settings, Source};
use crate::language::LanguageRef;
use crate::queries::files::{has_reported_file, reported_files};
use crate::queries::global_index::global_index;
use crate::queries::module_map;
use crate::queries::parse::declarations;
use crate::source_db::SourceDb;

/// The inputs of a workspace, and every result that has been computed from them.
///
/// A clone is a handle on the same data, for another thread. Only a [`Store`](crate::Store) edits it.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    pub catalog: Arc<Catalog>,
    affected: Arc<Mutex<AffectedFiles>>,
}

impl Database {
    /// A database with no language and no module. salsa tells `listener` of all that it does.
    pub(crate) fn new(
        table_notation: LanguageRef,
        listener: impl Fn(salsa::Event) + Send + Sync + 'static,
    ) -> Self {
        let db = Self {
            storage: salsa::Storage::new(Some(Box::new(listener))),
            catalog: Arc::default(),
            affected: Arc::default(),
        };
        // A singleton is found by its type, as in `Settings::get(db)`, so no handle is kept.
        _ = Builtins::builder(table_notation).durability(Durability::HIGH).new(&db);
        _ = Settings::builder().durability(Durability::MEDIUM).new(&db);
        _ = ModuleList::builder(FxHashMap::default()).durability(Durability::MEDIUM).new(&db);
        db
    }

    pub(crate) fn affected(&self) -> MutexGuard<'_, AffectedFiles> {
        self.affected.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The notation of tables.
    pub fn table_notation(&self) -> &LanguageRef {
        Builtins::get(self).table_notation(self)
    }

    /// The languages, in the order in which they were added.
    pub fn languages(&self) -> &[LanguageRef] {
        Builtins::get(self).languages(self)
    }

    /// The language of a module. For a built-in table, it is the one that brings the table.
    pub fn language_of(&self, module: ModuleId) -> &LanguageRef {
        let module = ModuleInput::of(module);
        match Builtins::get(self).tables(self).get(module.name(self).as_str()) {
            Some(table) if table.module == module => &table.brought_by,
            _ => module.language(self),
        }
    }

    /// The modules that were added, sorted by name, and then the chosen table if it is built in.
    pub fn all_modules(&self) -> Vec<ModuleId> {
        module_map::all_modules(self)
    }

    /// The files that are reported on, sorted by path.
    pub fn reported_files(&self) -> &[Source] {
        reported_files(self)
    }

    /// An index of all modules, for a question about the whole workspace.
    pub fn global_index(&self) -> &GlobalIndex {
        global_index(self)
    }

    /// The place of a declaration in the current text.
    pub fn locate(&self, site: Site) -> Location {
        locate_site(self, site)
    }

    /// The file at a path. That of a built-in table is its name in angle brackets.
    pub fn source_at(&self, path: &Path) -> Option<Source> {
        if let Some(source) = self.catalog.source(path) {
            return Some(source);
        }
        let name = path.to_str()?.strip_prefix('<')?.strip_suffix('>')?;
        let table = Builtins::get(self).tables(self).get(name)?;
        table.module.files(self).iter().next().copied()
    }

    /// The names of the modules that have the file at a path.
    pub fn owners_of(&self, path: &Path) -> Vec<Name> {
        let sources = self.catalog.sources_at(path);
        sources.iter().map(|source| source.module(self).name(self).clone()).collect()
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn declarations(&self, file: FileId) -> &Declarations {
        declarations(self, Source::of(file))
    }

    fn rules(&self) -> Rules {
        Settings::get(self).rules(self)
    }

    fn workspace_modules(&self) -> Option<&dyn WorkspaceModules> {
        Some(self)
    }
}

#[salsa::db]
impl SourceDb for Database {
    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(self, self.rules())
    }
}

impl ModuleMap for Database {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        module_map::module_info(self, ModuleInput::of(module))
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        Some(Source::of(file).owner(self))
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        declarations(self, Source::of(file))
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        module_map::import_target(self, importer, name)
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        module_map::prelude(self, module)
    }
}

impl WorkspaceModules for Database {
    fn reported_modules(&self) -> Vec<ModuleId> {
        let mut modules = self.all_modules();
        modules.retain(|&module| has_reported_file(self, module));
        modules
    }

    fn file_label(&self, file: FileId) -> String {
        Source::of(file).path(self).display().to_string()
    }

    fn module_label(&self, module: ModuleId) -> String {
        ModuleInput::of(module).name(self).to_string()
    }
}

/// This calls the same queries as `QueryProgram`. A `Resolver` borrows its program, so one that is to
/// live as long as the database cannot borrow a wrapper that was made on the spot.
impl Program for Database {
    fn imports(&self, module: ModuleId) -> &Imports {
        imports(self, ModuleKey::new(self, module))
    }

    fn symbols(&self, module: ModuleId) -> &Arc<Symbols> {
        symbols(self, ModuleKey::new(self, module))
    }

    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations {
        relations(self, ModuleRulesKey::new(self, module, rules))
    }

    fn exports(&self, modules: &Frontier<ModuleId>) -> &Exports {
        exports(self, FrontierKey::new(self, modules))
    }

    fn search_cache(&self) -> Option<&dyn SearchCache> {
        Some(self)
    }
}

impl SearchCache for Database {
    fn closing_importers(&self, module: ModuleId) -> Option<&[ModuleId]> {
        closing_importers(self, module)
    }

    fn joins_meet(&self, rules: Rules, module: ModuleId) -> Option<bool> {
        joins_meet(self, rules, module)
    }

    fn dependencies(&self, start: &Frontier<ModuleId>) -> &Segment<ModuleId> {
        dependencies(self, FrontierKey::new(self, start))
    }

    fn walk(
        &self,
        rules: Rules,
        direction: Direction,
        start: &Frontier<GroupId>,
    ) -> &Segment<GroupId> {
        walk(self, WalkKey::new(self, rules, start, direction))
    }

    fn joining_modules(&self, rules: Rules, start: &Frontier<ModuleId>) -> &Segment<ModuleId> {
        joining_modules(self, FrontierRulesKey::new(self, start, rules))
    }
}
