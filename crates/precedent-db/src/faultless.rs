//! A quick proof that a file's sequences are right, for a check that is made only once.
//!
//! No edit will follow, so items, memos and trees would never be used again. A file that fails the
//! proof takes the usual way through the queries, which finds and words its problems.

use std::borrow::Cow;

use precedent_core::internal::{Context, ModuleId, OperatorRef, Viewpoint};
use precedent_syntax::{Body, Element, Sequence};
use rustc_hash::FxHashMap;

use crate::fold::fold_in_force;
use crate::inputs::Source;
use crate::keys::{ModuleKey, OperatorKey};
use crate::meanings::{Meanings, resolve};
use crate::sources::{SourceDb, parse};

/// The built-in table under a module, if nothing else that the module sees declares anything. An
/// operator then means in all its files what it means in that table.
#[salsa::tracked(returns(copy))]
fn sole_table<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> Option<ModuleId> {
    let (resolver, module) = (db.resolver(), key.module(db));
    let table = resolver
        .prelude(Viewpoint::Module(module))
        .filter(|&table| resolver.program.module(table).builtin)?;
    let adds_nothing = |module| resolver.imports_declare_nothing(Viewpoint::Module(module));
    (resolver.program.symbols(module).is_empty() && adds_nothing(module) && adds_nothing(table))
        .then_some(table)
}

pub(crate) fn is_faultless(db: &dyn SourceDb, source: Source) -> bool {
    let (items, resolver) = (&parse(db, source).items, db.resolver());
    let shared = source
        .owner(db)
        .filter(|_| !items.is_empty())
        .and_then(|module| sole_table(db, ModuleKey::new(db, module)));
    let look_up = |operator: &OperatorRef| match shared {
        Some(module) => {
            Cow::Borrowed(resolve(db, OperatorKey::new(db, Viewpoint::Module(module), operator)))
        }
        None => Cow::Owned(Meanings::new(resolver, Viewpoint::File(source.id(db)), operator)),
    };
    let mut known = FxHashMap::default();
    for operator in items.iter().flat_map(|(body, _)| body.operators.values()) {
        known.entry(operator).or_insert_with(|| look_up(operator));
    }
    let all_plain = known.values().all(|meanings| {
        meanings.own.certain && !meanings.own.statement && meanings.stricter.is_none()
    });
    items.iter().all(|(body, _)| {
        let meanings = Vec::from_iter(body.operators.values().map(|operator| &*known[operator]));
        let doubtful =
            body.sequences.values().filter(|sequence| !all_plain || operators_meet(body, sequence));
        fold_in_force(db, body, doubtful, &meanings).problems.is_empty()
    })
}

/// Whether the sequence has more to it than one operator with its operands.
fn operators_meet(body: &Body, sequence: &Sequence) -> bool {
    let is_operand = |id| matches!(body.elements[id], Element::Operand | Element::Chain);
    sequence.elements.clone().filter(|&id| !is_operand(id)).nth(1).is_some()
        || !matches!(sequence.context, Context::Expression | Context::Statement)
}
