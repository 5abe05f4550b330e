//! swiftc needs the declaration of an operator only for its precedence. For a unary operator, or one
//! that stands as a value, a visible function is enough.

use precedent_core::{Code, Diagnostic, Fixity, Name, Severity};
use precedent_db::{Anchor, ModuleKey, SemanticModel};
use precedent_syntax::{OperatorValue, ParsedItem, Span};
use rustc_hash::FxHashSet;

use crate::signature_queries::operator_functions;

/// Turns `unknown-operator` into a warning wherever swiftc accepts the use.
pub(crate) fn soften_errors(model: &SemanticModel<'_>, diagnostics: &mut [Diagnostic<Anchor>]) {
    if !diagnostics.iter().any(is_unknown_operator_error) {
        return;
    }
    let accepted = uses_that_need_no_declaration(model);
    for diagnostic in diagnostics {
        if is_unknown_operator_error(diagnostic)
            && let Anchor::Span(span) = diagnostic.location
            && accepted.contains(&span)
        {
            *diagnostic = model.resolver.rules.policy().soften(diagnostic.clone());
        }
    }
}

fn is_unknown_operator_error(diagnostic: &Diagnostic<Anchor>) -> bool {
    diagnostic.code == Code::UnknownOperator && diagnostic.severity == Severity::Error
}

fn uses_that_need_no_declaration(model: &SemanticModel<'_>) -> FxHashSet<Span> {
    let db = model.db;
    let mut visible_functions = FxHashSet::<&(Name, Fixity)>::default();
    for module in model.resolver.visible_modules(model.viewpoint) {
        visible_functions.extend(&operator_functions(db, ModuleKey::new(db, module)).operators);
    }
    let has_function = |name: &Name, fixity| visible_functions.contains(&(name.clone(), fixity));

    let mut uses = FxHashSet::default();
    for ParsedItem { body, map } in &model.syntax.items {
        for (element, _) in body.elements.iter() {
            if let Some(operator) = body.operator(element)
                && operator.fixity.is_unary()
                && has_function(&operator.name, operator.fixity)
            {
                uses.insert(map.elements[element]);
            }
        }
    }
    for OperatorValue { name, span, .. } in &model.syntax.operator_values {
        if Fixity::ALL.into_iter().any(|fixity| has_function(name, fixity)) {
            uses.insert(*span);
        }
    }
    uses
}
