//! The convention that each folder in `Sources` and `Tests` is a module.

use std::path::{Path, PathBuf};

use crate::build_map::BuildTarget;
use crate::fs::disk::Disk;
use crate::fs::paths::{is_within, relative_to};
use crate::fs::walk;

pub const SOURCES_FOLDER: &str = "Sources";
pub const TESTS_FOLDER: &str = "Tests";

/// Whether `path` is in the `Sources` or the `Tests` of `root`.
pub fn covers(root: &Path, path: &Path) -> bool {
    [SOURCES_FOLDER, TESTS_FOLDER].iter().any(|name| is_within(path, &root.join(name)))
}

/// The files with these extensions in the `Sources` and the `Tests` of `root`.
pub fn files(disk: &Disk<'_>, root: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let files_in = |name| walk::files(disk, &root.join(name), extensions);
    [SOURCES_FOLDER, TESTS_FOLDER].into_iter().flat_map(files_in).collect()
}

/// Takes the files of each module out of the sorted `files`. If none is in a `Sources/<Module>`,
/// the folder does not follow the convention, and all stay.
pub fn take_modules(root: &Path, files: &mut Vec<PathBuf>) -> Vec<BuildTarget> {
    let mut targets = take_subfolders(&root.join(SOURCES_FOLDER), files);
    if !targets.is_empty() {
        targets.extend(take_subfolders(&root.join(TESTS_FOLDER), files));
    }
    targets
}

/// Takes out of the sorted `files` a target for each folder in `parent`.
pub fn take_subfolders(parent: &Path, files: &mut Vec<PathBuf>) -> Vec<BuildTarget> {
    let mut targets: Vec<BuildTarget> = Vec::new();
    for file in std::mem::take(files) {
        let Some(name) = subfolder_of(parent, &file) else {
            files.push(file);
            continue;
        };
        match targets.last_mut() {
            Some(target) if target.name == name => target.files.push(file),
            _ => targets.push(BuildTarget::new(&name, vec![file])),
        }
    }
    targets
}

/// The name of the folder in `parent` that `file` lies below.
fn subfolder_of(parent: &Path, file: &Path) -> Option<String> {
    let mut parts = relative_to(file, parent)?.iter();
    let first = parts.next()?;
    parts.next().map(|_| first.to_string_lossy().into_owned())
}
