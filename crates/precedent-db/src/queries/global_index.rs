//! An index of the declarations of all modules.

use precedent_core::internal::GlobalIndex;
use tracing::info_span;

use crate::queries::module_map::all_modules;
use crate::queries::modules::QueryProgram;
use crate::source_db::SourceDb;

/// The index for questions about a whole workspace, such as which modules declare a name.
///
/// It depends on every module. No other query reads it, since that query would then run again after
/// an edit to any declaration anywhere. With no such reader to spare, `no_eq` skips the comparison.
#[salsa::tracked(no_eq)]
pub(crate) fn global_index(db: &dyn SourceDb) -> GlobalIndex {
    let _span = info_span!("global_index").entered();
    GlobalIndex::new(&QueryProgram(db), &all_modules(db))
}
