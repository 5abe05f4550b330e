//! The unit of refolding, and the queries between it and the declarations.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};

use crate::fold::fold_resolved;
use crate::{Body, Db, FileId, Folds, OperatorRef, Resolution, Resolver, Rules, Scope};

/// A function, a property or a top-level statement. Its identity comes from its sequences, not from
/// a name or a position, so it survives moves, renames and insertions above it.
#[salsa::tracked]
pub struct Item<'db> {
    fingerprint: u64,
    #[tracked]
    body: Arc<Body>,
    /// For each of the body's operators.
    #[tracked]
    uses: Vec<Use<'db>>,
}

/// An operator that a file uses. It is tracked and not interned, so that it goes with its last use:
/// salsa stops collecting interned values at the first that is still being revalidated.
#[salsa::tracked]
pub struct Use<'db> {
    #[returns(copy)]
    file: FileId,
    operator: OperatorRef,
}

/// The items of a file. Only a query may call this.
pub fn items_of<'db, 'a>(
    db: &'db dyn Db,
    file: FileId,
    bodies: impl Iterator<Item = &'a Arc<Body>>,
) -> Vec<Item<'db>> {
    let mut known = FxHashMap::default();
    let items = bodies.map(|body| {
        let uses = body.operators.values().map(|operator| {
            *known.entry(operator).or_insert_with(|| Use::new(db, file, operator.clone()))
        });
        let uses: Vec<Use<'db>> = uses.collect();
        let mut hasher = FxHasher::default();
        uses.hash(&mut hasher);
        body.elements.values().for_each(|element| element.hash(&mut hasher));
        body.sequences.values().for_each(|s| (s.elements.end(), s.context).hash(&mut hasher));
        Item::new(db, hasher.finish(), body.clone(), uses)
    });
    items.collect()
}

#[salsa::tracked]
pub fn fold_item<'db>(db: &'db dyn Db, item: Item<'db>) -> Folds {
    let (body, uses) = (item.body(db), item.uses(db));
    db.record_folds(body.sequences.len());
    let meanings: Vec<_> = uses.iter().map(|&operator| resolve_operator(db, operator)).collect();
    fold_resolved(db, body, &meanings)
}

#[salsa::tracked]
fn resolve_operator<'db>(db: &'db dyn Db, operator: Use<'db>) -> Meaning {
    Meaning::of(db, Scope::File(operator.file(db)), operator.operator(db))
}

/// An operator under the rule set in force, and under `spec`, whose objections are warnings.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Meaning {
    pub(crate) own: Resolution,
    pub(crate) spec: Resolution,
}

impl Meaning {
    pub(crate) fn of(db: &dyn Db, scope: Scope, operator: &OperatorRef) -> Self {
        let under = |rules| Resolver::new(db, rules).resolve(scope, operator);
        let own = under(db.rules());
        Self { spec: if db.rules() == Rules::Spec { own.clone() } else { under(Rules::Spec) }, own }
    }

    /// Whether the two agree on all that does not concern other operators.
    pub(crate) fn spec_is_alike(&self) -> bool {
        let facts = |of: &Resolution| (of.unresolved, of.certain, of.assignment, of.statement);
        facts(&self.own) == facts(&self.spec)
    }
}
