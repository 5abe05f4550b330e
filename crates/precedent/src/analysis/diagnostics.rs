//! Gathering diagnostics, and attaching offsets and fixes to them.

use std::path::Path;

use precedent_db::{
    Body, BodyMap, Code, Diagnostic, Folds, Operation, Place, Problem, ProblemKind,
    Scope as Viewpoint, Severity, Span, check_declarations,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::folds::Unit;
use super::{Analysis, in_parallel, parentheses};
use crate::workspace::Source;
use crate::{Error, Level, Location};

/// No more are made for the text and the sequences of one file.
const MAX_DIAGNOSTICS: usize = 100_000;

pub(crate) type Diagnostics = Vec<Diagnostic<Location>>;

impl Analysis<'_> {
    /// The diagnostics of all [`files`](Self::files), sorted by path and offset.
    pub fn diagnostics(self) -> Vec<Diagnostic<Location>> {
        let clean = self.db.clean();
        let unknown: Vec<Source> = self
            .db
            .catalog
            .checked
            .iter()
            .copied()
            .filter(|source| !clean.contains(source))
            .collect();
        drop(clean);
        let found =
            in_parallel(self.db, &unknown, |db, source| Analysis::new(db).of_source(source));
        self.db.clean().extend(
            unknown
                .iter()
                .zip(&found)
                .filter(|(_, found)| found.is_empty())
                .map(|(source, _)| source),
        );
        let mut all: Diagnostics = found.into_iter().flatten().collect();
        if !self.db.catalog.notes.is_empty() {
            all.extend(self.finish(self.db.catalog.notes.clone()));
            all.sort_by(|a, b| a.location.path().cmp(b.location.path()));
        }
        all
    }

    /// The diagnostics of one file, sorted by offset.
    pub fn file_diagnostics(
        self,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Diagnostic<Location>>, Error> {
        let mut found = self.of_source(self.source(path.as_ref())?);
        let notes =
            self.db.catalog.notes.iter().filter(|note| note.location.path() == path.as_ref());
        found.extend(self.finish(notes.cloned().collect()));
        Ok(found)
    }

    pub(crate) fn of_source(self, source: Source) -> Diagnostics {
        let unit = self.unit(source);
        let mut found = unit.diagnostics();
        let declarations = check_declarations(self.db, source.id(self.db))
            .iter()
            .filter(|found| self.reports(found.code));
        found.extend(declarations.map(|found| found.clone().map(|site| self.locate(site))));
        #[cfg(feature = "swift")]
        found.extend(crate::swift::diagnostics(self, source));
        self.finish(found)
    }

    pub(crate) fn reports(self, code: Code) -> bool {
        self.db.catalog.levels.get(&code).map_or(!code.is_opt_in(), |&level| level != Level::Allow)
    }

    /// Applies the levels, and sorts.
    pub(crate) fn finish(self, mut found: Diagnostics) -> Diagnostics {
        found.retain(|diagnostic| self.reports(diagnostic.code));
        for diagnostic in &mut found {
            match self.db.catalog.levels.get(&diagnostic.code) {
                Some(Level::Deny) => diagnostic.severity = Severity::Error,
                Some(Level::Warn) => diagnostic.severity = Severity::Warning,
                _ => {}
            }
        }
        found.sort_by(|a, b| {
            (a.location.key(), a.code, &a.message).cmp(&(b.location.key(), b.code, &b.message))
        });
        found
    }
}

impl Unit<'_> {
    /// Those of the text and of its sequences.
    pub(super) fn diagnostics(&self) -> Diagnostics {
        let analysis = self.scope.analysis;
        let mut found: Diagnostics = self
            .syntax
            .diagnostics
            .iter()
            .filter(|found| analysis.reports(found.code))
            .take(MAX_DIAGNOSTICS + 1)
            .map(|found| found.clone().map(|span| self.document.at(span)))
            .collect();
        let mut problems: Vec<_> = self
            .items()
            .flat_map(|item| item.2.problems.iter().map(move |&problem| (item, problem)))
            .collect();
        problems.sort_by_key(|((_, map, _), problem)| map.elements[problem.element]);
        // An operator that may come from a missing module is one warning for the file.
        let mut warned = FxHashSet::default();
        let mut indices = FxHashMap::default();
        for ((body, map, folds), problem) in problems {
            if found.len() > MAX_DIAGNOSTICS {
                break;
            }
            let unresolved =
                body.operator(problem.element).filter(|_| problem.kind == ProblemKind::Unresolved);
            if unresolved.is_some_and(|operator| warned.contains(operator)) {
                continue;
            }
            let diagnostic = problem.diagnose(analysis.db, self.scope.viewpoint, body);
            let Some(diagnostic) = diagnostic.filter(|found| analysis.reports(found.code)) else {
                continue;
            };
            warned.extend(unresolved.filter(|_| diagnostic.severity == Severity::Warning));
            let diagnostic = diagnostic.map(|place| match place {
                Place::Element(element) => {
                    self.document.at(operator_span(body, map, element, &self.document.text))
                }
                Place::Declaration(site) => analysis.locate(site),
            });
            found.push(match problem.kind {
                ProblemKind::Unresolved => self.with_redeclaration(diagnostic, body, problem),
                _ => {
                    let by_operator = indices
                        .entry(std::ptr::from_ref(folds))
                        .or_insert_with(|| by_operator(folds));
                    self.with_parentheses(diagnostic, map, problem, by_operator)
                }
            });
        }
        if let Some(last) = found.get_mut(MAX_DIAGNOSTICS) {
            let message = format!("this file is past the limit of {MAX_DIAGNOSTICS} diagnostics");
            *last = Diagnostic::error(Code::LimitExceeded, last.location.clone(), message)
                .with_label("this one and the rest are not reported");
        }
        found.extend(parentheses::lints(self));
        found
    }

    /// Offers each way to parenthesise. None is safe, since each picks a meaning.
    fn with_parentheses(
        &self,
        mut diagnostic: Diagnostic<Location>,
        map: &BodyMap,
        problem: Problem,
        operations: &FxHashMap<precedent_db::ElementId, Operation>,
    ) -> Diagnostic<Location> {
        let extent = |(first, last)| Some(map.elements[first].to(map.elements[last]));
        let Some(right) = operations.get(&problem.element) else { return diagnostic };
        let (whole, choices) = match problem.kind {
            ProblemKind::Conflict { left, .. } => {
                let Some(left) = operations.get(&left) else { return diagnostic };
                let first = right.left().and_then(|(_, last)| extent((left.first, last)));
                let second = left.right().and_then(|(first, _)| extent((first, right.last)));
                (extent((left.first, right.last)), [first, second])
            }
            ProblemKind::NotAbove { .. } => {
                (extent((right.first, right.last)), [extent((right.first, right.last)), None])
            }
            _ => return diagnostic,
        };
        for (whole, inner) in choices.into_iter().filter_map(|choice| whole.zip(choice)) {
            let message =
                format!("write `{}`", parentheses::preview(&self.document.text, whole, inner));
            diagnostic =
                diagnostic.with_suggestion(message, parentheses::around(self.document, inner));
        }
        diagnostic
    }

    /// Offers to settle an ambiguous operator by declaring it in this file.
    fn with_redeclaration(
        &self,
        mut diagnostic: Diagnostic<Location>,
        body: &Body,
        problem: Problem,
    ) -> Diagnostic<Location> {
        let (Code::AmbiguousOperator, Viewpoint::File(_), Some(operator)) =
            (diagnostic.code, self.scope.viewpoint, body.operator(problem.element))
        else {
            return diagnostic;
        };
        let resolver = precedent_db::Resolver::new(self.scope.analysis.db, problem.rules);
        let usable = |name: &precedent_db::Name| {
            resolver
                .lookup(self.scope.viewpoint, &precedent_db::Symbol::Group(name.clone()))
                .found()
                .is_some()
        };
        let (lookup, _) = resolver.operator(self.scope.viewpoint, operator);
        let mut groups: Vec<_> = lookup
            .candidates()
            .iter()
            .take(4)
            .filter_map(|&declared| resolver.group_name(declared))
            .collect();
        groups.dedup();
        let text = &self.document.text;
        let newline = line_break(text);
        let lead = if text.is_empty() || text.ends_with(['\n', '\r']) { "" } else { newline };
        let end = self.document.at(Span::at(text.len() as u32));
        for group in groups {
            // Where the group's name is ambiguous too, the file needs a group of its own.
            let candidates =
                resolver.lookup(self.scope.viewpoint, &precedent_db::Symbol::Group(group.clone()));
            let model = candidates.candidates().first().filter(|_| !usable(&group)).map(|&model| {
                let source = self.scope.analysis.db.source(model.file);
                let spans = &crate::workspace::parse(self.scope.analysis.db, source)
                    .syntax
                    .declaration_spans[model.id];
                format!(
                    "{}{newline}",
                    spans.whole.of(&source.document(self.scope.analysis.db).text)
                )
            });
            let declaration = format!("{} operator {} : {group}", operator.fixity, operator.name);
            let also = if model.is_some() { ", with a copy of that group" } else { "" };
            let edit = format!("{lead}{}{declaration}{newline}", model.unwrap_or_default());
            diagnostic = diagnostic.with_suggestion(
                format!("redeclare it in this file: `{declaration}`{also}"),
                [(end.clone(), edit)],
            );
        }
        diagnostic
    }
}

fn by_operator(folds: &Folds) -> FxHashMap<precedent_db::ElementId, Operation> {
    folds.operations.iter().map(|&operation| (operation.operator, operation)).collect()
}

/// The span of an element; of a ternary operator, only its first token.
fn operator_span(body: &Body, map: &BodyMap, element: precedent_db::ElementId, text: &str) -> Span {
    let span = map.elements[element];
    let Some(operator) =
        body.operator(element).filter(|operator| operator.fixity == precedent_db::Fixity::Ternary)
    else {
        return span;
    };
    let shared = span.of(text).chars().zip(operator.name.chars()).take_while(|(a, b)| a == b);
    Span {
        end: span.start + shared.map(|(character, _)| character.len_utf8() as u32).sum::<u32>(),
        ..span
    }
}

/// The kind of line break that a text uses.
pub(crate) fn line_break(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}
