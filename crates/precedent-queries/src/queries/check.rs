//! What is wrong with declarations: duplicates, unknown groups, cycles and the like.

use precedent_core::internal::{ModuleMap, Resolver, check_module};
use precedent_core::{Diagnostic, FileId, Site};
use rustc_hash::FxHashMap;
use tracing::info_span;

use crate::host::Db;
use crate::keys::{FileKey, ModuleKey};
use crate::labels::{file_label, module_label};
use crate::queries::modules::QueryProgram;

type DiagnosticsByFile = FxHashMap<FileId, Vec<Diagnostic<Site>>>;

/// What is wrong with the declarations of a module, opt-in diagnostics included.
///
/// A diagnostic points at a [`Site`], which is a declaration and not an offset. So the result stays
/// the same when text moves.
#[salsa::tracked]
fn check<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> DiagnosticsByFile {
    let module = key.module(db);
    let _span = info_span!("check", module = %module_label(db, module)).entered();
    let mut by_file = DiagnosticsByFile::default();
    for diagnostic in check_module(Resolver::new(&QueryProgram(db), db.rules()), module) {
        by_file.entry(diagnostic.location.file).or_default().push(diagnostic);
    }
    by_file
}

/// A file's part of the check of its module.
pub fn check_of_file(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    let Some(module) = QueryProgram(db).owner(file) else { return &[] };
    match check(db, ModuleKey::new(db, module)).get(&file) {
        Some(diagnostics) => diagnostics,
        None => &[],
    }
}

/// The same for a host's own database, which has no levels to turn the opt-in diagnostics on. As a
/// firewall, it keeps the host's queries from depending on the mistakes of other files.
#[salsa::tracked]
fn check_file<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Vec<Diagnostic<Site>> {
    let file = key.file(db);
    let _span = info_span!("check_file", file = %file_label(db, file)).entered();
    check_of_file(db, file).iter().filter(|found| !found.code.is_opt_in()).cloned().collect()
}

/// What is wrong with the declarations of `file`. [`Diagnostic::map`] attaches your spans.
pub fn check_declarations(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    check_file(db, FileKey::new(db, file))
}
