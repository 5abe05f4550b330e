//! The database of a workspace.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use precedent_core::internal::{GlobalIndex, ModuleId, ModuleInfo, ModuleMap, Resolver, Viewpoint};
use precedent_core::{Declarations, Diagnostic, FileId, Name, Rules, Site};
use precedent_syntax::{EntryPoint, LanguageRef};
use rayon::prelude::*;
use salsa::plumbing::{FromId, ZalsaDatabase};
use salsa::{DatabaseKeyIndex, Durability};

use crate::catalog::Catalog;
use crate::document::{Document, Location};
use crate::host::{Db, Module};
use crate::inputs::{Inputs, Languages, ModuleInput, Settings, Source};
use crate::keys::{
    FrontierKey, ModuleKey, OperatorKey, PairKey, RuledFrontierKey, RuledModuleKey, WalkKey,
};
use crate::queries::diagnostics::ChecksDb;
use crate::queries::items::ItemKey;
use crate::queries::module_names as layout;
use crate::queries::modules::program_by_queries;
use crate::queries::parse::{SourceDb, declarations};
use crate::query_log::{Counters, Ran};
use crate::semantic_model as unit;
use crate::semantic_model::{Anchor, SemanticModel};
use crate::store::affected::Affected;

/// The checks that later crates add: those of one language, and lints.
pub trait ExtraChecks: Send + Sync + std::panic::RefUnwindSafe {
    /// Adds to the diagnostics of a text, and may amend their fixes. It runs inside a query, so it
    /// must read nothing but `model`.
    fn run(&self, model: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>);
}

/// A clone is a handle for another thread.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    pub(crate) inputs: Arc<Inputs>,
    pub catalog: Arc<Catalog>,
    pub(crate) checks: Arc<dyn ExtraChecks>,
    counters: Arc<Counters>,
    affected: Arc<Mutex<Affected>>,
    /// Of this revision; every edit empties it.
    pub(crate) overview: Arc<OnceLock<GlobalIndex>>,
}

impl Database {
    pub(crate) fn new(languages: Languages, checks: Arc<dyn ExtraChecks>) -> Self {
        let counters = Arc::new(Counters::default());
        let observer = counters.clone();
        let storage = salsa::Storage::new(Some(Box::new(move |event| observer.observe(&event))));
        let (modules, builtins, bindings) = Default::default();
        let mut inputs = Inputs { languages, modules, builtins, bindings };
        let mut db = Self {
            storage,
            inputs: Arc::new(inputs.clone()),
            catalog: Arc::default(),
            checks,
            counters,
            affected: Arc::default(),
            overview: Arc::default(),
        };
        _ = Settings::builder(Rules::default(), None, Default::default())
            .durability(Durability::MEDIUM)
            .new(&db);
        // A table that nobody uses is never parsed, so all of them can be there from the start.
        let tables = languages
            .all
            .iter()
            .flat_map(|&language| language.tables().iter().map(move |table| (language, table)));
        for (number, (language, &(name, text))) in (0..).zip(tables) {
            let module = ModuleId(number);
            let document = Document::new(std::path::PathBuf::from(format!("<{name}>")), text);
            let source =
                Source::builder(document, languages.table, EntryPoint::File.into(), Some(module));
            let file = source.durability(Durability::HIGH).new(&db).id();
            let info = ModuleInfo {
                name: name.into(),
                files: vec![file],
                dependency: true,
                builtin: true,
            };
            inputs.modules.push(
                ModuleInput::builder(info, language, Vec::new())
                    .durability(Durability::HIGH)
                    .new(&db),
            );
            inputs.builtins.insert(name, module);
        }
        db.inputs = Arc::new(inputs);
        db
    }

    pub(crate) fn affected(&self) -> MutexGuard<'_, Affected> {
        self.affected.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn locate(&self, site: Site) -> Location {
        unit::locate(self, site)
    }

    pub fn languages(&self) -> Languages {
        self.inputs.languages
    }

    /// The language of a module; of a built-in table, the one that it is for.
    pub fn language_of(&self, module: ModuleId) -> LanguageRef {
        self.inputs.module(module).language(self)
    }

    /// The modules that were added, and the chosen table.
    pub fn all_modules(&self) -> Vec<ModuleId> {
        self.catalog
            .modules
            .values()
            .map(|entry| entry.id)
            .chain(layout::chosen_table(self))
            .collect()
    }

    /// An index of all modules, for a question about the whole workspace. No query may call this.
    pub fn global_index(&self) -> &GlobalIndex {
        self.overview.get().unwrap_or_else(|| {
            let modules = self.all_modules();
            let files = Vec::from_iter(
                modules.iter().flat_map(|&module| self.module(module).files.iter().copied()),
            );
            in_parallel(self, &files, |db, file| _ = Db::declarations(db, file));
            let overview = GlobalIndex::new(self, &modules);
            self.overview.get_or_init(|| overview)
        })
    }

    /// The file at a path; that of a built-in table is its name in angle brackets.
    pub fn source_at(&self, path: &std::path::Path) -> Option<Source> {
        self.catalog.source(path).or_else(|| {
            let module =
                self.inputs.builtins.get(path.to_str()?.strip_prefix('<')?.strip_suffix('>')?)?;
            Some(Source::of(self.module(*module).files[0]))
        })
    }

    /// The names of the modules that have a file.
    pub fn owners_of(&self, path: &std::path::Path) -> Vec<Name> {
        let sources = self
            .catalog
            .source(path)
            .into_iter()
            .flat_map(|source| self.catalog.with_copies(source));
        sources.filter_map(|source| Some(self.module(source.owner(self)?).name.clone())).collect()
    }

    /// Puts a query that ran into words. Its key must be of this revision.
    pub(crate) fn describe(&self, ran: DatabaseKeyIndex) -> Ran {
        let name =
            |ingredient| salsa::Database::ingredient_debug_name(self, ingredient).into_owned();
        let module = |module| self.module(module).name.to_string();
        let path = |source: Source| source.document(self).path.display().to_string();
        let place = |viewpoint: Viewpoint| {
            viewpoint.file().map(|file| path(Source::of(file))).unwrap_or_default()
        };
        let modules =
            |all: &[ModuleId]| all.iter().map(|&one| module(one)).collect::<Vec<_>>().join(", ");
        let id = ran.key_index();
        let key = match &*name(self.zalsa().ingredient_index(id)) {
            "Source" => path(Source::from_id(id)),
            "ModuleKey" => module(ModuleKey::from_id(id).module(self)),
            "RuledModuleKey" => module(RuledModuleKey::from_id(id).module(self)),
            "OperatorKey" => {
                let key = OperatorKey::from_id(id);
                format!("{}, {}", place(key.viewpoint(self)), key.operator(self).name)
            }
            "PairKey" => {
                let mut names =
                    [PairKey::from_id(id).first(self), PairKey::from_id(id).second(self)]
                        .map(|group| group.name.as_str());
                names.sort_unstable();
                names.join(", ")
            }
            "FrontierKey" => modules(FrontierKey::from_id(id).start(self).nodes()),
            "RuledFrontierKey" => modules(RuledFrontierKey::from_id(id).start(self).nodes()),
            "WalkKey" => WalkKey::from_id(id).start(self).nodes()[0].name.to_string(),
            "ItemKey" => {
                let operators = ItemKey::from_id(id).operators(self);
                let names: Vec<&str> =
                    operators.iter().map(|key| key.operator(self).name.as_str()).collect();
                format!(
                    "{}, the item with {}",
                    place(operators[0].viewpoint(self)),
                    names.join(" ")
                )
            }
            _ => String::new(),
        };
        Ran { query: name(ran.ingredient_index()), key }
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    /// Never asked for, since there is a `layout`.
    fn modules(&self) -> &[Module] {
        &[]
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        declarations(self, Source::of(file))
    }

    fn rules(&self) -> Rules {
        Settings::get(self).rules(self)
    }

    fn layout(&self) -> Option<&dyn ModuleMap> {
        Some(self)
    }
}

#[salsa::db]
impl SourceDb for Database {
    fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    fn counters(&self) -> &Counters {
        &self.counters
    }

    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(self, self.rules())
    }
}

#[salsa::db]
impl ChecksDb for Database {
    fn further_checks(&self, unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
        self.checks.run(unit, found)
    }
}

impl ModuleMap for Database {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        self.inputs.module(module).info(self)
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        Source::of(file).owner(self)
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        Db::declarations(self, file)
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        layout::target(self, importer, name)
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        layout::prelude(self, module)
    }
}

program_by_queries!(Database, |self| self);

/// Maps `items` in order, with a clone of the database for each worker. No query may call this.
pub fn in_parallel<I: Copy + Sync, T: Send>(
    db: &Database,
    items: &[I],
    work: impl Fn(&Database, I) -> T + Sync,
) -> Vec<T> {
    // For a few files, waking other threads takes longer than the work.
    if items.len() <= 2 || rayon::current_num_threads() == 1 {
        return items.iter().map(|&item| work(db, item)).collect();
    }
    // Workers take one at a time, since sizes differ widely.
    let numbered = items.iter().enumerate().par_bridge();
    let mut results: Vec<_> =
        numbered.map_with(db.clone(), |db, (index, &item)| (index, work(db, item))).collect();
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
