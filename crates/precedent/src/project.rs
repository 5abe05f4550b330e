//! A workspace that is read from disk.

mod languages;
mod options;
mod sync;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use precedent_analysis::Error;
use precedent_load::{
    DiskChanges, ExportedRevision, LoadError, LoadRequest, MAX_SIZE, ProjectModel, ProjectWatcher,
};

pub use self::languages::Languages;
pub use self::options::ProjectOptions;
use self::sync::LoadedProject;
use crate::workspace::Workspace;

/// After an error, the disk is read again this often, since the watches may have gone with a folder.
const RETRY: Duration = Duration::from_millis(500);

/// While folders keep appearing, discovery runs again at most this many times.
const MAX_ROUNDS: usize = 5;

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
    request: LoadRequest,
    options: ProjectOptions,
    /// What the workspace holds now.
    loaded: LoadedProject,
    /// A revision is read once, and never changes.
    is_revision: bool,
    watcher: Option<ProjectWatcher>,
    /// Set while the last discovery has failed.
    failure: Option<FailedReload>,
}

struct FailedReload {
    error: Error,
    at: Instant,
}

pub(crate) fn from_load(error: LoadError) -> Error {
    match error {
        LoadError::NoSources { .. } => Error::no_sources(error.to_string()),
        _ => Error::new(error.to_string()),
    }
}

impl Project {
    /// Reads the projects that `paths` are part of, to report on the files at or below those paths.
    ///
    /// A project is a Swift package, an Xcode project, or a folder with `precedent.toml` or
    /// `Sources/<Module>/`. Files outside any are together the module `main`. With no paths, the
    /// project is the table alone, by default that of the first language.
    ///
    /// A source that cannot be read becomes a diagnostic. A path that cannot be read, an invalid
    /// `precedent.toml` and a folder with no sources are errors.
    pub fn open(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        let mut project = Self::new(paths, options)?;
        project.reload()?;
        Ok(project)
    }

    /// Like [`open`](Self::open), but paths whose `precedent.toml` files differ in their rules,
    /// table, Swift version or levels go to separate projects. `open` merges those settings.
    /// With no paths, there is no project.
    pub fn open_each(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        options: ProjectOptions,
    ) -> Result<Vec<Self>, Error> {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        let request = load_request(paths, &options)?;
        let build_system = options.languages.build_system();
        let parts = precedent_load::partition(&request, &*build_system).map_err(from_load)?;
        parts.into_iter().map(|paths| Self::open(paths, options.clone())).collect()
    }

    /// Like [`open`](Self::open) on `folder`, with the whole repository as it was at a git revision.
    /// What git ignores, such as fetched dependencies or a generated project, is read as it is now.
    /// Files are named `revision:/path`.
    pub fn open_revision(
        folder: impl AsRef<Path>,
        revision: &str,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let mut project = Self::new(vec![folder.as_ref().to_owned()], options)?;
        let folder = precedent_load::absolute(&project.request.start, folder.as_ref());
        let exported =
            ExportedRevision::new(&folder, revision, &project.input_filter()).map_err(from_load)?;
        project.request.revision = Some(exported);
        project.reload()?;
        // Its copy on disk goes at once, since a program may end without dropping the project.
        project.request.revision = None;
        project.is_revision = true;
        Ok(project)
    }

    /// The folder to open for a question about `file`: the nearest around it that is laid out as a
    /// project of the built-in languages, or else its own.
    pub fn root_of(file: impl AsRef<Path>) -> PathBuf {
        let file = file.as_ref();
        Languages::default().project_around(file).unwrap_or_else(|| match file.parent() {
            Some(folder) if !folder.as_os_str().is_empty() => folder.to_owned(),
            _ => PathBuf::from("."),
        })
    }

    /// The name of a file from the root of its git repository; `None` if it is in none.
    pub fn path_in_repository(file: impl AsRef<Path>) -> Option<PathBuf> {
        let start = std::env::current_dir().ok()?;
        let file = precedent_load::absolute(&start, file.as_ref());
        // From outside a submodule, its files are part of the repository around it.
        let top = match precedent_load::repository_of(&start) {
            Some(top) if file.starts_with(top) => top,
            _ => precedent_load::repository_of(&file)?,
        };
        Some(file.strip_prefix(top).ok()?.to_owned())
    }

    /// Reads a text for a [buffer](Self::set_buffer), in any encoding that a file may have.
    pub fn read_text(reader: impl Read) -> Result<Arc<str>, Error> {
        let failed = |cause: &str| Error::new(format!("cannot read the input: {cause}"));
        let mut bytes = Vec::new();
        reader
            .take(MAX_SIZE + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| failed(&error.to_string()))?;
        if bytes.len() as u64 > MAX_SIZE {
            return Err(failed("it is larger than the limit of 64 MiB"));
        }
        Ok(precedent_load::decode(&bytes).map_err(failed)?.text)
    }

    fn new(paths: Vec<PathBuf>, options: ProjectOptions) -> Result<Self, Error> {
        let request = load_request(paths, &options)?;
        Ok(Self {
            workspace: Workspace::with_languages(options.languages.iter()),
            watcher: options.watch.then(ProjectWatcher::start),
            request,
            options,
            loaded: LoadedProject::default(),
            is_revision: false,
            failure: None,
        })
    }

    /// Tells whether discovery may read a file of some name.
    fn input_filter(&self) -> impl Fn(&Path) -> bool + use<> {
        let languages = self.request.languages.clone();
        let build_system = self.options.languages.build_system();
        move |file| precedent_load::is_input(file, &languages, &*build_system)
    }

    /// The workspace, with the files as they were last read.
    pub fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    /// The name that the workspace has for a file that is reported on, whichever way `path` names it.
    pub fn name_of(&self, path: impl AsRef<Path>) -> Option<&Path> {
        self.loaded.reported_name(&identity(&self.request.start, path.as_ref()))
    }

    /// The sources in a package or a project that belong to none of its targets, sorted.
    pub fn strays(&self) -> Vec<PathBuf> {
        let model = self.loaded.model();
        model.strays.iter().map(|file| model.name_of(file)).collect()
    }

    /// If it is only a guess where the reported modules begin, a file that the guess rests on, such
    /// as Tuist's `Project.swift`. Nothing that depends on the guess is reported.
    pub fn guessed_from(&self) -> Option<PathBuf> {
        let model = self.loaded.model();
        model.guessed_from.as_ref().map(|sign| model.name_of(sign))
    }

    /// Puts a text in place of a file, as an editor's unsaved buffer is. With `None` the disk counts
    /// again. The file need not exist, and may be a manifest or `precedent.toml`.
    ///
    /// An error says that the modules could not be found again. The text is in force all the same.
    pub fn set_buffer(
        &mut self,
        path: impl AsRef<Path>,
        text: Option<Arc<str>>,
    ) -> Result<(), Error> {
        let path = identity(&self.request.start, path.as_ref());
        let is_buffer = text.is_some();
        let previous = match text {
            Some(text) => self.request.buffers.insert(path.clone(), text),
            None => self.request.buffers.remove(&path),
        };
        let comes_or_goes = previous.is_some() != is_buffer && !path.exists();
        let model = self.loaded.model();
        let needs_discovery = model.depends_on_text_of(&path)
            || (comes_or_goes && model.depends_on_presence_of(&path))
            || self.failure.is_some();
        self.apply(DiskChanges { files: vec![path], needs_discovery })
    }

    /// Finds the modules and reads their files again. Files with the same text cost no further work.
    /// After an error, the workspace is as it was.
    pub fn reload(&mut self) -> Result<(), Error> {
        if self.is_revision {
            return Ok(());
        }
        // Only discovery can fail, and it leaves the workspace alone.
        match self.discover().map_err(from_load) {
            Ok(model) => {
                self.failure = None;
                self.loaded.replace(
                    model,
                    &self.options,
                    &self.request.buffers,
                    &mut self.workspace,
                );
                Ok(())
            }
            Err(error) => {
                self.failure = Some(FailedReload { error: error.clone(), at: Instant::now() });
                Err(error)
            }
        }
    }

    /// A change is only heard in a folder that is watched. So while watching, discovery runs again
    /// until it has seen no folder that was not watched at the time.
    fn discover(&mut self) -> Result<ProjectModel, LoadError> {
        let discover =
            || precedent_load::discover(&self.request, &mut *self.options.languages.build_system());
        let Some(watcher) = &mut self.watcher else { return discover() };
        watcher.follow_anew(self.loaded.model());
        let mut model = discover()?;
        for _ in 0..MAX_ROUNDS {
            let has_new_folders = watcher.follow(&model);
            if !has_new_folders {
                break;
            }
            model = discover()?;
        }
        Ok(model)
    }

    fn apply(&mut self, changes: DiskChanges) -> Result<(), Error> {
        let mut outcome = Ok(());
        if changes.needs_discovery {
            outcome = self.reload();
        }
        // If the modules cannot be found again, those that are known still get their new texts.
        if !changes.needs_discovery || outcome.is_err() {
            let renames_module =
                self.loaded.read_again(&changes.files, &self.request, &mut self.workspace);
            if renames_module && outcome.is_ok() {
                outcome = self.reload();
            }
        }
        outcome
    }

    /// Starts to watch the files, so that [`wait`](Self::wait) misses no change from now on.
    ///
    /// Where the system cannot watch them, they are polled. `wait` then gives one error that says so.
    pub fn watch(&mut self) -> Result<(), Error> {
        self.watcher = Some(ProjectWatcher::start());
        self.reload()
    }

    /// Blocks until files change, and reads them. Returns when the reading began, or else the
    /// error that the change has caused, after which it may be called again.
    pub fn wait(&mut self) -> Result<Result<Instant, Error>, Error> {
        loop {
            if let Some(outcome) = self.wait_for(RETRY)? {
                return Ok(outcome);
            }
        }
    }

    /// Like [`wait`](Self::wait), but gives `None` if nothing has changed within `timeout`.
    pub fn wait_for(&mut self, timeout: Duration) -> Result<Option<Result<Instant, Error>>, Error> {
        let is_input = self.input_filter();
        let Some(watcher) = &mut self.watcher else {
            return Err(Error::new("the project is not being watched"));
        };
        if let Some(notice) = watcher.take_notice() {
            return Ok(Some(Err(Error::new(notice))));
        }
        let mut changes = watcher.changes(timeout, &is_input);
        let known_error = self.failure.as_ref().map(|failure| failure.error.clone());
        if let Some(failure) = &self.failure {
            changes.needs_discovery |= !changes.is_empty() || failure.at.elapsed() >= RETRY;
        }
        if changes.is_empty() {
            return Ok(None);
        }
        let start = Instant::now();
        let has_new_texts = !changes.files.is_empty();
        Ok(match self.apply(changes) {
            Ok(()) => Some(Ok(start)),
            // An error is given once. While it lasts, edits to the known files count as usual.
            Err(error) if known_error.as_ref() == Some(&error) => {
                has_new_texts.then_some(Ok(start))
            }
            Err(error) => Some(Err(error)),
        })
    }
}

fn load_request(paths: Vec<PathBuf>, options: &ProjectOptions) -> Result<LoadRequest, Error> {
    let start = match std::env::current_dir() {
        Ok(start) => start,
        Err(_) if paths.iter().all(|path| path.is_absolute()) => PathBuf::new(),
        Err(error) => {
            return Err(Error::new(format!("cannot read the current folder: {error}")));
        }
    };
    let buffers = options.buffers.iter().map(|(path, text)| (identity(&start, path), text.clone()));
    let mut table = options.table.clone();
    if table.is_none() && paths.is_empty() {
        table = options.languages.default_table().map(str::to_owned);
    }
    Ok(LoadRequest {
        languages: options.languages.for_discovery(),
        table,
        import_paths: options.import_paths.clone(),
        builtin_tables: options.languages.tables().into_iter().map(|(name, _)| name).collect(),
        exclude: options.exclude.clone(),
        isolated: options.isolated,
        check_dependencies: options.check_dependencies,
        buffers: buffers.collect(),
        revision: None,
        start,
        paths,
    })
}

/// The same for all paths to one file.
fn identity(start: &Path, path: &Path) -> PathBuf {
    precedent_load::real_path(&precedent_load::absolute(start, path))
}
