//! What a worker gets of a project.

use std::path::PathBuf;

use precedent::{Languages, Snapshot};

use crate::locations::LocationMap;

/// One project at one moment.
pub(crate) struct ProjectView {
    pub(crate) snapshot: Snapshot,
    pub(crate) locations: LocationMap,
    pub(crate) languages: Languages,
}

/// One file of a project at one moment.
pub(crate) struct FileView {
    pub(crate) project: ProjectView,
    /// What the project calls the file.
    pub(crate) name: PathBuf,
    /// False for the file of a dependency, which has no diagnostics.
    pub(crate) is_reported: bool,
}
