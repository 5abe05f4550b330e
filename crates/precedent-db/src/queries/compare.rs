//! How two groups compare.

use precedent_core::Rules;
use precedent_core::internal::{GroupComparison, GroupId, Resolver, compare_groups, search};

use crate::host::Db;
use crate::keys::PairKey;
use crate::queries::modules::Queries;

/// It has no viewpoint: a module cannot order groups that it imports, so all files agree on a pair.
#[salsa::tracked(returns(copy))]
fn compare<'db>(db: &'db dyn Db, key: PairKey<'db>) -> GroupComparison {
    let (queries, first, second) = (Queries(db), key.first(db), key.second(db));
    let resolver = Resolver::new(&queries, key.rules(db));
    compare_groups(resolver, first, second, search(resolver, first, second))
}

pub(crate) fn compare_pair(
    db: &dyn Db,
    rules: Rules,
    left: &GroupId,
    right: &GroupId,
) -> GroupComparison {
    let ask = |first: &GroupId, second: &GroupId| {
        compare(db, PairKey::new(db, rules, first.clone(), second.clone()))
    };
    if left <= right { ask(left, right) } else { ask(right, left).reversed() }
}
