//! Results after edits, and the work that they take.

use std::sync::mpsc::channel;

use precedent::{Code, Language, Workspace};

use crate::{codes, single};

#[test]
fn a_candidate_list_depends_on_signatures_and_not_on_bodies() {
    let source =
        |body: &str| format!("struct S {{ static func + (a: S, b: S) -> S {{ {body} }} }}");
    let mut workspace = single(Language::Swift, &source("a"));
    let ask = |workspace: &mut Workspace| {
        workspace.take_query_log();
        let candidates = workspace.analysis().everything().candidates("+");
        let own = candidates.iter().filter(|candidate| candidate.module == "main").count();
        (own, workspace.take_query_log().contains(&"candidate_list".to_owned()))
    };
    assert_eq!(ask(&mut workspace), (1, true));
    workspace.set_file("main", "a", format!("\n{}", source("a - b"))).unwrap();
    assert_eq!(ask(&mut workspace), (1, false));
    workspace.set_file("main", "b", "extension S { static func + (a: S, b: Int) {} }").unwrap();
    assert_eq!(ask(&mut workspace), (2, true));
}

#[test]
fn the_bodies_of_a_dependency_are_not_parsed() {
    let mut workspace = single(Language::Swift, "import Lib\nlet x = a <+> b");
    workspace.add_dependency("Lib", Language::Swift);
    workspace.set_file("Lib", "lib", "func f() { a + b; let }\ninfix operator <+>").unwrap();
    assert_eq!(codes(&mut workspace), []);
    assert_eq!(workspace.analysis().folds("lib").unwrap().operations().count(), 0);

    workspace.set_check_dependencies(true);
    assert_eq!(codes(&mut workspace), [Code::SyntaxError]);
    assert_eq!(workspace.analysis().folds("lib").unwrap().operations().count(), 1);
}

/// In Swift 5 the first line opens a comment, which hides the second. In Swift 6 it is a regex.
const DECLARED_IN_SWIFT_6: &str = "let r = /a\\/*/\ninfix operator <+>";

#[test]
fn a_hint_follows_a_declaration_that_the_language_version_uncovers() {
    let mut workspace = single(Language::Swift, "let x = a <+> b");
    workspace.add_module("Lib", Language::Swift);
    workspace.set_file("Lib", "lib", DECLARED_IN_SWIFT_6).unwrap();
    let mut hints_in = |version| {
        workspace.set_language_version("Lib", Some(version)).unwrap();
        workspace.analysis().file_diagnostics("a").unwrap()[0].related.len()
    };
    assert_eq!([hints_in(5), hints_in(6), hints_in(5)], [0, 1, 0]);
}

#[test]
fn a_module_that_is_added_again_keeps_its_language_version() {
    let mut workspace = single(Language::Swift, DECLARED_IN_SWIFT_6);
    assert_eq!(codes(&mut workspace), []);
    workspace.set_language_version("main", Some(5)).unwrap();
    assert!(codes(&mut workspace).contains(&Code::SyntaxError));
    workspace.add_module("main", Language::Swift);
    assert!(codes(&mut workspace).contains(&Code::SyntaxError));
}

#[test]
fn advice_is_in_the_syntax_of_the_file_or_not_given() {
    let fixes_in = |language, text| {
        let mut workspace = single(language, text);
        for (name, declarations) in [
            ("one", "precedencegroup G {}\ninfix operator + : G"),
            ("two", "precedencegroup H {}\ninfix operator + : H"),
            ("both", "import one\nimport two"),
        ] {
            workspace.add_module(name, Language::Table);
            workspace.set_file(name, name, declarations).unwrap();
        }
        workspace.set_table(Some("both")).unwrap();
        let error = workspace.analysis().file_diagnostics("a").unwrap().remove(0);
        assert_eq!(error.code, Code::AmbiguousOperator);
        error.fixes.iter().map(|fix| fix.edits[0].text.trim().to_owned()).collect::<Vec<_>>()
    };
    let in_swift = fixes_in(Language::Swift, "let x = a + b");
    assert_eq!(in_swift, ["infix operator + : G", "infix operator + : H"]);
    assert_eq!(fixes_in(Language::Carbon, "var x: T = a + b;"), Vec::<String>::new());
}

#[test]
fn an_edit_cancels_a_snapshot_that_is_being_read() {
    let mut workspace = single(Language::Swift, "let x = a + b");
    let snapshot = workspace.snapshot();
    let (started, has_started) = channel();
    let reader = std::thread::spawn(move || {
        snapshot.read(|analysis| {
            started.send(()).unwrap();
            while analysis.folds("a").is_ok() {}
        })
    });
    has_started.recv().unwrap();
    workspace.set_file("main", "a", "let x = a == b == c").unwrap();
    assert!(reader.join().unwrap().is_err());
    assert_eq!(workspace.snapshot().read(|analysis| analysis.diagnostics().len()), Ok(1));
}
