//! An operator that stands as a value, as in `reduce(0, <+>)`, must be declared with some fixity.

use precedent_analysis::workspace::value_as_operator;
use precedent_core::internal::{Lookup, unresolved_operator};
use precedent_core::{Diagnostic, Severity};
use precedent_db::{Anchor, SemanticModel};
use precedent_syntax::OperatorValue;
use rustc_hash::FxHashSet;

pub(crate) fn check(model: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    let SemanticModel { resolver, viewpoint, .. } = *model;
    let mut diagnostics = Vec::new();
    // The names that are declared, or that have had their one warning. An error is given at each use.
    let mut done = FxHashSet::default();
    for value in &model.syntax.operator_values {
        let OperatorValue { name, span, .. } = value;
        if done.contains(name) {
            continue;
        }
        let operator = value_as_operator(resolver, viewpoint, value);
        if resolver.operator(viewpoint, &operator) != Lookup::NotFound {
            done.insert(name);
            continue;
        }
        let location = Anchor::Span(*span);
        let unknown =
            unresolved_operator(resolver, viewpoint, &operator, location, Anchor::Declaration);
        let Some(mut diagnostic) = unknown else { continue };
        // Any fixity would have done, so the message names none.
        diagnostic.message = diagnostic.message.replacen("infix ", "", 1);
        if diagnostic.severity == Severity::Warning {
            done.insert(name);
        }
        diagnostics.push(diagnostic);
    }
    diagnostics
}
