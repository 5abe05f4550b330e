//! From the problems of a text's folds to diagnostics, with words, spans and fixes.
//!
//! A fold only notes which element is at fault and why. The words name declarations in other files,
//! and the spans move with every edit. Both are added here, so that no fold depends on either.

use precedent_core::internal::{Fault, OperatorRef, OperatorUse, explain_fault};
use precedent_core::{Code, Diagnostic, Fixity, Severity};
use precedent_syntax::{ElementId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::anchor::Anchor;
use crate::diagnostics::parentheses::{NodesByOperator, suggest_parentheses};
use crate::diagnostics::redeclare::suggest_redeclaration;
use crate::queries::fold::trees::{Problem, ProblemKind, Use};
use crate::semantic_model::{FoldedItem, SemanticModel};

/// No more are made for the text and the sequences of one file.
const MAX_DIAGNOSTICS: usize = 100_000;

/// The syntax errors of a text, and what is wrong with its sequences.
pub(crate) fn text_diagnostics(model: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    // One more than the limit is gathered. It shows where the limit was passed.
    let mut found = Vec::new();
    let wanted = model.syntax.diagnostics.iter().filter(|error| model.db.reports(error.code));
    for error in wanted.take(MAX_DIAGNOSTICS + 1) {
        found.push(error.clone().map(Anchor::Span));
    }
    add_fold_problems(model, &mut found);

    if let Some(excess) = found.get_mut(MAX_DIAGNOSTICS) {
        let message = format!("this file is past the limit of {MAX_DIAGNOSTICS} diagnostics");
        *excess = Diagnostic::error(Code::LimitExceeded, excess.location, message)
            .with_label("this one and the rest are not reported");
    }
    found
}

fn add_fold_problems(model: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let items: Vec<FoldedItem<'_>> =
        model.items().filter(|item| !item.trees.problems.is_empty()).collect();
    // Items can nest, so their problems are brought into the order of the text.
    let mut problems: Vec<(usize, Problem)> = Vec::new();
    for (position, item) in items.iter().enumerate() {
        problems.extend(item.trees.problems.iter().map(|&problem| (position, problem)));
    }
    problems.sort_by_key(|&(position, problem)| items[position].map.elements[problem.element]);

    // An operator that may come from a missing module gets one warning for the whole file.
    let mut warned: FxHashSet<&OperatorRef> = FxHashSet::default();
    let mut nodes_of_item: FxHashMap<usize, NodesByOperator> = FxHashMap::default();
    for (position, problem) in problems {
        if found.len() > MAX_DIAGNOSTICS {
            break;
        }
        let item = items[position];
        let unresolved = unresolved_operator(item, problem);
        if unresolved.is_some_and(|operator| warned.contains(operator)) {
            continue;
        }
        let Some(mut diagnostic) = explain(model, item, problem) else { continue };
        if !model.db.reports(diagnostic.code) {
            continue;
        }
        if let Some(operator) = unresolved {
            if diagnostic.severity == Severity::Warning {
                warned.insert(operator);
            }
            diagnostic = suggest_redeclaration(diagnostic, model, problem.rules, operator);
        } else {
            let nodes = nodes_of_item.entry(position).or_insert_with(|| {
                item.trees.nodes.iter().map(|&node| (node.operator, node)).collect()
            });
            diagnostic =
                suggest_parentheses(diagnostic, model.document.text(), item, problem, nodes);
        }
        found.push(diagnostic);
    }
}

/// The operator, if the problem is that it is unknown or ambiguous.
fn unresolved_operator(item: FoldedItem<'_>, problem: Problem) -> Option<&OperatorRef> {
    match problem.kind {
        ProblemKind::Fault(Fault::Unresolved) => item.body.operator(problem.element),
        _ => None,
    }
}

/// Puts one problem into words.
fn explain(
    model: &SemanticModel<'_>,
    item: FoldedItem<'_>,
    problem: Problem,
) -> Option<Diagnostic<Anchor>> {
    let resolver = model.resolver.under(problem.rules);
    let describe = |used: Use| {
        let operator = item.body.operators[used.operator].clone();
        let meaning = resolver.meaning(model.viewpoint, &operator);
        let place = used.element.map(|element| anchor_of(model, item, element));
        OperatorUse { operator, meaning, place }
    };
    let diagnostic = match problem.kind {
        ProblemKind::Fault(fault) => {
            let operator = item.body.elements[problem.element].operator()?;
            let culprit = describe(Use { operator, element: Some(problem.element) });
            let fault = fault.map(describe);
            explain_fault(resolver, model.viewpoint, culprit, fault, Anchor::Declaration)?
        }
        ProblemKind::MisplacedEffect { operator } => {
            let name = &item.body.operator(operator)?.name;
            let message = format!("an effect marker cannot stand to the right of `{name}` here");
            let effect = anchor_of(model, item, problem.element);
            Diagnostic::error(Code::MisplacedEffect, effect, message)
                .with_label("move this to the start of the expression")
        }
    };
    // What only a stricter rule set objects to is a warning.
    let in_force = model.resolver.rules;
    if problem.rules == in_force {
        Some(diagnostic)
    } else {
        Some(in_force.policy().soften(diagnostic))
    }
}

fn anchor_of(model: &SemanticModel<'_>, item: FoldedItem<'_>, element: ElementId) -> Anchor {
    let span = item.map.elements[element];
    let Some(operator) = item.body.operator(element) else { return Anchor::Span(span) };
    Anchor::Span(operator_span(model.document.text(), span, &operator.name, operator.fixity))
}

/// The span to show for an operator whose element has this `span`.
///
/// The element of a ternary operator includes its inner operands, and only its first token is shown.
/// That token is as much of the text as the operator's name starts with: of `? b :` and `?:`, the `?`.
pub fn operator_span(text: &str, span: Span, name: &str, fixity: Fixity) -> Span {
    if fixity != Fixity::Ternary {
        return span;
    }
    let mut end = span.start;
    for (written, named) in span.of(text).chars().zip(name.chars()) {
        if !written.eq_ignore_ascii_case(&named) {
            break;
        }
        end += written.len_utf8() as u32;
    }
    Span { start: span.start, end }
}
