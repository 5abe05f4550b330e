//! An index of the declarations of all modules.

use precedent_core::internal::GlobalIndex;
use precedent_queries::internal::QueryProgram;
use rustc_hash::FxHashMap;
use tracing::info_span;

use crate::inputs::Source;
use crate::queries::module_map::all_modules;
use crate::source_db::SourceDb;

/// The index for questions about a whole workspace, such as which modules declare a name.
///
/// It depends on every module. No other query reads it, since that query would then run again after
/// an edit to any declaration anywhere. With no such reader to spare, `no_eq` skips the comparison.
#[salsa::tracked(no_eq)]
pub(crate) fn global_index(db: &dyn SourceDb) -> GlobalIndex {
    let _span = info_span!("global_index").entered();
    let mut index = GlobalIndex::new(&QueryProgram(db), &all_modules(db));
    let mut first_at_path = FxHashMap::default();
    for declared in index.symbols.values().flatten() {
        let path = Source::of(declared.file).path(db);
        let first = *first_at_path.entry(path).or_insert(declared.file);
        if first != declared.file {
            index.originals.insert(declared.file, first);
        }
    }
    index
}
