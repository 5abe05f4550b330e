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

#[test]
fn an_edit_cancels_a_snapshot_that_is_being_read() {
    let mut workspace = single(Language::Swift, "let x = a + b");
    let (snapshot, (started, has_started)) = (workspace.snapshot(), channel());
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
