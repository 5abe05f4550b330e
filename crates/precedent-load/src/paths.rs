//! Names of files and folders.

use std::path::{Component, Path, PathBuf};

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
pub(crate) fn leads_back(path: &Path) -> bool {
    path.is_symlink()
        && path
            .parent()
            .is_some_and(|parent| identity(&join(parent, ".")).starts_with(identity(path)))
}
