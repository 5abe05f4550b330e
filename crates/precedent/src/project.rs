//! A workspace that is read from disk.

mod options;
mod sync;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use precedent_load::{Changes, Export, Layout, Request, Watcher};
use rustc_hash::FxHashMap;

pub use self::options::ProjectOptions;
use crate::{Diagnostic, Error, Location, Workspace};

/// After an error, the disk is read again this often, since the watches may have gone with a folder.
const RETRY: Duration = Duration::from_millis(500);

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
    /// By absolute path.
    files: FxHashMap<PathBuf, sync::File>,
    /// What reading each file had to say.
    file_notes: FxHashMap<PathBuf, Diagnostic<Location>>,
    watcher: Option<Watcher>,
    /// Why the last reading failed, and when.
    failure: Option<(Error, Instant)>,
}

pub(crate) fn from_load(error: precedent_load::Error) -> Error {
    match error {
        precedent_load::Error::NoSources { .. } => Error::no_sources(error.to_string()),
        _ => Error::new(error.to_string()),
    }
}

impl Project {
    /// Reads the projects that `paths` are part of, to report on the files at or below those paths.
    ///
    /// A project is a Swift package, an Xcode project, or a folder with `precedent.toml` or
    /// `Sources/<Module>/`. Files outside any are together the module `main`. With no paths, the
    /// project is the table alone, by default Swift's.
    ///
    /// A source that cannot be read becomes a diagnostic. A path that cannot be read, an invalid
    /// `precedent.toml` and a folder with no sources are errors.
    pub fn open(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let mut project =
            Self::new(paths.into_iter().map(|path| path.as_ref().to_owned()).collect(), options)?;
        project.reload()?;
        Ok(project)
    }

    /// Like [`open`](Self::open) on `folder`, with the whole repository as it was at a git revision.
    /// What the revision lacks, such as fetched dependencies, is read as it is now. Files are named
    /// `revision:/path`.
    pub fn open_revision(
        folder: impl AsRef<Path>,
        revision: &str,
        options: ProjectOptions,
    ) -> Result<Self, Error> {
        let mut project = Self::new(vec![folder.as_ref().to_owned()], options)?;
        project.request.export =
            Some(Export::new(&project.absolute(folder), revision).map_err(from_load)?);
        let loaded = project.reload();
        // Its copy on disk goes at once, since a program may end without dropping the project.
        project.request.export.take();
        project.request.paths.clear();
        loaded.map(|()| project)
    }

    /// The folder to open for a question about `file`: the nearest around it that is laid out as a
    /// project, or else its own.
    pub fn root_of(file: impl AsRef<Path>) -> PathBuf {
        precedent_load::enclosing_project(file.as_ref())
    }

    /// The name of a file from the root of its git repository; `None` if it is in none.
    pub fn path_in_repository(file: impl AsRef<Path>) -> Option<PathBuf> {
        let (start, file) = (std::env::current_dir().ok()?, file.as_ref());
        let real = precedent_load::absolute(&start, file);
        // From outside a submodule, its files are part of the repository around it.
        let own = precedent_load::repository_of(&start).filter(|top| real.starts_with(top));
        Some(real.strip_prefix(own.or(precedent_load::repository_of(&real))?).ok()?.to_owned())
    }

    /// Reads a text for a [buffer](Self::set_buffer), in any encoding that a file may have.
    pub fn read_text(reader: impl std::io::Read) -> Result<Arc<str>, Error> {
        let failed = |cause: &str| Error::new(format!("cannot read the input: {cause}"));
        let mut bytes = Vec::new();
        std::io::Read::read_to_end(&mut reader.take(precedent_load::MAX_SIZE + 1), &mut bytes)
            .map_err(|error| failed(&error.to_string()))?;
        if bytes.len() as u64 > precedent_load::MAX_SIZE {
            return Err(failed("it is larger than the limit of 64 MiB"));
        }
        precedent_load::decode(bytes).map(|source| source.text).map_err(failed)
    }

    fn new(paths: Vec<PathBuf>, options: ProjectOptions) -> Result<Self, Error> {
        let start = match std::env::current_dir() {
            Err(error) if paths.iter().any(|path| path.is_relative()) => {
                return Err(Error::new(format!("cannot read the current folder: {error}")));
            }
            start => start.unwrap_or_default(),
        };
        let request = Request {
            table: options.table.clone().or(paths.is_empty().then(|| "swift".to_owned())),
            import_paths: options.import_paths.clone(),
            builtin_tables: crate::builtin_tables().map(|(name, _)| name).collect(),
            exclude: options.exclude.clone(),
            isolated: options.isolated,
            buffers: options
                .buffers
                .iter()
                .map(|(path, text)| (precedent_load::absolute(&start, path), text.clone()))
                .collect(),
            export: None,
            start,
            paths,
        };
        let (workspace, layout, files, file_notes, watcher, failure) = Default::default();
        Ok(Self { workspace, request, options, layout, files, file_notes, watcher, failure })
    }

    fn absolute(&self, path: impl AsRef<Path>) -> PathBuf {
        precedent_load::absolute(&self.request.start, path.as_ref())
    }

    /// The workspace, with the files as they were last read.
    pub fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    /// The name that the workspace has for a file that is reported on, whichever way `path` names it.
    pub fn name_of(&self, path: impl AsRef<Path>) -> Option<&Path> {
        let path = self.absolute(path);
        let file = self.files.get(&path).or_else(|| self.files.get(&path.canonicalize().ok()?))?;
        file.reported.then_some(&file.name)
    }

    /// The Swift files in a package or a project that belong to none of its targets, sorted.
    pub fn strays(&self) -> Vec<PathBuf> {
        self.layout.strays.iter().map(|file| self.layout.naming.show(file)).collect()
    }

    /// Puts a text in place of a file, as an editor's unsaved buffer is. With `None` the disk counts
    /// again. The file need not exist, and may be a manifest or `precedent.toml`.
    pub fn set_buffer(
        &mut self,
        path: impl AsRef<Path>,
        text: Option<Arc<str>>,
    ) -> Result<(), Error> {
        let path = self.absolute(path);
        let was_buffer = match &text {
            Some(text) => self.request.buffers.insert(path.clone(), text.clone()),
            None => self.request.buffers.remove(&path),
        }
        .is_some();
        let comes_or_goes = was_buffer != text.is_some() && !path.exists();
        let is_known = self.files.contains_key(&path);
        let is_near = || {
            self.layout.probes.contains(&path)
                || path.ancestors().any(|folder| self.layout.folders.contains(folder))
        };
        // A table's imports decide which other files are read.
        let describes = if is_known {
            path.extension().is_some_and(|extension| extension == "prec")
        } else {
            self.layout.probes.contains(&path)
        };
        let layout = describes || comes_or_goes && is_near() || self.failure.is_some();
        self.apply(Changes { layout, files: Vec::from_iter(is_known.then_some(path)) })
    }

    /// Finds the modules and reads their files again. Files with the same text cost no further work.
    /// After an error, the workspace is as it was.
    pub fn reload(&mut self) -> Result<(), Error> {
        // A revision does not change.
        if self.request.paths.is_empty() && self.request.table.is_none() {
            return Ok(());
        }
        let layout = self.discover();
        self.failure = layout.as_ref().err().map(|error| (error.clone(), Instant::now()));
        self.layout = layout?;
        self.sync_modules()
    }

    /// While watching, discovery runs until it has seen nothing that was not watched at the time.
    fn discover(&mut self) -> Result<Layout, Error> {
        let mut layout = precedent_load::discover(&self.request).map_err(from_load)?;
        if let Some(watcher) = &mut self.watcher {
            for round in 0..5 {
                if !watcher.follow(&layout).map_err(from_load)? && round > 0 {
                    break;
                }
                layout = precedent_load::discover(&self.request).map_err(from_load)?;
            }
        }
        Ok(layout)
    }

    fn apply(&mut self, changes: Changes) -> Result<(), Error> {
        if changes.layout {
            return self.reload();
        }
        self.sync_files(&changes.files);
        Ok(())
    }

    /// Starts to watch the files, so that [`wait`](Self::wait) misses no change from now on.
    pub fn watch(&mut self) -> Result<(), Error> {
        self.watcher = Some(Watcher::new().map_err(from_load)?);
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
        let mut changes = self
            .watcher
            .as_mut()
            .ok_or_else(|| Error::new("the project is not being watched"))?
            .changes(timeout);
        let earlier = self.failure.clone();
        changes.layout |= earlier
            .as_ref()
            .is_some_and(|(_, since)| since.elapsed() >= RETRY || !changes.is_empty());
        if changes.is_empty() {
            return Ok(None);
        }
        let start = Instant::now();
        let outcome = self.apply(changes).map(|()| start);
        Ok(Some(outcome).filter(|outcome| {
            outcome.is_ok() || outcome.as_ref().err() != earlier.as_ref().map(|(error, _)| error)
        }))
    }
}
