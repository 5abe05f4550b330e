//! One project that the server wants, whether or not it could be opened.

use std::path::{Path, PathBuf};
use std::time::Instant;

use precedent::Project;

/// Why a project is open. A document belongs to the first of these that reports on it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ProjectRole {
    /// One of the editor's folders.
    WorkspaceFolder,
    /// The project around a document that is outside those folders.
    AroundDocument,
    /// A document that no target has, with what it imports.
    Document,
    /// A document that has no project.
    Standalone,
    /// A document whose project cannot be read, as while `precedent.toml` is invalid.
    Detached,
    /// All that a rename may reach. It stays open until the next edit.
    Rename,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct ProjectKey {
    pub(super) role: ProjectRole,
    /// Only the project of a rename has more than one.
    pub(super) paths: Vec<PathBuf>,
}

impl ProjectKey {
    pub(super) fn new(role: ProjectRole, path: &Path) -> Self {
        Self { role, paths: vec![path.to_owned()] }
    }

    /// Whether the project is read without looking for more around its paths.
    pub(super) fn is_isolated(&self) -> bool {
        matches!(self.role, ProjectRole::Standalone | ProjectRole::Detached)
    }

    /// Whether this project makes `other` needless, since it reads the same and comes first.
    pub(super) fn covers(&self, other: &Self) -> bool {
        self.paths == other.paths
            && self.is_isolated() == other.is_isolated()
            && self.role <= other.role
    }
}

pub(super) enum ProjectState {
    Open(Box<Project>),
    Failed { error: precedent::Error, since: Instant },
}

pub(super) struct ProjectSlot {
    pub(super) key: ProjectKey,
    pub(super) state: ProjectState,
}

impl ProjectSlot {
    pub(super) fn project(&mut self) -> Option<&mut Project> {
        match &mut self.state {
            ProjectState::Open(project) => Some(project),
            ProjectState::Failed { .. } => None,
        }
    }

    /// Fails if the project may have sources that could not be read.
    pub(super) fn ensure_readable(&self) -> Result<(), String> {
        match &self.state {
            ProjectState::Failed { error, .. } if !error.is_no_sources() => Err(error.to_string()),
            _ => Ok(()),
        }
    }

    /// The project's name for a file that it reports on.
    pub(super) fn reported_name(&self, path: &Path) -> Option<&Path> {
        match &self.state {
            ProjectState::Open(project) => project.name_of(path),
            ProjectState::Failed { .. } => None,
        }
    }

    /// The project's name for a file that it reads, if only as part of a dependency.
    pub(super) fn name_of(&mut self, path: &Path) -> Option<PathBuf> {
        if let Some(name) = self.reported_name(path) {
            return Some(name.to_owned());
        }
        let analysis = self.project()?.workspace().analysis();
        if analysis.text(path).is_ok() {
            return Some(path.to_owned());
        }
        let real = path.canonicalize().ok()?;
        if analysis.text(&real).is_ok() { Some(real) } else { None }
    }

    /// Stops all who read a snapshot of the project.
    pub(super) fn cancel_snapshots(&mut self) {
        if let Some(project) = self.project() {
            project.workspace().cancel_snapshots();
        }
    }
}
