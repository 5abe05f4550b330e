//! The first way in: a fixed table folds your operands into your own node type.

use precedent::Element::{Infix, Operand, Prefix};
use precedent::{Declarations, Fixity, Group, Operands, Operator, Table};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let declarations = Declarations::new()
        .with(Group::new("Sum").left())
        .with(Group::new("Mask").left())
        .with(Group::new("Product").left().higher_than("Sum"))
        .with(Operator::infix("+", "Sum"))
        .with(Operator::infix("&", "Mask"))
        .with(Operator::infix("*", "Product"))
        .with(Operator::new(Fixity::Prefix, "-"));
    let table = Table::new(declarations)?;

    let name = |name: &str| Operand(name.to_owned());
    let lisp = |operator: &str, operands: Operands<String>| match operands {
        Operands::Prefix(a) => format!("({operator} {a})"),
        Operands::Infix(a, b) => format!("({operator} {a} {b})"),
        _ => unreachable!("the sequences have no other fixity"),
    };

    let tree =
        table.fold([name("a"), Infix("+"), name("b"), Infix("*"), Prefix("-"), name("c")], lisp)?;
    println!("{tree}");
    assert_eq!(tree, "(+ a (* b (- c)))");

    let error =
        table.fold([name("a"), Infix("+"), name("b"), Infix("&"), name("c")], lisp).unwrap_err();
    println!("{error}");
    assert_eq!(error.diagnostics[0].location, "&");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
