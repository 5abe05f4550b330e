//! Applying the fixes that keep the meaning.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use precedent_db::{Code, Diagnostic, Fix, Fixity, Span};

use super::diagnostics::Diagnostics;
use super::{Analysis, Folds, in_parallel};
use crate::{Location, Workspace};

/// One fix can uncover or overlap another, so they are applied in rounds, at most this many.
const MAX_ROUNDS: usize = 50;

/// What becomes of the body of a Swift 2 operator declaration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Migration {
    /// A standard group where number and associativity match one, else a new group.
    #[default]
    KeepPrecedence,
    /// It is dropped, which leaves the operator in `DefaultPrecedence`, as SE-0077 describes.
    DefaultGroup,
}

/// The result of applying every fix that keeps the meaning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixes {
    /// The files that change, sorted by path.
    pub files: Vec<FileFix>,
    /// The diagnostics that remain, located in the fixed texts. Among them is a
    /// [`Code::MeaningChanged`] for each expression whose meaning a migration could not keep.
    pub remaining: Vec<Diagnostic<Location>>,
}

/// The text of a file before and after its fixes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileFix {
    path: Arc<Path>,
    before: Arc<str>,
    after: Arc<str>,
}

impl FileFix {
    /// The file's path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The text that was analysed.
    pub fn before(&self) -> &str {
        &self.before
    }

    /// The fixed text.
    pub fn after(&self) -> &str {
        &self.after
    }

    /// Replaces the file on disk atomically, keeping its encoding and permissions. It fails, leaving
    /// the file whole, if that has changed meanwhile or is read-only.
    #[cfg(feature = "load")]
    pub fn write(&self) -> Result<(), crate::Error> {
        precedent_load::rewrite(&self.path, &self.before, &self.after)
            .map_err(crate::error::from_load)
    }
}

/// Edits to one file that do not overlap, by their place.
#[derive(Default)]
pub(crate) struct Edits(BTreeMap<Span, String>);

impl Edits {
    /// Two insertions at one place are both kept.
    pub(crate) fn add(&mut self, span: Span, text: &str) {
        self.0.entry(span).or_default().push_str(text);
    }

    /// Adds all edits of a fix, or none if one would touch an edit of another.
    fn add_fix(&mut self, fix: &Fix<Location>) {
        let touches = |span: Span| {
            self.0.range(..=Span { start: span.end, end: u32::MAX }).next_back().is_some_and(
                |(other, text)| {
                    // Parentheses that open or close together are the same in either order.
                    let stacked = *other == span
                        && fix.edits.iter().any(|edit| {
                            edit.location.span == span
                                && matches!(&*edit.text, "(" | ")")
                                && text.starts_with(&edit.text)
                        });
                    other.end >= span.start && !stacked
                },
            )
        };
        if !fix.edits.iter().any(|edit| touches(edit.location.span)) {
            fix.edits.iter().for_each(|edit| self.add(edit.location.span, &edit.text));
        }
    }

    pub(crate) fn apply(&self, text: &str) -> String {
        let (mut output, mut at) = (String::with_capacity(text.len()), 0);
        for (span, replacement) in &self.0 {
            output.extend([&text[at..span.start as usize], replacement]);
            at = span.end as usize;
        }
        output + &text[at..]
    }
}

impl Analysis<'_> {
    /// Applies, to a copy, every fix that keeps the meaning. No file is written.
    ///
    /// The fixes are those of the reported diagnostics, the migration of Swift 2 operators, and the
    /// respelling of first-draft groups. Applied to their own result, they change nothing.
    #[cfg_attr(not(feature = "swift"), expect(unused_variables))]
    pub fn fixes(self, migration: Migration) -> Fixes {
        let mut copy = Workspace::copy_of(self.db);
        #[cfg(feature = "swift")]
        let migrated = crate::swift::migrate(self, &mut copy, migration);
        let mut finished = rustc_hash::FxHashSet::default();
        for _ in 0..MAX_ROUNDS {
            let analysis = copy.analysis();
            let mut sources = analysis.db.catalog.checked.clone();
            sources
                .retain(|source| !finished.contains(source) && !source.reading(analysis.db).skim);
            let attempts =
                in_parallel(analysis.db, &sources, |db, source| Analysis::new(db).attempt(source));
            let attempts: Vec<_> = sources
                .into_iter()
                .zip(attempts)
                .filter_map(|(source, attempt)| Some((source, attempt?)))
                .collect();
            if attempts.is_empty() {
                break;
            }
            attempts
                .iter()
                .for_each(|(_, (fix, _))| copy.replace_text(&fix.path, fix.after.clone()));
            // A last defence: a file whose operations would nest differently is put back.
            let analysis = copy.analysis();
            let failed: Vec<_> = attempts
                .into_iter()
                .filter(|(source, (_, shape))| !shape.is_kept_by(&analysis.shape(*source)))
                .collect();
            for (source, (fix, _)) in failed {
                copy.replace_text(&fix.path, fix.before);
                finished.insert(source);
            }
        }
        copy.catalog().notes = self.db.catalog.notes.clone();
        let fixed = copy.analysis();
        let files = self.db.catalog.checked.iter().filter_map(|source| {
            let document = source.document(self.db);
            let after = fixed.db.catalog.source(&document.path)?.document(fixed.db).text.clone();
            (after != document.text).then(|| FileFix {
                path: document.path.clone(),
                before: document.text.clone(),
                after,
            })
        });
        #[cfg_attr(not(feature = "swift"), expect(unused_mut))]
        let mut remaining: Diagnostics = fixed.diagnostics();
        #[cfg(feature = "swift")]
        migrated.report(fixed, &mut remaining);
        Fixes { files: files.collect(), remaining }
    }

    /// One round of fixes for a file, with the shape that they must keep.
    fn attempt(self, source: crate::workspace::Source) -> Option<(FileFix, Shape)> {
        let document = source.document(self.db);
        let catalog = &self.db.catalog;
        // Dependencies and built-in tables are not the user's to change.
        catalog.owners.get(&document.path).filter(|module| !catalog.modules[*module].dependency)?;
        #[cfg_attr(not(feature = "swift"), expect(unused_mut))]
        let mut found = self.of_source(source);
        #[cfg(feature = "swift")]
        if self.rules() == precedent_db::Rules::Spec {
            found.extend(self.finish(crate::swift::draft_spellings(self, source)));
        }
        let mut edits = Edits::default();
        found
            .iter()
            .filter_map(|diagnostic| diagnostic.fixes.iter().find(|fix| fix.safe))
            .for_each(|fix| edits.add_fix(fix));
        let after: Arc<str> = (!edits.0.is_empty()).then(|| edits.apply(&document.text))?.into();
        Some((
            FileFix { path: document.path.clone(), before: document.text.clone(), after },
            self.shape(source),
        ))
    }

    fn shape(self, source: crate::workspace::Source) -> Shape {
        let unit = self.unit(source);
        let folds = Folds::new(&unit);
        let mut nested: Vec<_> = folds.operations.iter().collect();
        nested
            .sort_by_key(|operation| (operation.span.start, std::cmp::Reverse(operation.span.end)));
        let mut ends = Vec::new();
        let operations = nested.into_iter().map(|operation| {
            while ends.pop_if(|end| *end <= operation.span.start).is_some() {}
            ends.push(operation.span.end);
            (operation.operator().into(), operation.fixity(), ends.len(), operation.is_certain())
        });
        let syntax_errors =
            unit.syntax.diagnostics.iter().filter(|found| found.code == Code::SyntaxError).count();
        Shape { operations: operations.collect(), syntax_errors }
    }
}

/// How all operations of a file nest, whatever parentheses and spaces say it.
struct Shape {
    /// In preorder, each with its depth and whether it is certain.
    operations: Vec<(precedent_db::Name, Fixity, usize, bool)>,
    syntax_errors: usize,
}

impl Shape {
    fn is_kept_by(&self, after: &Self) -> bool {
        let same = self
            .operations
            .iter()
            .zip(&after.operations)
            .all(|(a, b)| (&a.0, a.1, a.2) == (&b.0, b.1, b.2) && a.3 <= b.3);
        same && self.operations.len() == after.operations.len()
            && after.syntax_errors <= self.syntax_errors
    }
}
