//! From the diagnostics of files to a report: with today's offsets, the levels applied, and sorted.

use precedent_core::internal::{Declared, ModuleMap, Program, Symbol};
use precedent_core::{Declaration, Diagnostic, Fixity, Level, Name, Severity};

use crate::catalog::by_path;
use crate::database::{Database, in_parallel};
use crate::document::{Document, Location};
use crate::inputs::{Settings, Source};
use crate::queries::diagnostics::diagnostics;
use crate::queries::parse::{SourceDb, declarations};
use crate::semantic_model::{Anchor, SemanticModel};
use crate::store::affected::Answer;

type Report = Vec<Diagnostic<Location>>;

/// The diagnostics of every reported file. salsa is only asked about the affected ones.
pub fn workspace_report(db: &Database) -> Report {
    let sources: Vec<Source> =
        db.catalog.reported.iter().flat_map(|&source| db.catalog.with_copies(source)).collect();
    let affected = db.affected();
    let remembered = |&source: &Source| affected.answer(source.owner(db)?, source).cloned();
    let mut answers: Vec<Option<Answer>> = sources.iter().map(remembered).collect();
    drop(affected);

    let unknown: Vec<usize> =
        (0..sources.len()).filter(|&index| answers[index].is_none()).collect();
    let found = in_parallel(db, &unknown, |db, index| diagnostics(db, sources[index]).clone());
    let mut affected = db.affected();
    for (index, answer) in unknown.into_iter().zip(found) {
        sources[index]
            .owner(db)
            .into_iter()
            .for_each(|module| affected.remember(module, sources[index], answer.clone()));
        answers[index] = Some(answer);
    }
    drop(affected);

    let answered =
        sources.iter().zip(answers.iter().flatten()).filter(|(_, answer)| !answer.is_empty());
    let located = answered.flat_map(|(source, answer)| locate_all(db, source.document(db), answer));
    finish_report(db, located.chain(db.catalog.notes.iter().cloned()).collect())
}

/// The diagnostics of one file, in each module that has it.
pub fn file_report(db: &Database, source: Source) -> Report {
    let document = source.document(db);
    let own = db
        .catalog
        .with_copies(source)
        .flat_map(|source| locate_all(db, document, diagnostics(db, source)));
    let notes = db.catalog.notes.iter().filter(|note| note.location.path() == &*document.path);
    finish_report(db, own.chain(notes.cloned()).collect())
}

/// The diagnostics of one file as the query gives them.
pub fn anchored_diagnostics(db: &Database, source: Source) -> &[Diagnostic<Anchor>] {
    diagnostics(db, source)
}

/// Gives each diagnostic of `document` its offsets.
fn locate_all(
    db: &Database,
    document: &std::sync::Arc<Document>,
    found: &[Diagnostic<Anchor>],
) -> Report {
    let locate = |found: &Diagnostic<Anchor>| {
        let unknown = found.unknown.as_ref().filter(|_| found.severity == Severity::Error);
        let elsewhere =
            unknown.map(|(name, fixity)| declared_anywhere(db, name, *fixity)).unwrap_or_default();
        elsewhere.into_iter().take(3).fold(
            found.clone().map(|anchor| anchor.locate(db, document)),
            |found, declared| {
                let message = format!(
                    "`{}` declares it, but is not imported here",
                    db.module(declared.module).name
                );
                found.with_related(db.locate(declared.site()), message)
            },
        )
    };
    found.iter().map(locate).collect()
}

/// What any module declares as an operator of this fixity or, with none, as a group.
pub fn declared_anywhere(db: &Database, name: &Name, fixity: Option<Fixity>) -> Vec<Declared> {
    let unindexed = Vec::from_iter(db.affected().unindexed.iter().copied());
    let declared = in_parallel(db, &unindexed, |db, source| declarations(db, source).clone());
    let mut affected = db.affected();
    for (source, declarations) in unindexed.into_iter().zip(declared) {
        affected.unindexed.remove(&source);
        for declaration in declarations.iter() {
            let name = match declaration {
                Declaration::Group(group) => &group.name,
                Declaration::Operator(operator) => &operator.name,
                _ => continue,
            };
            affected.declarers.entry(name.clone()).or_default().extend(source.owner(db));
        }
    }
    let mut modules = Vec::from_iter(affected.declarers.get(name).into_iter().flatten().copied());
    drop(affected);
    modules.sort_by_key(|&module| db.sort_key(module));
    let symbol =
        fixity.map_or(Symbol::Group(name.clone()), |fixity| Symbol::Operator(name.clone(), fixity));
    modules.into_iter().filter_map(|module| db.symbols(module).public(&symbol)).collect()
}

/// Applies the levels, sorts by path and offset, and drops what a shared file repeats.
pub fn finish_report(db: &Database, mut found: Report) -> Report {
    let levels = Settings::get(db).levels(db);
    found.retain(|diagnostic| db.reports(diagnostic.code));
    for diagnostic in &mut found {
        match levels.get(&diagnostic.code) {
            Some(Level::Deny) => diagnostic.severity = Severity::Error,
            Some(Level::Warn) => diagnostic.severity = Severity::Warning,
            _ => {}
        }
    }
    let within = |found: &Diagnostic<Location>| (found.location.span, found.code, found.severity);
    found.sort_by(|a, b| {
        by_path(a.location.path(), b.location.path())
            .then_with(|| (within(a), &a.message).cmp(&(within(b), &b.message)))
    });
    let is_shared = |path: &std::path::Path| {
        db.catalog.source(path).is_some_and(|source| db.catalog.copies.contains_key(&source))
    };
    found.dedup_by(|a, b| {
        a.code == b.code && a.location == b.location && is_shared(b.location.path())
    });
    found
}

/// The diagnostics of a text that is no file, such as a lone expression.
pub fn snippet_report(db: &Database, model: &SemanticModel<'_>) -> Report {
    let mut found = model.diagnostics();
    db.checks.run(model, &mut found);
    finish_report(db, locate_all(db, model.document, &found))
}
