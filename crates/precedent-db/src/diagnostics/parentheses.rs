//! Fixes that add parentheses.

use precedent_core::Diagnostic;
use precedent_core::internal::ways_to_enclose;
use precedent_syntax::{ElementId, Span};
use rustc_hash::FxHashMap;

use crate::anchor::Anchor;
use crate::queries::fold::trees::{Node, Problem, ProblemKind, Use, element_at};
use crate::semantic_model::FoldedItem;

/// The nodes of one item, each under the element that is its operator.
pub(crate) type NodesByOperator = FxHashMap<ElementId, Node>;

/// Offers each way to parenthesise. None is safe, since each picks a meaning.
pub(crate) fn suggest_parentheses(
    mut diagnostic: Diagnostic<Anchor>,
    text: &str,
    item: FoldedItem<'_>,
    problem: Problem,
    nodes: &NodesByOperator,
) -> Diagnostic<Anchor> {
    let ProblemKind::Fault(fault) = problem.kind else { return diagnostic };
    let Some(at) = nodes.get(&problem.element) else { return diagnostic };
    let node_of = |other: &Use| nodes.get(&other.element?);
    let span = |first, last| item.map.elements[first].to(item.map.elements[last]);

    // The preview shows both operations, or one alone if the other is around the sequence.
    let earliest = fault.other().and_then(node_of).unwrap_or(at);
    let whole = span(earliest.first, at.last);
    for way in ways_to_enclose(at.range(), &fault, |other| Some(node_of(other)?.range())) {
        let inner = span(element_at(*way.start()), element_at(*way.end()));
        let message = format!("write `{}`", preview(text, whole, inner));
        diagnostic = diagnostic.with_suggestion(message, around(inner));
    }
    diagnostic
}

/// The edits that put parentheses around `span`.
pub fn around(span: Span) -> [(Anchor, &'static str); 2] {
    [(Anchor::Span(Span::at(span.start)), "("), (Anchor::Span(Span::at(span.end)), ")")]
}

/// `whole` with parentheses around `inner`, on one short line.
pub fn preview(text: &str, whole: Span, inner: Span) -> String {
    let before = abbreviate(Span { start: whole.start, end: inner.start }.of(text));
    let inside = abbreviate(inner.of(text));
    let after = abbreviate(Span { start: inner.end, end: whole.end }.of(text));
    format!("{before}({inside}){after}")
}

/// Leaves out the middle of a long text, and turns each run of white space into one space.
fn abbreviate(text: &str) -> String {
    const LONGEST: usize = 60;
    const KEPT_AT_EACH_END: usize = 28;
    let short = if text.len() > LONGEST {
        let head = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
        let tail = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
        format!("{head}…{tail}")
    } else {
        text.to_owned()
    };
    let mut line = String::new();
    for character in short.chars() {
        if !character.is_whitespace() {
            line.push(character);
        } else if !line.ends_with(' ') {
            line.push(' ');
        }
    }
    line
}
