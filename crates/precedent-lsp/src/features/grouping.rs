//! The folded tree, shown as inlay hints and followed by the selection.

use std::ops::Range;

use lsp_types::{InlayHint, InlayHintParams, Label, SelectionRange, SelectionRangeParams};
use precedent::analysis::{Expression, Folds, Nesting, Operation};
use rustc_hash::FxHashSet;

use super::context::{FileContext, touches};
use crate::client::InlayHints;
use crate::locations::is_custom;
use crate::reply::LspResult;

/// The most hints in one answer.
const MAX_HINTS: usize = 20_000;
/// The most steps in which one selection grows.
const MAX_STEPS: usize = 100;

/// A parenthesis that is not in the text.
pub(super) struct ImpliedParenthesis {
    pub(super) offset: usize,
    pub(super) text: &'static str,
}

/// The nestings that precedence has decided. A grouping that is only a guess has none.
pub(super) fn implied_nestings<'a>(expression: &Expression<'a>) -> Vec<Nesting<'a>> {
    if !expression.is_certain() {
        return Vec::new();
    }
    // A unary operator without a group binds tightest, which needs no parentheses to be clear.
    expression.nestings().filter(|nesting| nesting.child.group().is_some()).collect()
}

/// The parentheses around the inner operation of each nesting, in the order of the text.
pub(super) fn parentheses_for(nestings: &[Nesting<'_>]) -> Vec<ImpliedParenthesis> {
    let mut parentheses = Vec::new();
    for nesting in nestings {
        let range = nesting.child.range();
        parentheses.push(ImpliedParenthesis { offset: range.start, text: "(" });
        parentheses.push(ImpliedParenthesis { offset: range.end, text: ")" });
    }
    // At one offset, what closes comes before what opens.
    parentheses.sort_by_key(|parenthesis| (parenthesis.offset, parenthesis.text == "("));
    parentheses
}

pub(crate) fn inlay_hints(
    file: &FileContext<'_>,
    params: InlayHintParams,
) -> LspResult<Vec<InlayHint>> {
    let folds = file.folds()?;
    let mut nestings = Vec::new();
    for expression in folds.expressions() {
        nestings.extend(implied_nestings(&expression));
    }
    // Readers know how the operators of one group nest, as in `a + b - c`.
    nestings.retain(|nesting| nesting.parent.group() != nesting.child.group());
    match file.client.inlay_hints {
        InlayHints::All => {}
        InlayHints::None => nestings.clear(),
        InlayHints::Custom => {
            let custom = offsets_of_custom_operators(file)?;
            nestings.retain(|nesting| {
                custom.contains(&nesting.parent.at()) || custom.contains(&nesting.child.at())
            });
        }
    }

    let visible = file.positions().offsets(params.range);
    let mut parentheses = parentheses_for(&nestings);
    parentheses.retain(|parenthesis| touches(&visible, parenthesis.offset));
    parentheses.truncate(MAX_HINTS);
    Ok(parentheses.iter().map(|parenthesis| hint(file, parenthesis)).collect())
}

fn offsets_of_custom_operators(file: &FileContext<'_>) -> LspResult<FxHashSet<usize>> {
    let mut offsets = FxHashSet::default();
    for mention in file.mentions()? {
        if is_custom(&mention) {
            offsets.insert(mention.location.range().start);
        }
    }
    Ok(offsets)
}

fn hint(file: &FileContext<'_>, parenthesis: &ImpliedParenthesis) -> InlayHint {
    InlayHint {
        position: file.positions().position(parenthesis.offset),
        label: Label::String(parenthesis.text.to_owned()),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    }
}

pub(crate) fn selection_ranges(
    file: &FileContext<'_>,
    params: SelectionRangeParams,
) -> LspResult<Vec<SelectionRange>> {
    let folds = file.folds()?;
    let mut selections = Vec::new();
    for position in params.positions {
        let offset = file.offset(position)?;
        // Each range links to the one around it, so the outermost is built first.
        let mut selection = None;
        for offsets in operations_around(&folds, offset).into_iter().rev() {
            let range = file.positions().range(offsets);
            selection = Some(SelectionRange { range, parent: selection.map(Box::new) });
        }
        // The protocol wants an answer for each position, even if it is only the position itself.
        let range = file.positions().range(offset..offset);
        selections.push(selection.unwrap_or(SelectionRange { range, parent: None }));
    }
    Ok(selections)
}

/// The ranges of the operations at `offset`, from the inside out. Each holds the one before it.
fn operations_around(folds: &Folds, offset: usize) -> Vec<Range<usize>> {
    let mut candidates: Vec<Range<usize>> =
        folds.operations().map(Operation::range).filter(|range| touches(range, offset)).collect();
    candidates.sort_by_key(Range::len);

    let mut steps: Vec<Range<usize>> = Vec::new();
    for range in candidates {
        // The operators of a chain share a range, and two neighbours may both touch the cursor.
        let grows = steps.last().is_none_or(|inner| {
            range != *inner && range.start <= inner.start && inner.end <= range.end
        });
        if grows && steps.len() < MAX_STEPS {
            steps.push(range);
        }
    }
    steps
}
