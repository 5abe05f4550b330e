//! Edits to the inputs of a database.
//!
//! salsa's setters do not compare, so each edit here first checks that it changes something.

pub(crate) mod affected;
mod prepare;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use precedent_core::internal::{ModuleId, ModuleInfo, ModuleMap};
use precedent_core::{Code, Diagnostic, Level, Name, Rules};
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::{Durability, Setter};

use crate::catalog::{Catalog, ModuleEntry, ModuleSettings};
use crate::database::{Database, ExtraChecks};
use crate::document::{Document, Location};
use crate::inputs::{Languages, ModuleInput, Settings, Source};
use crate::queries::parse::SourceDb;
use crate::query_log::{Ran, Work};

/// A database for other threads to clone, until the next edit takes it away.
pub type Shared = Arc<Mutex<Option<Database>>>;

/// The one owner of a database, who may change it.
pub struct Store {
    db: Database,
    pending: Pending,
    /// salsa never frees an input, so those of removed files and modules are used again.
    spare_sources: Vec<Source>,
    spare_modules: FxHashMap<Name, ModuleId>,
    shared: Option<Shared>,
    log: Vec<Ran>,
}

/// The edits since the database was last prepared.
#[derive(Default)]
struct Pending {
    texts: FxHashSet<Source>,
    /// The modules whose files or settings have changed.
    modules: FxHashSet<Name>,
    /// Whether a change may concern any file.
    everything: bool,
}

impl Store {
    pub fn new(languages: Languages, checks: Arc<dyn ExtraChecks>) -> Self {
        let (pending, spare_sources, spare_modules, shared, log) = Default::default();
        Self {
            db: Database::new(languages, checks),
            pending,
            spare_sources,
            spare_modules,
            shared,
            log,
        }
    }

    /// A store to try edits on. It shares the texts and nothing else.
    pub fn copy_of(db: &Database) -> Self {
        let (mut copy, catalog, settings) =
            (Self::new(db.languages(), db.checks.clone()), &db.catalog, Settings::get(db));
        copy.set_check_dependencies(catalog.check_dependencies);
        copy.select(catalog.selection.clone());
        catalog
            .modules
            .iter()
            .for_each(|(name, entry)| copy.put_module(name, entry.settings.clone()));
        for (path, &source) in &catalog.paths {
            let owners = catalog.with_copies(source).filter_map(|source| source.owner(db));
            let owners: Vec<&str> = owners.map(|module| db.module(module).name.as_str()).collect();
            copy.set_file(&owners, path, source.document(db).text().clone());
        }
        copy.set_rules(settings.rules(db));
        copy.set_table(settings.table(db).clone());
        copy.set_levels(settings.levels(db).clone());
        copy.set_notes(catalog.notes.clone());
        copy
    }

    pub fn catalog(&self) -> &Catalog {
        &self.db.catalog
    }

    /// Adds a module, or changes its settings.
    pub fn put_module(&mut self, name: &str, settings: ModuleSettings) {
        let known = self.catalog().modules.get(name);
        if known.is_some_and(|entry| entry.settings == settings) {
            return;
        }
        let (name, known) = (Name::from(name), known.map(|entry| entry.id));
        self.begin_global_edit();
        let id = known.unwrap_or_else(|| self.new_module(&name, &settings));
        let input = self.db.inputs.module(id);
        if input.language(&self.db) != settings.language {
            input.set_language(&mut self.db).to(settings.language);
        }
        if *input.aliases(&self.db) != settings.aliases {
            input.set_aliases(&mut self.db).to(settings.aliases.clone());
        }
        let files =
            self.catalog_mut().modules.remove(&name).map(|entry| entry.files).unwrap_or_default();
        self.catalog_mut().modules.insert(name.clone(), ModuleEntry { id, settings, files });
        self.pending.modules.insert(name);
    }

    fn new_module(&mut self, name: &Name, settings: &ModuleSettings) -> ModuleId {
        let id = self.spare_modules.remove(name).unwrap_or_else(|| {
            let input =
                ModuleInput::builder(empty(name), settings.language, settings.aliases.clone());
            let input = input.durability(Durability::MEDIUM).new(&self.db);
            let modules = &mut Arc::make_mut(&mut self.db.inputs).modules;
            modules.push(input);
            ModuleId(modules.len() as u32 - 1)
        });
        self.db.inputs.binding(&self.db, name).set_module(&mut self.db).to(Some(id));
        id
    }

    /// Removes a module with the files that no other has, and returns whether there was one.
    pub fn remove_module(&mut self, name: &str) -> bool {
        let Some(entry) = self.catalog().modules.get(name).cloned() else { return false };
        self.begin_global_edit();
        for source in entry.files {
            let document = source.document(&self.db).clone();
            let others: Vec<Name> = self
                .db
                .owners_of(&document.path)
                .into_iter()
                .filter(|owner| owner != &name)
                .collect();
            self.set_file(
                &Vec::from_iter(others.iter().map(Name::as_str)),
                &document.path,
                document.text().clone(),
            );
        }
        let name = Name::from(name);
        self.catalog_mut().modules.remove(&name);
        self.db.inputs.module(entry.id).set_info(&mut self.db).to(empty(&name));
        self.db.inputs.binding(&self.db, &name).set_module(&mut self.db).to(None);
        self.spare_modules.insert(name, entry.id);
        true
    }

    /// Gives a file its text, and makes it part of just these modules, which must exist.
    pub fn set_file(&mut self, modules: &[&str], path: &Path, text: impl Into<Arc<str>>) {
        if self.catalog().source(path).is_some() {
            if self.db.owners_of(path) == modules {
                return self.replace_text(path, text);
            }
            self.remove_file(path);
        }
        let document = Document::new(path, text);
        let sources: Vec<Source> =
            modules.iter().map(|module| self.new_source(module, &document)).collect();
        if let Some((&first, others)) = sources.split_first() {
            let catalog = self.catalog_mut();
            catalog.paths.insert(document.path.clone(), first);
            catalog.copies.extend((!others.is_empty()).then(|| (first, others.to_vec())));
        }
    }

    /// Changes the text of a file, if it is there.
    pub fn replace_text(&mut self, path: &Path, text: impl Into<Arc<str>>) {
        let text: Arc<str> = text.into();
        let differs = |source: &Source| *source.document(&self.db).text() != text;
        let Some(first) = self.catalog().source(path).filter(differs) else {
            return;
        };
        self.begin_edit();
        let document = Document::new(first.document(&self.db).path.clone(), text);
        for source in Vec::from_iter(self.catalog().with_copies(first)) {
            source.set_document(&mut self.db).to(document.clone());
            self.pending.texts.insert(source);
            self.db.affected().unindexed.insert(source);
        }
    }

    fn new_source(&mut self, module: &str, document: &Arc<Document>) -> Source {
        self.begin_edit();
        let (name, entry) = self
            .db
            .catalog
            .modules
            .get_key_value(module)
            .expect("the caller names modules that exist");
        let (name, owner, language) = (name.clone(), Some(entry.id), entry.settings.language);
        let reading = self.catalog().reading(&entry.settings, &document.path);
        let durability =
            if entry.settings.dependency { Durability::MEDIUM } else { Durability::LOW };
        let source = if let Some(source) = self.spare_sources.pop() {
            source.set_document(&mut self.db).with_durability(durability).to(document.clone());
            source.set_owner(&mut self.db).to(owner);
            source
        } else {
            let builder = Source::builder(document.clone(), language, reading, owner);
            builder.durability(Durability::MEDIUM).document_durability(durability).new(&self.db)
        };
        self.catalog_mut()
            .modules
            .entry(name.clone())
            .and_modify(|entry| _ = entry.files.insert(source));
        self.pending.modules.insert(name);
        self.db.affected().unindexed.insert(source);
        source
    }

    /// Removes a file from every module that has it, and returns whether there was one.
    pub fn remove_file(&mut self, path: &Path) -> bool {
        let Some(first) = self.catalog().source(path) else { return false };
        for (source, module) in
            Vec::from_iter(self.catalog().with_copies(first).zip(self.db.owners_of(path)))
        {
            self.catalog_mut()
                .modules
                .entry(module.clone())
                .and_modify(|entry| _ = entry.files.remove(&source));
            source.set_document(&mut self.db).to(Document::new(path, ""));
            source.set_owner(&mut self.db).to(None);
            self.pending.texts.remove(&source);
            self.pending.modules.insert(module);
            self.db.affected().unindexed.remove(&source);
            self.spare_sources.push(source);
        }
        let catalog = self.catalog_mut();
        catalog.copies.remove(&first);
        catalog.paths.remove(path).is_some()
    }

    pub fn set_rules(&mut self, rules: Rules) {
        if Settings::get(&self.db).rules(&self.db) != rules {
            self.begin_global_edit().set_rules(&mut self.db).to(rules);
        }
    }

    /// Puts a table under every module, in place of its language's own.
    pub fn set_table(&mut self, table: Option<Name>) {
        if *Settings::get(&self.db).table(&self.db) != table {
            self.begin_global_edit().set_table(&mut self.db).to(table);
        }
    }

    pub fn levels(&self) -> &FxHashMap<Code, Level> {
        Settings::get(&self.db).levels(&self.db)
    }

    pub fn set_levels(&mut self, levels: FxHashMap<Code, Level>) {
        if *self.levels() != levels {
            self.begin_global_edit().set_levels(&mut self.db).to(levels);
        }
    }

    pub fn set_check_dependencies(&mut self, check: bool) {
        if self.catalog().check_dependencies != check {
            self.catalog_mut().check_dependencies = check;
            self.pending.modules.extend(self.db.catalog.modules.keys().cloned());
        }
    }

    /// Reports only on these files, and reads only the declarations of the others.
    pub fn select(&mut self, selection: Option<FxHashSet<Arc<Path>>>) {
        if self.catalog().selection != selection {
            self.catalog_mut().selection = selection;
            self.pending.modules.extend(self.db.catalog.modules.keys().cloned());
        }
    }

    pub fn set_notes(&mut self, notes: Vec<Diagnostic<Location>>) {
        self.catalog_mut().notes = notes;
    }

    pub fn on_progress(&mut self, report: Arc<dyn Fn(usize, usize) + Send + Sync>) {
        self.catalog_mut().progress = Some(report);
    }

    /// The prepared database, for other threads.
    pub fn share(&mut self) -> Shared {
        self.database();
        self.shared.get_or_insert_with(|| Arc::new(Mutex::new(Some(self.db.clone())))).clone()
    }

    pub fn take_work(&mut self) -> Work {
        self.db.counters().take_work()
    }

    /// Starts to note each query that runs, and returns those noted since the last call.
    pub fn take_query_log(&mut self) -> Vec<Ran> {
        self.db.counters().start_logging();
        self.describe_queries();
        std::mem::take(&mut self.log)
    }

    fn describe_queries(&mut self) {
        self.log.extend(
            self.db.counters().take_executed().into_iter().map(|ran| self.db.describe(ran)),
        );
    }

    /// Cancels the snapshots and waits for those that are being read. Every edit starts here.
    pub fn begin_edit(&mut self) {
        if let Some(shared) = self.shared.take() {
            shared.lock().unwrap_or_else(PoisonError::into_inner).take();
            salsa::Database::trigger_cancellation(&mut self.db);
        }
        if self.db.overview.get().is_some() {
            self.db.overview = Arc::default();
        }
        self.describe_queries();
    }

    /// Starts an edit that may concern any file.
    fn begin_global_edit(&mut self) -> Settings {
        self.begin_edit();
        self.pending.everything = true;
        Settings::get(&self.db)
    }

    fn catalog_mut(&mut self) -> &mut Catalog {
        self.begin_edit();
        Arc::make_mut(&mut self.db.catalog)
    }
}

fn empty(name: &Name) -> ModuleInfo {
    ModuleInfo { name: name.clone(), ..ModuleInfo::default() }
}
