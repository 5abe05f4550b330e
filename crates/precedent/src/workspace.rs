//! A ready database of modules and files.

use std::path::Path;
use std::sync::Arc;

use precedent_db::{ModuleSettings, Store};

use crate::language::BUILT_IN;
use crate::{Analysis, Code, Error, Language, Level, Name, Rules, Snapshot, Work};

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
    pub(crate) store: Store,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl Workspace {
    /// An empty workspace under the `spec` rules.
    pub fn new() -> Self {
        Self::with_languages(BUILT_IN.iter().copied())
    }

    /// An empty workspace with the tables of just these languages. Of two with one name, that of the
    /// earlier language counts.
    pub(crate) fn with_languages(languages: impl DoubleEndedIterator<Item = Language>) -> Self {
        let mut store = Store::new(Language::Table.for_queries(), crate::language::check_file);
        for language in languages.rev() {
            store.add_language(&language.for_queries());
        }
        Self { store }
    }

    /// Adds an empty module, or changes the language of one. While its language stays the same, a
    /// module keeps its [language version](Self::set_language_version).
    ///
    /// A Swift module named `Swift` takes the place of the standard table.
    pub fn add_module(&mut self, name: &str, language: Language) {
        let settings = ModuleSettings { dependency: false, ..self.settings_for(name, language) };
        self.store.put_module(name, settings);
    }

    /// Like [`add_module`](Self::add_module), for a module that only supplies declarations. The
    /// bodies in its files are not parsed, and its diagnostics are not reported.
    pub fn add_dependency(&mut self, name: &str, language: Language) {
        let settings = ModuleSettings { dependency: true, ..self.settings_for(name, language) };
        self.store.put_module(name, settings);
    }

    /// The settings that a module has, if it is there and in this language, and else new ones.
    fn settings_for(&self, name: &str, language: Language) -> ModuleSettings {
        let language = language.for_queries();
        match self.store.catalog().modules.get(name) {
            Some(entry) if entry.settings.language == language => entry.settings.clone(),
            _ => ModuleSettings::new(language),
        }
    }

    /// Sets the major version of the language that a module is written in. In Swift, it decides
    /// whether `/…/` is a regex. With `None`, a file may be in any version.
    pub fn set_language_version(&mut self, module: &str, version: Option<u8>) -> Result<(), Error> {
        let settings = ModuleSettings { version, ..self.settings(module)?.clone() };
        self.store.put_module(module, settings);
        Ok(())
    }

    fn settings(&self, module: &str) -> Result<&ModuleSettings, Error> {
        let modules = &self.store.catalog().modules;
        match modules.get(module) {
            Some(entry) => Ok(&entry.settings),
            None => Err(Error::unknown("module", module, modules.keys().map(Name::as_str))),
        }
    }

    /// Removes a module with its files, and returns whether there was one.
    pub fn remove_module(&mut self, name: &str) -> bool {
        self.store.remove_module(name)
    }

    /// Adds a file to a module, or changes its text or module. A path is only a name: nothing is read.
    pub fn set_file(
        &mut self,
        module: &str,
        path: impl AsRef<Path>,
        text: impl Into<Arc<str>>,
    ) -> Result<(), Error> {
        // The store expects a module that exists.
        self.settings(module)?;
        self.store.set_file(&[module], path.as_ref(), text.into());
        Ok(())
    }

    /// Removes a file, and returns whether there was one.
    pub fn remove_file(&mut self, path: impl AsRef<Path>) -> bool {
        self.store.remove_file(path.as_ref())
    }

    /// Chooses the rule set.
    pub fn set_rules(&mut self, rules: Rules) {
        self.store.set_rules(rules);
    }

    /// Puts a table under every module in place of its language's own: a module in
    /// [`Language::Table`], or a built-in table. `None` goes back to the languages' own.
    pub fn set_table(&mut self, name: Option<&str>) -> Result<(), Error> {
        if let Some(name) = name {
            let tables = self.table_names();
            if !tables.contains(&name) {
                return Err(Error::unknown("table", name, tables));
            }
        }
        self.store.set_table(name.map(Name::from));
        Ok(())
    }

    /// The modules that are tables, and the built-in tables.
    fn table_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for (name, entry) in &self.store.catalog().modules {
            if entry.settings.language == Language::Table.for_queries() {
                names.push(name.as_str());
            }
        }
        for language in self.store.languages().iter().rev() {
            names.extend(language.tables().iter().map(|&(name, _)| name));
        }
        names
    }

    /// Sets the level of a kind of diagnostic.
    pub fn set_level(&mut self, code: Code, level: Level) {
        let mut levels = self.store.levels().clone();
        levels.insert(code, level);
        self.store.set_levels(levels);
    }

    /// Chooses whether dependencies are parsed in full and reported on, like any other module.
    pub fn set_check_dependencies(&mut self, check: bool) {
        self.store.set_check_dependencies(check);
    }

    /// Parses what has changed, in parallel, and returns the means to ask questions.
    pub fn analysis(&mut self) -> Analysis<'_> {
        Analysis::new(self.store.database())
    }

    /// Like [`analysis`](Self::analysis), for other threads. The next edit cancels the snapshot.
    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot::new(self.store.share())
    }

    /// Cancels the snapshots without an edit, and waits for those that are being read to stop.
    pub fn cancel_snapshots(&mut self) {
        self.store.begin_edit();
    }

    /// The work done since the last call, by all threads.
    pub fn take_work(&mut self) -> Work {
        self.store.take_work()
    }

    /// Starts to note the name of each query that runs, and returns those noted since the last call.
    #[doc(hidden)]
    pub fn take_query_log(&mut self) -> Vec<String> {
        self.store.take_query_log().into_iter().map(|run| run.query).collect()
    }

    /// Like `take_query_log`, with each query's key, as in `parse(a.swift)`.
    #[doc(hidden)]
    pub fn take_keyed_query_log(&mut self) -> Vec<String> {
        self.store
            .take_query_log()
            .into_iter()
            .map(|run| format!("{}({})", run.query, run.key))
            .collect()
    }

    /// Calls `report` with the number of files done and their total, while files are parsed.
    pub fn on_progress(&mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) {
        self.store.on_progress(Arc::new(report));
    }
}
