//! The `.prec` notation: writing it out, operators by their spelling, and long expressions.

use precedent::{Code, Declarations, Fixity, Group, Operator, Project, ProjectOptions, Table};

#[test]
fn every_built_in_table_reads_back_from_its_display() {
    for (name, text) in precedent::builtin_tables() {
        let table = Table::parse(text).unwrap();
        let again = Table::parse(&table.declarations().to_string()).unwrap();
        assert!(again.declarations() == table.declarations(), "{name}");
    }
}

#[test]
fn awkward_names_read_back_from_their_display() {
    let form = |parts: &[&str]| Operator::form(parts).unwrap().in_group("highest");
    let declarations = Declarations::new()
        .with(Group::new("highest"))
        .with(Group::new("Side").left_at("highest").right_at(Group::HIGHEST))
        .with(form(&["_", "?:", "_"]))
        .with(form(&["_", "?", "_", ":", "_"]))
        .with(form(&["_", "@", "_", "import"]))
        .with(form(&["with", "_", ";", "_"]))
        .with(form(&["_", "a", "_", "//", "_", "c", "_"]).with_floors([Operator::NO_FLOOR, "Side"]))
        .with(Operator::infix("is", "Side"))
        .with(Operator::undeclared(Fixity::Prefix, "\\", "\""))
        .with(Operator::undeclared_word(Fixity::Postfix, ""));
    let again = Table::parse(&declarations.to_string()).unwrap();
    assert_eq!(*again.declarations(), declarations);
}

#[test]
fn an_exact_declaration_wins_and_then_the_most_specific_wildcard() {
    let undeclared = |start, end| Operator::undeclared(Fixity::Infix, start, end);
    let declarations = Declarations::new()
        .with(undeclared("", "").at_level(1))
        .with(undeclared("*", "").at_level(2))
        .with(undeclared("**", "").at_level(3))
        .with(undeclared("**", ":").at_level(4))
        .with(Operator::undeclared_word(Fixity::Infix, "").at_level(5))
        .with(Operator::new(Fixity::Infix, "**+").at_level(6));
    let table = Table::new(declarations).unwrap();
    let level = |name| table.group_of(name, Fixity::Infix).unwrap();
    assert_eq!(["+", "*:", "***", "**:", "max", "**+"].map(level), ["1", "2", "3", "4", "5", "6"]);
    assert!(!table.has_operator("*", Fixity::Prefix));
    assert!(!table.has_operator(Operator::JUXTAPOSITION, Fixity::Infix));
}

#[test]
fn wildcards_that_overlap_need_one_meaning_or_a_third() {
    let undeclared = |start, end| Operator::undeclared(Fixity::Infix, start, end);
    let pair = |level| {
        Declarations::new()
            .with(undeclared("*", "").at_level(1))
            .with(undeclared("", ":").at_level(level))
    };
    let error = Table::new(pair(2)).unwrap_err().diagnostics.remove(0);
    assert_eq!((error.code, error.location), (Code::OverlappingOperators, 1));
    assert!(Table::new(pair(1)).is_ok());
    assert!(Table::new(pair(2).with(undeclared("*", ":").at_level(3))).is_ok());
    // This one leaves `*+:` open.
    assert!(Table::new(pair(2).with(undeclared("**", ":").at_level(3))).is_err());
}

/// How many operations `text` has under a built-in table, or the code of its first error.
fn operations(table: &str, text: &str) -> Result<usize, Code> {
    let mut options = ProjectOptions::default();
    options.table = Some(table.to_owned());
    let mut project = Project::open([""; 0], options).unwrap();
    let (folds, diagnostics) = project.workspace().analysis().everything().fold(text);
    match diagnostics.first() {
        Some(diagnostic) => Err(diagnostic.code),
        None => Ok(folds.operations().count()),
    }
}

/// Searching back for the form that a token continues, or trying the longer form first, would not
/// finish these.
#[test]
fn optional_tails_are_decided_without_a_search() {
    let count = 20_000;
    let never_continued = format!("{}b else c", "if a then ".repeat(count));
    assert_eq!(operations("ocaml", &never_continued), Ok(count));
    let continues_nothing = format!("a{}", " LIKE b AND c".repeat(count));
    assert_eq!(operations("postgresql", &continues_nothing), Ok(2 * count));
}

#[test]
fn tokens_and_inner_operands_have_limits() {
    let string = |length| format!("'{}' + 1", "x".repeat(length));
    assert_eq!(operations("python", &string(4000)), Ok(1));
    assert!(operations("python", &string(5000)).is_err());
    assert_eq!(operations("haskell", &format!("a {} b", "+".repeat(300))), Err(Code::SyntaxError));

    let nested = |depth| format!("{}a{}", "if a then ".repeat(depth), " else b".repeat(depth));
    assert_eq!(operations("ocaml", &nested(1000)), Ok(1000));
    assert_eq!(operations("ocaml", &nested(10_000)), Err(Code::LimitExceeded));
}
