//! Files and modules in words, for the `tracing` span that each query opens.
//!
//! A span's fields are only computed while somebody listens. They are computed inside the query, so
//! they must read nothing that an edit changes: watching the queries would make more of them run.

use precedent_core::FileId;
use precedent_core::internal::{GroupId, ModuleId};

use crate::host::Db;
use crate::inputs::{ModuleInput, Source};

/// Only a workspace has inputs that hold the names of its files and modules.
fn is_workspace(db: &dyn Db) -> bool {
    db.module_map().is_some()
}

/// The path of a file, or in a host's own database its number.
pub(crate) fn file_label(db: &dyn Db, file: FileId) -> String {
    if is_workspace(db) {
        Source::of(file).path(db).display().to_string()
    } else {
        format!("file {}", file.0)
    }
}

/// The name of a module, or in a host's own database its number.
pub fn module_label(db: &dyn Db, module: ModuleId) -> String {
    if is_workspace(db) {
        ModuleInput::of(module).name(db).to_string()
    } else {
        format!("module {}", module.0)
    }
}

pub(crate) fn modules_label(db: &dyn Db, modules: &[ModuleId]) -> String {
    sorted_list(modules.iter().map(|&module| module_label(db, module)).collect())
}

pub(crate) fn groups_label(groups: &[GroupId]) -> String {
    sorted_list(groups.iter().map(|group| group.name.to_string()).collect())
}

/// A key orders its parts by their ids, which mean nothing to a reader.
fn sorted_list(mut names: Vec<String>) -> String {
    names.sort_unstable();
    names.join(", ")
}
