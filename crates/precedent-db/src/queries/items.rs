//! The unit of refolding.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use precedent_core::internal::Viewpoint;
use precedent_syntax::Body;
use rustc_hash::{FxHashMap, FxHasher};

use crate::inputs::Source;
use crate::keys::OperatorKey;
use crate::queries::fold::trees::{Trees, fold_in_force};
use crate::queries::parse::{SourceDb, parse};
use crate::queries::resolve::resolve;

/// A function, a property or a top-level statement. Its identity comes from its sequences, not from
/// a name or a position, so it survives moves, renames and insertions above it.
#[salsa::tracked]
pub(crate) struct ItemKey<'db> {
    fingerprint: u64,
    #[tracked]
    pub(crate) body: Arc<Body>,
    /// For each of the body's operators.
    #[tracked]
    pub(crate) operators: Vec<OperatorKey<'db>>,
}

/// The second firewall. When it runs again, salsa matches each new item with the old one of the same
/// fingerprint, and keeps that one's fold.
#[salsa::tracked]
pub(crate) fn items<'db>(db: &'db dyn SourceDb, source: Source) -> Vec<ItemKey<'db>> {
    let (viewpoint, mut known) = (Viewpoint::File(source.id()), FxHashMap::default());
    let items =
        parse(db, source).items.iter().map(|precedent_syntax::ParsedItem { body, .. }| {
            let key = |operator| {
                *known.entry(operator).or_insert_with(|| OperatorKey::new(db, viewpoint, operator))
            };
            let operators: Vec<OperatorKey<'db>> = body.operators.values().map(key).collect();
            let mut hasher = FxHasher::default();
            operators.hash(&mut hasher);
            body.elements.values().for_each(|element| element.hash(&mut hasher));
            body.sequences
                .values()
                .for_each(|one| (one.elements.end(), one.context).hash(&mut hasher));
            ItemKey::new(db, hasher.finish(), body.clone(), operators)
        });
    items.collect()
}

#[salsa::tracked]
pub(crate) fn fold<'db>(db: &'db dyn SourceDb, item: ItemKey<'db>) -> Trees {
    let body = item.body(db);
    db.counters().count_folds(body.sequences.len());
    let meanings: Vec<_> =
        item.operators(db).iter().map(|&operator| resolve(db, operator)).collect();
    fold_in_force(db, body, body.sequences.values(), &meanings)
}
