//! Cutting a file into items, so that an edit folds only the item that it changes.
//!
//! The two structs here are *tracked*: a query creates them, and they can be the keys of other
//! queries. When `items` runs again, salsa matches each struct with an equal one from the last run.
//! A struct that has a match keeps its id, and with it every result that was computed for it. An old
//! struct that has none is freed, along with its results.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use precedent_core::FileId;
use precedent_core::internal::OperatorRef;
use precedent_syntax::Body;
use rustc_hash::FxHashMap;
use tracing::info_span;

use crate::inputs::Source;
use crate::queries::parse::parse;
use crate::source_db::SourceDb;

/// A function, a property or a top-level statement.
///
/// It holds its sequences, but no name and no position. So it stays the same item when it is moved
/// or renamed, or when its operands change.
#[salsa::tracked]
pub(crate) struct Item<'db> {
    pub(crate) body: ItemBody,
    /// One for each of the body's operators, in the same order.
    pub(crate) operators: Vec<FileOperator<'db>>,
}

/// An operator that a file uses. All items of the file share it, so it is resolved only once.
#[salsa::tracked]
pub(crate) struct FileOperator<'db> {
    #[returns(copy)]
    pub(crate) file: FileId,
    pub(crate) operator: OperatorRef,
}

/// The items of a file, in the order of its syntax. This is the second firewall.
#[salsa::tracked]
pub(crate) fn items<'db>(db: &'db dyn SourceDb, source: Source) -> Vec<Item<'db>> {
    let _span = info_span!("items", file = %source.path(db).display()).entered();
    let parsed_items = &parse(db, source).items;
    let mut file_operators: FxHashMap<&OperatorRef, FileOperator<'db>> = FxHashMap::default();
    let mut items = Vec::with_capacity(parsed_items.len());
    for parsed in parsed_items {
        let mut operators = Vec::with_capacity(parsed.body.operators.len());
        for operator in parsed.body.operators.values() {
            let shared = file_operators
                .entry(operator)
                .or_insert_with(|| FileOperator::new(db, source.id(), operator.clone()));
            operators.push(*shared);
        }
        items.push(Item::new(db, ItemBody(parsed.body.clone()), operators));
    }
    items
}

impl<'db> Item<'db> {
    /// An item has no name, so logs know it by its file and its operators.
    pub(crate) fn label(self, db: &'db dyn SourceDb) -> String {
        let operators = self.operators(db);
        let Some(first) = operators.first() else { return "an item without operators".to_owned() };
        let path = Source::of(first.file(db)).path(db).display();
        let names: Vec<&str> = operators.iter().map(|one| one.operator(db).name.as_str()).collect();
        format!("{path}, the item with {}", names.join(" "))
    }
}

/// A body that can be hashed, which is how salsa finds the old item to compare a new one with.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct ItemBody(pub(crate) Arc<Body>);

impl Hash for ItemBody {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        // The operators are left out, since the item has them in a form that is quicker to hash.
        self.0.elements.hash(hasher);
        for sequence in self.0.sequences.values() {
            sequence.elements.end().hash(hasher);
            sequence.context.hash(hasher);
        }
    }
}
