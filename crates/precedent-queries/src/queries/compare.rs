//! How two groups compare.

use precedent_core::Rules;
use precedent_core::internal::{GroupComparison, GroupId, Resolver, compare_groups};
use tracing::debug_span;

use crate::host::Db;
use crate::keys::PairKey;
use crate::queries::modules::QueryProgram;

/// The relation of two groups, with all else that a fold needs to know about the pair.
///
/// When a relation is edited, this runs again for each pair whose search read the edited module. Most
/// pairs come out as before, and the folds that asked about those are spared.
///
/// The key has no file. A module cannot order groups that it imports, so all files agree on a pair
/// and share one answer.
#[salsa::tracked(returns(copy))]
fn compare<'db>(db: &'db dyn Db, key: PairKey<'db>) -> GroupComparison {
    let first = key.first(db);
    let second = key.second(db);
    let _span = debug_span!("compare", first = %first.name, second = %second.name).entered();
    let program = QueryProgram(db);
    let resolver = Resolver::new(&program, key.rules(db));
    compare_groups(resolver, first, second)
}

/// Asks `compare` about two groups that may be in either order.
pub fn compare_pair(db: &dyn Db, rules: Rules, left: &GroupId, right: &GroupId) -> GroupComparison {
    if left <= right {
        compare(db, PairKey::new(db, rules, left, right))
    } else {
        compare(db, PairKey::new(db, rules, right, left)).reversed()
    }
}
