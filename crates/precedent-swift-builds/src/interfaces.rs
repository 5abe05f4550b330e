//! Modules that are compiled already, and come with a `.swiftinterface`.

use std::path::{Path, PathBuf};

use precedent_load::build_map::BuildTarget;
use precedent_load::fs::disk::Disk;
use precedent_load::fs::paths::{file_name, has_extension, parent};
use precedent_load::fs::walk;

use crate::extensions::INTERFACES;

/// A module for each `.swiftinterface`. Of those for one module, `X.private.swiftinterface` is last.
pub(crate) fn modules_in(disk: &Disk<'_>, path: &Path) -> Vec<BuildTarget> {
    let mut files = walk::named_files(disk, path, INTERFACES);
    files.sort_by_key(|file| file_name(file).matches('.').count());
    let module = |file: PathBuf| {
        // In `X.swiftmodule`, the files are named for their platforms.
        let in_bundle = has_extension(parent(&file), &["swiftmodule"]);
        let name = file_name(if in_bundle { parent(&file) } else { &file });
        BuildTarget::new(name.split('.').next().unwrap_or_default(), vec![file])
    };
    files.into_iter().map(module).collect()
}
