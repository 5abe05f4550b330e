//! The last query: all that is wrong with one file.

use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_queries::internal::check_of_file;
use tracing::info_span;

use crate::anchor::Anchor;
use crate::diagnostics::allow::apply_allow_comments;
use crate::diagnostics::language_checks::run_language_checks;
use crate::diagnostics::problems::text_diagnostics;
use crate::inputs::Source;
use crate::semantic_model::SemanticModel;
use crate::source_db::SourceDb;

/// The diagnostics of a file that its user wants to see.
///
/// This is the only query besides `parse` whose result holds offsets. They are all in this file: a
/// place in another file stays a declaration until a report is made.
#[salsa::tracked]
pub(crate) fn diagnostics(db: &dyn SourceDb, source: Source) -> Arc<[Diagnostic<Anchor>]> {
    let _span = info_span!("diagnostics", file = %source.path(db).display()).entered();
    let model = SemanticModel::of_file(db, source);
    let mut found = text_diagnostics(&model);
    for diagnostic in check_of_file(db, source.id()) {
        if db.reports(diagnostic.code) {
            found.push(diagnostic.clone().map(Anchor::Declaration));
        }
    }
    run_language_checks(&model, &mut found);
    apply_allow_comments(db, source, &mut found);
    found.retain(|diagnostic| db.reports(diagnostic.code));
    found.into()
}
