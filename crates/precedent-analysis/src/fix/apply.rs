//! Applying the fixes that keep the meaning.

use precedent_core::{Code, Diagnostic};
use precedent_db::{
    Anchor, Database, Location, SemanticModel, Source, SourceDb, Store, anchored_diagnostics,
    in_parallel,
};
use precedent_syntax::Span;

use crate::fix::edits::Edits;
use crate::fix::verifier::{FixVerifier, only_changes_layout};
use crate::workspace::is_users_own;

/// One fix can uncover or overlap another, so fixes are applied in rounds. A round takes about half
/// of a run of overlapping fixes, so only fixes that undo each other could need more than this.
const MAX_ROUNDS: usize = 50;

/// Finds what is worth fixing in a file, though it is not among the file's diagnostics.
pub type ExtraFixes = fn(&SemanticModel<'_>) -> Vec<Diagnostic<Anchor>>;

/// Applies safe fixes to the reported files of `store` until none is left. Returns a warning for each
/// file that was still changing after the last round.
pub fn apply_safe_fixes(store: &mut Store, extra: ExtraFixes) -> Vec<Diagnostic<Location>> {
    let mut changing = store.database().reported_files().to_vec();
    for _ in 0..MAX_ROUNDS {
        let db = store.database();
        let new_texts = in_parallel(db, &changing, |db, source| fixed_text(db, source, extra));
        let mut replacements = Vec::new();
        for (source, text) in std::mem::take(&mut changing).into_iter().zip(new_texts) {
            if let Some(text) = text {
                changing.push(source);
                replacements.push((source.document(db).path.clone(), text));
            }
        }
        if changing.is_empty() {
            break;
        }
        for (path, text) in replacements {
            store.replace_text(&path, text);
        }
    }

    let db = store.database();
    let unfinished = |source: Source| {
        let start = source.document(db).at(Span::at(0));
        let message = format!("fixing this file stopped at the limit of {MAX_ROUNDS} rounds");
        Diagnostic::warning(Code::LimitExceeded, start, message)
    };
    changing.into_iter().map(unfinished).collect()
}

/// The text of a file after one round of fixes; `None` if there is nothing to fix.
fn fixed_text(db: &Database, source: Source, extra: ExtraFixes) -> Option<String> {
    if !is_users_own(db, source) {
        return None;
    }
    let model = SemanticModel::of_file(db, source);
    let text = model.document.text();
    let extra_diagnostics = extra(&model);
    let (layout_fixes, declaration_fixes): (Vec<_>, Vec<_>) = anchored_diagnostics(db, source)
        .iter()
        .chain(&extra_diagnostics)
        .filter(|diagnostic| db.reports(diagnostic.code))
        .filter_map(|diagnostic| diagnostic.fixes.iter().find(|fix| fix.safe))
        .partition(|fix| only_changes_layout(fix, text));

    // Each fix to the layout is safe by itself, but that does not make them safe together. Those
    // that do not fit into this round are looked at again in the next.
    let mut edits = Edits::default();
    FixVerifier::new(&model, source).add_safe_fixes(&mut edits, &layout_fixes);
    for fix in declaration_fixes {
        edits.add_fix(fix);
    }
    if edits.is_empty() { None } else { Some(edits.apply(text)) }
}
