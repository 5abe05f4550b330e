//! However many declarations or modules there are, no result changes, and none is dropped unannounced.

use precedent::{Code, Diagnostic, Language, Location, Rules, Workspace};

use crate::{codes, groupings, single};

fn add(workspace: &mut Workspace, module: &str, text: &str) {
    workspace.add_module(module, Language::Swift);
    workspace.set_file(module, module, text).unwrap();
}

fn diagnostics(workspace: &mut Workspace) -> Vec<Diagnostic<Location>> {
    workspace.analysis().file_diagnostics("a").unwrap()
}

/// The file `a` imports `first`, and then `others` modules that each declare `<+>` as an addition.
fn with_rivals(first: &str, others: usize) -> Workspace {
    let imports: String = (0..others).map(|other| format!("import R{other}\n")).collect();
    let mut workspace = single(Language::Swift, &format!("{first}\n{imports}a <+> b * c"));
    workspace.set_rules(Rules::Spec);
    for other in 0..others {
        add(&mut workspace, &format!("R{other}"), "infix operator <+> : AdditionPrecedence");
    }
    workspace
}

#[test]
fn a_hidden_declaration_still_hides_others() {
    for others in [1, 40] {
        let mut workspace = with_rivals("import A\nimport B\nimport C", others);
        add(&mut workspace, "A", "import B\ninfix operator <+> : AdditionPrecedence");
        add(&mut workspace, "B", "import C\ninfix operator <+> : BitwiseShiftPrecedence");
        add(&mut workspace, "C", "infix operator <+> : BitwiseShiftPrecedence");
        assert_eq!(diagnostics(&mut workspace), [], "{others}");
        assert_eq!(groupings(&mut workspace), ["a <+> (b * c)"], "{others}");
    }
}

#[test]
fn modules_that_import_each_other_hide_nothing_from_each_other() {
    for others in [1, 40] {
        let mut workspace = with_rivals("import A\nimport B", others);
        add(&mut workspace, "A", "import B\ninfix operator <+> : AdditionPrecedence");
        add(&mut workspace, "B", "import A\ninfix operator <+> : BitwiseShiftPrecedence");
        let found: Vec<Code> = diagnostics(&mut workspace).iter().map(|one| one.code).collect();
        assert_eq!(found, [Code::AmbiguousOperator], "{others}");
    }
}

#[test]
fn a_report_counts_the_rivals_that_it_does_not_show() {
    let mut workspace = with_rivals("import A", 40);
    add(&mut workspace, "A", "infix operator <+> : BitwiseShiftPrecedence");
    let found = diagnostics(&mut workspace);
    assert_eq!(found[0].related.len(), 16);
    assert_eq!(found[0].notes, ["it has 41 declarations; the first are shown"]);
}

#[test]
fn a_duplicate_is_found_in_the_last_of_many_branches() {
    for branches in [1, 40] {
        let earlier: String =
            (0..branches).map(|at| format!("infix operator <+>\n#elseif B{at}\n")).collect();
        let once = format!("#if A\n{earlier}infix operator <+>\n");
        assert_eq!(codes(&mut single(Language::Swift, &format!("{once}#endif"))), []);
        let twice = format!("{once}infix operator <+>\n#endif");
        assert_eq!(codes(&mut single(Language::Swift, &twice)), [Code::DuplicateOperator]);
    }
}

#[test]
fn a_report_says_that_more_modules_are_missing_than_it_names() {
    let message = |missing: usize| {
        let imports: String = (1..=missing).map(|at| format!("import M{at}\n")).collect();
        diagnostics(&mut single(Language::Swift, &format!("{imports}a <+> b"))).remove(0).message
    };
    assert!(message(32).ends_with("`M31` or `M32`, whose sources are missing"));
    assert!(message(33).ends_with("`M31`, `M32` or other modules, whose sources are missing"));
}

#[test]
fn a_report_says_that_no_similar_name_was_looked_for() {
    let text: String =
        (0..51).map(|at| format!("precedencegroup G{at} {{ higherThan: Addition }}\n")).collect();
    let found = diagnostics(&mut single(Language::Swift, &text));
    assert_eq!(found[49].fixes[0].message, "did you mean `AdditionPrecedence`?");
    assert!(found[50].notes[0].starts_with("similar names are only suggested for the first 50"));
}

#[test]
fn a_join_is_found_among_many_harmless_bridges() {
    for bridges in [1, 100] {
        let mut groups = "precedencegroup Bottom {}\nprecedencegroup Apart {}\n".to_owned();
        let mut own = "import Lib\n".to_owned();
        for at in 0..bridges {
            groups += &format!("precedencegroup Top{at} {{ higherThan: Bottom }}\n");
            own += &format!("precedencegroup G{at} {{ lowerThan: Top{at} higherThan: Bottom }}\n");
        }
        let mut workspace = single(Language::Swift, &own);
        add(&mut workspace, "Lib", &groups);
        assert_eq!(codes(&mut workspace), []);

        own += "precedencegroup Join { lowerThan: Top0 higherThan: Apart }";
        workspace.set_file("main", "a", own).unwrap();
        assert_eq!(codes(&mut workspace), [Code::JoinsImportedGroups]);
    }
}

#[test]
fn opposite_joins_make_a_cycle_where_they_meet_however_far_away_they_are() {
    let mut workspace = single(Language::Swift, "import Up200\nimport Down200");
    add(&mut workspace, "Base", "precedencegroup X {}\nprecedencegroup Y {}");
    add(&mut workspace, "Up0", "import Base\nprecedencegroup U { lowerThan: X higherThan: Y }");
    add(&mut workspace, "Down0", "import Base\nprecedencegroup D { lowerThan: Y higherThan: X }");
    for side in ["Up", "Down"] {
        for at in 1..=200 {
            add(&mut workspace, &format!("{side}{at}"), &format!("import {side}{}", at - 1));
        }
    }
    let found: Vec<Code> = diagnostics(&mut workspace).iter().map(|one| one.code).collect();
    assert_eq!(found, [Code::PrecedenceCycle]);

    workspace.set_file("Down0", "Down0", "import Base").unwrap();
    assert_eq!(diagnostics(&mut workspace), []);
}

#[test]
fn every_module_under_an_umbrella_of_umbrellas_is_found_and_followed_through_edits() {
    const WIDTH: usize = 20;
    let reexports = |prefix: &str| -> String {
        (0..WIDTH).map(|at| format!("@_exported import {prefix}{at}\n")).collect()
    };
    let operator = |outer, inner| format!("<{}|{}>", "+".repeat(outer), "-".repeat(inner));
    let mut workspace = single(Language::Swift, "");
    let mut uses = "import Top\n".to_owned();
    add(&mut workspace, "Top", &reexports("U"));
    for outer in 0..WIDTH {
        add(&mut workspace, &format!("U{outer}"), &reexports(&format!("U{outer}L")));
        for inner in 0..WIDTH {
            let operator = operator(outer, inner);
            let text = format!("infix operator {operator} : AdditionPrecedence");
            add(&mut workspace, &format!("U{outer}L{inner}"), &text);
            uses += &format!("a {operator} b\n");
        }
    }
    workspace.set_file("main", "a", uses).unwrap();
    assert_eq!(codes(&mut workspace), []);

    workspace.set_file("U19L7", "U19L7", "").unwrap();
    assert_eq!(codes(&mut workspace), [Code::UnknownOperator]);
    workspace.set_file("U3", "U3", "").unwrap();
    assert_eq!(codes(&mut workspace), [Code::UnknownOperator; WIDTH + 1]);
}
