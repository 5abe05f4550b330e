//! The folded tree, shown as inlay hints and followed by the selection.

use std::ops::Range;

use lsp_types::{InlayHint, InlayHintParams, Label, SelectionRange, SelectionRangeParams};
use precedent::analysis::{Expression, Nesting, Operation};
use rustc_hash::FxHashSet;

use super::{Answer, File};
use crate::client::Hints;
use crate::places::builtin_table;

/// The most hints in one answer, and steps in one selection.
const MAX_HINTS: usize = 20_000;
const MAX_STEPS: usize = 100;

/// The parentheses that precedence implies. A unary operator without a group needs none to be clear.
pub(super) fn implied<'a>(
    expression: &Expression<'a>,
) -> impl Iterator<Item = Nesting<'a>> + use<'a> {
    let certain = expression.is_certain();
    expression.nestings().filter(move |nesting| certain && nesting.child.group().is_some())
}

/// Each parenthesis with its offset, in order.
pub(super) fn parentheses<'a>(
    nestings: impl Iterator<Item = Nesting<'a>>,
) -> Vec<(usize, &'static str)> {
    let mut all: Vec<_> = nestings
        .flat_map(|Nesting { child, .. }| [(child.range().start, "("), (child.range().end, ")")])
        .collect();
    all.sort_by_key(|&(offset, text)| (offset, text == "("));
    all
}

pub(super) fn hints(file: &File<'_>, params: InlayHintParams) -> Answer<Vec<InlayHint>> {
    let (folds, wanted) = (file.folds()?, file.lines.offsets(params.range));
    let mentions = if file.client.hints == Hints::Custom { file.mentions()? } else { Vec::new() };
    let custom = mentions
        .iter()
        .filter(|mention| mention.definitions.iter().any(|place| builtin_table(place).is_none()));
    let custom: FxHashSet<usize> = custom.map(|mention| mention.location.range().start).collect();
    let is_shown = |nesting: &Nesting<'_>| match file.client.hints {
        Hints::All => true,
        Hints::Custom => {
            custom.contains(&nesting.parent.at()) || custom.contains(&nesting.child.at())
        }
        Hints::None => false,
    };
    let nestings = folds
        .expressions()
        .flat_map(|expression| implied(&expression))
        .filter(|nesting| nesting.parent.group() != nesting.child.group());
    let in_view = parentheses(nestings.filter(is_shown))
        .into_iter()
        .filter(|(offset, _)| wanted.start <= *offset && *offset <= wanted.end);
    let hint = |(offset, text): (usize, &str)| InlayHint {
        position: file.lines.position(offset),
        label: Label::String(text.to_owned()),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    };
    Ok(in_view.take(MAX_HINTS).map(hint).collect())
}

pub(super) fn selection_ranges(
    file: &File<'_>,
    params: SelectionRangeParams,
) -> Answer<Vec<SelectionRange>> {
    let folds = file.folds()?;
    let at = |position| {
        let offset = file.offset(position)?;
        let mut around: Vec<Range<usize>> = folds
            .operations()
            .map(Operation::range)
            .filter(|range| range.start <= offset && offset <= range.end)
            .collect();
        around.sort_by_key(|range| range.len());
        around.dedup_by(|outer, inner| {
            outer.len() == inner.len() || outer.start > inner.start || outer.end < inner.end
        });
        let wrap = |parent: Option<SelectionRange>, offsets| {
            Some(SelectionRange { range: file.lines.range(offsets), parent: parent.map(Box::new) })
        };
        let innermost = around.into_iter().take(MAX_STEPS).rev().fold(None, wrap);
        Ok(innermost
            .unwrap_or(SelectionRange { range: file.lines.range(offset..offset), parent: None }))
    };
    params.positions.into_iter().map(at).collect()
}
