//! Groups that are spelled as in the first draft of SE-0077.

use precedent_core::internal::{ClauseKind, Symbol};
use precedent_core::{Declaration, Diagnostic};
use precedent_db::{Anchor, SemanticModel};
use precedent_swift::SwiftFacts;

/// A report for each such group, with a fix where today's form is legal.
pub fn draft_spellings(unit: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    let is_own = |name: &precedent_core::Name| {
        let found = unit.resolver.lookup(unit.viewpoint, &Symbol::Group(name.clone())).found();
        found.is_some_and(|group| Some(group.module) == unit.resolver.module_of(unit.viewpoint))
    };
    let drafts = unit.syntax.facts::<SwiftFacts>().into_iter().flat_map(|facts| &facts.drafts);
    let reports = drafts.filter_map(|(id, report)| {
        let Declaration::Group(group) = &unit.syntax.declarations[*id] else { return None };
        let mut report = report.clone().map(Anchor::Span);
        if let Some(clause) = group
            .clauses
            .iter()
            .find(|clause| clause.kind == ClauseKind::Below && is_own(&clause.group))
        {
            report.fixes.clear();
            report.notes.push(format!(
                "`lowerThan` may not name `{}` of the same module; give that group a `higherThan`",
                clause.group
            ));
        }
        Some(report)
    });
    reports.collect()
}
