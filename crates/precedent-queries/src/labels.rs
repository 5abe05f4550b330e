//! Files and modules in words, for the `tracing` span that each query opens.
//!
//! A span's fields are only computed while somebody listens. They are computed inside the query, so
//! they must read nothing that an edit changes: watching the queries would make more of them run.

use precedent_core::FileId;
use precedent_core::internal::{GroupId, ModuleId};

use crate::host::Db;

/// The path of a file, or in a host's own database its number.
pub fn file_label(db: &dyn Db, file: FileId) -> String {
    match db.workspace_modules() {
        Some(workspace) => workspace.file_label(file),
        None => format!("file {}", file.0),
    }
}

/// The name of a module, or in a host's own database its number.
pub fn module_label(db: &dyn Db, module: ModuleId) -> String {
    match db.workspace_modules() {
        Some(workspace) => workspace.module_label(module),
        None => format!("module {}", module.0),
    }
}

/// The names of some modules.
pub fn modules_label(db: &dyn Db, modules: &[ModuleId]) -> String {
    sorted_list(modules.iter().map(|&module| module_label(db, module)).collect())
}

/// The names of some groups.
pub fn groups_label(groups: &[GroupId]) -> String {
    sorted_list(groups.iter().map(|group| group.name.to_string()).collect())
}

/// A key orders its parts by their ids, which mean nothing to a reader.
fn sorted_list(mut names: Vec<String>) -> String {
    names.sort_unstable();
    names.join(", ")
}
