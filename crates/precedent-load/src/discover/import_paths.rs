//! The modules that `--import-path` supplies.

use std::path::{Path, PathBuf};

use crate::build_map::{Build, BuildId, BuildMap, BuildOrigin, BuildTarget, BuildVisibility};
use crate::build_system::BuildSystem;
use crate::config::Config;
use crate::conventions;
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::paths::{SWIFT, TABLES, file_name, has_extension, parent};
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
    for interface in interfaces(disk, path) {
        if targets.iter().all(|known| known.module_name != interface.module_name) {
            targets.push(interface);
        }
    }
    if targets.is_empty() && walk::files(disk, path, TABLES).is_empty() {
        return Err(LoadError::read(
            path,
            "this import path has no Swift sources, interfaces or tables",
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
    let conventional = conventions::take_modules(path, &mut conventions::swift_files(disk, path));
    if !conventional.is_empty() {
        return conventional;
    }
    let mut files = walk::named_files(disk, path, SWIFT);
    if files.iter().any(|file| file == path || parent(file) == path) {
        return vec![BuildTarget::new(file_name(path).trim_end_matches(".swift"), files)];
    }
    conventions::take_subfolders(path, &mut files)
}

/// A module for each `.swiftinterface`. Of those for one module, `X.private.swiftinterface` is last.
fn interfaces(disk: &Disk<'_>, path: &Path) -> Vec<BuildTarget> {
    let mut files = walk::named_files(disk, path, &["swiftinterface"]);
    files.sort_by_key(|file| file_name(file).matches('.').count());
    let module = |file: PathBuf| {
        // In `X.swiftmodule`, the files are named for their platforms.
        let in_bundle = has_extension(parent(&file), &["swiftmodule"]);
        let name = file_name(if in_bundle { parent(&file) } else { &file });
        BuildTarget::new(name.split('.').next().unwrap_or_default(), vec![file])
    };
    files.into_iter().map(module).collect()
}
