//! What the database leaves to later crates: the checks and fixes of one language, and lints.

use std::cell::LazyCell;

use precedent_analysis::{Folds, Survey, apply_safe_fixes, redundant_parentheses, vet_fixes};
use precedent_db::{Anchor, ExtraChecks, SemanticModel, Store, workspace_report};

use crate::analysis::Migration;
use crate::{Code, Diagnostic, Location};

/// The checks of the front ends that the enabled features bring, and the lints.
pub(crate) struct BuiltinChecks;

impl ExtraChecks for BuiltinChecks {
    fn run(&self, model: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
        run(model, found);
    }
}

fn run(unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let folds = LazyCell::new(|| Folds::new(unit));
    #[cfg(feature = "swift")]
    {
        precedent_swift_checks::check(unit, found);
        if unit.db.reports(Code::ConfusingPrecedence) {
            found.extend(precedent_swift_checks::confusing_precedence(unit, &folds));
        }
    }
    if unit.db.reports(Code::RedundantParentheses) {
        #[cfg(feature = "swift")]
        found.extend(redundant_parentheses(unit, &folds, |nesting| {
            precedent_swift_checks::helps_reader(unit, nesting)
        }));
        #[cfg(not(feature = "swift"))]
        found.extend(redundant_parentheses(unit, &folds, |_| false));
    }
    vet_fixes(unit, found);
}

/// Fixes `copy`, and returns the diagnostics that remain.
#[cfg(feature = "swift")]
pub(crate) fn fix(
    original: Survey<'_>,
    copy: &mut Store,
    migration: Migration,
) -> Vec<Diagnostic<Location>> {
    use precedent_swift_checks::{NewGroups, draft_spellings, migrate};

    let new_groups = match migration {
        Migration::KeepPrecedence => NewGroups::Allowed,
        Migration::DefaultGroup => NewGroups::None,
    };
    let migrated = migrate(original, copy, new_groups);
    // Rules that accept the first draft's spellings do not report them, and they are respelled anyway.
    apply_safe_fixes(copy, |unit| match unit.resolver.rules.policy().accepts_proposed_syntax {
        true => draft_spellings(unit),
        false => Vec::new(),
    });
    let db = copy.database();
    let mut remaining = workspace_report(db);
    migrated.report(Survey { db }, &mut remaining);
    remaining
}

#[cfg(not(feature = "swift"))]
pub(crate) fn fix(_: Survey<'_>, copy: &mut Store, _: Migration) -> Vec<Diagnostic<Location>> {
    apply_safe_fixes(copy, |_| Vec::new());
    workspace_report(copy.database())
}
