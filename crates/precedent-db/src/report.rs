//! From the diagnostics of files to a report: with today's offsets, the levels applied, and sorted.

use precedent_core::internal::{Declared, ModuleMap, Program, Symbol};
use precedent_core::{Declaration, Diagnostic, Fixity, Name, Severity};

use crate::affected::Answer;
use crate::catalog::by_path;
use crate::database::{Database, in_parallel};
use crate::document::{Document, Location};
use crate::file_diagnostics::diagnostics;
use crate::inputs::{Level, Settings, Source};
use crate::sources::{SourceDb, declarations};
use crate::unit::Anchor;

type Report = Vec<Diagnostic<Location>>;

impl Database {
    /// The diagnostics of every reported file. salsa is only asked about the affected ones.
    pub fn diagnostics(&self) -> Report {
        let sources: Vec<Source> = self
            .catalog
            .reported
            .iter()
            .flat_map(|&source| self.catalog.with_copies(source))
            .collect();
        let affected = self.affected();
        let remembered = |&source: &Source| affected.answer(source.owner(self)?, source).cloned();
        let mut answers: Vec<Option<Answer>> = sources.iter().map(remembered).collect();
        drop(affected);

        let unknown: Vec<usize> =
            (0..sources.len()).filter(|&index| answers[index].is_none()).collect();
        let found =
            in_parallel(self, &unknown, |db, index| diagnostics(db, sources[index]).clone());
        let mut affected = self.affected();
        for (index, answer) in unknown.into_iter().zip(found) {
            sources[index]
                .owner(self)
                .into_iter()
                .for_each(|module| affected.remember(module, sources[index], answer.clone()));
            answers[index] = Some(answer);
        }
        drop(affected);

        let answered =
            sources.iter().zip(answers.iter().flatten()).filter(|(_, answer)| !answer.is_empty());
        let located =
            answered.flat_map(|(source, answer)| self.locate_all(source.document(self), answer));
        self.finish(located.chain(self.catalog.notes.iter().cloned()).collect())
    }

    /// The diagnostics of one file, in each module that has it.
    pub fn file_diagnostics(&self, source: Source) -> Report {
        let document = source.document(self);
        let own = self
            .catalog
            .with_copies(source)
            .flat_map(|source| self.locate_all(document, diagnostics(self, source)));
        let notes =
            self.catalog.notes.iter().filter(|note| note.location.path() == &*document.path);
        self.finish(own.chain(notes.cloned()).collect())
    }

    /// The diagnostics of one file as the query gives them.
    pub fn anchored_diagnostics(&self, source: Source) -> &[Diagnostic<Anchor>] {
        diagnostics(self, source)
    }

    /// Gives each diagnostic of `document` its offsets.
    pub fn locate_all(
        &self,
        document: &std::sync::Arc<Document>,
        found: &[Diagnostic<Anchor>],
    ) -> Report {
        let locate = |found: &Diagnostic<Anchor>| {
            let unknown = found.unknown.as_ref().filter(|_| found.severity == Severity::Error);
            let elsewhere = unknown
                .map(|(name, fixity)| self.declared_anywhere(name, *fixity))
                .unwrap_or_default();
            elsewhere.into_iter().take(3).fold(
                found.clone().map(|anchor| anchor.locate(self, document)),
                |found, declared| {
                    let message = format!(
                        "`{}` declares it, but is not imported here",
                        self.module(declared.module).name
                    );
                    found.with_related(self.locate(declared.site()), message)
                },
            )
        };
        found.iter().map(locate).collect()
    }

    /// What any module declares as an operator of this fixity or, with none, as a group.
    pub fn declared_anywhere(&self, name: &Name, fixity: Option<Fixity>) -> Vec<Declared> {
        let unindexed = Vec::from_iter(self.affected().unindexed.iter().copied());
        let declared = in_parallel(self, &unindexed, |db, source| declarations(db, source).clone());
        let mut affected = self.affected();
        for (source, declarations) in unindexed.into_iter().zip(declared) {
            affected.unindexed.remove(&source);
            for declaration in declarations.iter() {
                let name = match declaration {
                    Declaration::Group(group) => &group.name,
                    Declaration::Operator(operator) => &operator.name,
                    _ => continue,
                };
                affected.declarers.entry(name.clone()).or_default().extend(source.owner(self));
            }
        }
        let mut modules =
            Vec::from_iter(affected.declarers.get(name).into_iter().flatten().copied());
        drop(affected);
        modules.sort_by_key(|&module| self.sort_key(module));
        let symbol = fixity
            .map_or(Symbol::Group(name.clone()), |fixity| Symbol::Operator(name.clone(), fixity));
        modules.into_iter().filter_map(|module| self.symbols(module).public(&symbol)).collect()
    }

    /// Applies the levels, sorts by path and offset, and drops what a shared file repeats.
    pub fn finish(&self, mut found: Report) -> Report {
        let levels = Settings::get(self).levels(self);
        found.retain(|diagnostic| self.reports(diagnostic.code));
        for diagnostic in &mut found {
            match levels.get(&diagnostic.code) {
                Some(Level::Deny) => diagnostic.severity = Severity::Error,
                Some(Level::Warn) => diagnostic.severity = Severity::Warning,
                _ => {}
            }
        }
        let within =
            |found: &Diagnostic<Location>| (found.location.span, found.code, found.severity);
        found.sort_by(|a, b| {
            by_path(a.location.path(), b.location.path())
                .then_with(|| (within(a), &a.message).cmp(&(within(b), &b.message)))
        });
        let is_shared = |path: &std::path::Path| {
            self.catalog
                .source(path)
                .is_some_and(|source| self.catalog.copies.contains_key(&source))
        };
        found.dedup_by(|a, b| {
            a.code == b.code && a.location == b.location && is_shared(b.location.path())
        });
        found
    }
}
