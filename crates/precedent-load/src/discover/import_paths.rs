//! The modules that `--import-path` supplies.

use std::path::{Path, PathBuf};

use crate::build_map::{Build, BuildId, BuildMap, BuildOrigin, BuildTarget, BuildVisibility};
use crate::build_system::BuildSystem;
use crate::config::Config;
use crate::conventions;
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::languages::{self, FileRole};
use crate::fs::paths::{TABLES, parent};
use crate::fs::walk;
use crate::model::LoadRequest;

/// Those of the request, and then those of each `precedent.toml`.
pub(super) fn all(request: &LoadRequest, disk: &Disk<'_>, configs: &[Config]) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        request.import_paths.iter().map(|path| disk.locate(&request.start, path)).collect();
    for config in configs {
        paths.extend(config.import_paths.iter().map(|path| disk.locate(&config.root, path)));
    }
    paths
}

pub(super) fn read(
    disk: &Disk<'_>,
    build_system: &mut dyn BuildSystem,
    path: &Path,
    build_map: &mut BuildMap,
) -> Result<BuildId, LoadError> {
    disk.require(path)?;
    if let Some(build) = build_system.read_import_path(disk, path, build_map) {
        return Ok(build);
    }
    let mut targets = source_modules(disk, path);
    for interface in build_system.compiled_modules(disk, path) {
        if targets.iter().all(|known| known.module_name != interface.module_name) {
            targets.push(interface);
        }
    }
    // These make up their modules by themselves, so the target only carries them.
    let self_named = disk.languages.sources_with(FileRole::SelfNamed);
    if !self_named.is_empty() {
        let files = walk::named_files(disk, path, &self_named);
        if !files.is_empty() {
            targets.push(BuildTarget::new("", files));
        }
    }
    if targets.is_empty() && walk::files(disk, path, TABLES).is_empty() {
        let extensions = languages::listed(disk.languages.readable());
        return Err(LoadError::read(
            path,
            format!("this import path has no {extensions} file to import"),
        ));
    }
    Ok(build_map.add(Build::new(
        Some(path),
        BuildOrigin::ImportPath,
        BuildVisibility::Declared,
        targets,
    )))
}

/// The path follows the folder conventions, or is one module, or is a folder of modules.
fn source_modules(disk: &Disk<'_>, path: &Path) -> Vec<BuildTarget> {
    let extensions = disk.languages.sources_with(FileRole::InTarget);
    let conventional =
        conventions::take_modules(path, &mut conventions::files(disk, path, &extensions));
    if !conventional.is_empty() {
        return conventional;
    }
    let mut files = walk::named_files(disk, path, &extensions);
    if files.iter().any(|file| file == path || parent(file) == path) {
        let name = if files[0] == path { path.file_stem() } else { path.file_name() };
        return vec![BuildTarget::new(&name.unwrap_or_default().to_string_lossy(), files)];
    }
    conventions::take_subfolders(path, &mut files)
}
