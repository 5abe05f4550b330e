//! Verifying the fix of each diagnostic, before anyone is told that it is safe.

use precedent_core::{Code, Diagnostic, Fix};
use precedent_db::{Anchor, SemanticModel, Source};

use crate::fix::edits::{Edits, start_of};
use crate::fix::verifier::{FixStatus, FixVerifier, only_changes_layout};

/// An editor applies one fix at a time, so each must be safe without the others. A parse for each
/// would be quadratic. But a fix bears only on its neighbours, so the fixes of a file are dealt into
/// this many batches, like cards, and neighbours never share one.
const BATCHES: usize = 8;

/// A fix that claims to be safe.
#[derive(Clone, Copy)]
struct ClaimedFix<'a> {
    /// The position of its diagnostic.
    diagnostic: usize,
    fix: &'a Fix<Anchor>,
}

/// Verifies each safe fix to parentheses or spaces. One that changes the meaning is no longer safe,
/// and parentheses that cannot go are not redundant.
pub fn verify_each_fix(model: &SemanticModel<'_>, diagnostics: &mut Vec<Diagnostic<Anchor>>) {
    if diagnostics.is_empty() {
        return;
    }
    // Nothing applies the fixes of a lone expression.
    let Some(source) = model.source() else { return };
    let statuses = statuses_of(model, source, diagnostics);

    let mut first_unverified = None;
    for (mut diagnostic, status) in std::mem::take(diagnostics).into_iter().zip(statuses) {
        match status {
            Some(FixStatus::ChangesMeaning) if diagnostic.code == Code::RedundantParentheses => {
                continue;
            }
            Some(FixStatus::ChangesMeaning) => mark_unsafe(&mut diagnostic),
            Some(FixStatus::Unverified) => {
                mark_unsafe(&mut diagnostic);
                first_unverified = first_unverified.or(Some(diagnostic.location));
            }
            _ => {}
        }
        diagnostics.push(diagnostic);
    }
    if let Some(location) = first_unverified {
        let message =
            "so many fixes of this file change its meaning that not all could be verified";
        let warning = Diagnostic::warning(Code::LimitExceeded, location, message);
        diagnostics.push(warning.with_label("the first that is not verified"));
    }
}

/// For each diagnostic, the status of its fix; `None` if it has none to verify.
fn statuses_of(
    model: &SemanticModel<'_>,
    source: Source,
    diagnostics: &[Diagnostic<Anchor>],
) -> Vec<Option<FixStatus>> {
    let text = model.document.text();
    let mut waiting = Vec::new();
    for (position, diagnostic) in diagnostics.iter().enumerate() {
        let fix = diagnostic.fixes.iter().find(|fix| fix.safe && only_changes_layout(fix, text));
        if let Some(fix) = fix {
            waiting.push(ClaimedFix { diagnostic: position, fix });
        }
    }

    let mut verifier = FixVerifier::new(model, source);
    let mut statuses = vec![None; diagnostics.len()];
    while !waiting.is_empty() {
        waiting.sort_by_key(|claimed| start_of(claimed.fix));
        for first in 0..BATCHES {
            let batch: Vec<_> = waiting.iter().skip(first).step_by(BATCHES).collect();
            let fixes: Vec<_> = batch.iter().map(|claimed| claimed.fix).collect();
            let results = verifier.add_safe_fixes(&mut Edits::default(), &fixes);
            for (claimed, status) in batch.into_iter().zip(results) {
                statuses[claimed.diagnostic] = Some(status);
            }
        }
        // A fix that touched another of its batch was not part of the parse, so it is dealt again.
        waiting.retain(|claimed| statuses[claimed.diagnostic] == Some(FixStatus::Overlaps));
    }
    statuses
}

fn mark_unsafe(diagnostic: &mut Diagnostic<Anchor>) {
    for fix in &mut diagnostic.fixes {
        fix.safe = false;
    }
    let note = "`fix` skips this: the edit is not known to keep the tokens and the grouping under \
                both rule sets";
    diagnostic.notes.push(note.to_owned());
}
