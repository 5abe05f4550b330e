//! Where parentheses help a reader of Swift.

use std::sync::LazyLock;

use precedent_analysis::{Folds, Nesting, Operation};
use precedent_core::{Code, Diagnostic, Element, Fixity, Side, Table};
use precedent_db::{Anchor, SemanticModel, around, preview};

/// The table in which families of operators are unordered.
static SPLIT: LazyLock<Option<Table>> = LazyLock::new(|| {
    let text_of = |name: &str| {
        precedent_swift::TABLES.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
    };
    let text = text_of("swift-split")?.into();
    let syntax = precedent_table::parse(&text);
    precedent_table::build(precedent_table::table_file("table", text, &syntax), text_of, |_| ())
        .ok()
});

fn is_bitwise(operation: &Operation) -> bool {
    operation.fixity() == Fixity::Infix
        && matches!(operation.operator(), "&" | "|" | "^" | "<<" | ">>" | "&<<" | "&>>")
}

/// Whether two standard operators of different families meet.
fn is_confusing(
    unit: &SemanticModel<'_>,
    Nesting { parent, child, side, .. }: Nesting<'_>,
) -> bool {
    let Some(split) = SPLIT.as_ref().filter(|_| unit.language == precedent_swift::LANGUAGE) else {
        return false;
    };
    let is_standard = |operation: &Operation| {
        let declared = unit.resolver.operator(unit.viewpoint, operation.reference()).found();
        declared
            .zip(unit.resolver.prelude(unit.viewpoint))
            .is_none_or(|(declared, prelude)| declared.module == prelude)
    };
    // A cast ends at its type, and everyone reads `i + 1 ..< n` as a range from `i + 1`.
    let is_bound = matches!(parent.operator(), "..<" | "...")
        && matches!(child.operator().trim_start_matches('&'), "+" | "-" | "*" | "/" | "%");
    let is_known = |operation: &Operation| {
        !operation.fixity().is_unary()
            && split.has_operator(operation.operator(), operation.fixity())
    };
    if is_bound || child.is_cast() && side == Side::Left || !is_known(parent) || !is_known(child) {
        return false;
    }
    let element = |operation: &Operation| match operation.fixity() {
        Fixity::Ternary => Element::Ternary(operation.operator().to_owned(), ()),
        _ => Element::Infix(operation.operator().to_owned()),
    };
    let (first, second) = if side == Side::Left { (child, parent) } else { (parent, child) };
    let sequence = [
        Element::Operand(()),
        element(first),
        Element::Operand(()),
        element(second),
        Element::Operand(()),
    ];
    split.fold(sequence, |_, _| ()).is_err() && is_standard(parent) && is_standard(child)
}

/// Whether parentheses around the child tell a reader something, though the grouping is the same without.
pub fn helps_reader(unit: &SemanticModel<'_>, nesting: Nesting<'_>) -> bool {
    let Nesting { parent, child, side, .. } = nesting;
    let is_assigned =
        side == Side::Right && unit.resolver.meaning(unit.viewpoint, parent.reference()).assignment;
    let hard_to_read = child.operator() == "??"
        || parent.operator() == "??"
        || is_bitwise(child)
        || is_bitwise(parent)
        || matches!((parent.operator(), child.operator()), ("&&", "||") | ("||", "&&"))
        || parent.fixity() == Fixity::Ternary && side == Side::Left;
    unit.language == precedent_swift::LANGUAGE
        && (hard_to_read && !is_assigned || is_confusing(unit, nesting))
}

pub fn confusing_precedence(unit: &SemanticModel<'_>, folds: &Folds) -> Vec<Diagnostic<Anchor>> {
    let nestings = folds
        .expressions()
        .filter(|expression| expression.is_certain())
        .flat_map(|expression| expression.nestings());
    let report = |Nesting { parent, child, .. }: Nesting<'_>| {
        let message = format!(
            "`{}` binds before `{}` here, which readers may not expect",
            child.operator(),
            parent.operator()
        );
        let at = |operation| Anchor::Span(folds.operator_location(operation).span);
        let ((_, whole), (_, inner)) = (parent.spans(), child.spans());
        Diagnostic::warning(Code::ConfusingPrecedence, at(child), message)
            .with_label("applied first")
            .with_related(at(parent), "applied second")
            .with_fix(
                format!("write `{}`", preview(unit.document.text(), whole, inner)),
                around(inner),
            )
    };
    nestings.filter(|&nesting| is_confusing(unit, nesting)).map(report).collect()
}
