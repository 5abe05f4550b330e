//! The parameters and the fixity modifier of an operator function must fit a declared operator.

use precedent_core::internal::{Lookup, OperatorRef, Symbol, unresolved_operator};
use precedent_core::{Code, Diagnostic, Fixity};
use precedent_db::{Anchor, SemanticModel};
use precedent_syntax::Span;

use crate::functions::declared_function::DeclaredFunction;

pub(super) fn check(declared: &DeclaredFunction<'_>) -> Option<Diagnostic<Span>> {
    let DeclaredFunction { function, spans, .. } = declared;
    let name = &function.name;
    if function.parameters.iter().any(|ty| ty.ends_with("...")) {
        let message = format!("operator function `{name}` cannot have a variadic parameter");
        return Some(declared.error(Code::OperatorArity, message));
    }

    let modifier_span = spans.modifier.unwrap_or(spans.name);
    match (function.parameters.len(), function.modifier) {
        (count @ (0 | 3..), _) => {
            let message =
                format!("operator function `{name}` has {count} parameters, not one or two");
            Some(declared.error(Code::OperatorArity, message))
        }
        (_, Some(Fixity::Infix)) => {
            let message = format!("`infix` is not allowed on operator function `{name}`");
            Some(Diagnostic::error(Code::OperatorFixity, modifier_span, message))
        }
        (2, Some(fixity)) => {
            let message = format!("{fixity} operator function `{name}` must have one parameter");
            Some(Diagnostic::error(Code::OperatorFixity, modifier_span, message))
        }
        (2, None) => check_operator_is_declared(declared, Fixity::Infix),
        (1, Some(fixity)) => check_operator_is_declared(declared, fixity),
        (1, None) => Some(missing_modifier(declared)),
    }
}

/// Whether the function's name is declared as an operator of this fixity.
fn is_operator(declared: &DeclaredFunction<'_>, fixity: Fixity) -> bool {
    let symbol = Symbol::Operator(declared.function.name.clone(), fixity);
    declared.model.resolver.lookup(declared.model.viewpoint, &symbol) != Lookup::NotFound
}

fn missing_modifier(declared: &DeclaredFunction<'_>) -> Diagnostic<Span> {
    let DeclaredFunction { function, spans, .. } = declared;
    let mut fixities = vec![Fixity::Prefix, Fixity::Postfix];
    fixities.retain(|&fixity| is_operator(declared, fixity));

    // With one declaration to go by, swiftc points at `func`.
    let location = if fixities.len() == 1 { spans.keyword } else { spans.name };
    let message =
        format!("unary operator function `{}` needs `prefix` or `postfix`", function.name);
    let mut error = Diagnostic::error(Code::OperatorFixity, location, message);
    for fixity in fixities {
        let edit = (Span::at(spans.keyword.start), format!("{fixity} "));
        error = error.with_suggestion(format!("add `{fixity}`"), [edit]);
    }
    error
}

fn check_operator_is_declared(
    declared: &DeclaredFunction<'_>,
    fixity: Fixity,
) -> Option<Diagnostic<Span>> {
    let name = declared.function.name.as_str();
    // The tables declare `=`, but no function can implement it.
    if is_operator(declared, fixity) && name != "=" {
        return None;
    }
    let missing_modules = declared.model.resolver.missing(declared.model.viewpoint);
    if missing_modules.is_empty() {
        let message = format!("operator function `{name}` has no `{fixity} operator` declaration");
        return Some(declared.error(Code::OperatorNotDeclared, message));
    }
    let message = format!(
        "{fixity} operator `{name}` may be declared in {missing_modules}, whose sources are missing"
    );
    Some(Diagnostic::warning(Code::OperatorNotDeclared, declared.spans.name, message))
}

/// A function must implement one operator, just as a use must mean one.
pub(super) fn check_ambiguity(declared: &DeclaredFunction<'_>) -> Option<Diagnostic<Anchor>> {
    let SemanticModel { resolver, viewpoint, .. } = *declared.model;
    let fixity = declared.function.modifier.unwrap_or(Fixity::Infix);
    let operator = OperatorRef::new(declared.function.name.clone(), fixity);
    if !matches!(resolver.operator(viewpoint, &operator), Lookup::Ambiguous(_)) {
        return None;
    }
    let location = Anchor::Span(declared.spans.name);
    unresolved_operator(resolver, viewpoint, &operator, location, Anchor::Declaration)
}
