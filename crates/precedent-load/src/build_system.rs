//! The one seam between discovery, which is the same for every language, and the build systems.

use std::path::Path;

use precedent_core::Rules;

use crate::build_map::{BuildId, BuildMap};
use crate::fs::disk::{Disk, FolderEntry};

/// What in a folder shows that a project starts there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Marker {
    /// A description that is read, such as a manifest.
    Description,
    /// A file of a build system that is not read.
    Sign,
}

/// The build systems of one language. A value serves for one discovery.
pub(crate) trait BuildSystem {
    /// The rules of the compiler that it runs.
    fn rules(&self) -> Rules;

    /// Whether it may read a file of this name that is no source.
    fn reads(&self, file: &Path) -> bool;

    /// If `path` is a folder that describes a build, or a file in one, that folder.
    fn bundle_of<'a>(&self, path: &'a Path) -> Option<&'a Path>;

    /// Whether the repository at `folder` is a dependency that was fetched for a project around it.
    fn is_checkout(&self, folder: &Path) -> bool;

    /// Asked of the folders above a path, to find where its project starts.
    fn marker_in(&self, disk: &Disk<'_>, folder: &Path) -> Option<Marker>;

    /// Asked of each folder of the project, from the top down. Reads the builds that `entries`
    /// describe, and removes the entries that are not the project's sources.
    fn visit(
        &mut self,
        disk: &Disk<'_>,
        folder: &Path,
        entries: &mut Vec<FolderEntry>,
        build_map: &mut BuildMap,
    );

    /// Reads the build at an import path. `None` if there is none.
    fn read_import_path(
        &mut self,
        disk: &Disk<'_>,
        path: &Path,
        build_map: &mut BuildMap,
    ) -> Option<BuildId>;

    /// Reads all that the builds so far depend on.
    fn read_dependencies(&mut self, disk: &Disk<'_>, build_map: &mut BuildMap);
}
