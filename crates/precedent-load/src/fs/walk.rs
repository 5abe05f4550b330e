//! Listing the source files below a folder.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::disk::{Disk, EntryKind, FolderEntry};
use super::ignores::Ignores;
use super::paths::{has_extension, is_within, join, real_path, sort_and_dedup};

/// What becomes of the files that `.gitignore` matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ignored {
    Skipped,
    Kept,
}

/// The files with one of `extensions` at or below `root`, less what git ignores.
pub fn files(disk: &Disk<'_>, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    walk(disk, root, extensions, Ignored::Skipped, |_, _| {})
}

/// Like `files`, for a folder that the user names: it counts even if all of it is ignored.
pub fn named_files(disk: &Disk<'_>, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let found = files(disk, root, extensions);
    if found.is_empty() { walk(disk, root, extensions, Ignored::Kept, |_, _| {}) } else { found }
}

/// The files with one of `extensions` at or below `root`, sorted. Hidden entries are skipped.
/// `visit` sees each folder with all its entries, and may remove those that are not to be read.
///
/// Links are followed. A file is listed under each path that leads to it, and the disk's log
/// tells which of those are the same file.
pub fn walk(
    disk: &Disk<'_>,
    root: &Path,
    extensions: &[&str],
    ignored: Ignored,
    mut visit: impl FnMut(&Path, &mut Vec<FolderEntry>),
) -> Vec<PathBuf> {
    if !disk.is_folder(root) {
        let is_source = has_extension(root, extensions) && disk.find_source(root);
        return if is_source { vec![root.to_owned()] } else { Vec::new() };
    }
    let real_root = disk.real_folder(root);
    let first = PendingFolder {
        real: (real_root != root).then_some(real_root),
        path: root.to_owned(),
        ignores: if ignored == Ignored::Skipped {
            Ignores::above(root)
        } else {
            Ignores::default()
        },
    };
    let mut walk = FolderWalk {
        disk,
        extensions,
        pending: vec![first],
        followed_links: FxHashSet::default(),
        found: Vec::new(),
    };
    while let Some(mut folder) = walk.pending.pop() {
        let mut entries = disk.list(folder.real_path()).unwrap_or_else(|error| {
            disk.accesses().failures.insert(folder.path.clone(), error);
            Vec::new()
        });
        if ignored == Ignored::Skipped {
            let has = |name: &str| entries.iter().any(|entry| entry.name == name);
            folder.ignores = folder.ignores.enter(&folder.path, has);
        }
        visit(&folder.path, &mut entries);
        // The last that is pushed is visited first, so this visits folders in the order of names.
        for entry in entries.iter().rev().filter(|entry| !entry.is_hidden()) {
            walk.take(&folder, entry);
        }
        disk.accesses().listed.insert(folder.path);
    }
    sort_and_dedup(&mut walk.found);
    walk.found
}

/// A folder that is still to be listed.
struct PendingFolder {
    path: PathBuf,
    /// Set if `path` passes a link. So the system need not be asked for the real path of each file.
    real: Option<PathBuf>,
    ignores: Ignores,
}

impl PendingFolder {
    fn real_path(&self) -> &Path {
        self.real.as_ref().unwrap_or(&self.path)
    }
}

struct FolderWalk<'a> {
    disk: &'a Disk<'a>,
    extensions: &'a [&'a str],
    pending: Vec<PendingFolder>,
    /// Each link to a folder is followed once, which ends every loop.
    followed_links: FxHashSet<PathBuf>,
    found: Vec<PathBuf>,
}

impl FolderWalk<'_> {
    fn take(&mut self, folder: &PendingFolder, entry: &FolderEntry) {
        if entry.kind == EntryKind::Link {
            return self.follow_link(folder, entry);
        }
        let is_folder = entry.kind == EntryKind::Folder;
        if !is_folder && !has_extension(entry.path(), self.extensions) {
            return;
        }
        let path = folder.path.join(&entry.name);
        if folder.ignores.matches(&path, is_folder) {
            return;
        }
        let real = folder.real.as_ref().map(|real| real.join(&entry.name));
        if is_folder {
            self.pending.push(PendingFolder { path, real, ignores: folder.ignores.clone() });
        } else {
            self.add_file(path, real);
        }
    }

    fn follow_link(&mut self, folder: &PendingFolder, link: &FolderEntry) {
        let path = folder.path.join(&link.name);
        let target = path.metadata();
        let is_folder = target.as_ref().is_ok_and(|target| target.is_dir());
        if folder.ignores.matches(&path, is_folder) {
            return;
        }
        // The link may go, and what it leads to may come.
        self.disk.probe(&path);
        if let Ok(written) = path.read_link() {
            self.disk.probe(&join(&folder.path, written));
        }
        let real = real_path(&path);
        if is_folder {
            let leads_back = is_within(folder.real_path(), &real);
            if !leads_back && self.followed_links.insert(folder.real_path().join(&link.name)) {
                self.pending.push(PendingFolder {
                    path,
                    real: Some(real),
                    ignores: folder.ignores.clone(),
                });
            }
        } else if has_extension(link.path(), self.extensions) {
            match target {
                Ok(_) => self.add_file(path, Some(real)),
                Err(error) => _ = self.disk.accesses().failures.insert(path, error),
            }
        }
    }

    fn add_file(&mut self, path: PathBuf, real: Option<PathBuf>) {
        if let Some(real) = real {
            self.disk.accesses().links.insert(path.clone(), real);
        }
        self.found.push(path);
    }
}
