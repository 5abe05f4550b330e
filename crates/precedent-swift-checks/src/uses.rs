//! Checks on uses of operators that a fold does not make.

use precedent_core::internal::{
    Lookup, ModuleId, OperatorRef, Symbol, Viewpoint, unresolved_operator,
};
use precedent_core::{Code, Diagnostic, Fixity, Name, Severity};
use precedent_db::{Anchor, FoldedItem, ModuleKey, SemanticModel, Source, SourceDb};
use precedent_syntax::{ElementId, Span};
use rustc_hash::FxHashSet;

use crate::facts::of_module;

/// Looks up each operator that stands as a value, as in `reduce(0, <+>)`. Any fixity will do.
pub(crate) fn operator_values(unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let mut settled = FxHashSet::default();
    for precedent_syntax::OperatorValue { name, span } in &unit.syntax.operator_values {
        let declared = |fixity| {
            unit.resolver.operator(unit.viewpoint, &OperatorRef::new(name.clone(), fixity))
                != Lookup::NotFound
        };
        if settled.contains(name)
            || [Fixity::Infix, Fixity::Prefix, Fixity::Postfix].into_iter().any(declared)
        {
            settled.insert(name);
            continue;
        }
        let operator = OperatorRef::new(name.clone(), Fixity::Infix);
        let Some(mut report) = unresolved_operator(
            unit.resolver,
            unit.viewpoint,
            &operator,
            Anchor::Span(*span),
            Anchor::Declaration,
        ) else {
            continue;
        };
        report.message = report.message.replacen("infix ", "", 1);
        settled.extend((report.severity == Severity::Warning).then_some(name));
        found.push(report);
    }
}

/// The operators that one module has functions for.
#[derive(Default, PartialEq, Eq)]
struct Implemented {
    operators: FxHashSet<(Name, Fixity)>,
    /// Whether it has a macro, which may write more.
    open: bool,
}

#[salsa::tracked]
fn implemented<'db>(db: &'db dyn SourceDb, key: ModuleKey<'db>) -> Implemented {
    let mut all = Implemented::default();
    for (_, signatures) in of_module(db, key.module(db)) {
        all.open |= signatures.macros;
        for function in &signatures.functions {
            // One whose fixity is wrong has an error already, and counts for each.
            let fixities = match (function.modifier, function.parameters.len()) {
                (None, 2) => vec![Fixity::Infix],
                (Some(fixity), 1) if fixity.is_unary() => vec![fixity],
                _ => Fixity::ALL.to_vec(),
            };
            all.operators
                .extend(fixities.into_iter().map(|fixity| (function.name.clone(), fixity)));
        }
    }
    all
}

/// Whether a function for the operator is, or may be, within reach of `module`.
fn may_have_function(
    unit: &SemanticModel<'_>,
    module: ModuleId,
    declarer: ModuleId,
    operator: &OperatorRef,
) -> bool {
    let (db, program, wanted) =
        (unit.db, unit.resolver.program, (operator.name.clone(), operator.fixity));
    let has = |module| {
        let all = implemented(db, ModuleKey::new(db, module));
        all.open || all.operators.contains(&wanted)
    };
    let lacks_sources =
        |module| program.imports(module).all.iter().any(|import| import.leaves_doubt());
    // swiftc finds member operators in every module that it loads, imported by this file or not.
    has(declarer)
        || has(module)
        || unit.resolver.visible_modules(Viewpoint::Module(module)).into_iter().any(has)
        || program
            .with_dependencies(&[module])
            .into_iter()
            .any(|module| lacks_sources(module) || has(module))
}

/// Turns `unknown-operator` into a warning where swiftc needs no declaration. For a unary operator, or
/// one that stands as a value, it only looks for a function.
pub(crate) fn without_declaration(unit: &SemanticModel<'_>, found: &mut [Diagnostic<Anchor>]) {
    let is_unknown = |found: &Diagnostic<Anchor>| {
        found.code == Code::UnknownOperator && found.severity == Severity::Error
    };
    if !found.iter().any(is_unknown) {
        return;
    }
    let (db, resolver) = (unit.db, unit.resolver);
    let visible = resolver.visible_modules(unit.viewpoint).into_iter();
    let reachable: FxHashSet<&(Name, Fixity)> =
        visible.flat_map(|module| &implemented(db, ModuleKey::new(db, module)).operators).collect();
    let has_function = |name: &Name, fixity| reachable.contains(&(name.clone(), fixity));

    let mut accepted = FxHashSet::<Span>::default();
    for precedent_syntax::ParsedItem { body, map } in &unit.syntax.items {
        let is_accepted = |&id: &ElementId| {
            body.operator(id).is_some_and(|operator| {
                operator.fixity.is_unary() && has_function(&operator.name, operator.fixity)
            })
        };
        let ids = body.elements.iter().map(|(id, _)| id);
        accepted.extend(ids.filter(is_accepted).map(|id| map.elements[id]));
    }
    for precedent_syntax::OperatorValue { name, span } in &unit.syntax.operator_values {
        accepted.extend(Fixity::ALL.iter().any(|&any| has_function(name, any)).then_some(*span));
    }
    for error in found.iter_mut().filter(|found| is_unknown(found)) {
        if matches!(error.location, Anchor::Span(span) if accepted.contains(&span)) {
            *error = resolver.rules.policy().soften(error.clone());
        }
    }
}

/// Warns at each use of an operator that is declared, and that no function implements.
pub(crate) fn without_function(unit: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let Some(module) = unit
        .source()
        .and_then(|source| source.owner(unit.db))
        .filter(|_| !unit.syntax.items.is_empty())
    else {
        return;
    };
    let standard =
        unit.resolver.prelude(unit.viewpoint).map(|prelude| unit.resolver.program.symbols(prelude));
    let lacks_function = |operator: &&OperatorRef| {
        // The standard library still declares these two, and implements all its others.
        let removed = matches!(operator.name.as_str(), "++" | "--") && operator.fixity.is_unary();
        let symbol = Symbol::Operator(operator.name.clone(), operator.fixity);
        let is_standard = operator.builtin_group.is_some()
            || standard.is_some_and(|symbols| !symbols.get(&symbol).is_empty());
        let declared = (removed || !is_standard)
            .then(|| unit.resolver.operator(unit.viewpoint, operator).found())
            .flatten();
        // A table declares no functions, so none is expected for its operators.
        let in_swift = |file| Source::of(file).language(unit.db) == unit.language;
        declared.is_some_and(|declared| {
            (removed || in_swift(declared.file))
                && !may_have_function(unit, module, declared.module, operator)
        })
    };
    let used: FxHashSet<&OperatorRef> =
        unit.syntax.items.iter().flat_map(|item| item.body.operators.values()).collect();
    let lacking: FxHashSet<&OperatorRef> = used.into_iter().filter(lacks_function).collect();
    if lacking.is_empty() {
        return;
    }
    for item in unit.items() {
        for node in &item.trees.nodes {
            if let Some(operator) =
                item.body.operator(node.operator).filter(|operator| lacking.contains(operator))
            {
                found.push(no_function(
                    item,
                    operator,
                    node.operator,
                    item.map.elements[node.first].to(item.map.elements[node.last]),
                    unit,
                ));
            }
        }
    }
}

fn no_function(
    item: FoldedItem<'_>,
    operator: &OperatorRef,
    element: ElementId,
    whole: Span,
    unit: &SemanticModel<'_>,
) -> Diagnostic<Anchor> {
    let (OperatorRef { name, fixity, .. }, at) = (operator, item.map.elements[element]);
    let message = format!("no visible function implements {fixity} operator `{name}`");
    let warning = Diagnostic::warning(Code::OperatorWithoutFunction, Anchor::Span(at), message)
        .with_label("declared, but not implemented");
    let operand = match (name.as_str(), fixity) {
        ("++" | "--", Fixity::Prefix) => Span { start: at.end, ..whole },
        ("++" | "--", Fixity::Postfix) => Span { end: at.start, ..whole },
        _ => return warning,
    };
    let replacement = format!("{} {}= 1", operand.of(unit.document.text()), &name[..1]);
    warning.with_suggestion(
        format!("write `{replacement}`"),
        [(Anchor::Span(whole), replacement.clone())],
    )
}
