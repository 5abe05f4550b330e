//! The file system as discovery sees it: with the caller's buffers laid over it, and with a record of
//! all that was looked at, which is what has to be watched.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::descriptors::patiently;
use super::encoding::{self, LoadedText, SourceText};
use super::languages::SourceLanguages;
use super::mirror::Mirror;
use super::naming::Naming;
use super::paths::{RealFolders, absolute, leads_back, parent, real_path, relative_to};
use crate::error::LoadError;

/// Texts that take the place of files, which need not exist, by their [real paths](real_path).
pub type Buffers = FxHashMap<PathBuf, Arc<str>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntryKind {
    File,
    Folder,
    Link,
}

pub struct FolderEntry {
    pub name: OsString,
    pub kind: EntryKind,
}

impl FolderEntry {
    pub fn path(&self) -> &Path {
        Path::new(&self.name)
    }

    pub fn is_hidden(&self) -> bool {
        self.name.as_encoded_bytes().starts_with(b".")
    }

    /// A link may be one.
    pub fn may_be_folder(&self) -> bool {
        self.kind != EntryKind::File
    }
}

/// Whether a folder with these entries has a file, or a link, of this name.
pub fn has_file(entries: &[FolderEntry], name: &str) -> bool {
    entries.iter().any(|entry| entry.name == name && entry.kind != EntryKind::Folder)
}

/// All that one discovery has looked at.
#[derive(Debug, Default)]
pub struct AccessLog {
    /// The folders in which any new source counts.
    pub listed: FxHashSet<PathBuf>,
    /// The paths that were looked for, whether or not they are there.
    pub probed: FxHashSet<PathBuf>,
    /// The real paths of the files whose text decides what is loaded, such as manifests.
    pub read: FxHashSet<PathBuf>,
    /// For each source whose path passes a link, its real path.
    pub links: FxHashMap<PathBuf, PathBuf>,
    /// The sources and folders that could not be read.
    pub failures: BTreeMap<PathBuf, io::Error>,
    pub(crate) real_folders: RealFolders,
}

impl AccessLog {
    /// The real path of a source that was found at `path`.
    pub fn real_path_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        self.links.get(path).map_or(path, PathBuf::as_path)
    }
}

/// Targets are listed in parallel, so the log is behind a lock.
pub struct Disk<'a> {
    pub languages: &'a SourceLanguages,
    buffers: &'a Buffers,
    mirror: Option<&'a Mirror>,
    pub naming: Naming,
    accesses: Mutex<AccessLog>,
}

impl<'a> Disk<'a> {
    pub(crate) fn new(
        languages: &'a SourceLanguages,
        buffers: &'a Buffers,
        mirror: Option<&'a Mirror>,
        naming: Naming,
    ) -> Self {
        Self { languages, buffers, mirror, naming, accesses: Mutex::default() }
    }

    pub fn accesses(&self) -> MutexGuard<'_, AccessLog> {
        self.accesses.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn probe(&self, path: &Path) {
        self.accesses().probed.insert(path.to_owned());
    }

    /// For a revision, the copy of `path`, whether or not there is one. Otherwise `path`.
    pub fn mirrored(&self, path: &Path) -> PathBuf {
        self.mirror.map_or_else(|| path.to_owned(), |mirror| mirror.copy_of(path))
    }

    /// Where a path that the user or a manifest names is to be read. For a revision that is its
    /// copy, unless the revision lacks it.
    pub fn locate(&self, base: &Path, path: impl AsRef<Path>) -> PathBuf {
        let path = absolute(base, path.as_ref());
        match self.mirror {
            Some(mirror) => mirror.locate(&path),
            None => path,
        }
    }

    /// Like `locate`, for a folder that is seldom there; `None` if it is not.
    pub fn locate_folder(&self, path: &Path) -> Option<PathBuf> {
        let folder = self.mirror.map_or_else(|| path.to_owned(), |mirror| mirror.locate(path));
        self.is_folder(&folder).then_some(folder)
    }

    /// A `..` in an ignored project, which a revision shares with the working tree, leads out of the
    /// revision. This leads back in, if the revision has the path.
    pub fn in_revision(&self, path: PathBuf) -> PathBuf {
        match self.mirror {
            Some(mirror) if mirror.original_of(&path).is_none() => mirror.locate(&path),
            _ => path,
        }
    }

    fn buffer(&self, path: &Path) -> Option<&Arc<str>> {
        if self.buffers.is_empty() { None } else { self.buffers.get(&real_path(path)) }
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.probe(path);
        path.is_file() || self.buffer(path).is_some()
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        self.probe(path);
        path.is_dir() || self.buffers_in(path).next().is_some()
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.is_folder(path) || self.is_file(path)
    }

    /// Like `exists`, with the system's reason if it does not.
    pub fn require(&self, path: &Path) -> Result<(), LoadError> {
        if !self.exists(path) {
            path.metadata().map_err(|error| LoadError::read(path, error))?;
        }
        Ok(())
    }

    /// Like `is_file`, for a source that no walk has found. It notes where the path really leads.
    pub fn find_source(&self, path: &Path) -> bool {
        let (Some(name), Ok(metadata)) = (path.file_name(), path.symlink_metadata()) else {
            return self.is_file(path);
        };
        let real = if metadata.is_symlink() {
            real_path(path)
        } else {
            self.real_folder(parent(path)).join(name)
        };
        if real.as_os_str() != path.as_os_str() {
            self.accesses().links.insert(path.to_owned(), real);
        }
        metadata.is_file() || self.is_file(path)
    }

    pub fn real_folder(&self, folder: &Path) -> PathBuf {
        self.accesses().real_folders.get(folder)
    }

    pub fn read(&self, path: &Path) -> Result<SourceText, LoadError> {
        self.probe(path);
        self.accesses().read.insert(real_path(path));
        self.read_source(path)
    }

    /// Like `read`, for a file whose every edit need not make discovery run again.
    pub(crate) fn read_source(&self, path: &Path) -> Result<SourceText, LoadError> {
        match self.buffer(path) {
            Some(text) => Ok(text.clone().into()),
            None => encoding::read(path),
        }
    }

    /// Like `read`, with a diagnostic in place of an error.
    pub fn load(&self, path: &Path) -> LoadedText {
        LoadedText::new(self.read(path), || self.naming.show(path))
    }

    /// The entries that buffers add to a folder, given by its real path.
    fn buffers_in(&self, folder: &Path) -> impl Iterator<Item = FolderEntry> {
        self.buffers.keys().filter_map(move |path| {
            let mut parts = relative_to(path, folder)?.iter();
            let name = parts.next()?.to_owned();
            let kind = if parts.next().is_some() { EntryKind::Folder } else { EntryKind::File };
            Some(FolderEntry { name, kind })
        })
    }

    /// The entries of a folder, sorted. The folder is not watched for that.
    pub fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let unsaved: Vec<FolderEntry> = self.buffers_in(folder).collect();
        let mut entries = match list_on_disk(folder) {
            Ok(entries) => entries,
            Err(_) if !unsaved.is_empty() => Vec::new(),
            Err(error) => return Err(error),
        };
        entries.extend(unsaved);
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        entries.dedup_by(|a, b| a.name == b.name);
        Ok(entries)
    }

    /// The paths directly in `folder` that are not hidden, sorted. None if it cannot be read.
    pub fn children(&self, folder: &Path) -> Vec<PathBuf> {
        self.accesses().listed.insert(folder.to_owned());
        let entries = self.list(folder).unwrap_or_default().into_iter();
        entries.filter(|entry| !entry.is_hidden()).map(|entry| folder.join(entry.name)).collect()
    }

    pub fn subfolders(&self, folder: &Path) -> Vec<PathBuf> {
        if !self.is_folder(folder) {
            return Vec::new();
        }
        let mut children = self.children(folder);
        children.retain(|path| path.is_dir() && !leads_back(path));
        children
    }
}

fn list_on_disk(folder: &Path) -> io::Result<Vec<FolderEntry>> {
    let mut entries = Vec::new();
    for entry in patiently(|| folder.read_dir())? {
        let entry = entry?;
        let kind = match entry.file_type()? {
            kind if kind.is_dir() => EntryKind::Folder,
            kind if kind.is_symlink() => EntryKind::Link,
            _ => EntryKind::File,
        };
        entries.push(FolderEntry { name: entry.file_name(), kind });
    }
    Ok(entries)
}
