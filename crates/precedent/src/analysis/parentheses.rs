//! The opt-in checks for parentheses that are missing or not needed.

use std::sync::Arc;

use precedent_db::{Associativity, Code, Diagnostic, Rules, Span};
use precedent_order::Comparison;
use rustc_hash::FxHashMap;

use super::diagnostics::Diagnostics;
use super::folds::Unit;
use super::{Folds, Operation};
use crate::Location;
use crate::document::Document;

/// The edits that put parentheses around `span`.
pub(super) fn around(document: &Arc<Document>, span: Span) -> [(Location, &'static str); 2] {
    [(document.at(Span::at(span.start)), "("), (document.at(Span::at(span.end)), ")")]
}

/// `whole` with parentheses around `inner`, on one short line.
pub(super) fn preview(text: &str, whole: Span, inner: Span) -> String {
    let part = |start: u32, end: u32| {
        let part = Span { start, end }.of(text);
        let short = match part.len() > 60 {
            true => format!(
                "{}…{}",
                &part[..part.floor_char_boundary(28)],
                &part[part.ceil_char_boundary(part.len() - 28)..]
            ),
            false => part.to_owned(),
        };
        let mut characters: Vec<char> =
            short.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
        characters.dedup_by(|a, b| *a == ' ' && *b == ' ');
        String::from_iter(characters)
    };
    format!(
        "{}({}){}",
        part(whole.start, inner.start),
        part(inner.start, inner.end),
        part(inner.end, whole.end)
    )
}

pub(super) fn lints(unit: &Unit<'_>) -> Diagnostics {
    let analysis = unit.scope.analysis;
    let (confusing, redundant) =
        (analysis.reports(Code::ConfusingPrecedence), analysis.reports(Code::RedundantParentheses));
    if !confusing && !redundant {
        return Vec::new();
    }
    let folds = Folds::new(unit);
    let roots: FxHashMap<Span, u32> = folds
        .sequences
        .iter()
        .map(|all| (folds.operations[all.end as usize - 1].span, all.end - 1))
        .collect();
    let lint = Lint { unit, folds: &folds };
    let mut found = Vec::new();
    for parent in folds.operations.iter().filter(|operation| operation.is_certain()) {
        for (operand, side) in
            [(parent.left, Associativity::Left), (parent.right, Associativity::Right)]
        {
            let Some(operand) = operand else { continue };
            let text = operand.span.of(&unit.document.text);
            if let Some(child) = operand.operation.map(|index| &folds.operations[index as usize]) {
                if confusing && lint.confusing(parent, child, side) {
                    found.push(lint.missing(parent, child));
                }
            } else if let Some(inside) =
                text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).filter(|_| redundant)
            {
                let start =
                    operand.span.start as usize + 1 + inside.len() - inside.trim_start().len();
                let Some(&root) = roots.get(&Span::new(start, start + inside.trim().len())) else {
                    continue;
                };
                let child = &folds.operations[root as usize];
                if lint.removable(parent, root, operand.span, side)
                    && !(confusing && lint.confusing(parent, child, side))
                {
                    found.push(lint.needless(operand.span, child.span));
                }
            }
        }
    }
    found
}

struct Lint<'a> {
    unit: &'a Unit<'a>,
    folds: &'a Folds,
}

impl Lint<'_> {
    #[cfg(feature = "swift")]
    fn confusing(&self, parent: &Operation, child: &Operation, side: Associativity) -> bool {
        static SPLIT: std::sync::LazyLock<Option<crate::Table>> =
            std::sync::LazyLock::new(|| crate::Table::builtin("swift-split"));
        let (resolver, viewpoint) = (self.unit.scope.resolver(), self.unit.scope.viewpoint);
        let standard = |operation: &Operation| {
            let declared = resolver.operator(viewpoint, operation.reference()).0.found();
            let prelude = resolver
                .graph
                .module_of(viewpoint)
                .and_then(|own| resolver.graph.module(own).prelude);
            let own = declared
                .is_some_and(|declared| prelude.is_some_and(|prelude| prelude != declared.module));
            !own && !operation.fixity().is_unary()
                && SPLIT.as_ref().is_some_and(|split| {
                    split.has_operator(operation.operator(), operation.fixity())
                })
        };
        // A cast ends at its type, so there is no doubt about what follows it.
        if self.unit.language != crate::Language::Swift
            || child.closed && side == Associativity::Left
            || !standard(parent)
            || !standard(child)
        {
            return false;
        }
        let part = |operation: &Operation| match operation.fixity() {
            crate::Fixity::Ternary => crate::Element::Ternary(operation.operator().to_owned(), ()),
            _ => crate::Element::Infix(operation.operator().to_owned()),
        };
        let (first, second) =
            if side == Associativity::Left { (child, parent) } else { (parent, child) };
        let operand = || crate::Element::Operand(());
        let sequence = [operand(), part(first), operand(), part(second), operand()];
        SPLIT.as_ref().is_some_and(|split| split.fold(sequence, |_, _| ()).is_err())
    }

    #[cfg(not(feature = "swift"))]
    fn confusing(&self, _: &Operation, _: &Operation, _: Associativity) -> bool {
        false
    }

    fn missing(&self, parent: &Operation, child: &Operation) -> Diagnostic<Location> {
        let document = self.unit.document;
        let (outer, inner) = (parent.operator(), child.operator());
        let message =
            format!("`{inner}` binds before `{outer}` here, which readers may not expect");
        let at = |operation: &Operation| {
            document.at(Span {
                end: operation.at.end.min(operation.at.start + operation.operator().len() as u32),
                ..operation.at
            })
        };
        Diagnostic::warning(Code::ConfusingPrecedence, at(child), message)
            .with_label("applied first")
            .with_related(at(parent), "applied second")
            .with_fix(
                format!("write `{}`", preview(&document.text, parent.span, child.span)),
                around(document, child.span),
            )
    }

    /// Whether the sequence at `root`, which is all of the operand at `span`, can join its parent's.
    fn removable(&self, parent: &Operation, root: u32, span: Span, side: Associativity) -> bool {
        let text = &self.unit.document.text;
        let child = &self.folds.operations[root as usize];
        let inner = child.span.of(text);
        // Without the parentheses, neighbouring characters must not merge into other tokens, and
        // nothing may reach further than it did: a closure, a `try`, a type, a line break.
        let apart = |neighbour: Option<char>| {
            neighbour.is_none_or(|c| c.is_whitespace() || "([{,;)]}".contains(c))
        };
        let plain =
            |edge: Option<char>| edge.is_some_and(|c| c.is_alphanumeric() || "_()[]\"".contains(c));
        let symbol =
            |neighbour: Option<char>| neighbour.is_some_and(|c| !c.is_alphanumeric() && c != '_');
        let (before, after) = (
            text[..span.start as usize].chars().next_back(),
            text[span.end as usize..].chars().next(),
        );
        let fits = |neighbour, edge| apart(neighbour) || symbol(neighbour) && plain(edge);
        let words = || inner.split(|c: char| !c.is_alphanumeric());
        let reaches = inner.len() > 2000
            || inner.contains(['{', '\n', '\r'])
            || inner.starts_with('.')
            || words().any(|word| {
                matches!(word, "try" | "await" | "unsafe" | "as" | "is" | "where" | "repeat")
            });
        if reaches
            || !child.is_certain()
            || parent.fixity().is_unary()
            || parent.closed && side == Associativity::Right
            || !fits(before, inner.chars().next())
            || !fits(after, inner.chars().next_back())
        {
            return false;
        }
        // Each operator along the edge that would face the parent is compared with it in the fold.
        let facing = |operation: &&Operation| match side {
            Associativity::Left => operation.right?.operation,
            _ => operation.left?.operation,
        };
        let edge: Vec<&Operation> = std::iter::successors(Some(child), |operation| {
            Some(&self.folds.operations[facing(operation)? as usize])
        })
        .collect();
        let (db, viewpoint) = (self.unit.scope.analysis.db, self.unit.scope.viewpoint);
        [Rules::Spec, self.unit.scope.analysis.rules()].into_iter().all(|rules| {
            let resolver = precedent_db::Resolver::new(db, rules);
            edge.iter().all(|inner| {
                let (left, right) =
                    if side == Associativity::Left { (*inner, parent) } else { (parent, *inner) };
                let tighter = if side == Associativity::Left {
                    Comparison::Higher
                } else {
                    Comparison::Lower
                };
                let comparison = resolver.compare(viewpoint, left.reference(), right.reference());
                comparison == Some(tighter) || comparison == Some(Comparison::Same(side))
            })
        })
    }

    fn needless(&self, outer: Span, inner: Span) -> Diagnostic<Location> {
        let document = self.unit.document;
        let edits = [Span { end: inner.start, ..outer }, Span { start: inner.end, ..outer }]
            .map(|span| (document.at(span), ""));
        Diagnostic::warning(
            Code::RedundantParentheses,
            document.at(outer),
            "these parentheses do not change the grouping",
        )
        .with_label("groups this way anyway")
        .with_fix("remove them", edits)
    }
}
