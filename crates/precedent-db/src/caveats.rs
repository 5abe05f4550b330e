//! What is not known for sure about a module, and what that does to its report.
//!
//! The queries take every module at face value. A report is amended afterwards, since whether an
//! error rests on a guess depends on modules that the file does not see.

use precedent_core::internal::{ModuleMap, Viewpoint};
use precedent_core::{Code, Diagnostic, Fixity, Name, Severity};
use rustc_hash::FxHashSet;

use crate::catalog::Caveats;
use crate::database::Database;
use crate::document::Location;
use crate::inputs::Source;
use crate::source_db::SourceDb;

/// Amends the diagnostics of one file. `is_declared` tells whether any module declares an operator
/// of some fixity or, with none, a group.
pub(crate) fn amend(
    db: &Database,
    source: Source,
    diagnostics: &mut Vec<Diagnostic<Location>>,
    is_declared: impl Fn(&Name, Option<Fixity>) -> bool,
) {
    let Some(caveats) = caveats_of(db, source) else { return };
    if caveats.is_guessed {
        diagnostics.retain(|diagnostic| !rests_on_guess(db, diagnostic, &is_declared));
    }
    if caveats.is_incomplete {
        excuse_unknown_names(diagnostics);
    }
    if caveats.fetch_advice.is_empty() {
        return;
    }
    let is_unknown =
        |one: &&Diagnostic<Location>| calls_name_unknown(one) && one.severity == Severity::Warning;
    let Some(first) = diagnostics.iter().filter(is_unknown).min_by_key(|one| one.location.span)
    else {
        return;
    };
    let lacks_modules = !db.resolver().missing(Viewpoint::File(source.id())).is_empty();
    if caveats.is_incomplete || lacks_modules {
        let location = first.location.clone();
        for advice in &caveats.fetch_advice {
            let warning =
                Diagnostic::warning(Code::MissingDependency, location.clone(), advice.clone());
            diagnostics.push(warning.with_label("it may be declared there"));
        }
    }
}

fn caveats_of(db: &Database, source: Source) -> Option<&Caveats> {
    let name = &db.module(source.owner(db)).name;
    Some(&db.catalog.modules.get(name)?.settings.caveats)
}

fn calls_name_unknown(diagnostic: &Diagnostic<Location>) -> bool {
    matches!(
        diagnostic.code,
        Code::UnknownOperator | Code::UnknownGroup | Code::OperatorNotDeclared
    )
}

/// Whether a diagnostic might go away if the files were shared out among modules in another way.
fn rests_on_guess(
    db: &Database,
    diagnostic: &Diagnostic<Location>,
    is_declared: impl Fn(&Name, Option<Fixity>) -> bool,
) -> bool {
    match diagnostic.code {
        Code::ImportCycle | Code::OperatorWithoutFunction => true,
        // A name that no module declares is unknown wherever the modules begin.
        Code::UnknownOperator | Code::UnknownGroup => {
            diagnostic.unknown.as_ref().is_some_and(|one| is_declared(&one.name, one.fixity))
        }
        Code::OperatorNotDeclared => {
            let name = Name::from(diagnostic.location.text());
            [Fixity::Prefix, Fixity::Infix, Fixity::Postfix]
                .into_iter()
                .any(|fixity| is_declared(&name, Some(fixity)))
        }
        // These are about several declarations, which surely meet only if one file has them all.
        Code::DuplicateOperator
        | Code::DuplicateGroup
        | Code::AmbiguousOperator
        | Code::AmbiguousGroup
        | Code::ShadowsImported
        | Code::LowerThanSameModule
        | Code::JoinsImportedGroups
        | Code::PrecedenceCycle
        | Code::EqualGroupsDiffer => {
            let mut others = diagnostic.related.iter().map(|related| related.location.path());
            // The catalog has the user's files, and no built-in table.
            others
                .any(|path| path != diagnostic.location.path() && db.catalog.source(path).is_some())
        }
        _ => false,
    }
}

/// A file that is not fetched may declare any name. So an unknown one is a warning, once in a file.
fn excuse_unknown_names(diagnostics: &mut Vec<Diagnostic<Location>>) {
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| match &diagnostic.unknown {
        Some(unknown) => seen.insert((unknown.name.clone(), unknown.fixity)),
        None => diagnostic.code != Code::OperatorWithoutFunction,
    });
    for diagnostic in diagnostics {
        if calls_name_unknown(diagnostic) && diagnostic.severity == Severity::Error {
            diagnostic.severity = Severity::Warning;
            diagnostic.message.push_str("; it may come from a file that is not fetched");
        }
    }
}
