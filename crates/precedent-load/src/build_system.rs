//! The one seam between discovery, which is the same for every language, and the build systems.

use std::path::Path;

use precedent_core::Rules;

use crate::build_map::{BuildId, BuildMap, BuildTarget};
use crate::fs::disk::{Disk, FolderEntry};

/// What in a folder shows that a project starts there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marker {
    /// A description that is read, such as a manifest.
    Description,
    /// A file of a build system that is not read.
    Sign,
}

/// The build systems of one language. A value serves for one discovery. By default it finds nothing.
pub trait BuildSystem {
    /// The rules of the compiler that it runs.
    fn rules(&self) -> Rules {
        Rules::Spec
    }

    /// Whether it may read a file of this name that is no source.
    fn reads(&self, _file: &Path) -> bool {
        false
    }

    /// If `path` is a folder that describes a build, or a file in one, that folder.
    fn bundle_of<'a>(&self, _path: &'a Path) -> Option<&'a Path> {
        None
    }

    /// Whether `folder` is a dependency that was fetched for a project around it.
    fn is_checkout(&self, _folder: &Path) -> bool {
        false
    }

    /// Asked of the folders above a path, to find where its project starts.
    fn marker_in(&self, _disk: &Disk<'_>, _folder: &Path) -> Option<Marker> {
        None
    }

    /// Asked of each folder of the project, from the top down. Reads the builds that `entries`
    /// describe, and removes the entries that are not the project's sources.
    fn visit(
        &mut self,
        _disk: &Disk<'_>,
        _folder: &Path,
        _entries: &mut Vec<FolderEntry>,
        _build_map: &mut BuildMap,
    ) {
    }

    /// Reads the build at an import path. `None` if there is none.
    fn read_import_path(
        &mut self,
        _disk: &Disk<'_>,
        _path: &Path,
        _build_map: &mut BuildMap,
    ) -> Option<BuildId> {
        None
    }

    /// The modules below an import path that are compiled already.
    fn compiled_modules(&self, _disk: &Disk<'_>, _path: &Path) -> Vec<BuildTarget> {
        Vec::new()
    }

    /// Reads all that the builds so far depend on.
    fn read_dependencies(&mut self, _disk: &Disk<'_>, _build_map: &mut BuildMap) {}
}

/// For languages that have none.
pub struct NoBuildSystem;

impl BuildSystem for NoBuildSystem {}
