//! Names of files and folders.

use std::path::{Component, Path, PathBuf};

pub(crate) const SWIFT: &[&str] = &["swift"];
pub(crate) const SOURCES: &[&str] = &["swift", "carbon", "prec"];
/// What may be named on its own.
pub(crate) const READABLE: &[&str] = &["swift", "swiftinterface", "carbon", "prec"];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let name = path.as_os_str().as_encoded_bytes();
    extensions
        .iter()
        .any(|wanted| name.strip_suffix(wanted.as_bytes()).is_some_and(|stem| stem.ends_with(b".")))
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// `base/path` without `.` and `..`.
pub(crate) fn join(base: &Path, path: impl AsRef<Path>) -> PathBuf {
    let mut joined = base.to_owned();
    for part in path.as_ref().components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => {
                if joined.is_symlink() {
                    joined = identity(&joined);
                }
                joined.pop();
            }
            part => joined.push(part),
        }
    }
    joined
}

/// The same for all paths to one file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match path.parent().zip(path.file_name()) {
        Some((parent, name)) => identity(parent).join(name),
        None => path.to_owned(),
    })
}

/// Where `path` leads from `start`. Links to folders are resolved. A link to a file keeps its place,
/// since that decides which module it is in.
pub fn absolute(start: &Path, path: &Path) -> PathBuf {
    let joined = join(start, path);
    match joined.parent().zip(joined.file_name()) {
        Some((parent, name)) if !joined.is_dir() => identity(parent).join(name),
        _ => identity(&joined),
    }
}

/// What follows `folder` in `path`, if that is in it. Quicker than `Path::strip_prefix` where it is not.
pub(crate) fn within<'a>(path: &'a Path, folder: &Path) -> Option<&'a Path> {
    let shares_bytes =
        path.as_os_str().as_encoded_bytes().starts_with(folder.as_os_str().as_encoded_bytes());
    shares_bytes.then(|| path.strip_prefix(folder).ok())?
}

/// Whether `path` is a link to a folder that contains it.
pub(crate) fn leads_back(path: &Path) -> bool {
    path.is_symlink()
        && path.parent().is_some_and(|parent| identity(parent).starts_with(identity(path)))
}
