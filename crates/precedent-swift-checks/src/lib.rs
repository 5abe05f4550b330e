//! What only Swift has: operator functions (SE-0091), the migration from Swift 2, and its own lints.
//!
//! **Internal to `precedent`: no stable API.** There is no type checker behind these checks, so where
//! names alone leave doubt, they stay silent.
//!
//! # What the checks read of other files
//!
//! Every Swift file goes through [`check`], so each check first looks for a reason to run in the
//! file itself. Only then does it read other files, and only through the queries named here. An edit
//! elsewhere can change a file's diagnostics in no other way.
//!
//! | Check | Runs for | Reads of other files |
//! | --- | --- | --- |
//! | `functions::signature` | An operator function | The declarations of its operator; which imports are missing |
//! | `functions::placement` | A `class func` operator in an extension | `type_index`: the extended type |
//! | `functions::own_type` | A member operator with no parameter that names its type | `type_index`: the extended type, and those of the parameters |
//! | `uses::operator_values` | An operator that stands as a value | The declarations of that operator |
//! | `uses::missing_function` | Under `swiftc`, a use of a custom operator, `++` or `--` | Its declaration; `loaded_functions`: the functions and the missing imports of every module that the file's module depends on |
//! | `uses::missing_declaration` | Under `swiftc`, an `unknown-operator` error | `operator_functions` of the visible modules |
//! | `drafts` | A group in the first draft's spelling | The declarations of the groups that it names |
//! | `lints` | Any operation, if the lint is on | The meaning of its operator |
//!
//! `type_index` and `operator_functions` read nothing of a file but its `signatures`.

mod candidates;
mod drafts;
mod functions;
mod lints;
mod migration;
mod signature_queries;
mod types;
mod uses;

pub use candidates::{Candidate, candidates};
pub use drafts::draft_spellings;
pub use lints::{confusing_precedence, should_keep_parentheses};
pub use migration::{ChangedExpressions, NewGroups, migrate};
use precedent_core::Diagnostic;
use precedent_db::{Anchor, SemanticModel};
use precedent_swift::SwiftFacts;

/// Adds the diagnostics of a Swift text.
pub fn check(model: &SemanticModel<'_>, diagnostics: &mut Vec<Diagnostic<Anchor>>) {
    let Some(facts) = model.syntax.facts::<SwiftFacts>() else { return };
    diagnostics.extend(functions::check(model, facts));
    diagnostics.extend(uses::operator_values::check(model));

    let policy = model.resolver.rules.policy();
    if policy.expects_functions {
        diagnostics.extend(uses::missing_function::check(model));
        uses::missing_declaration::soften_errors(model, diagnostics);
    }
    if !policy.accepts_proposed_syntax {
        diagnostics.extend(facts.swiftc_errors.iter().map(|error| error.clone().map(Anchor::Span)));
        diagnostics.extend(draft_spellings(model));
    }
}
