//! Uses of an operator that is declared, but that no function implements.

use precedent_core::internal::{Frontier, ModuleId, OperatorRef, Symbol};
use precedent_core::{Code, Diagnostic, Fixity};
use precedent_db::{Anchor, FoldedItem, FrontierKey, ModuleKey, SemanticModel, Source};
use precedent_syntax::Span;
use rustc_hash::FxHashSet;

use crate::signature_queries::{loaded_functions, operator_functions};

/// A warning at each such use in a file.
pub(crate) fn check(model: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    let unimplemented = unimplemented_operators(model);
    let mut warnings = Vec::new();
    if unimplemented.is_empty() {
        return warnings;
    }
    for FoldedItem { body, map, trees } in model.items() {
        for node in &trees.nodes {
            if let Some(operator) = body.operator(node.operator)
                && unimplemented.contains(operator)
            {
                let operation = map.elements[node.first].to(map.elements[node.last]);
                let token = map.elements[node.operator];
                warnings.push(warning(model.document.text(), operator, token, operation));
            }
        }
    }
    warnings
}

/// Those of the file's operators that no function implements.
fn unimplemented_operators<'a>(model: &SemanticModel<'a>) -> FxHashSet<&'a OperatorRef> {
    let mut operators = FxHashSet::default();
    if model.syntax.items.is_empty() {
        return operators;
    }
    // A lone expression is only folded, and nobody expects it to compile.
    let Some(module) = model.source().map(|source| source.owner(model.db)) else {
        return operators;
    };
    let used = model.syntax.items.iter().flat_map(|item| item.body.operators.values());
    // An operator of the grammar, such as `=`, is no function.
    operators.extend(used.filter(|operator| operator.builtin_group.is_none()));
    operators.retain(|operator| match declarer_if_function_is_due(model, operator) {
        Some(declarer) => !may_have_function(model, module, declarer, operator),
        None => false,
    });
    operators
}

/// The module that declares an operator, if Swift sources should have a function for it.
fn declarer_if_function_is_due(
    model: &SemanticModel<'_>,
    operator: &OperatorRef,
) -> Option<ModuleId> {
    // The standard library still declares `++` and `--`, and implements all its other operators.
    let was_removed = is_increment_or_decrement(operator);
    if !was_removed && is_in_standard_table(model, operator) {
        return None;
    }
    let declared = model.resolver.operator(model.viewpoint, operator).found()?;
    // A table has no functions, so none is expected for an operator that it declares.
    let is_declared_in_swift = Source::of(declared.file).language(model.db) == model.language;
    (was_removed || is_declared_in_swift).then_some(declared.module)
}

fn is_increment_or_decrement(operator: &OperatorRef) -> bool {
    matches!(operator.name.as_str(), "++" | "--") && operator.fixity.is_unary()
}

fn is_in_standard_table(model: &SemanticModel<'_>, operator: &OperatorRef) -> bool {
    let Some(prelude) = model.resolver.prelude(model.viewpoint) else { return false };
    let symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
    !model.resolver.program.symbols(prelude).get(&symbol).is_empty()
}

/// Whether a function for the operator is, or may be, within reach of `module`.
fn may_have_function(
    model: &SemanticModel<'_>,
    module: ModuleId,
    declarer: ModuleId,
    operator: &OperatorRef,
) -> bool {
    let db = model.db;
    let wanted = (operator.name.clone(), operator.fixity);
    let may_implement = |module| {
        let functions = operator_functions(db, ModuleKey::new(db, module));
        functions.has_macros || functions.operators.contains(&wanted)
    };
    // These two are by far the likeliest, and asking them first spares reading the other modules.
    if may_implement(declarer) || may_implement(module) {
        return true;
    }
    // swiftc finds member operators in every module that it loads, imported by this file or not.
    let mut next = Some(Frontier::of(module));
    while let Some(frontier) = next {
        let loaded = loaded_functions(db, FrontierKey::new(db, frontier));
        if loaded.may_have_more || loaded.operators.contains(&wanted) {
            return true;
        }
        next = loaded.next.clone();
    }
    false
}

fn warning(text: &str, operator: &OperatorRef, token: Span, operation: Span) -> Diagnostic<Anchor> {
    let OperatorRef { name, fixity, .. } = operator;
    let message = format!("no visible function implements {fixity} operator `{name}`");
    let warning = Diagnostic::warning(Code::OperatorWithoutFunction, Anchor::Span(token), message)
        .with_label("declared, but not implemented");
    if !is_increment_or_decrement(operator) {
        return warning;
    }
    let operand = match fixity {
        Fixity::Prefix => Span { start: token.end, end: operation.end },
        _ => Span { start: operation.start, end: token.start },
    };
    let assignment = if name.as_str() == "++" { "+=" } else { "-=" };
    let replacement = format!("{} {assignment} 1", operand.of(text));
    let advice = format!("write `{replacement}`");
    warning.with_suggestion(advice, [(Anchor::Span(operation), replacement)])
}
