//! Names of files and folders.
//!
//! Paths in this crate are absolute, and have no `.`, `..` or doubled separator. So they can be
//! compared as bytes, which is much quicker than taking them apart as `Path`'s own methods do.

use std::path::{Component, Path, PathBuf, is_separator};

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) const TABLES: &[&str] = &["prec"];

fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|extension| {
        let stem = bytes(path).strip_suffix(extension.as_bytes());
        stem.is_some_and(|stem| stem.ends_with(b"."))
    })
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The folder that holds `path`. The root of the file system holds itself.
pub fn parent(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// `base/path` without `.` and `..`.
pub fn join(base: &Path, path: impl AsRef<Path>) -> PathBuf {
    let mut joined = base.to_owned();
    for part in path.as_ref().components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => {
                // After a link, `..` is the folder around what the link leads to.
                if joined.is_symlink() {
                    joined = real_path(&joined);
                }
                joined.pop();
            }
            part => joined.push(part),
        }
    }
    joined
}

/// The path without links, which is the same for all paths to one file. The file need not exist.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| with_real_parent(path))
}

/// The path without links, except for its last part.
pub fn with_real_parent(path: &Path) -> PathBuf {
    match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) => real_path(parent).join(name),
        _ => path.to_owned(),
    }
}

/// The real paths of folders. It asks the system once about each folder, where [`real_path`] would
/// ask about every part of every path.
#[derive(Clone, Debug, Default)]
pub(crate) struct RealFolders(FxHashMap<PathBuf, PathBuf>);

impl RealFolders {
    pub(crate) fn get(&mut self, folder: &Path) -> PathBuf {
        if let Some(known) = self.0.get(folder) {
            return known.clone();
        }
        let real = match (folder.parent(), folder.file_name()) {
            (Some(parent), Some(name)) if !folder.is_symlink() => self.get(parent).join(name),
            _ => real_path(folder),
        };
        self.0.insert(folder.to_owned(), real.clone());
        real
    }
}

/// Where `path` leads from `start`. Links to folders are resolved. A link to a file keeps its place,
/// since that decides which project it is in.
pub fn absolute(start: &Path, path: &Path) -> PathBuf {
    let joined = join(start, path);
    if joined.is_dir() { real_path(&joined) } else { with_real_parent(&joined) }
}

/// Whether `path` is `folder` or lies below it.
pub fn is_within(path: &Path, folder: &Path) -> bool {
    let is_break = |byte: &u8| is_separator(char::from(*byte));
    match bytes(path).strip_prefix(bytes(folder)) {
        Some([]) => true,
        Some([next, ..]) => is_break(next) || bytes(folder).last().is_some_and(is_break),
        None => false,
    }
}

/// Whether `path` is one of `folders` or lies below one.
pub fn is_within_any(path: &Path, folders: &FxHashSet<PathBuf>) -> bool {
    // A few comparisons cost less than hashing each folder around the path.
    if folders.len() <= 16 {
        return folders.iter().any(|folder| is_within(path, folder));
    }
    path.ancestors().any(|folder| folders.contains(folder))
}

/// What follows `folder` in `path`, if that is within it.
pub fn relative_to<'a>(path: &'a Path, folder: &Path) -> Option<&'a Path> {
    if !is_within(path, folder) {
        return None;
    }
    match path.to_str() {
        Some(text) => Some(Path::new(text[bytes(folder).len()..].trim_start_matches(is_separator))),
        None => path.strip_prefix(folder).ok(),
    }
}

/// The way from the folder `start` to `path`, with `..` where needed. On Windows there may be none.
pub fn path_from(start: &Path, path: &Path) -> Option<PathBuf> {
    let mut way = PathBuf::new();
    for folder in start.ancestors() {
        if let Some(rest) = relative_to(path, folder) {
            return Some(extended(way, rest));
        }
        way.push("..");
    }
    None
}

/// Like `join`, but an empty `rest` adds no separator.
pub fn extended(mut base: PathBuf, rest: &Path) -> PathBuf {
    if !rest.as_os_str().is_empty() {
        base.push(rest);
    }
    base
}

/// Whether `path` is a link to a folder that contains it.
pub fn leads_back(path: &Path) -> bool {
    path.is_symlink() && is_within(&real_path(parent(path)), &real_path(path))
}

pub fn sort_and_dedup(paths: &mut Vec<PathBuf>) {
    paths.sort_unstable_by(|a, b| bytes(a).cmp(bytes(b)));
    paths.dedup_by(|a, b| bytes(a) == bytes(b));
}
