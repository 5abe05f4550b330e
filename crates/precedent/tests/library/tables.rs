//! Tables over the caller's own types.

use precedent::Element::{Infix, LeadingTernary, Operand, Postfix, Prefix, Ternary};
use precedent::{Code, Declarations, Element, Group, Operands, Operator, Relation, Table};

fn fold(table: &Table, elements: Vec<Element<String, &str>>) -> Result<String, Vec<Code>> {
    let tree = table.fold(elements, |operator, operands| match operands {
        Operands::Prefix(a) => format!("({operator} {a})"),
        Operands::Postfix(a) => format!("({a} {operator})"),
        Operands::Infix(a, b) => format!("({a} {operator} {b})"),
        Operands::Ternary(a, b, c) => format!("({operator} {a} {b} {c})"),
        _ => unreachable!(),
    });
    tree.map_err(|error| error.diagnostics.iter().map(|found| found.code).collect())
}

fn x() -> Element<String, &'static str> {
    Operand("x".into())
}

#[test]
fn every_built_in_table_is_valid() {
    for (name, text) in precedent::builtin_tables() {
        assert_eq!(Table::parse(text).err(), None, "{name}");
    }
}

#[test]
fn all_fixities_fold() {
    let (swift, carbon) = (Table::builtin("swift").unwrap(), Table::builtin("carbon").unwrap());
    let conditional = vec![x(), Infix("=="), x(), Ternary("?:", "y".into()), x(), Postfix("...")];
    assert_eq!(fold(&swift, conditional).unwrap(), "(?: (x == x) y (x ...))");
    let leading = vec![LeadingTernary("if", "c".into(), "y".into()), x(), Infix("+"), x()];
    assert_eq!(fold(&carbon, leading).unwrap(), "(if c y (x + x))");
    assert_eq!(
        fold(&carbon, vec![Prefix("not"), x(), Infix("=="), x()]),
        Err(vec![Code::UnorderedGroups])
    );
    assert_eq!(fold(&swift, vec![x(), Infix("<?>"), x()]), Err(vec![Code::UnknownOperator]));
}

#[test]
fn a_malformed_sequence_is_an_error() {
    let table = Table::builtin("swift").unwrap();
    assert_eq!(table.fold([Operand(1), Infix("+")], |_, _| 0).unwrap_err().malformed, Some(2));
    assert_eq!(
        table.fold([Operand(1), Operand(2)], |_: &str, _| 0).unwrap_err().malformed,
        Some(1)
    );
}

#[test]
fn errors_are_located_in_the_callers_terms() {
    let declarations = Declarations::new().with(Group::new("A")).with(Operator::infix("+", "B"));
    assert_eq!(Table::new(declarations).unwrap_err().diagnostics[0].location, 1);
    assert_eq!(Table::parse("infix operator + : B").unwrap_err().diagnostics[0].location, 19..20);
}

#[test]
fn a_table_with_many_groups_and_long_names_folds_alike() {
    let mut declarations = Declarations::new().with(Group::new("G0"));
    for level in 1..400 {
        declarations.push(Group::new(format!("G{level}")).higher_than(format!("G{}", level - 1)));
        declarations.push(Operator::infix(format!("operator_{level}"), format!("G{level}")));
    }
    let table = Table::new(declarations).unwrap();
    assert_eq!(table.relation("G1", "G399"), Some(Relation::Lower));
    let sequence = vec![x(), Infix("operator_1"), x(), Infix("operator_399"), x()];
    assert_eq!(fold(&table, sequence).unwrap(), "(x operator_1 (x operator_399 x))");
}
