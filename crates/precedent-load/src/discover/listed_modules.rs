//! The modules that `[modules]` in `precedent.toml` lists.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::build_map::{Build, BuildOrigin, BuildTarget, BuildVisibility};
use crate::config::{self, Config, ConfiguredModule};
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::paths::{extended, join, relative_to};
use crate::fs::walk;

/// A file goes to the first module that matches it.
pub(super) fn build(disk: &Disk<'_>, config: &Config) -> Result<Build, LoadError> {
    let mut targets = Vec::new();
    let mut taken = FxHashSet::default();
    for module in &config.modules {
        let mut files = matches(disk, &config.root, module);
        if files.is_empty() {
            return Err(LoadError::Config {
                path: config.root.join(config::FILE_NAME),
                line: module.line,
                message: format!("no source file matches the globs of module `{}`", module.name),
            });
        }
        files.retain(|file| taken.insert(file.clone()));
        targets.push(BuildTarget {
            module_name: module.name.clone(),
            ..BuildTarget::new(&module.name, files)
        });
    }
    Ok(Build::new(Some(&config.root), BuildOrigin::Own, BuildVisibility::Declared, targets))
}

fn matches(disk: &Disk<'_>, root: &Path, module: &ConfiguredModule) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for prefix in &module.prefixes {
        let leaves_root = prefix.starts_with("..") || prefix.is_absolute();
        let folder = if leaves_root { disk.locate(root, prefix) } else { join(root, prefix) };
        for file in walk::named_files(disk, &folder, disk.languages.sources()) {
            // The globs match the path as it is written in the file, with any `..`.
            let as_written = relative_to(&file, &folder).map(|rest| extended(prefix.clone(), rest));
            if as_written.is_some_and(|path| module.globs.is_match(path)) {
                found.push(file);
            }
        }
    }
    found
}
