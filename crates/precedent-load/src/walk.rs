//! Listing the source files below a folder.

use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use ignore::WalkBuilder;
use precedent_db::{Code, Diagnostic, Span};
use rustc_hash::FxHashSet;

use crate::Note;

pub(crate) const SWIFT: &[&str] = &["swift"];
pub(crate) const SOURCES: &[&str] = &["swift", "carbon", "prec"];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension == *wanted))
}

pub(crate) fn file_name(path: &Path) -> String {
    let named = |path: &Path| path.file_name().map(|name| name.to_string_lossy().into_owned());
    named(path).or_else(|| named(&identity(path))).unwrap_or_default()
}

/// `base/path` without `.` components, so that the current folder adds nothing to a name.
pub(crate) fn join(base: &Path, path: impl AsRef<Path>) -> PathBuf {
    let joined: PathBuf =
        base.join(path).components().filter(|part| *part != Component::CurDir).collect();
    if joined.as_os_str().is_empty() { ".".into() } else { joined }
}

/// The same for all paths to one file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The folders directly in `folder` that are not hidden, sorted.
pub(crate) fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut found: Vec<PathBuf> = entries.map(|entry| join(folder, entry.file_name())).collect();
    found.retain(|path| path.is_dir() && !file_name(path).starts_with('.') && !leads_back(path));
    found.sort();
    found
}

/// Whether `path` is a link to a folder that contains it.
fn leads_back(path: &Path) -> bool {
    path.is_symlink()
        && path
            .parent()
            .is_some_and(|parent| identity(&join(parent, ".")).starts_with(identity(path)))
}

/// The files with one of `extensions` at or below `root`, sorted, each once however many links lead
/// to it. Hidden entries, `.build` among them, and what `.gitignore` excludes are skipped.
pub(crate) fn files(root: &Path, extensions: &[&str], notes: &mut Vec<Note>) -> Vec<PathBuf> {
    walk(root, extensions, true, notes)
}

/// Like `files`, for a folder that a manifest names: it counts even if all of it is ignored.
pub(crate) fn named_files(root: &Path, extensions: &[&str], notes: &mut Vec<Note>) -> Vec<PathBuf> {
    Some(files(root, extensions, notes))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| walk(root, extensions, false, &mut Vec::new()))
}

fn walk(root: &Path, extensions: &[&str], gitignore: bool, notes: &mut Vec<Note>) -> Vec<PathBuf> {
    // Within a repository, the `.gitignore` files above it must not count.
    let in_repository = identity(root).ancestors().any(|folder| folder.join(".git").exists());
    let followed = Mutex::new(FxHashSet::default());
    let mut builder = WalkBuilder::new(root);
    builder.standard_filters(false).hidden(true).follow_links(true).sort_by_file_name(Ord::cmp);
    builder.git_ignore(gitignore).parents(gitignore).require_git(in_repository);
    builder.filter_entry(move |entry| {
        let linked_folder =
            entry.path_is_symlink() && entry.file_type().is_some_and(|kind| kind.is_dir());
        !linked_folder
            || !leads_back(entry.path())
                && followed.lock().is_ok_and(|mut seen| seen.insert(identity(entry.path())))
    });
    let (mut found, mut links) = (Vec::new(), false);
    for entry in builder.build() {
        match entry {
            Ok(entry) => {
                links |= entry.path_is_symlink();
                if has_extension(entry.path(), extensions)
                    && entry.file_type().is_some_and(|kind| !kind.is_dir())
                {
                    found.push(join(Path::new(""), entry.path()));
                }
            }
            Err(error) => notes.extend(failure(&error, extensions)),
        }
    }
    if links {
        // Keep a file's own path in preference to a link's.
        let base = identity(root);
        found.sort_by_cached_key(|path| {
            base.join(path.strip_prefix(root).unwrap_or(path)) != identity(path)
        });
        let mut seen = FxHashSet::default();
        found.retain(|path| seen.insert(identity(path)));
    }
    found.sort();
    found
}

/// Reports a source or a folder that cannot be read. Loops and other dangling links do no harm.
fn failure(error: &ignore::Error, extensions: &[&str]) -> Option<Note> {
    match error {
        ignore::Error::WithDepth { err, .. } => failure(err, extensions),
        ignore::Error::WithPath { path, err }
            if path.is_dir() || has_extension(path, extensions) =>
        {
            let path = join(Path::new(""), path);
            let cause = path
                .metadata()
                .err()
                .map_or(err.io_error()?.kind().to_string(), |error| error.to_string());
            let message = crate::Error::read(&path, cause).to_string();
            let diagnostic = Diagnostic::error(Code::UnreadableFile, Span::default(), message);
            Some(Note { path, text: "".into(), diagnostic })
        }
        _ => None,
    }
}
