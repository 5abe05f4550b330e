//! Verifying that edits to parentheses and spaces keep the meaning of a file.
//!
//! Such an edit can change far more than one grouping: `a < b, c > (d)` may be generic arguments, and
//! the other rule set may find another operator. So the edited text is parsed and folded again, and
//! must have the same tokens, and the same trees under every rule set.
//!
//! One parse verifies a whole batch of fixes. If the batch fails, the operations that changed nearly
//! always show which fixes are to blame, and one more parse verifies the rest. Only if they do not is
//! the batch split in half.

use std::cell::OnceCell;

use precedent_core::Fix;
use precedent_db::{Anchor, SemanticModel, Source};
use precedent_syntax::Span;

use crate::fix::edits::{Edits, edits_of, start_of};
use crate::fix::parse_summary::{ParseChange, ParseSummary};

/// Splitting batches could take a parse for each fix, which is quadratic. So a verifier parses its
/// file only this many times, and then for as long as [`SPARE_BYTES`] last.
const MIN_PARSES: usize = 32;
const SPARE_BYTES: usize = 64 << 20;

/// What became of one fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FixStatus {
    Added,
    ChangesMeaning,
    /// It touches a fix that was added.
    Overlaps,
    /// The verifier had no parse left for it.
    Unverified,
}

/// Whether a fix only adds or removes parentheses and spaces. Any other rewrites a declaration, is
/// meant to change the tokens, and cannot be verified here.
pub(super) fn only_changes_layout(fix: &Fix<Anchor>, text: &str) -> bool {
    let is_layout = |text: &str| text.chars().all(|c| c.is_whitespace() || c == '(' || c == ')');
    edits_of(fix).all(|(span, replacement)| is_layout(span.of(text)) && is_layout(replacement))
}

/// Verifies the fixes of one file.
pub(super) struct FixVerifier<'a> {
    model: &'a SemanticModel<'a>,
    source: Source,
    /// That of the text without edits. Most files have no fix, and never need it.
    original: OnceCell<ParseSummary>,
    parses_left: usize,
}

impl<'a> FixVerifier<'a> {
    pub(super) fn new(model: &'a SemanticModel<'a>, source: Source) -> Self {
        let parses_left = MIN_PARSES + SPARE_BYTES / model.document.text().len().max(1);
        Self { model, source, original: OnceCell::new(), parses_left }
    }

    /// Adds to `edits` as many of `fixes` as keep the meaning together. Returns the status of each.
    pub(super) fn add_safe_fixes(
        &mut self,
        edits: &mut Edits,
        fixes: &[&Fix<Anchor>],
    ) -> Vec<FixStatus> {
        let mut statuses = vec![FixStatus::Unverified; fixes.len()];
        // A batch holds positions in `fixes`, in the order of the text.
        let mut all: Vec<usize> = (0..fixes.len()).collect();
        all.sort_by_key(|&fix| start_of(fixes[fix]));
        let mut batches = vec![all];

        while let Some(mut batch) = batches.pop() {
            if batch.is_empty() || self.parses_left == 0 {
                continue;
            }
            let mut combined = edits.clone();
            let fits: Vec<bool> = batch.iter().map(|&fix| combined.add_fix(fixes[fix])).collect();
            let culprits = match self.change_by(&combined) {
                ParseChange::None => {
                    *edits = combined;
                    for (fix, fits) in batch.into_iter().zip(fits) {
                        statuses[fix] = if fits { FixStatus::Added } else { FixStatus::Overlaps };
                    }
                    continue;
                }
                _ if batch.len() == 1 => batch.clone(),
                ParseChange::Operations(changed) => lone_fixes_within(changed, &batch, fixes),
                ParseChange::Other => Vec::new(),
            };

            if culprits.is_empty() {
                batches.push(batch.split_off(batch.len() / 2));
            } else {
                for fix in culprits {
                    statuses[fix] = FixStatus::ChangesMeaning;
                }
                batch.retain(|&fix| statuses[fix] != FixStatus::ChangesMeaning);
            }
            batches.push(batch);
        }
        statuses
    }

    fn change_by(&mut self, edits: &Edits) -> ParseChange {
        self.parses_left -= 1;
        let text = self.model.document.text();
        let original =
            self.original.get_or_init(|| ParseSummary::new(self.model, self.source, text));
        let edited = ParseSummary::new(self.model, self.source, &edits.apply(text).into());
        original.change_to(&edited)
    }
}

/// Each fix of `batch` that is the only one within a changed expression, and so must be the cause.
fn lone_fixes_within(
    mut changed: Vec<Span>,
    batch: &[usize],
    fixes: &[&Fix<Anchor>],
) -> Vec<usize> {
    // Operations nest, and only the outermost show how far a change reaches.
    changed.sort_unstable();
    let mut expressions: Vec<Span> = Vec::new();
    for span in changed {
        match expressions.last_mut() {
            Some(last) if span.start < last.end => last.end = last.end.max(span.end),
            _ => expressions.push(span),
        }
    }

    let mut culprits = Vec::new();
    for expression in expressions {
        let first = batch.partition_point(|&fix| start_of(fixes[fix]) < expression.start);
        let end = batch.partition_point(|&fix| start_of(fixes[fix]) < expression.end);
        if let [only] = batch[first..end] {
            culprits.push(only);
        }
    }
    culprits
}
