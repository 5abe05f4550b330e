//! `.gitmodules`.

use std::path::{Path, PathBuf};

use crate::fs::disk::Disk;
use crate::fs::paths::join;

pub(crate) const FILE_NAME: &str = ".gitmodules";

/// The folders of the submodules of the repository at `top` that are not checked out.
pub(crate) fn empty(disk: &Disk<'_>, top: &Path) -> Vec<PathBuf> {
    let Ok(source) = disk.read(&top.join(FILE_NAME)) else { return Vec::new() };
    let mut folders = Vec::new();
    for line in source.text.lines() {
        if let Some((key, value)) = line.split_once('=')
            && key.trim() == "path"
        {
            folders.push(join(top, value.trim().trim_matches('"')));
        }
    }
    // git makes the folder in any case. Where there is none, the entry is left over.
    folders.retain(|folder| disk.is_folder(folder) && disk.children(folder).is_empty());
    folders
}
