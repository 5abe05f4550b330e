//! The queries that keep one segment of a long search across modules, so that other searches share it.
//!
//! Each is keyed by the [`Frontier`](precedent_core::internal::Frontier) at which the segment starts.
//! None calls itself for the next segment, so a chain of modules is no chain of queries.

use precedent_core::internal::{
    self as plain, Exports, GroupId, ModuleId, Program, Resolver, Segment,
};

use crate::host::Db;
use crate::keys::{FrontierKey, RuledFrontierKey, RuledModuleKey, WalkKey};
use crate::queries::modules::Queries;

/// What an importer of some modules gets: their symbols, and those of the modules that they re-export.
/// All files with the same imports share it.
#[salsa::tracked]
pub(crate) fn exports<'db>(db: &'db dyn Db, key: FrontierKey<'db>) -> Exports {
    let queries = Queries(db);
    Exports::new(key.start(db), |module| queries.imports(module), |module| queries.symbols(module))
}

/// The modules that a long search along imports reaches.
#[salsa::tracked]
pub(crate) fn dependencies<'db>(db: &'db dyn Db, key: FrontierKey<'db>) -> Segment<ModuleId> {
    plain::dependency_segment(&Queries(db), key.start(db))
}

/// The groups that a long walk up or down the order reaches.
#[salsa::tracked]
pub(crate) fn walk<'db>(db: &'db dyn Db, key: WalkKey<'db>) -> Segment<GroupId> {
    plain::walk_segment(
        Resolver::new(&Queries(db), key.rules(db)),
        key.direction(db),
        key.start(db),
    )
}

/// Those dependencies that may order groups which they import. A correct program has none, so this
/// keeps edits to relations from reaching the checks of other modules.
#[salsa::tracked]
pub(crate) fn joining_modules<'db>(
    db: &'db dyn Db,
    key: RuledFrontierKey<'db>,
) -> Segment<ModuleId> {
    let rules = key.rules(db);
    plain::joining_modules(Resolver::new(&Queries(db), rules), key.start(db), |module| {
        may_join(db, RuledModuleKey::new(db, module, rules))
    })
}

/// Whether one module may order groups that it imports. Many segments hold the same module.
#[salsa::tracked(returns(copy))]
fn may_join<'db>(db: &'db dyn Db, key: RuledModuleKey<'db>) -> bool {
    plain::may_join(Resolver::new(&Queries(db), key.rules(db)), key.module(db))
}
