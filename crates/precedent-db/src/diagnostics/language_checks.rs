//! The checks that are written in the crates above this one: each language's own, and the lints.

use precedent_core::Diagnostic;

use crate::anchor::Anchor;
use crate::semantic_model::SemanticModel;

/// Adds diagnostics to those that were found so far, and may amend their fixes. It runs inside a query,
/// so it must read nothing but the model and its database.
///
/// `affected/footprint.rs` lists what a file's diagnostics can depend on in other files. A check that
/// reads anything else must be added there.
pub type CheckFile = fn(&SemanticModel<'_>, &mut Vec<Diagnostic<Anchor>>);

/// It is set once, when the store is made.
#[salsa::input(singleton)]
pub(crate) struct LanguageChecks {
    #[returns(copy)]
    pub(crate) check_file: CheckFile,
}

pub(crate) fn run_language_checks(model: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    LanguageChecks::get(model.db).check_file(model.db)(model, found);
}
