//! Turning the problems of a unit's folds into diagnostics, with their spans and fixes.

use precedent_core::internal::{Fault, OperatorUse, Resolver, Symbol, explain_fault};
use precedent_core::{Code, Diagnostic, Fixity, Operator, Severity};
use precedent_syntax::{ElementId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::line_index::line_break;
use crate::queries::fold::trees::{Node, Problem, ProblemKind, Use};
use crate::semantic_model::{Anchor, FoldedItem, SemanticModel};

/// No more are made for the text and the sequences of one file.
const MAX_DIAGNOSTICS: usize = 100_000;

type Report = Diagnostic<Anchor>;

fn limited(mut found: Vec<Report>) -> Vec<Report> {
    if let Some(last) = found.get_mut(MAX_DIAGNOSTICS) {
        let message = format!("this file is past the limit of {MAX_DIAGNOSTICS} diagnostics");
        *last = Diagnostic::error(Code::LimitExceeded, last.location, message)
            .with_label("this one and the rest are not reported");
    }
    found
}

impl SemanticModel<'_> {
    fn unlimited_of_text(&self) -> Vec<Report> {
        let wanted = self.syntax.diagnostics.iter().filter(|found| self.db.reports(found.code));
        wanted.take(MAX_DIAGNOSTICS + 1).map(|found| found.clone().map(Anchor::Span)).collect()
    }

    /// What is wrong with the text and its sequences.
    pub fn diagnostics(&self) -> Vec<Report> {
        let mut found = self.unlimited_of_text();
        let mut problems: Vec<_> = self
            .items()
            .flat_map(|item| item.trees.problems.iter().map(move |&problem| (item, problem)))
            .collect();
        problems.sort_by_key(|(item, problem)| item.map.elements[problem.element]);
        // An operator that may come from a missing module is one warning for the file.
        let (mut warned, mut indices) = (FxHashSet::default(), FxHashMap::default());
        for (item, problem) in problems {
            let unresolved = item
                .body
                .operator(problem.element)
                .filter(|_| problem.kind == ProblemKind::Fault(Fault::Unresolved));
            if found.len() > MAX_DIAGNOSTICS
                || unresolved.is_some_and(|operator| warned.contains(operator))
            {
                continue;
            }
            let Some(report) =
                self.explain(item, problem).filter(|found| self.db.reports(found.code))
            else {
                continue;
            };
            warned.extend(unresolved.filter(|_| report.severity == Severity::Warning));
            found.push(if unresolved.is_some() {
                self.with_redeclaration(report, item, problem)
            } else {
                let by_operator =
                    || item.trees.nodes.iter().map(|&node| (node.operator, node)).collect();
                let nodes =
                    indices.entry(std::ptr::from_ref(item.trees)).or_insert_with(by_operator);
                self.with_parentheses(report, item, problem, nodes)
            });
        }
        limited(found)
    }

    fn explain(&self, item: FoldedItem<'_>, problem: Problem) -> Option<Report> {
        let resolver = self.resolver.under(problem.rules);
        let anchor = |element| {
            let span = item.map.elements[element];
            Anchor::Span(item.body.operator(element).map_or(span, |one| {
                operator_span(self.document.text(), span, &one.name, one.fixity)
            }))
        };
        let party = |Use { operator, element }| {
            let operator = item.body.operators[operator].clone();
            OperatorUse {
                meaning: resolver.meaning(self.viewpoint, &operator),
                operator,
                place: element.map(anchor),
            }
        };
        let report = match problem.kind {
            ProblemKind::Fault(fault) => {
                let at = Use {
                    operator: item.body.elements[problem.element].operator()?,
                    element: Some(problem.element),
                };
                explain_fault(
                    resolver,
                    self.viewpoint,
                    party(at),
                    fault.map(party),
                    Anchor::Declaration,
                )?
            }
            ProblemKind::MisplacedEffect { operator } => {
                let message = format!(
                    "an effect marker cannot stand to the right of `{}` here",
                    item.body.operator(operator)?.name
                );
                Diagnostic::error(Code::MisplacedEffect, anchor(problem.element), message)
                    .with_label("move this to the start of the expression")
            }
        };
        let in_force = self.resolver.rules;
        Some(if problem.rules == in_force { report } else { in_force.policy().soften(report) })
    }

    /// Offers each way to parenthesise. None is safe, since each picks a meaning.
    fn with_parentheses(
        &self,
        mut report: Report,
        item: FoldedItem<'_>,
        problem: Problem,
        nodes: &FxHashMap<ElementId, Node>,
    ) -> Report {
        let extent = |first, last| item.map.elements[first].to(item.map.elements[last]);
        let (Some(right), ProblemKind::Fault(fault)) = (nodes.get(&problem.element), problem.kind)
        else {
            return report;
        };
        let (whole, choices) = match fault {
            Fault::Conflict(left, _) => {
                let Some(left) = left.element.and_then(|left| nodes.get(&left)) else {
                    return report;
                };
                let left_first = right.left().map(|(_, last)| extent(left.first, last));
                let right_first = left.right().map(|(first, _)| extent(first, right.last));
                (extent(left.first, right.last), [left_first, right_first])
            }
            Fault::NotAbove(_) | Fault::BelowFloor(_) => {
                (extent(right.first, right.last), [Some(extent(right.first, right.last)), None])
            }
            _ => return report,
        };
        for inner in choices.into_iter().flatten() {
            report = report.with_suggestion(
                format!("write `{}`", preview(self.document.text(), whole, inner)),
                around(inner),
            );
        }
        report
    }

    /// Offers to settle an ambiguous operator by declaring it in this file.
    fn with_redeclaration(
        &self,
        mut report: Report,
        item: FoldedItem<'_>,
        problem: Problem,
    ) -> Report {
        let (Code::AmbiguousOperator, Some(_), Some(operator)) =
            (report.code, self.source(), item.body.operator(problem.element))
        else {
            return report;
        };
        let resolver: Resolver<'_> = self.resolver.under(problem.rules);
        let rivals = resolver.operator(self.viewpoint, operator);
        let mut groups: Vec<_> = rivals
            .candidates()
            .iter()
            .take(4)
            .filter_map(|&one| resolver.group_name(one))
            .collect();
        groups.dedup();
        let (text, newline) = (self.document.text(), line_break(self.document.text()));
        let lead = if text.is_empty() || text.ends_with(['\n', '\r']) { "" } else { newline };
        for group in groups {
            // Where the group's name is ambiguous too, the file needs a group of its own.
            let lookup = resolver.lookup(self.viewpoint, &Symbol::Group(group.clone()));
            let model = lookup.candidates().first().filter(|_| lookup.found().is_none());
            let copy = model
                .and_then(|model| self.language.write_declaration(model.get(resolver.program)));
            let copy = copy.map(|copy| format!("{copy}{newline}"));
            let redeclared = Operator::new(operator.fixity, operator.name.clone()).in_group(group);
            let Some(declaration) = self.language.write_declaration(&redeclared.into()) else {
                continue;
            };
            let also = if copy.is_some() { ", with a copy of that group" } else { "" };
            let edit = (
                Anchor::Span(Span::at(text.len() as u32)),
                format!("{lead}{}{declaration}{newline}", copy.unwrap_or_default()),
            );
            report = report.with_suggestion(
                format!("redeclare it in this file: `{declaration}`{also}"),
                [edit],
            );
        }
        report
    }
}

/// The `span` of an operator; of a ternary one, only its first token.
pub fn operator_span(text: &str, span: Span, name: &str, fixity: Fixity) -> Span {
    if fixity != Fixity::Ternary {
        return span;
    }
    let shared =
        span.of(text).chars().zip(name.chars()).take_while(|(a, b)| a.eq_ignore_ascii_case(b));
    Span {
        end: span.start + shared.map(|(character, _)| character.len_utf8() as u32).sum::<u32>(),
        ..span
    }
}

/// The edits that put parentheses around `span`.
pub fn around(span: Span) -> [(Anchor, &'static str); 2] {
    [(Anchor::Span(Span::at(span.start)), "("), (Anchor::Span(Span::at(span.end)), ")")]
}

/// `whole` with parentheses around `inner`, on one short line.
pub fn preview(text: &str, whole: Span, inner: Span) -> String {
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
