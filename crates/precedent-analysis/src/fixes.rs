//! Applying the fixes that keep the meaning.

use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_core::internal::ModuleMap;
use precedent_db::{Anchor, Database, SemanticModel, Source, SourceDb, Store, in_parallel};

use crate::edits::Edits;
use crate::trial::Trial;

/// One fix can uncover or overlap another, so they are applied in rounds, at most this many.
const MAX_ROUNDS: usize = 50;

/// What is worth fixing in a file besides its diagnostics.
type Further = fn(&SemanticModel<'_>) -> Vec<Diagnostic<Anchor>>;

/// Applies every safe fix to the reported files of `store`, until none is left.
pub fn apply_safe_fixes(store: &mut Store, further: Further) {
    let mut sources = store.database().catalog.reported.clone();
    for _ in 0..MAX_ROUNDS {
        let db = store.database();
        let texts = in_parallel(db, &sources, |db, source| one_round(db, source, further));
        let changed = sources
            .iter()
            .zip(texts)
            .filter_map(|(&source, text)| Some((source, source.document(db).path.clone(), text?)));
        let changed = Vec::from_iter(changed);
        sources = changed.iter().map(|(source, ..)| *source).collect();
        changed.into_iter().for_each(|(_, path, text)| store.replace_text(&path, text));
    }
}

fn one_round(db: &Database, source: Source, further: Further) -> Option<Arc<str>> {
    // Dependencies and built-in tables are not the user's to change.
    source.owner(db).filter(|&module| !db.module(module).dependency)?;
    let unit = SemanticModel::of_file(db, source);
    let (own, further) = (precedent_db::anchored_diagnostics(db, source), further(&unit));
    let wanted = own.iter().chain(&further).filter(|found| db.reports(found.code));
    let trial = Trial::new(&unit, source);
    let (layout, others): (Vec<_>, Vec<_>) = wanted
        .filter_map(|found| found.fixes.iter().find(|fix| fix.safe))
        .partition(|fix| trial.applies_to(fix));
    let mut edits = Edits::default();
    // Each was tried alone, which does not show that they are safe together.
    trial.admit(&mut edits, &layout);
    others.into_iter().for_each(|fix| _ = edits.add_fix(fix));
    (!edits.is_empty()).then(|| edits.apply(unit.document.text()).into())
}
