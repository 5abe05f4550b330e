//! Waiting for files to change.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, EventKind};
use notify::{RecommendedWatcher, RecursiveMode, Watcher as _};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::paths::{file_name, has_extension, identity, join};
use crate::{Error, Layout, config, package};

/// A save is often several events; they count as one change until there is a pause this long.
const QUIET: Duration = Duration::from_millis(30);
/// How long a steady stream of events may put off a check.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Debug, Default)]
pub struct Changes {
    /// Known sources, under the names that the layout gave them.
    pub files: Vec<PathBuf>,
    /// Whether the modules or their files may be different now.
    pub layout: bool,
}

pub struct Watcher {
    inner: RecommendedWatcher,
    events: Receiver<notify::Result<notify::Event>>,
    watched: FxHashSet<(PathBuf, bool)>,
    /// The names of each known source, by its real path.
    files: FxHashMap<PathBuf, Vec<PathBuf>>,
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::Other(format!("cannot watch for changes: {error}"))
}

impl Watcher {
    pub fn new() -> Result<Self, Error> {
        let (sender, events) = channel();
        let inner = notify::recommended_watcher(sender).map_err(failed)?;
        Ok(Self { inner, events, watched: FxHashSet::default(), files: FxHashMap::default() })
    }

    /// Watches all that `layout` was read from.
    pub fn follow(&mut self, layout: &Layout) -> Result<(), Error> {
        self.files.clear();
        for file in layout.modules.iter().flat_map(|module| &module.files) {
            self.files.entry(identity(file)).or_default().push(file.clone());
        }
        let folders: Vec<PathBuf> =
            layout.roots.iter().filter(|root| root.is_dir()).map(|root| identity(root)).collect();
        // A file is watched through its folder, since a save by rename replaces it.
        let outside =
            self.files.keys().filter(|file| !folders.iter().any(|folder| file.starts_with(folder)));
        let parents = outside.filter_map(|file| Some((file.parent()?.to_owned(), false)));
        for (folder, recursive) in
            folders.iter().map(|folder| (folder.clone(), true)).chain(parents)
        {
            if self.watched.insert((folder.clone(), recursive)) {
                let mode =
                    if recursive { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
                self.inner.watch(&folder, mode).map_err(failed)?;
            }
        }
        Ok(())
    }

    /// Blocks until something that matters has changed.
    pub fn wait(&mut self) -> Result<Changes, Error> {
        loop {
            let mut events = vec![self.events.recv().map_err(failed)?];
            let start = Instant::now();
            while let Ok(event) = self.events.recv_timeout(QUIET) {
                events.push(event);
                if start.elapsed() > PATIENCE {
                    break;
                }
            }
            let mut changes = Changes::default();
            let mut paths = FxHashSet::default();
            for event in events {
                match event {
                    Ok(event) if event.need_rescan() => changes.layout = true,
                    Ok(event) if writes(event.kind) => paths.extend(event.paths),
                    Ok(_) => {}
                    Err(_) => changes.layout = true,
                }
            }
            paths.iter().for_each(|path| self.classify(path, &mut changes));
            if changes.layout || !changes.files.is_empty() {
                return Ok(changes);
            }
        }
    }

    fn classify(&self, path: &Path, changes: &mut Changes) {
        let real = path
            .parent()
            .map_or(path.to_owned(), |parent| join(&identity(parent), file_name(path)));
        if let Some(names) = self.files.get(&real) {
            changes.files.extend_from_slice(names);
            // A table's imports decide which other files are read.
            changes.layout |= !real.exists() || has_extension(&real, &["prec"]);
            return;
        }
        let name = file_name(path);
        let within = self
            .watched
            .iter()
            .filter_map(|(folder, _)| real.strip_prefix(folder).ok())
            .min_by_key(|inside| inside.as_os_str().len());
        let hidden = within.is_some_and(|inside| {
            !inside.starts_with(".build/checkouts")
                && inside.iter().any(|part| part.as_encoded_bytes().starts_with(b"."))
        });
        let manifest = name == config::FILE_NAME || name == package::FILE_NAME;
        let source = has_extension(path, &["swift", "swiftinterface", "carbon", "prec"]);
        let folder = || {
            real.is_dir() || !real.exists() && self.files.keys().any(|file| file.starts_with(&real))
        };
        changes.layout |=
            name == ".gitignore" || !hidden && (manifest || source && real.exists() || folder());
    }
}

fn writes(kind: EventKind) -> bool {
    !kind.is_access() || kind == EventKind::Access(AccessKind::Close(AccessMode::Write))
}
