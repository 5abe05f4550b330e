//! What is asked of git: a revision's files, and which submodules are not checked out.

pub(crate) mod export;
mod repository;
pub(crate) mod submodules;

use std::path::Path;

/// The nearest folder around `path` that holds `.git`.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}
