//! A ready database of modules and files.

mod database;
mod language;
mod settle;
mod snapshot;

use std::path::Path;
use std::sync::{Arc, Mutex};

use precedent_db::{Code, Name, Rules};
use rustc_hash::FxHashSet;
use salsa::Setter;

#[cfg(feature = "swift")]
pub(crate) use self::database::Files;
pub use self::database::Work;
pub(crate) use self::database::{Catalog, Database, ModuleEntry, Source, items, parse};
pub use self::language::Language;
pub(crate) use self::language::{builtin_tables, parse_expression};
pub use self::snapshot::{Cancelled, Snapshot};
use crate::document::Document;
use crate::{Analysis, Error};

/// Whether and how a kind of diagnostic is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Not at all.
    Allow,
    /// As a warning.
    Warn,
    /// As an error.
    Deny,
}

/// Modules of source files, and all that is known about them.
///
/// Edit it, then ask its [`Analysis`]. Only what the edits concern is computed again.
///
/// ```
/// # #[cfg(feature = "swift")] {
/// use precedent::{Language, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.add_module("Ops", Language::Swift);
/// workspace.add_module("App", Language::Swift);
/// workspace.set_file("Ops", "ops.swift", "infix operator <+> : MultiplicationPrecedence")?;
/// workspace.set_file("App", "app.swift", "import Ops\nlet x = a + b <+> c")?;
///
/// let grouped = |workspace: &mut Workspace| {
///     let folds = workspace.analysis().folds("app.swift").unwrap();
///     folds.expressions().map(|expression| expression.to_string()).collect::<Vec<_>>()
/// };
/// assert_eq!(grouped(&mut workspace), ["a + (b <+> c)"]);
///
/// workspace.set_file("Ops", "ops.swift", "infix operator <+> : ComparisonPrecedence")?;
/// assert_eq!(grouped(&mut workspace), ["(a + b) <+> c"]);
/// assert!(workspace.analysis().diagnostics().is_empty());
/// # }
/// # Ok::<(), precedent::Error>(())
/// ```
pub struct Workspace {
    db: Database,
    /// The sources whose text has changed since the last analysis.
    touched: FxHashSet<Source>,
    /// Whether modules or files have come or gone since then.
    reshaped: bool,
    /// Sources of removed files, for reuse: salsa never frees an input.
    spare: Vec<Source>,
    created: Vec<Source>,
    /// What snapshots read, until the next edit takes it away.
    shared: Option<Arc<Mutex<Option<Database>>>>,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl Workspace {
    /// An empty workspace under the `spec` rules.
    pub fn new() -> Self {
        Self {
            db: Database::new(),
            touched: FxHashSet::default(),
            reshaped: true,
            spare: Vec::new(),
            created: Vec::new(),
            shared: None,
        }
    }

    /// Adds an empty module, or changes the language of one.
    ///
    /// A Swift module named `Swift` takes the place of the standard table.
    pub fn add_module(&mut self, name: &str, language: Language) {
        self.put_module(name, language, false, Vec::new());
    }

    /// Like [`add_module`](Self::add_module), for a module that only supplies declarations. The
    /// bodies in its files are not parsed, and its diagnostics are not reported.
    pub fn add_dependency(&mut self, name: &str, language: Language) {
        self.put_module(name, language, true, Vec::new());
    }

    pub(crate) fn put_module(
        &mut self,
        name: &str,
        language: Language,
        dependency: bool,
        aliases: Vec<(Name, Name)>,
    ) {
        let same = |known: &ModuleEntry| {
            (known.language, known.dependency, &known.aliases) == (language, dependency, &aliases)
        };
        if !self.db.catalog.modules.get(name).is_some_and(same) {
            self.reshaped = true;
            let entry = self
                .catalog()
                .modules
                .entry(name.into())
                .or_insert_with(|| ModuleEntry::new(language));
            (entry.language, entry.dependency, entry.aliases) = (language, dependency, aliases);
        }
    }

    /// Removes a module with its files, and returns whether there was one.
    pub fn remove_module(&mut self, name: &str) -> bool {
        let Some(entry) = self.db.catalog.modules.get(name) else { return false };
        for path in entry.files.keys().cloned().collect::<Vec<_>>() {
            self.remove_file(path);
        }
        self.reshaped = true;
        self.catalog().modules.remove(name).is_some()
    }

    /// Adds a file to a module, or changes its text or module. A path is only a name: nothing is read.
    pub fn set_file(
        &mut self,
        module: &str,
        path: impl AsRef<Path>,
        text: impl Into<Arc<str>>,
    ) -> Result<(), Error> {
        let (path, text): (&Path, Arc<str>) = (path.as_ref(), text.into());
        let catalog = &self.db.catalog;
        let Some(entry) = catalog.modules.get(module) else {
            return Err(Error::unknown("module", module, catalog.modules.keys().map(Name::as_str)));
        };
        if let Some(&source) = entry.files.get(path) {
            let document = source.document(&self.db);
            if document.text != text {
                self.set_document(source, Document::new(document.path.clone(), text));
            }
            return Ok(());
        }
        let (reading, document) =
            (entry.reading(catalog.check_dependencies), Document::new(path, text));
        self.remove_file(path);
        let source = self.new_source(document.clone(), reading);
        let catalog = self.catalog();
        catalog.owners.insert(document.path.clone(), module.into());
        catalog
            .modules
            .entry(module.into())
            .and_modify(|entry| _ = entry.files.insert(document.path.clone(), source));
        Ok(())
    }

    /// Removes a file, and returns whether there was one.
    pub fn remove_file(&mut self, path: impl AsRef<Path>) -> bool {
        let path = path.as_ref();
        let Some(source) = self.db.catalog.source(path) else { return false };
        let catalog = self.catalog();
        if let Some(module) = catalog.owners.remove(path) {
            catalog.modules.entry(module).and_modify(|entry| _ = entry.files.remove(path));
        }
        self.set_document(source, Document::new(path, ""));
        self.touched.remove(&source);
        self.spare.push(source);
        self.reshaped = true;
        true
    }

    /// Chooses the rule set.
    pub fn set_rules(&mut self, rules: Rules) {
        let files = self.db.files();
        if files.rules(&self.db) != rules {
            self.catalog();
            files.set_rules(&mut self.db).to(rules);
        }
    }

    /// Puts a table under every module in place of its language's own: a module in
    /// [`Language::Table`], or a built-in table. `None` goes back to the languages' own.
    pub fn set_table(&mut self, name: Option<&str>) -> Result<(), Error> {
        let modules =
            self.db.catalog.modules.iter().filter(|(_, entry)| entry.language == Language::Table);
        let known =
            modules.map(|(name, _)| name.as_str()).chain(builtin_tables().map(|(_, name, _)| name));
        let known: Vec<&str> = known.collect();
        if let Some(name) = name.filter(|name| !known.contains(name)) {
            return Err(Error::unknown("table", name, known));
        }
        if self.db.catalog.table.as_deref() != name {
            self.reshaped = true;
            self.catalog().table = name.map(Name::from);
        }
        Ok(())
    }

    /// Sets the level of a kind of diagnostic.
    pub fn set_level(&mut self, code: Code, level: Level) {
        self.catalog().levels.insert(code, level);
    }

    /// Chooses whether dependencies are parsed in full and reported on, like any other module.
    pub fn set_check_dependencies(&mut self, check: bool) {
        if self.db.catalog.check_dependencies != check {
            self.reshaped = true;
            self.catalog().check_dependencies = check;
        }
    }

    /// Parses what has changed, in parallel, and returns the means to ask questions.
    pub fn analysis(&mut self) -> Analysis<'_> {
        self.settle();
        Analysis::new(&self.db)
    }

    /// Like [`analysis`](Self::analysis), for other threads. The next edit cancels the snapshot.
    pub fn snapshot(&mut self) -> Snapshot {
        self.settle();
        Snapshot::new(
            self.shared.get_or_insert_with(|| Arc::new(Mutex::new(Some(self.db.clone())))).clone(),
        )
    }

    /// The work done since the last call, by all threads.
    pub fn take_work(&mut self) -> Work {
        self.db.counters.take()
    }

    /// Starts to note the name of each query that runs, and returns those noted since the last call.
    #[doc(hidden)]
    pub fn take_query_log(&mut self) -> Vec<String> {
        self.db.counters.take_log(&self.db)
    }

    /// Calls `report` with the number of files done and their total, while files are parsed.
    #[doc(hidden)]
    pub fn on_progress(&mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) {
        self.catalog().progress = Some(Arc::new(report));
    }

    /// Cancels the snapshots and waits for those that are being read. Every edit starts here.
    fn begin_edit(&mut self) {
        if let Some(shared) = self.shared.take() {
            snapshot::revoke(&shared);
            salsa::Database::trigger_cancellation(&mut self.db);
        }
    }

    /// The catalog, for a change that may concern any file.
    pub(crate) fn catalog(&mut self) -> &mut Catalog {
        self.begin_edit();
        self.db.forget_clean();
        Arc::make_mut(&mut self.db.catalog)
    }

    fn set_document(&mut self, source: Source, document: Arc<Document>) {
        self.begin_edit();
        source.set_document(&mut self.db).to(document);
        self.touched.insert(source);
    }

    /// Changes the text of a file that is there.
    pub(crate) fn replace_text(&mut self, path: &Arc<Path>, text: Arc<str>) {
        if let Some(source) = self.db.catalog.source(path) {
            self.set_document(source, Document::new(path.clone(), text));
        }
    }

    /// A copy to try edits on. It shares the texts and nothing else.
    pub(crate) fn copy_of(db: &Database) -> Self {
        let mut copy = Self::new();
        for (name, entry) in &db.catalog.modules {
            copy.put_module(name, entry.language, entry.dependency, entry.aliases.clone());
            for (path, source) in &entry.files {
                _ = copy.set_file(name, path, source.document(db).text.clone());
            }
        }
        copy.set_rules(db.files().rules(db));
        let catalog = copy.catalog();
        (catalog.table, catalog.levels) = (db.catalog.table.clone(), db.catalog.levels.clone());
        copy
    }
}
