//! What an operator means where it is used.

use precedent_core::Meaning;
use precedent_core::internal::Resolver;
use tracing::debug_span;

use crate::host::Db;
use crate::keys::OperatorKey;
use crate::queries::modules::QueryProgram;

/// What an operator means in a file or a block.
///
/// It runs again whenever a declaration changes in a module that the lookup read. Its result holds only
/// what a fold needs, so most such changes end here and reach no fold.
///
/// The host parses the files, and asks about each operator as it meets it. So no query knows all the
/// operators of a file, and the key is interned.
#[salsa::tracked]
pub(crate) fn resolve_visible<'db>(db: &'db dyn Db, key: OperatorKey<'db>) -> Meaning {
    let operator = key.operator(db);
    let _span =
        debug_span!("resolve_visible", operator = %operator.name, fixity = %operator.fixity)
            .entered();
    Resolver::new(&QueryProgram(db), db.rules()).meaning(key.viewpoint(db), operator)
}
