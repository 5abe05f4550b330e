//! Editing the inputs of a database.
//!
//! salsa's setters do not compare: to set an input to its old value still counts as a change. So each
//! edit here first checks that it changes something.

pub(crate) mod activity;
mod builtins;
mod events;
mod key_reuse;
mod parse_ahead;
mod slots;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use precedent_core::{Code, Diagnostic, Level, Name, Rules};
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::{Durability, Setter};

use self::activity::{Activity, QueryRun, Work};
use self::events::EventRecorder;
use self::key_reuse::KeyFields;
use self::parse_ahead::{PendingEdits, Progress, catch_up};
use self::slots::{SpareInputs, update_module};
use crate::catalog::{Catalog, ModuleEntry, ModuleSettings};
use crate::database::Database;
use crate::diagnostics::language_checks::{CheckFile, LanguageChecks};
use crate::document::{Document, Location};
use crate::inputs::{ModuleInput, Settings};
use crate::language::LanguageRef;

/// A database for other threads to clone, until the next edit takes it away.
///
/// An edit must wait for every clone of a database to be dropped. So a snapshot that is merely held
/// has none of its own, and only clones this one while it is being read.
pub type SharedDatabase = Arc<Mutex<Option<Database>>>;

/// The one owner of a database, who may change it.
pub struct Store {
    db: Database,
    spare: SpareInputs,
    pending: PendingEdits,
    shared: Option<SharedDatabase>,
    progress: Option<Progress>,
    recorder: Arc<EventRecorder>,
    activity: Activity,
    /// The keys to intern again in the next revision.
    keys_in_use: Vec<KeyFields>,
}

impl Store {
    /// A store with no modules, and no built-in table until a language is added.
    pub fn new(table_notation: LanguageRef, check_file: CheckFile) -> Self {
        let recorder = Arc::new(EventRecorder::default());
        let listener = recorder.clone();
        let db = Database::new(table_notation, move |event| listener.record(&event));
        _ = LanguageChecks::builder(check_file).durability(Durability::HIGH).new(&db);
        Self {
            db,
            spare: SpareInputs::default(),
            pending: PendingEdits::default(),
            shared: None,
            progress: None,
            recorder,
            activity: Activity::default(),
            keys_in_use: Vec::new(),
        }
    }

    /// A store to try edits on. It shares the texts of `db`, and nothing else.
    pub fn copy_of(db: &Database) -> Self {
        let mut copy =
            Self::new(db.table_notation().clone(), LanguageChecks::get(db).check_file(db));
        for language in db.languages() {
            copy.add_language(language);
        }
        for (name, entry) in &db.catalog.modules {
            copy.put_module(name, entry.settings.clone());
        }
        for (path, source) in &db.catalog.files {
            let owners = db.owners_of(path);
            let owners: Vec<&str> = owners.iter().map(Name::as_str).collect();
            let text = source.document(db).text().clone();
            copy.set_file_sorted_by(&owners, path, Some(source.sort_key(db)), text);
        }
        let settings = Settings::get(db);
        copy.set_rules(settings.rules(db));
        copy.set_table(settings.table(db).clone());
        copy.set_levels(settings.levels(db).clone());
        copy.set_check_dependencies(settings.check_dependencies(db));
        copy.select(settings.selection(db).clone());
        copy.set_notes(db.catalog.notes.clone());
        copy
    }

    /// The database, ready for questions. Whatever was edited is parsed first, in parallel.
    pub fn database(&mut self) -> &Database {
        if !self.keys_in_use.is_empty() {
            for key in self.keys_in_use.drain(..) {
                key.intern_again(&self.db);
            }
            // That must not count as a use of the keys, or they would be kept for good.
            self.recorder.take_keys_in_use();
        }
        catch_up(&self.db, std::mem::take(&mut self.pending), self.progress.as_ref());
        &self.db
    }

    /// Like [`database`](Self::database), for other threads.
    pub fn share(&mut self) -> SharedDatabase {
        self.database();
        let shared = self.shared.get_or_insert_with(|| Arc::new(Mutex::new(Some(self.db.clone()))));
        shared.clone()
    }

    /// The modules and files that the store has.
    pub fn catalog(&self) -> &Catalog {
        &self.db.catalog
    }

    /// The languages, in the order in which they were added.
    pub fn languages(&self) -> &[LanguageRef] {
        self.db.languages()
    }

    /// Adds a language with its built-in tables, unless it is there.
    pub fn add_language(&mut self, language: &LanguageRef) {
        if !self.languages().contains(language) {
            self.begin_settings_edit();
            builtins::add_language(&mut self.db, language);
        }
    }

    /// Adds a module, or changes its settings.
    pub fn put_module(&mut self, name: &str, settings: ModuleSettings) {
        let existing = self.catalog().modules.get(name);
        if existing.is_some_and(|entry| entry.settings == settings) {
            return;
        }
        let existing = existing.map(|entry| ModuleInput::of(entry.id));
        self.add_language(&settings.language);
        self.begin_edit();
        let name = Name::from(name);
        let module = match existing {
            Some(module) => {
                update_module(&mut self.db, module, &settings);
                module
            }
            None => self.spare.add_module(&mut self.db, &name, &settings),
        };
        self.pending.modules.push(module.id());
        self.catalog_mut().modules.insert(name, ModuleEntry { id: module.id(), settings });
    }

    /// Removes a module with the files that no other has, and returns whether there was one.
    pub fn remove_module(&mut self, name: &str) -> bool {
        let Some(entry) = self.catalog().modules.get(name) else { return false };
        let module = ModuleInput::of(entry.id);
        self.begin_edit();
        self.pending.modules.push(module.id());
        for source in module.files(&self.db).clone() {
            let document = source.document(&self.db).clone();
            let owners = self.db.owners_of(&document.path);
            let others: Vec<&str> =
                owners.iter().map(Name::as_str).filter(|&owner| owner != name).collect();
            self.set_file(&others, &document.path, document.text().clone());
        }
        self.spare.remove_module(&mut self.db, module);
        self.catalog_mut().modules.remove(name);
        true
    }

    /// Gives a file its text, and makes it part of just these modules, which must exist.
    pub fn set_file(&mut self, modules: &[&str], path: &Path, text: impl Into<Arc<str>>) {
        self.set_file_sorted_by(modules, path, None, text);
    }

    /// Like [`set_file`](Self::set_file). A new file takes its place in a module by `sort_key`. With
    /// none, it keeps the key that it had in other modules, or else goes by its path.
    pub fn set_file_sorted_by(
        &mut self,
        modules: &[&str],
        path: &Path,
        sort_key: Option<&Path>,
        text: impl Into<Arc<str>>,
    ) {
        let owners = self.db.owners_of(path);
        if owners == modules {
            return self.replace_text(path, text);
        }
        let document = Document::new(path, text);
        let sort_key = if let Some(given) = sort_key {
            Arc::from(given)
        } else if let Some(source) = self.catalog().files.get(path) {
            source.sort_key(&self.db).clone()
        } else {
            document.path.clone()
        };
        if !owners.is_empty() {
            self.remove_file(path);
        }

        self.begin_edit();
        let mut sources = Vec::new();
        for &name in modules {
            let module = ModuleInput::of(self.catalog().modules[name].id);
            let is_copy = !sources.is_empty();
            sources.push(self.spare.add_source(
                &mut self.db,
                module,
                sort_key.clone(),
                document.clone(),
                is_copy,
            ));
        }
        self.pending.written.extend(&sources);

        let Some((&first, copies)) = sources.split_first() else { return };
        let catalog = self.catalog_mut();
        catalog.files.insert(document.path.clone(), first);
        if !copies.is_empty() {
            catalog.copies.insert(first, copies.to_vec());
        }
    }

    /// Changes the text of a file, if it is there.
    pub fn replace_text(&mut self, path: &Path, text: impl Into<Arc<str>>) {
        let sources = self.catalog().sources_at(path);
        let Some(first) = sources.first() else { return };
        let old = first.document(&self.db);
        let text: Arc<str> = text.into();
        if *old.text() == text {
            return;
        }
        let document = Document::new(old.path.clone(), text);
        self.begin_edit();
        for source in sources {
            source.set_document(&mut self.db).to(document.clone());
            self.pending.written.insert(source);
        }
    }

    /// Removes a file from every module that has it, and returns whether there was one.
    pub fn remove_file(&mut self, path: &Path) -> bool {
        let sources = self.catalog().sources_at(path);
        let Some(first) = sources.first() else { return false };
        self.begin_edit();
        let catalog = self.catalog_mut();
        catalog.files.remove(path);
        catalog.copies.remove(first);
        for source in sources {
            self.pending.written.remove(&source);
            self.pending.removed.push((source.owner(&self.db), source));
            self.spare.remove_source(&mut self.db, source);
        }
        true
    }

    /// Chooses the rule set.
    pub fn set_rules(&mut self, rules: Rules) {
        if self.settings().rules(&self.db) != rules {
            self.begin_settings_edit();
            self.settings().set_rules(&mut self.db).to(rules);
        }
    }

    /// Puts a table under every module, in place of its language's own.
    pub fn set_table(&mut self, table: Option<Name>) {
        if *self.settings().table(&self.db) != table {
            self.begin_settings_edit();
            self.settings().set_table(&mut self.db).to(table);
        }
    }

    /// The levels that were set.
    pub fn levels(&self) -> &FxHashMap<Code, Level> {
        self.settings().levels(&self.db)
    }

    /// Replaces all levels.
    pub fn set_levels(&mut self, levels: FxHashMap<Code, Level>) {
        if *self.levels() != levels {
            self.begin_settings_edit();
            self.settings().set_levels(&mut self.db).to(levels);
        }
    }

    /// Chooses whether dependencies are reported on.
    pub fn set_check_dependencies(&mut self, check: bool) {
        if self.settings().check_dependencies(&self.db) != check {
            self.begin_settings_edit();
            self.settings().set_check_dependencies(&mut self.db).to(check);
        }
    }

    /// Reports only on these files, and reads only the declarations of the others.
    pub fn select(&mut self, selection: Option<FxHashSet<Arc<Path>>>) {
        if *self.settings().selection(&self.db) != selection {
            self.begin_settings_edit();
            self.settings().set_selection(&mut self.db).to(selection);
        }
    }

    /// Replaces the diagnostics from loading the project.
    pub fn set_notes(&mut self, notes: Vec<Diagnostic<Location>>) {
        self.begin_edit();
        self.catalog_mut().notes = notes;
    }

    /// Calls `report` with the number of files done and their total, while files are parsed.
    pub fn on_progress(&mut self, report: Progress) {
        self.progress = Some(report);
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> Work {
        self.count_executed_queries();
        std::mem::take(&mut self.activity.work)
    }

    /// Starts to note each query that runs, and returns those noted since the last call.
    pub fn take_query_log(&mut self) -> Vec<QueryRun> {
        self.count_executed_queries();
        self.activity.log.replace(Vec::new()).unwrap_or_default()
    }

    fn count_executed_queries(&mut self) {
        for executed in self.recorder.take_executed() {
            self.activity.add(&self.db, executed);
        }
    }

    /// Cancels the snapshots, and waits for those that are being read. Every edit starts here.
    pub fn begin_edit(&mut self) {
        if let Some(shared) = self.shared.take() {
            *shared.lock().unwrap_or_else(PoisonError::into_inner) = None;
            salsa::Database::trigger_cancellation(&mut self.db);
        }
        // This is the last moment at which the keys of this revision can be read.
        self.count_executed_queries();
        for key in self.recorder.take_keys_in_use() {
            self.keys_in_use.extend(KeyFields::read(&self.db, key));
        }
    }

    /// Starts an edit to the settings, which may concern any file.
    fn begin_settings_edit(&mut self) {
        self.begin_edit();
        self.pending.settings = true;
    }

    fn settings(&self) -> Settings {
        Settings::get(&self.db)
    }

    /// Once an edit has begun, no clone of the database is left, so this copies nothing.
    fn catalog_mut(&mut self) -> &mut Catalog {
        Arc::make_mut(&mut self.db.catalog)
    }
}
