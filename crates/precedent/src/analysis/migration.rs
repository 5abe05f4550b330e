//! Applying every safe fix, after the migration of Swift 2 operators.

use precedent_analysis::fix::apply_safe_fixes;
use precedent_core::Diagnostic;
#[cfg(feature = "swift")]
use precedent_db::{Anchor, SemanticModel};
use precedent_db::{Database, Location, Store, finish_report, workspace_report};
#[cfg(feature = "swift")]
use precedent_swift_checks as swift;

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
pub(super) fn fix_all(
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
pub(super) fn fix_all(_: &Database, copy: &mut Store, _: Migration) -> Vec<Diagnostic<Location>> {
    let mut remaining = apply_safe_fixes(copy, |_| Vec::new());
    let fixed = copy.database();
    remaining.extend(workspace_report(fixed));
    finish_report(fixed, remaining)
}
