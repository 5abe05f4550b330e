//! What only Swift has: operator functions (SE-0091), and spellings from before Swift 3.

mod candidates;
mod checks;
mod migration;
mod types;
mod witnesses;

use precedent_db::{ClauseKind, Diagnostic, Rules, Scope as Viewpoint, Symbol};

pub use self::candidates::Candidate;
pub(crate) use self::migration::migrate;
use crate::workspace::{Source, parse};
use crate::{Analysis, Location};

pub(crate) fn diagnostics(analysis: Analysis<'_>, source: Source) -> Vec<Diagnostic<Location>> {
    let (document, facts) = (source.document(analysis.db), &parse(analysis.db, source).swift);
    let mut found: Vec<_> = checks::operator_functions(analysis, source).collect();
    if analysis.rules() != Rules::Swiftc {
        return found.into_iter().map(|found| found.map(|span| document.at(span))).collect();
    }
    found.extend(facts.swiftc_errors.iter().cloned());
    found
        .into_iter()
        .map(|found| found.map(|span| document.at(span)))
        .chain(draft_spellings(analysis, source))
        .collect()
}

/// A report for each group spelled as in the first draft, with a fix where today's form is legal.
pub(crate) fn draft_spellings(analysis: Analysis<'_>, source: Source) -> Vec<Diagnostic<Location>> {
    let (db, file) = (analysis.db, source.id(analysis.db));
    let reports = parse(db, source).swift.drafts.iter().filter_map(|(id, report)| {
        let resolver = analysis.resolver();
        let declared = resolver.graph.declared(file, *id)?;
        let below_own = declared
            .group(db)?
            .clauses
            .iter()
            .filter(|clause| clause.kind == ClauseKind::Below)
            .find(|clause| {
                let target = resolver
                    .lookup(Viewpoint::File(file), &Symbol::Group(clause.group.clone()))
                    .found();
                target.is_some_and(|target| target.module == declared.module)
            });
        let mut report = report.clone().map(|span| source.document(db).at(span));
        if let Some(clause) = below_own {
            report.fixes.clear();
            report = report.with_note(format!(
                "`lowerThan` may not name `{}` of the same module; give that group a `higherThan`",
                clause.group
            ));
        }
        Some(report)
    });
    reports.collect()
}
