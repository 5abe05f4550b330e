//! From the results of the `diagnostics` query to a report for the user.
//!
//! A report adds what would make a poor dependency for a query: the current offsets in other files,
//! and hints about modules that the file does not import.

use std::cmp::Ordering;
use std::sync::Arc;

use precedent_core::internal::{Declared, ModuleMap, Program, Symbol, UnknownName, Viewpoint};
use precedent_core::{Code, Diagnostic, Fixity, Level, Name, Severity};

use crate::affected::FileDiagnostics;
use crate::affected::footprint::Footprint;
use crate::anchor::Anchor;
use crate::caveats;
use crate::database::Database;
use crate::diagnostics::language_checks::run_language_checks;
use crate::diagnostics::problems::text_diagnostics;
use crate::document::{Document, Location};
use crate::inputs::{Settings, Source};
use crate::parallel::in_parallel;
use crate::path_order::compare_paths;
use crate::queries::diagnostics::diagnostics;
use crate::queries::module_map::sources_of;
use crate::queries::parse::declarations;
use crate::semantic_model::SemanticModel;
use crate::source_db::SourceDb;

type Report = Vec<Diagnostic<Location>>;

/// An unknown name gets a hint for this many of the modules that declare it, and a count of the rest.
const MAX_HINTS: usize = 3;

/// The diagnostics of every file that is reported on.
pub fn workspace_report(db: &Database) -> Report {
    let mut sources = Vec::new();
    for &source in db.reported_files() {
        sources.extend(db.catalog.with_copies(source));
    }
    let by_file = diagnostics_of_files(db, &sources);
    if by_file.iter().any(|(_, found)| found.iter().any(|one| unknown_name(one).is_some())) {
        parse_unseen_modules(db);
    }

    let mut report = Report::new();
    for (source, found) in by_file {
        report.extend(report_of_source(db, source, &found));
    }
    report.extend(db.catalog.notes.iter().cloned());
    finish_report(db, report)
}

/// The diagnostics of those of `sources` that have any. salsa is only asked about the affected files.
fn diagnostics_of_files(db: &Database, sources: &[Source]) -> Vec<(Source, FileDiagnostics)> {
    let remembered: Vec<Option<FileDiagnostics>> = {
        let affected = db.affected();
        sources.iter().map(|&source| affected.remembered(source).cloned()).collect()
    };
    let mut by_file = Vec::new();
    let mut to_ask = Vec::new();
    for (&source, found) in sources.iter().zip(remembered) {
        match found {
            Some(found) => by_file.push((source, found)),
            None => to_ask.push(source),
        }
    }
    by_file.extend(in_parallel(db, &to_ask, |db, source| {
        let found = diagnostics(db, source);
        let footprint = Footprint::new(db, source, found);
        let module = source.owner(db);
        db.affected().remember(module, source, found.clone(), footprint);
        (source, found.clone())
    }));
    by_file.retain(|(_, found)| !found.is_empty());
    by_file
}

/// The hints for an unknown name read every module, even one that no reported file sees. This parses
/// those on all cores, where the query `global_index` would take them one by one.
fn parse_unseen_modules(db: &Database) {
    let mut modules = db.all_modules();
    modules.retain(|&module| !db.affected().knows(module));
    let sources: Vec<Source> = modules.into_iter().flat_map(|one| sources_of(db, one)).collect();
    in_parallel(db, &sources, |db, source| {
        declarations(db, source);
    });
}

/// The diagnostics of one file, in each module that has it.
pub fn file_report(db: &Database, source: Source) -> Report {
    let document = source.document(db);
    let mut report = Report::new();
    for source in db.catalog.with_copies(source) {
        report.extend(report_of_source(db, source, diagnostics(db, source)));
    }
    let notes = db.catalog.notes.iter().filter(|note| note.location.path() == &*document.path);
    report.extend(notes.cloned());
    finish_report(db, report)
}

/// The syntax errors of one file and the problems of its folds, also those that a comment allows.
pub fn fold_report(db: &Database, source: Source) -> Report {
    let found = text_diagnostics(&SemanticModel::of_file(db, source));
    finish_report(db, report_of_source(db, source, &found))
}

/// The diagnostics of a text that is no file, such as a lone expression.
pub fn snippet_report(db: &Database, model: &SemanticModel<'_>) -> Report {
    let mut found = text_diagnostics(model);
    run_language_checks(model, &mut found);
    let mut report = Report::new();
    add_located(db, model.document, model.viewpoint, &found, &mut report);
    finish_report(db, report)
}

/// The diagnostics of one file as the query gives them.
pub fn anchored_diagnostics(db: &Database, source: Source) -> &[Diagnostic<Anchor>] {
    diagnostics(db, source)
}

/// The diagnostics of a file in one of its modules, less what that module's caveats rule out.
fn report_of_source(db: &Database, source: Source, found: &[Diagnostic<Anchor>]) -> Report {
    let mut report = Report::new();
    add_located(db, source.document(db), Viewpoint::File(source.id()), found, &mut report);
    let is_declared = |name: &Name, fixity| !declared_anywhere(db, name, fixity).is_empty();
    caveats::amend(db, source, &mut report, is_declared);
    report
}

/// Adds the diagnostics of one document to `report`, with their locations and hints.
fn add_located(
    db: &Database,
    document: &Arc<Document>,
    viewpoint: Viewpoint,
    found: &[Diagnostic<Anchor>],
    report: &mut Report,
) {
    for diagnostic in found {
        let mut located = diagnostic.clone().map(|anchor| anchor.locate(db, document));
        if let Some(unknown) = unknown_name(diagnostic) {
            located = with_hints(db, located, viewpoint, unknown);
        }
        report.push(located);
    }
}

/// The name that a diagnostic calls unknown, unless it already blames a missing module.
fn unknown_name(diagnostic: &Diagnostic<Anchor>) -> Option<&UnknownName> {
    diagnostic.unknown.as_deref().filter(|unknown| !unknown.blames_missing_module)
}

/// Points at the declarations of a name that a lookup from `viewpoint` did not find.
fn with_hints(
    db: &Database,
    mut diagnostic: Diagnostic<Location>,
    viewpoint: Viewpoint,
    unknown: &UnknownName,
) -> Diagnostic<Location> {
    let declarations = declared_anywhere(db, &unknown.name, unknown.fixity);
    // A declaration of just this operator is a likelier cause than a slip in the spacing.
    if !declarations.is_empty()
        && let Some(position) = unknown.spacing_note
    {
        diagnostic.notes.remove(position);
    }
    for declared in declarations.iter().take(MAX_HINTS) {
        let module = &db.module(declared.module).name;
        let message = if db.resolver().sees(viewpoint, declared.module) {
            format!("`{module}` declares it, but an import leaves it out or renames it")
        } else {
            format!("`{module}` declares it, but is not imported here")
        };
        diagnostic = diagnostic.with_related(db.locate(declared.site()), message);
    }
    if declarations.len() > MAX_HINTS {
        diagnostic = diagnostic.with_note(format!("{} modules declare it", declarations.len()));
    }
    diagnostic
}

/// What each module offers its importers as an operator of this fixity or, with none, as a group.
/// The built-in tables are left out, since a module has those without importing them, or not at all.
pub fn declared_anywhere(db: &Database, name: &Name, fixity: Option<Fixity>) -> Vec<Declared> {
    let symbol = match fixity {
        Some(fixity) => Symbol::Operator(name.clone(), fixity),
        None => Symbol::Group(name.clone()),
    };
    let mut modules: Vec<_> = db.global_index().get(&symbol).iter().map(|one| one.module).collect();
    modules.dedup();
    modules.retain(|&module| !db.module(module).builtin);
    modules.into_iter().filter_map(|module| db.symbols(module).public(&symbol)).collect()
}

/// Applies the user's levels, sorts by path and offset, and drops what a shared file repeats.
pub fn finish_report(db: &Database, mut report: Report) -> Report {
    report.retain(|diagnostic| db.reports(diagnostic.code));
    let levels = Settings::get(db).levels(db);
    for diagnostic in &mut report {
        match levels.get(&diagnostic.code) {
            Some(Level::Deny) => diagnostic.severity = Severity::Error,
            Some(Level::Warn) => diagnostic.severity = Severity::Warning,
            _ => {}
        }
    }
    report.sort_by(report_order);
    report.dedup_by(|a, b| {
        // Each command that fetches something has a warning of its own.
        let is_other_advice = a.code == Code::MissingDependency && a.message != b.message;
        a.code == b.code
            && a.location == b.location
            && !is_other_advice
            && is_shared(db, &a.location)
    });
    report
}

fn report_order(a: &Diagnostic<Location>, b: &Diagnostic<Location>) -> Ordering {
    compare_paths(a.location.path(), b.location.path())
        .then_with(|| a.location.span.cmp(&b.location.span))
        .then_with(|| a.code.cmp(&b.code))
        .then_with(|| a.severity.cmp(&b.severity))
        .then_with(|| a.message.cmp(&b.message))
}

/// Whether several modules have the file, so that each reports on it.
fn is_shared(db: &Database, location: &Location) -> bool {
    db.catalog.sources_at(location.path()).len() > 1
}
