//! The opt-in check for standard operators of different families that meet without parentheses.

use std::sync::LazyLock;

use precedent_analysis::folds::{Folds, Nesting, Operation};
use precedent_core::{Code, Diagnostic, Element, Fixity, Side, Table};
use precedent_db::{Anchor, SemanticModel, around, preview};

use crate::lints::macro_arguments::macro_may_regroup;

/// The table `swift-split`, in which families of operators are unordered. A pair is confusing if that
/// table refuses it.
static SPLIT_TABLE: LazyLock<Option<Table>> = LazyLock::new(|| {
    let text = table_text("swift-split")?.into();
    let syntax = precedent_table::parse(&text);
    let file = precedent_table::table_file("table", text, &syntax);
    precedent_table::build(file, table_text, |_| ()).ok()
});

fn table_text(name: &str) -> Option<&'static str> {
    let (_, text) = precedent_swift::TABLES.iter().find(|(known, _)| *known == name)?;
    Some(text)
}

/// A warning for each confusing pair of operators in a Swift text.
pub fn confusing_precedence(model: &SemanticModel<'_>, folds: &Folds) -> Vec<Diagnostic<Anchor>> {
    let mut warnings = Vec::new();
    for expression in folds.expressions().filter(|expression| expression.is_certain()) {
        // There, new parentheses could change what the macro makes of the expression.
        let fix_is_safe = !macro_may_regroup(model, &expression);
        for nesting in expression.nestings().filter(|&nesting| is_confusing(model, nesting)) {
            let Nesting { parent, child, .. } = nesting;
            let warning = warning(folds, parent, child);
            let preview = preview(model.document.text(), parent.span(), child.span());
            let advice = format!("write `{preview}`");
            warnings.push(if fix_is_safe {
                warning.with_fix(advice, around(child.span()))
            } else {
                warning.with_suggestion(advice, around(child.span()))
            });
        }
    }
    warnings
}

fn warning(folds: &Folds, parent: &Operation, child: &Operation) -> Diagnostic<Anchor> {
    let at_operator = |operation| Anchor::Span(folds.operator_location(operation).span);
    let message = format!(
        "`{}` binds before `{}` here, which readers may not expect",
        child.operator(),
        parent.operator()
    );
    Diagnostic::warning(Code::ConfusingPrecedence, at_operator(child), message)
        .with_label("applied first")
        .with_related(at_operator(parent), "applied second")
}

/// Whether two standard operators of different families meet.
pub(super) fn is_confusing(model: &SemanticModel<'_>, nesting: Nesting<'_>) -> bool {
    let Nesting { parent, child, side, .. } = nesting;
    // A cast ends at its type, so nobody wonders whether it takes what follows.
    if child.is_cast() && side == Side::Left {
        return false;
    }
    // Everyone reads `i + 1 ..< n` as a range from `i + 1`.
    let is_range = matches!(parent.operator(), "..<" | "...");
    let is_arithmetic =
        matches!(child.operator().trim_start_matches('&'), "+" | "-" | "*" | "/" | "%");
    if is_range && is_arithmetic {
        return false;
    }
    let in_text_order = if side == Side::Left { [child, parent] } else { [parent, child] };
    split_table_refuses(in_text_order)
        && !is_redeclared(model, parent)
        && !is_redeclared(model, child)
}

/// Whether `swift-split` has both binary operators, and cannot fold `a first b second c`.
fn split_table_refuses([first, second]: [&Operation; 2]) -> bool {
    let Some(table) = &*SPLIT_TABLE else { return false };
    let is_binary_in_table = |operation: &Operation| {
        !operation.fixity().is_unary()
            && table.has_operator(operation.operator(), operation.fixity())
    };
    if !is_binary_in_table(first) || !is_binary_in_table(second) {
        return false;
    }
    let operand = || Element::Operand(());
    let sequence = [operand(), as_element(first), operand(), as_element(second), operand()];
    table.fold(sequence, |_, _| ()).is_err()
}

fn as_element(operation: &Operation) -> Element<(), &str> {
    match operation.fixity() {
        Fixity::Ternary => Element::Ternary(operation.operator(), ()),
        _ => Element::Infix(operation.operator()),
    }
}

/// Whether the operator is the user's own, though it is spelled like a standard one.
fn is_redeclared(model: &SemanticModel<'_>, operation: &Operation) -> bool {
    let Some(prelude) = model.resolver.prelude(model.viewpoint) else { return false };
    let lookup = model.resolver.operator(model.viewpoint, operation.reference());
    lookup.found().is_some_and(|declared| declared.module != prelude)
}
