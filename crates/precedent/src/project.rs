//! A workspace that is read from disk.

use std::path::{Path, PathBuf};

use precedent_core::{Code, Diagnostic, Rules};
use precedent_load::{Layout, Request, Watcher};
use precedent_syntax::Span;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin_tables;
use precedent_db::{Document, ModuleSettings};
pub(crate) fn from_load(error: precedent_load::Error) -> Error {
    match error {
        precedent_load::Error::NoSources(_) => Error::no_sources(error.to_string()),
        _ => Error::new(error.to_string()),
    }
}
use crate::{Error, Language, Level, Location, Workspace};

/// What overrides a project's `precedent.toml` and defaults.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProjectOptions {
    /// By default `swiftc` for a Swift package, and `spec` for anything else.
    pub rules: Option<Rules>,
    /// The name of a built-in table or the path of a `.prec` file, to put under every module.
    pub table: Option<String>,
    /// Folders of `.swiftinterface` files, source modules and tables that imports may find.
    pub import_paths: Vec<PathBuf>,
    /// Of two levels for one code, the later counts.
    pub levels: Vec<(Code, Level)>,
    /// Whether to report on dependencies too.
    pub check_dependencies: bool,
}

/// A [`Workspace`] filled from files and folders.
///
/// ```no_run
/// use precedent::{Project, ProjectOptions};
///
/// let mut project = Project::open(["path/to/package"], ProjectOptions::default())?;
/// for diagnostic in project.workspace().analysis().diagnostics() {
///     println!("{}: {diagnostic}", diagnostic.location);
/// }
/// # Ok::<(), precedent::Error>(())
/// ```
pub struct Project {
    workspace: Workspace,
    request: Request,
    options: ProjectOptions,
    layout: Layout,
    /// For an exported revision, what its files are shown under.
    label: Option<PathBuf>,
    /// What reading each file had to say.
    file_notes: FxHashMap<PathBuf, Diagnostic<Location>>,
    /// The module of each file.
    owners: FxHashMap<PathBuf, usize>,
    watcher: Option<Watcher>,
}

impl Project {
    /// Reads `paths`. Each is a folder with `precedent.toml`, a Swift package, a folder with
    /// `Sources/<Module>/`, or else loose files and folders, which together are the module `main`.
    /// With no paths, the project is the table alone, by default Swift's.
    ///
    /// A source that cannot be read becomes a diagnostic. A path that cannot be read, an invalid
    /// `precedent.toml` and a folder with no sources are errors.
    pub fn open(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let mut project =
            Self::new(paths.into_iter().map(|path| path.as_ref().to_owned()).collect(), options);
        project.reload()?;
        Ok(project)
    }

    /// Reads `folder` as it was at a git revision. Dependencies that are not in the revision are
    /// read as they are now. Files are named `revision:/path`.
    pub fn open_revision(
        folder: impl AsRef<Path>,
        revision: &str,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let (_scratch, copy) =
            precedent_load::export_revision(folder.as_ref(), revision).map_err(from_load)?;
        let mut project = Self::new(vec![copy], options);
        project.request.origin = Some(folder.as_ref().to_owned());
        project.label = Some(format!("{revision}:").into());
        project.reload()?;
        Ok(project)
    }

    /// The folder to open for a question about `file`: the nearest around it that is laid out as a
    /// project, or else its own.
    pub fn root_of(file: impl AsRef<Path>) -> PathBuf {
        precedent_load::enclosing_project(file.as_ref())
    }

    fn new(paths: Vec<PathBuf>, options: ProjectOptions) -> Self {
        let request = Request {
            table: options.table.clone().or(paths.is_empty().then(|| "swift".to_owned())),
            paths,
            import_paths: options.import_paths.clone(),
            builtin_tables: builtin_tables().map(|(name, _)| name).collect(),
            origin: None,
        };
        let (layout, file_notes, owners) = Default::default();
        Self {
            workspace: Workspace::new(),
            request,
            options,
            layout,
            label: None,
            file_notes,
            owners,
            watcher: None,
        }
    }

    /// The workspace, with the files as they were last read.
    pub fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    /// Finds the modules and reads their files again. Files with the same text cost no further work.
    /// After an error, the workspace is as it was.
    pub fn reload(&mut self) -> Result<(), Error> {
        self.layout = precedent_load::discover(&self.request).map_err(from_load)?;
        self.watcher
            .iter_mut()
            .try_for_each(|watcher| watcher.follow(&self.layout))
            .map_err(from_load)?;
        if let Some(table) = self
            .layout
            .table
            .as_ref()
            .filter(|_| self.layout.modules.iter().all(|module| module.dependency))
        {
            // A built-in table alone still needs a module to be seen from.
            let language = crate::language::LANGUAGES
                .all
                .iter()
                .find(|language| language.tables().iter().any(|(name, _)| name == table));
            self.workspace.store.put_module(
                "main",
                ModuleSettings::new(*language.unwrap_or(&precedent_table::LANGUAGE)),
            );
        } else {
            let names: FxHashSet<&str> =
                self.layout.modules.iter().map(|module| module.name.as_str()).collect();
            let known: Vec<_> = self.workspace.store.catalog().modules.keys().cloned().collect();
            known
                .iter()
                .filter(|name| !names.contains(name.as_str()))
                .for_each(|name| _ = self.workspace.remove_module(name));
        }
        let modules = self.layout.modules.iter().enumerate();
        let owners = modules
            .flat_map(|(index, module)| module.files.iter().map(move |file| (file.clone(), index)))
            .collect();
        for gone in std::mem::replace(&mut self.owners, owners)
            .into_keys()
            .filter(|file| !self.owners.contains_key(file))
        {
            self.workspace.remove_file(&gone);
        }
        for module in &self.layout.modules {
            let language =
                module.files.first().and_then(Language::of_path).unwrap_or(Language::Swift);
            let aliases = module
                .aliases
                .iter()
                .map(|(written, meant)| (written.into(), meant.into()))
                .collect();
            self.workspace.store.put_module(
                &module.name,
                ModuleSettings {
                    dependency: module.dependency,
                    aliases,
                    ..ModuleSettings::new(language.front_end())
                },
            );
        }
        self.workspace.set_rules(self.options.rules.or(self.layout.rules).unwrap_or_default());
        self.workspace.set_table(self.layout.table.as_deref())?;
        self.workspace.set_check_dependencies(self.options.check_dependencies);
        let configured = self.layout.levels.iter().map(|&(code, level)| match level {
            precedent_load::Level::Allow => (code, Level::Allow),
            precedent_load::Level::Warn => (code, Level::Warn),
            precedent_load::Level::Deny => (code, Level::Deny),
        });
        self.workspace
            .store
            .set_levels(configured.chain(self.options.levels.iter().copied()).collect());
        self.file_notes.clear();
        self.read(self.layout.modules.iter().flat_map(|module| module.files.clone()).collect())?;
        self.publish_notes();
        Ok(())
    }

    /// Starts to watch the files, so that [`wait`](Self::wait) misses no change from now on.
    pub fn watch(&mut self) -> Result<(), Error> {
        self.watcher = Some(Watcher::new().map_err(from_load)?);
        self.reload()
    }

    /// Blocks until files change, and reads them. Returns when the reading began, or else the
    /// error that the change has caused, after which it may be called again.
    pub fn wait(&mut self) -> Result<Result<std::time::Instant, Error>, Error> {
        let watcher =
            self.watcher.as_mut().ok_or_else(|| Error::new("the project is not being watched"))?;
        let changes = watcher.wait().map_err(from_load)?;
        let start = std::time::Instant::now();
        let known = changes.files.iter().all(|file| self.owners.contains_key(file));
        Ok(if changes.layout || !known { self.reload() } else { self.read(changes.files) }
            .map(|()| start))
    }

    fn shown(&self, file: &Path) -> PathBuf {
        let exported = self
            .label
            .as_ref()
            .and_then(|label| Some(label.join(file.strip_prefix(&self.request.paths[0]).ok()?)));
        exported.unwrap_or_else(|| file.to_owned())
    }

    fn read(&mut self, files: Vec<PathBuf>) -> Result<(), Error> {
        let owners = &self.owners;
        let texts: Vec<_> =
            files.par_iter().map(|file| (owners[file], precedent_load::read(file))).collect();
        let mut noted = false;
        for (file, (module, text)) in files.into_iter().zip(texts) {
            let (module, path) = (&self.layout.modules[module], self.shown(&file));
            let (text, note) = match text {
                Ok(source) => (source.text.clone(), source.warning()),
                Err(error) => {
                    let code = if matches!(error, precedent_load::Error::TooLarge { .. }) {
                        Code::LimitExceeded
                    } else {
                        Code::UnreadableFile
                    };
                    ("".into(), Some(Diagnostic::error(code, Span::default(), error.to_string())))
                }
            };
            noted |= self.file_notes.remove(&file).is_some();
            // A dependency that cannot be read is reported too, since its operators go missing.
            if let Some(note) =
                note.filter(|note| !module.dependency || note.code != Code::InvalidEncoding)
            {
                let document = Document::new(path.as_path(), text.clone());
                self.file_notes.insert(file, note.map(|span| document.at(span)));
                noted = true;
            }
            self.workspace.set_file(&module.name, path, text)?;
        }
        if noted {
            self.publish_notes();
        }
        Ok(())
    }

    fn publish_notes(&mut self) {
        let of_layout = self.layout.notes.iter().map(|note| {
            let document = Document::new(self.shown(&note.path), note.text.clone());
            note.diagnostic.clone().map(|span| document.at(span))
        });
        let notes = of_layout.chain(self.file_notes.values().cloned()).collect();
        self.workspace.store.set_notes(notes);
    }
}
