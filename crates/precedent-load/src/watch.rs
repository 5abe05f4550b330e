//! Waiting for files to change.
//!
//! Each folder that discovery looked into has a watch of its own, so none is spent on build products
//! or ignored folders. A folder that is removed and made again is another folder to the system, so
//! every watch is set anew after each discovery.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, EventKind, ModifyKind};
use notify::{Event, PathOp, RecommendedWatcher, Watcher as _};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::paths::{READABLE, file_name, has_extension, identity};
use crate::{Error, Layout, config};

/// A save is often several events; they count as one change until there is a pause this long.
const QUIET: Duration = Duration::from_millis(30);

/// How long a steady stream of events may put off a check.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Debug, Default)]
pub struct Changes {
    /// Known sources, under the paths that the layout gave them.
    pub files: Vec<PathBuf>,
    /// Whether the modules or their files may be different now.
    pub layout: bool,
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        !self.layout && self.files.is_empty()
    }
}

/// Every path here is free of links, except perhaps for its last part.
pub struct Watcher {
    inner: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    watched: FxHashSet<PathBuf>,
    /// The layout's paths for each known source.
    files: FxHashMap<PathBuf, Vec<PathBuf>>,
    /// The folders in which a new source or folder matters.
    listed: FxHashSet<PathBuf>,
    /// All that discovery looked at or for, and the folders around it.
    relevant: FxHashSet<PathBuf>,
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::Other(format!("cannot watch for changes: {error}"))
}

impl Watcher {
    pub fn new() -> Result<Self, Error> {
        let (sender, events) = channel();
        // Reading the sources would otherwise fill the queue.
        let forward = move |event: notify::Result<Event>| {
            _ = (!event.as_ref().is_ok_and(|event| only_reads(event.kind)))
                .then(|| sender.send(event))
        };
        let inner = notify::recommended_watcher(forward).map_err(failed)?;
        let (watched, files, listed, relevant) = Default::default();
        Ok(Self { inner, events, watched, files, listed, relevant })
    }

    /// Watches all that `layout` was read from. Returns whether that takes in a new folder, in which
    /// a change may have gone unseen.
    pub fn follow(&mut self, layout: &Layout) -> Result<bool, Error> {
        let mut real_folders = FxHashMap::default();
        let mut real = |path: &Path| match path.parent().zip(path.file_name()) {
            Some((parent, name)) => {
                real_folders.entry(parent.to_owned()).or_insert_with(|| identity(parent)).join(name)
            }
            None => path.to_owned(),
        };
        self.files.clear();
        for file in layout.modules.iter().flat_map(|module| &module.files) {
            for place in [real(file)].into_iter().chain(file.is_symlink().then(|| identity(file))) {
                self.files.entry(place).or_default().push(file.clone());
            }
        }
        self.listed = layout.folders.iter().map(|folder| identity(folder)).collect();
        let probes: Vec<PathBuf> = layout.probes.iter().map(|path| real(path)).collect();
        self.relevant.clear();
        for path in probes
            .iter()
            .chain(&self.listed)
            .map(PathBuf::as_path)
            .chain(self.files.keys().filter_map(|file| file.parent()))
        {
            _ = path.ancestors().all(|part| self.relevant.insert(part.to_owned()));
        }
        let parents: FxHashSet<&Path> = probes
            .iter()
            .chain(&self.listed)
            .chain(self.files.keys())
            .filter_map(|path| path.parent())
            .collect();
        let folders = parents.into_iter().chain(self.listed.iter().map(PathBuf::as_path));
        let wanted: FxHashSet<PathBuf> = folders
            .filter_map(|folder| folder.ancestors().find(|part| part.is_dir()))
            .map(Path::to_owned)
            .collect();
        let grows = !wanted.is_subset(&self.watched);
        let mut steps: Vec<PathOp> = self
            .watched
            .difference(&wanted)
            .map(PathOp::unwatch)
            .chain(wanted.iter().map(PathOp::watch_non_recursive))
            .collect();
        self.watched = wanted;
        // A folder that has gone meanwhile, or may not be read, is no reason to stop.
        while let Err(error) = self.inner.update_paths(steps) {
            let harmless = match &error.source.kind {
                notify::ErrorKind::Io(cause) => matches!(
                    cause.kind(),
                    ErrorKind::NotFound
                        | ErrorKind::PermissionDenied
                        | ErrorKind::InvalidInput
                        | ErrorKind::NotADirectory
                ),
                kind => matches!(
                    kind,
                    notify::ErrorKind::PathNotFound | notify::ErrorKind::WatchNotFound
                ),
            };
            if !harmless || error.origin.is_none() {
                return Err(failed(error.source));
            }
            steps = error.remaining;
        }
        Ok(grows)
    }

    /// Waits up to `timeout` for events, and returns what they have changed.
    pub fn changes(&mut self, timeout: Duration) -> Changes {
        let (start, mut changes, mut pause) = (Instant::now(), Changes::default(), timeout);
        while let Ok(event) = self.events.recv_timeout(pause) {
            match event {
                Ok(event) if !event.need_rescan() => event
                    .paths
                    .iter()
                    .for_each(|path| self.classify(path, event.kind, &mut changes)),
                _ => changes.layout = true,
            }
            pause =
                if changes.is_empty() { timeout.saturating_sub(start.elapsed()) } else { QUIET };
            if start.elapsed() > timeout + PATIENCE {
                break;
            }
        }
        changes.files.sort();
        changes.files.dedup();
        // A save by rename removes a file only for a moment. A table's imports decide what else is read.
        changes.layout |= changes
            .files
            .iter()
            .any(|file| !file.is_file() || file.is_symlink() || has_extension(file, &["prec"]));
        changes
    }

    fn classify(&self, path: &Path, kind: EventKind, changes: &mut Changes) {
        if let Some(names) = self.files.get(path) {
            return changes.files.extend_from_slice(names);
        }
        if matches!(kind, EventKind::Modify(ModifyKind::Metadata(_)))
            && path.is_dir()
            && !self.listed.contains(path)
        {
            return;
        }
        let name = file_name(path);
        let is_new_entry = || {
            !name.starts_with('.')
                && (has_extension(path, READABLE) || path.is_dir() || path.is_symlink())
        };
        let in_listed = path.parent().is_some_and(|parent| self.listed.contains(parent));
        changes.layout |= self.relevant.contains(path)
            || name == ".gitignore"
            || in_listed && (name == config::FILE_NAME || is_new_entry());
    }
}

fn only_reads(kind: EventKind) -> bool {
    kind.is_access() && kind != EventKind::Access(AccessKind::Close(AccessMode::Write))
}
