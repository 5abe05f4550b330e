//! The file system as discovery sees it: with the caller's buffers laid over it, and with a record of
//! all that was looked at, which is what has to be watched.

mod walk;

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

pub(crate) use self::walk::Ignored;
use crate::paths::{absolute, leads_back};
use crate::{Error, Layout, Note, Request, SourceText};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    File,
    Folder,
    Link,
}

pub(crate) struct Entry {
    pub(crate) name: PathBuf,
    pub(crate) kind: Kind,
}

pub(crate) struct Disk<'a> {
    request: &'a Request,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    folders: FxHashSet<PathBuf>,
    probes: FxHashSet<PathBuf>,
    /// The sources and folders that could not be read.
    failures: BTreeMap<PathBuf, io::Error>,
}

impl<'a> Disk<'a> {
    pub(crate) fn new(request: &'a Request) -> Self {
        Self { request, record: Mutex::default() }
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Where a path that the user or a manifest names is to be read. For a revision that is its
    /// copy, unless the revision lacks it.
    pub(crate) fn locate(&self, base: &Path, path: impl AsRef<Path>) -> PathBuf {
        let path = absolute(base, path.as_ref());
        self.request.export.as_ref().map(|export| export.locate(&path)).unwrap_or(path)
    }

    pub(crate) fn is_file(&self, path: &Path) -> bool {
        self.record().probes.insert(path.to_owned());
        self.request.buffers.contains_key(path) || path.is_file()
    }

    pub(crate) fn is_folder(&self, path: &Path) -> bool {
        self.record().probes.insert(path.to_owned());
        path.is_dir() || self.buffers_in(path).next().is_some()
    }

    /// Whether nothing is at or below `path`. It is quicker than `locate`, and may err towards no.
    pub(crate) fn lacks(&self, path: &Path) -> bool {
        let absent = self.request.export.is_none()
            && path.symlink_metadata().is_err()
            && self.buffers_in(path).next().is_none();
        self.record().probes.extend(absent.then(|| path.to_owned()));
        absent
    }

    pub(crate) fn exists(&self, path: &Path) -> bool {
        self.is_folder(path) || self.is_file(path)
    }

    pub(crate) fn read(&self, path: &Path) -> Result<SourceText, Error> {
        self.record().probes.insert(path.to_owned());
        self.request
            .buffers
            .get(path)
            .map_or_else(|| crate::read(path), |text| Ok(text.clone().into()))
    }

    fn buffers_in(&self, folder: &Path) -> impl Iterator<Item = Entry> {
        self.request.buffers.keys().filter_map(move |path| {
            let mut parts = crate::paths::within(path, folder)?.iter();
            Some(Entry {
                name: parts.next()?.into(),
                kind: if parts.next().is_some() { Kind::Folder } else { Kind::File },
            })
        })
    }

    /// The entries of a folder, sorted.
    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let mut entries: Vec<Entry> = self.buffers_in(folder).collect();
        match folder.read_dir() {
            Err(error) if entries.is_empty() => return Err(error),
            listed => {
                for entry in listed.into_iter().flatten() {
                    let (entry, kind) =
                        entry.and_then(|entry| entry.file_type().map(|kind| (entry, kind)))?;
                    let kind = if kind.is_dir() {
                        Kind::Folder
                    } else if kind.is_symlink() {
                        Kind::Link
                    } else {
                        Kind::File
                    };
                    entries.push(Entry { name: entry.file_name().into(), kind });
                }
            }
        }
        entries.sort_by(|a, b| a.name.as_os_str().cmp(b.name.as_os_str()));
        entries.dedup_by(|a, b| a.name.as_os_str() == b.name.as_os_str());
        Ok(entries)
    }

    /// The paths directly in `folder` that are not hidden, sorted. None if it cannot be read.
    pub(crate) fn children(&self, folder: &Path) -> Vec<PathBuf> {
        self.record().folders.insert(folder.to_owned());
        self.peek(folder)
    }

    /// Like `children`, for a folder above the project, which is not worth watching.
    pub(crate) fn peek(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = self.list(folder).unwrap_or_default().into_iter();
        entries.filter(|entry| !entry.is_hidden()).map(|entry| folder.join(entry.name)).collect()
    }

    pub(crate) fn subfolders(&self, folder: &Path) -> Vec<PathBuf> {
        let mut found = self.children(folder);
        found.retain(|path| path.is_dir() && !leads_back(path));
        found
    }

    pub(crate) fn has_failures(&self) -> bool {
        !self.record().failures.is_empty()
    }

    /// Hands over the record.
    pub(crate) fn finish(&self, layout: &mut Layout) {
        let Record { folders, probes, failures } = std::mem::take(&mut *self.record());
        (layout.folders, layout.probes) = (folders, probes);
        layout.notes.extend(failures.into_iter().map(|(path, error)| Note {
            diagnostic: Error::read(&path, error).named(&layout.naming).diagnostic(),
            path,
            text: "".into(),
        }));
    }
}

impl Entry {
    fn is_hidden(&self) -> bool {
        self.name.as_os_str().as_encoded_bytes().starts_with(b".")
    }
}
