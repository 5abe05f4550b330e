//! From paths to modules: packages, Xcode projects, folders, `precedent.toml`, encodings, git
//! revisions and watching.
//!
//! **Internal to `precedent`: no stable API.**
//!
//! [`discover()`] finds the whole project around each path, gives each file its owners, and only
//! then lets the paths choose what is reported. So a file gets one answer, however it is reached.
//!
//! | Module | Job |
//! | --- | --- |
//! | `fs` | Paths, encodings, and walks over folders |
//! | `git` | Copies of revisions; submodules |
//! | `model`, `config` | The question and the answer; `precedent.toml` |
//! | `build_map`, `conventions`, `build_system` | What is found, and the trait that finds builds |
//! | `discover` | The steps from paths to the answer, the same for every build system |
//! | `swiftpm`, `xcode` | One kind of build each |
//! | `swift` | Those two behind the trait, with pods, Carthage and the generators |
//! | `watch` | Waiting for a change to anything that discovery has looked at |
//!
//! Each uses only those above it. Every path in here is absolute, until
//! [`ProjectModel::name_of`] turns it into the name that the user would give it.

mod build_map;
mod build_system;
mod config;
mod conventions;
mod discover;
mod error;
mod fs;
mod git;
mod model;
mod swift;
mod swiftpm;
mod watch;
mod xcode;

use std::path::{Path, PathBuf};

pub use crate::error::LoadError;
pub use crate::fs::disk::Buffers;
pub use crate::fs::encoding::{LoadedText, MAX_SIZE, SourceText, decode, read};
pub use crate::fs::paths::{absolute, real_path};
pub use crate::fs::rewrite::rewrite;
pub use crate::git::export::ExportedRevision;
pub use crate::git::repository_of;
pub use crate::model::{LoadRequest, ModulePlan, Note, ProjectModel, SourceFile};
pub use crate::watch::{DiskChanges, ProjectWatcher};

use crate::build_system::BuildSystem;
use crate::fs::paths::{READABLE, has_extension};
use crate::swift::SwiftBuilds;

/// Finds the modules and files of the projects around the paths of `request`.
pub fn discover(request: &LoadRequest) -> Result<ProjectModel, LoadError> {
    discover::run(request, &mut SwiftBuilds::default())
}

/// The nearest folder around `file` that is laid out as a project, or else the file's own folder. It
/// is relative if `file` is.
pub fn enclosing_project(file: &Path) -> PathBuf {
    discover::enclosing_project(file, &SwiftBuilds::default())
}

/// Copies what discovery can read of a revision of the repository around `folder`.
pub fn export_revision(folder: &Path, revision: &str) -> Result<ExportedRevision, LoadError> {
    ExportedRevision::new(folder, revision, &is_input)
}

/// A watcher that watches nothing yet.
pub fn watcher() -> ProjectWatcher {
    ProjectWatcher::new(is_input)
}

/// Whether discovery may read a file of this name.
fn is_input(file: &Path) -> bool {
    has_extension(file, READABLE)
        || [config::FILE_NAME, ".gitignore"].iter().any(|name| file.ends_with(name))
        || SwiftBuilds::default().reads(file)
}
