//! What the database leaves to later crates: the checks and fixes of one language, and lints.

use std::cell::LazyCell;

use precedent_analysis::fix::{apply_safe_fixes, redundant_parentheses, verify_each_fix};
use precedent_analysis::folds::Folds;
use precedent_db::{
    Anchor, Database, ExtraChecks, SemanticModel, Store, finish_report, workspace_report,
};
#[cfg(feature = "swift")]
use precedent_swift_checks as swift;

use crate::{Code, Diagnostic, Location};

/// The checks of the front ends that the enabled features bring, and the lints.
pub(crate) struct BuiltinChecks;

impl ExtraChecks for BuiltinChecks {
    fn run(&self, model: &SemanticModel<'_>, diagnostics: &mut Vec<Diagnostic<Anchor>>) {
        // Only the lints need the folds with their offsets, and they are off by default.
        let folds = LazyCell::new(|| Folds::new(model));

        #[cfg(feature = "swift")]
        {
            swift::check(model, diagnostics);
            if model.db.reports(Code::ConfusingPrecedence) {
                diagnostics.extend(swift::confusing_precedence(model, &folds));
            }
        }
        if model.db.reports(Code::RedundantParentheses) {
            #[cfg(feature = "swift")]
            let should_stay = swift::should_keep_parentheses;
            #[cfg(not(feature = "swift"))]
            let should_stay =
                |_: &SemanticModel<'_>, _: &precedent_analysis::fix::Parenthesised<'_>| false;
            diagnostics.extend(redundant_parentheses(model, &folds, should_stay));
        }
        verify_each_fix(model, diagnostics);
    }
}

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

/// Fixes `copy`, which is one of `original`, and returns the diagnostics that remain.
#[cfg(feature = "swift")]
pub(crate) fn fix_all(
    original: &Database,
    copy: &mut Store,
    migration: Migration,
) -> Vec<Diagnostic<Location>> {
    let new_groups = match migration {
        Migration::KeepPrecedence => swift::NewGroups::Allowed,
        Migration::DefaultGroup => swift::NewGroups::None,
    };
    let changed_expressions = swift::migrate(original, copy, new_groups);
    let mut remaining = apply_safe_fixes(copy, unreported_draft_spellings);

    let fixed = copy.database();
    remaining.extend(workspace_report(fixed));
    changed_expressions.report(fixed, &mut remaining);
    finish_report(fixed, remaining)
}

/// Rules that accept the first draft's spellings do not report them, but `fix` respells them anyway.
#[cfg(feature = "swift")]
fn unreported_draft_spellings(model: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    if model.resolver.rules.policy().accepts_proposed_syntax {
        swift::draft_spellings(model)
    } else {
        Vec::new()
    }
}

/// Fixes `copy`, and returns the diagnostics that remain. Without Swift there is nothing to migrate.
#[cfg(not(feature = "swift"))]
pub(crate) fn fix_all(_: &Database, copy: &mut Store, _: Migration) -> Vec<Diagnostic<Location>> {
    let mut remaining = apply_safe_fixes(copy, |_| Vec::new());
    let fixed = copy.database();
    remaining.extend(workspace_report(fixed));
    finish_report(fixed, remaining)
}
