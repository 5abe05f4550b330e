//! What only Swift has: operator functions (SE-0091), the migration from Swift 2, and its own lints.
//!
//! **Internal to `precedent`: no stable API.** There is no type checker behind these, so where names
//! alone leave doubt, they stay silent.

mod candidates;
mod drafts;
mod facts;
mod functions;
mod lints;
mod migration;
mod type_text;
mod types;
mod uses;
mod witnesses;

pub use candidates::{Candidate, candidates};
pub use drafts::draft_spellings;
pub use lints::{confusing_precedence, helps_reader};
pub use migration::{Migrated, NewGroups, migrate};
use precedent_core::Diagnostic;
use precedent_db::{Anchor, SemanticModel};
use precedent_swift::SwiftFacts;

/// Adds the diagnostics of a Swift text. Any other text has none.
pub fn check(unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let Some(facts) = unit.syntax.facts::<SwiftFacts>() else { return };
    functions::check(unit, facts, found);
    uses::operator_values(unit, found);
    let policy = unit.resolver.rules.policy();
    if policy.expects_functions {
        uses::without_function(unit, found);
        uses::without_declaration(unit, found);
    }
    if !policy.accepts_proposed_syntax {
        found.extend(facts.swiftc_errors.iter().map(|error| error.clone().map(Anchor::Span)));
        found.extend(draft_spellings(unit));
    }
}
