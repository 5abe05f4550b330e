//! From the flat sequences of an item to their trees.

pub(crate) mod body;
pub(crate) mod trees;

use tracing::debug_span;

use self::body::fold_in_force;
use self::trees::Trees;
use crate::queries::items::Item;
use crate::queries::resolve::{Meanings, resolve};
use crate::source_db::SourceDb;

/// The trees of an item's sequences, and the problems that the fold met.
///
/// It reads the meanings of the item's own operators, and the relations of the groups that meet in
/// it. It reads no declaration and no offset, so it runs again only if one of those answers changes.
#[salsa::tracked]
pub(crate) fn fold<'db>(db: &'db dyn SourceDb, item: Item<'db>) -> Trees {
    let _span = debug_span!("fold", item = %item.label(db)).entered();
    let body = &item.body(db).0;
    let meanings: Vec<&Meanings> =
        item.operators(db).iter().map(|&operator| resolve(db, operator)).collect();
    fold_in_force(db, body, &meanings)
}
