//! From paths to modules: folders, `precedent.toml`, encodings, git revisions and watching.
//!
//! **Internal to `precedent`: no stable API.**
//!
//! [`discover()`] finds the whole project around each path, gives each file its owners, and only
//! then lets the paths choose what is reported. So a file gets one answer, however it is reached.
//!
//! | Module | Job |
//! | --- | --- |
//! | `fs` | Paths, encodings, the languages of files, and walks over folders |
//! | `git` | Copies of revisions; submodules |
//! | `model`, `config` | The question and the answer; `precedent.toml` |
//! | `build_map`, `conventions`, `build_system` | What is found, and the trait that finds builds |
//! | `discover` | The steps from paths to the answer, the same for every language |
//! | `watch` | Waiting for a change to anything that discovery has looked at |
//!
//! Each uses only those above it. The public modules are what a build system is written with. Every
//! path in here is absolute, until [`ProjectModel::name_of`] turns it into the name that the user
//! would give it.

pub mod build_map;
pub mod build_system;
mod config;
pub mod conventions;
mod discover;
mod error;
pub mod fs;
mod git;
mod model;
mod watch;

pub use crate::discover::{discover, enclosing_project, is_input, partition};
pub use crate::error::LoadError;
pub use crate::fs::disk::Buffers;
pub use crate::fs::encoding::{LoadedText, MAX_SIZE, SourceText, decode, read};
pub use crate::fs::languages::{LanguageLayout, SourceLanguages};
pub use crate::fs::paths::{absolute, real_path};
pub use crate::fs::rewrite::rewrite;
pub use crate::git::export::ExportedRevision;
pub use crate::git::repository_of;
pub use crate::model::{LoadRequest, ModulePlan, Note, ProjectModel, SourceFile};
pub use crate::watch::{DiskChanges, ProjectWatcher};
