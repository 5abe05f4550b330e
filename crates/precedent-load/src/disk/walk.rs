//! Listing the source files below a folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::Gitignore;
use rustc_hash::FxHashSet;

use super::{Disk, Entry, Kind};
use crate::paths::{has_extension, identity, leads_back};

/// The `.gitignore` files that count in a folder, outermost first.
type Ignores = Vec<Arc<Gitignore>>;

/// What becomes of the files that `.gitignore` matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ignored {
    Skipped,
    Kept,
}

impl Disk<'_> {
    /// The files with one of `extensions` at or below `root`, less what git ignores.
    pub(crate) fn files(&self, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
        self.walk(root, extensions, Ignored::Skipped, |_, _| {})
    }

    /// Like `files`, for a folder that the user names: it counts even if all of it is ignored.
    pub(crate) fn named_files(&self, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
        let found = self.files(root, extensions);
        if found.is_empty() { self.walk(root, extensions, Ignored::Kept, |_, _| {}) } else { found }
    }

    /// The files with one of `extensions` at or below `root`, sorted, each once however many links
    /// lead to it. Hidden entries are skipped. `visit` sees each folder, and may remove entries.
    pub(crate) fn walk(
        &self,
        root: &Path,
        extensions: &[&str],
        ignored: Ignored,
        mut visit: impl FnMut(&Path, &mut Vec<Entry>),
    ) -> Vec<PathBuf> {
        if !self.is_folder(root) {
            return Vec::from_iter(
                (has_extension(root, extensions) && self.is_file(root)).then(|| root.to_owned()),
            );
        }
        let (mut found, mut followed, mut links) = (Vec::new(), FxHashSet::default(), Vec::new());
        let outer = root.parent().filter(|_| ignored == Ignored::Skipped).map(ignores_in);
        let mut pending = vec![(root.to_owned(), outer.unwrap_or_default())];
        while let Some((folder, outer)) = pending.pop() {
            let mut entries = self.list(&folder).unwrap_or_else(|error| {
                self.record().failures.insert(folder.clone(), error);
                Vec::new()
            });
            let has = |wanted: &str| {
                ignored == Ignored::Skipped
                    && entries.iter().any(|entry| entry.name.as_os_str() == wanted)
            };
            let ignores = entering(&folder, outer, has);
            entries.retain(|entry| {
                !entry.is_hidden()
                    && (entry.kind != Kind::File || has_extension(&entry.name, extensions))
            });
            visit(&folder, &mut entries);
            for Entry { name, kind } in entries.into_iter().rev() {
                let (source, path) = (has_extension(&name, extensions), folder.join(name));
                let is_folder = if kind == Kind::Link {
                    path.metadata().map(|target| target.is_dir())
                } else {
                    Ok(kind == Kind::Folder)
                };
                if is_ignored(&ignores, &path, matches!(is_folder, Ok(true))) {
                    continue;
                }
                if kind == Kind::Link {
                    links.push(path.clone());
                    let target = path.read_link().map(|target| crate::paths::join(&folder, target));
                    self.record().probes.extend(target.into_iter().chain([path.clone()]));
                }
                match is_folder {
                    Ok(true)
                        if kind == Kind::Link
                            && (leads_back(&path) || !followed.insert(identity(&path))) => {}
                    Ok(true) => pending.push((path, ignores.clone())),
                    Ok(false) if source => found.push(path),
                    Err(error) if source => _ = self.record().failures.insert(path, error),
                    _ => {}
                }
            }
            self.record().folders.insert(folder);
        }
        found.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        if links.is_empty() { found } else { each_once(found, root, &links) }
    }
}

fn ignores_in(folder: &Path) -> Ignores {
    let is_top = folder.join(".git").exists();
    let outer = folder.parent().filter(|_| !is_top).map(ignores_in).unwrap_or_default();
    entering(folder, outer, |name| folder.join(name).exists())
}

/// Adds the folder's own `.gitignore`. Within a repository, those above it do not count.
fn entering(folder: &Path, mut outer: Ignores, has: impl Fn(&str) -> bool) -> Ignores {
    if has(".git") {
        outer.clear();
    }
    outer.extend(has(".gitignore").then(|| Gitignore::new(folder.join(".gitignore")).0.into()));
    outer
}

/// The innermost `.gitignore` that mentions the path decides.
fn is_ignored(ignores: &Ignores, path: &Path, is_folder: bool) -> bool {
    let mut verdicts = ignores.iter().rev().map(|ignore| ignore.matched(path, is_folder));
    verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
}

/// One path for each of the sorted `files`: its own in preference to a link's.
fn each_once(files: Vec<PathBuf>, root: &Path, links: &[PathBuf]) -> Vec<PathBuf> {
    let real_root = identity(root);
    let links: FxHashSet<&OsStr> = links.iter().map(|link| link.as_os_str()).collect();
    // Asking the system costs a call for each part of a path, and most paths pass no link.
    let real = |path: &Path| match path.strip_prefix(root) {
        Ok(rest) if !path.ancestors().any(|part| links.contains(part.as_os_str())) => {
            real_root.join(rest)
        }
        _ => identity(path),
    };
    let mut files: Vec<_> = files.into_iter().map(|path| (real(&path), path)).collect();
    files.sort_by_key(|(real, path)| real != path);
    let mut seen = FxHashSet::default();
    let mut kept: Vec<_> =
        files.into_iter().filter_map(|(real, path)| seen.insert(real).then_some(path)).collect();
    kept.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    kept
}
