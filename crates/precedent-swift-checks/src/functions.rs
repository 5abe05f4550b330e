//! The checks on operator functions, as SE-0091 gives them.

mod declared_function;
mod own_type;
mod placement;
mod signature;

use precedent_core::{Diagnostic, Severity};
use precedent_db::{Anchor, SemanticModel};
use precedent_swift::SwiftFacts;
use rustc_hash::FxHashSet;

use self::declared_function::DeclaredFunction;

/// What is wrong with the operator functions of a file.
pub(crate) fn check(model: &SemanticModel<'_>, facts: &SwiftFacts) -> Vec<Diagnostic<Anchor>> {
    let mut diagnostics = Vec::new();
    if facts.functions.is_empty() {
        return diagnostics;
    }
    let Some(module) = model.resolver.module_of(model.viewpoint) else { return diagnostics };
    // An operator has many overloads, and one warning about it is enough for a file.
    let mut warned = FxHashSet::default();
    for (function, spans) in &facts.functions {
        let declared = DeclaredFunction { model, module, function, spans };
        let problems =
            [placement::check(&declared), signature::check(&declared), own_type::check(&declared)];
        for problem in problems.into_iter().flatten() {
            if problem.severity == Severity::Error || warned.insert(problem.message.clone()) {
                diagnostics.push(problem.map(Anchor::Span));
            }
        }
        diagnostics.extend(signature::check_ambiguity(&declared));
    }
    diagnostics
}
