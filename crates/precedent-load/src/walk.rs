//! Listing the source files below a folder.
//!
//! A package has a walk for each target. `ignore`'s own walker would compile the `.gitignore` files
//! above them anew for each, which takes longer than reading the folders.

use std::collections::BTreeMap;
use std::fs::FileType;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ignore::gitignore::Gitignore;
use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Note;
use crate::paths::{has_extension, identity, join, leads_back};

/// The `.gitignore` files that count in a folder, outermost first.
type Ignores = Vec<Arc<Gitignore>>;

#[derive(Default)]
pub(crate) struct Walker {
    /// By the real path of each folder that a walk started in or below.
    ignores: Mutex<FxHashMap<PathBuf, Ignores>>,
    /// The sources and folders that could not be read.
    failures: Mutex<BTreeMap<PathBuf, io::Error>>,
}

impl Walker {
    /// The files with one of `extensions` at or below `root`, sorted, each once however many links
    /// lead to it. Hidden entries, `.build` among them, and what `.gitignore` excludes are skipped.
    pub(crate) fn files(&self, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
        self.walk(root, extensions, true)
    }

    /// Like `files`, for a folder that a manifest names: it counts even if all of it is ignored.
    pub(crate) fn named_files(&self, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
        Some(self.files(root, extensions))
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| Self::default().walk(root, extensions, false))
    }

    fn walk(&self, root: &Path, extensions: &[&str], gitignore: bool) -> Vec<PathBuf> {
        let root = join(Path::new(""), root);
        if !root.is_dir() {
            return Vec::from_iter(
                (root.exists() && has_extension(&root, extensions)).then_some(root),
            );
        }
        let real_root = identity(&root);
        let outer = real_root.parent().filter(|_| gitignore).map(|parent| self.ignores_in(parent));
        let (mut found, mut followed, mut links) = (Vec::new(), FxHashSet::default(), false);
        // Patterns are matched against the second path, which starts at the root's real one.
        let mut pending = vec![(root.clone(), real_root.clone(), outer.unwrap_or_default())];
        while let Some((folder, absolute, outer)) = pending.pop() {
            let entries = entries(&folder).unwrap_or_else(|error| {
                lock(&self.failures).insert(folder.clone(), error);
                Vec::new()
            });
            let has = |wanted: &str| gitignore && entries.iter().any(|(name, _)| name == wanted);
            let ignores = entering(&absolute, outer, has);
            for (name, kind) in entries
                .iter()
                .filter(|(name, _)| !name.as_os_str().as_encoded_bytes().starts_with(b"."))
            {
                let source = has_extension(name, extensions);
                if kind.is_file() && !source {
                    continue;
                }
                let path = if folder.as_os_str() == "." { name.clone() } else { folder.join(name) };
                let target = if kind.is_symlink() {
                    path.metadata().map(|target| target.file_type())
                } else {
                    Ok(*kind)
                };
                let (is_folder, absolute) =
                    (target.as_ref().is_ok_and(FileType::is_dir), absolute.join(name));
                if is_ignored(&ignores, &absolute, is_folder) {
                    continue;
                }
                links |= kind.is_symlink();
                let mut repeats = || leads_back(&path) || !followed.insert(identity(&path));
                match target {
                    _ if is_folder && kind.is_symlink() && repeats() => {}
                    _ if is_folder => pending.push((path, absolute, ignores.clone())),
                    Ok(_) if source => found.push(path),
                    Err(error) if source => _ = lock(&self.failures).insert(path, error),
                    _ => {}
                }
            }
        }
        found.sort();
        if links { each_once(found, &root, &real_root) } else { found }
    }

    fn ignores_in(&self, real: &Path) -> Ignores {
        if let Some(known) = lock(&self.ignores).get(real) {
            return known.clone();
        }
        let outer = real.parent().map(|parent| self.ignores_in(parent)).unwrap_or_default();
        let ignores = entering(real, outer, |name| real.join(name).exists());
        lock(&self.ignores).insert(real.to_owned(), ignores.clone());
        ignores
    }

    pub(crate) fn take_failures(&self) -> Vec<Note> {
        let failures =
            std::mem::take(&mut *lock(&self.failures)).into_iter().map(|(path, error)| {
                let message = crate::Error::read(&path, error).to_string();
                let diagnostic = Diagnostic::error(Code::UnreadableFile, Span::default(), message);
                Note { path, text: "".into(), diagnostic }
            });
        failures.collect()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The names in a folder with their types, sorted.
fn entries(folder: &Path) -> io::Result<Vec<(PathBuf, FileType)>> {
    let entries = folder.read_dir()?.map(|entry| {
        let entry = entry?;
        Ok((PathBuf::from(entry.file_name()), entry.file_type()?))
    });
    let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
    entries.sort_unstable_by(|a, b| a.0.as_os_str().cmp(b.0.as_os_str()));
    Ok(entries)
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

/// One path for each of the sorted `files` below `root`: its own in preference to a link's.
fn each_once(files: Vec<PathBuf>, root: &Path, real_root: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = files.into_iter().map(|path| (identity(&path), path)).collect();
    files.sort_by_cached_key(|(real, path)| {
        real_root.join(path.strip_prefix(root).unwrap_or(path)) != *real
    });
    let mut seen = FxHashSet::default();
    let mut kept: Vec<_> =
        files.into_iter().filter_map(|(real, path)| seen.insert(real).then_some(path)).collect();
    kept.sort();
    kept
}
