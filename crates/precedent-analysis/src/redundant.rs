//! The opt-in check for parentheses that are not needed.

use precedent_core::internal::{compare_groups, compare_operators, search};
use precedent_core::{Associativity, Code, Diagnostic, Side};
use precedent_db::{Anchor, SemanticModel};
use precedent_order::Comparison;
use precedent_syntax::Span;
use rustc_hash::FxHashMap;

use crate::folds::{Folds, Nesting, Operation};

/// `helps` says whether a reader is better off with parentheses around an operation.
pub fn redundant_parentheses(
    unit: &SemanticModel<'_>,
    folds: &Folds,
    helps: impl Fn(Nesting<'_>) -> bool,
) -> Vec<Diagnostic<Anchor>> {
    let text = &**unit.document.text();
    let roots: FxHashMap<Span, &Operation> =
        folds.expressions().map(|all| (all.root().span, all.root())).collect();
    let mut found = Vec::new();
    for parent in folds
        .operations
        .iter()
        .filter(|operation| operation.is_certain() && !operation.fixity().is_unary())
    {
        for (operand, side) in [(parent.left, Side::Left), (parent.right, Side::Right)] {
            let Some(outer) =
                operand.filter(|operand| operand.operation.is_none()).map(|operand| operand.span)
            else {
                continue;
            };
            let Some(inside) =
                outer.of(text).strip_prefix('(').and_then(|text| text.strip_suffix(')'))
            else {
                continue;
            };
            let start = outer.start as usize + 1 + inside.len() - inside.trim_start().len();
            let Some(&child) = roots.get(&Span::new(start, start + inside.trim().len())) else {
                continue;
            };
            let nesting = Nesting { parent, child, side };
            if reads_the_same(text, outer, child.span)
                && !helps(nesting)
                && groups_the_same(unit, folds, nesting)
            {
                let edits = [
                    Span { end: child.span.start, ..outer },
                    Span { start: child.span.end, ..outer },
                ]
                .map(|span| (Anchor::Span(span), ""));
                let warning = Diagnostic::warning(
                    Code::RedundantParentheses,
                    Anchor::Span(outer),
                    "these parentheses do not change the grouping",
                );
                found.push(
                    warning.with_label("groups this way anyway").with_fix("remove them", edits),
                );
            }
        }
    }
    found
}

/// Whether the text plainly keeps its extent without the parentheses: no neighbouring characters merge,
/// and it has no block, line break or leading dot, which might attach to something else.
fn reads_the_same(text: &str, outer: Span, inner: Span) -> bool {
    let inner = inner.of(text);
    let apart = |neighbour: Option<char>| {
        neighbour.is_none_or(|c| c.is_whitespace() || "([{,;)]}".contains(c))
    };
    let plain =
        |edge: Option<char>| edge.is_some_and(|c| c.is_alphanumeric() || "_()[]\"".contains(c));
    let symbol =
        |neighbour: Option<char>| neighbour.is_some_and(|c| !c.is_alphanumeric() && c != '_');
    let fits = |neighbour, edge| apart(neighbour) || symbol(neighbour) && plain(edge);
    let (before, after) = (
        text[..outer.start as usize].chars().next_back(),
        text[outer.end as usize..].chars().next(),
    );
    let reaches = inner.len() > 2000 || inner.contains(['{', '\n', '\r']) || inner.starts_with('.');
    !reaches && fits(before, inner.chars().next()) && fits(after, inner.chars().next_back())
}

/// Whether each operator along the edge that would face the parent would stay inside the operand.
fn groups_the_same(
    unit: &SemanticModel<'_>,
    folds: &Folds,
    Nesting { parent, child, side }: Nesting<'_>,
) -> bool {
    let on_the_left = side == Side::Left;
    let facing = |operation: &&Operation| {
        let operand = if on_the_left { operation.right } else { operation.left };
        Some(&folds.operations[operand?.operation? as usize])
    };
    let resolver = unit.resolver;
    let meaning = |operation: &Operation| resolver.meaning(unit.viewpoint, operation.reference());
    let (outer, groups) =
        (meaning(parent), |a: &_, b: &_| compare_groups(resolver, a, b, search(resolver, a, b)));
    let stays = |inner: &Operation| {
        let (verdict, wanted) = match on_the_left {
            true => (
                compare_operators(&meaning(inner), &outer, groups),
                [Comparison::Higher, Comparison::Same(Associativity::Left)],
            ),
            false => (
                compare_operators(&outer, &meaning(inner), groups),
                [Comparison::Lower, Comparison::Same(Associativity::Right)],
            ),
        };
        !inner.closed && verdict.known && wanted.contains(&verdict.comparison)
    };
    child.is_certain()
        && (on_the_left || !parent.closed)
        && std::iter::successors(Some(child), facing).all(stays)
}
