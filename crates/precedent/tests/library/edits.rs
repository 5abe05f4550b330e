//! Results after edits, and the work that they take.

use std::collections::BTreeMap;
use std::sync::mpsc::channel;

use fastrand::Rng;
use precedent::{Code, Language, Rules, Workspace};

use crate::random::{MODULES, line, pick};
use crate::{codes, single};

/// For each module, the lines of each of its files.
type Model = BTreeMap<&'static str, BTreeMap<String, Vec<String>>>;

fn everything(workspace: &mut Workspace) -> String {
    let analysis = workspace.analysis();
    let folds = analysis.all_folds();
    let operations: Vec<Vec<_>> = folds.iter().map(|folds| folds.operations().collect()).collect();
    let (scope, diagnostics) = (analysis.everything(), analysis.diagnostics());
    let lists = (scope.operators(), scope.candidates("=="), analysis.conflicts());
    format!("{diagnostics:?}\n{operations:?}\n{:?}\n{lists:?}", scope.graph())
}

fn fresh(model: &Model, rules: Rules) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.set_rules(rules);
    for (module, files) in model {
        workspace.add_module(module, Language::Swift);
        for (path, lines) in files {
            workspace.set_file(module, path, lines.join("\n")).unwrap();
        }
    }
    workspace
}

fn edit(rng: &mut Rng, model: &mut Model, workspace: &mut Workspace) {
    let module = pick(rng, MODULES);
    let path = format!("{module}/{}.swift", rng.u8(..2));
    if rng.u8(..40) == 0 {
        return assert_eq!(workspace.remove_module(module), model.remove(module).is_some());
    }
    workspace.add_module(module, Language::Swift);
    let files = model.entry(module).or_default();
    if rng.u8(..20) == 0 {
        return assert_eq!(workspace.remove_file(&path), files.remove(&path).is_some());
    }
    let lines = files.entry(path.clone()).or_insert_with(|| (0..4).map(|_| line(rng)).collect());
    let at = rng.usize(..lines.len());
    match rng.u8(..4) {
        0 if lines.len() > 1 => _ = lines.remove(at),
        1 => lines.swap(0, at),
        2 => lines[at] = line(rng),
        _ => lines.insert(at, line(rng)),
    }
    workspace.set_file(module, path, lines.join("\n")).unwrap();
}

#[test]
fn after_any_edits_every_result_equals_that_of_a_fresh_database() {
    let mut seen = Vec::new();
    for seed in 0..8 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::new());
        let mut rules = [Rules::Spec, Rules::Swiftc];
        rules.rotate_left(seed as usize % 2);
        let mut workspace = fresh(&model, rules[0]);
        for step in 0..60 {
            (0..rng.u8(1..3)).for_each(|_| edit(rng, &mut model, &mut workspace));
            if rng.u8(..30) == 0 {
                rules.reverse();
                workspace.set_rules(rules[0]);
            }
            let expected = everything(&mut fresh(&model, rules[0]));
            assert_eq!(
                everything(&mut workspace),
                expected,
                "seed {seed}, step {step}: {model:#?}"
            );
            seen.extend(codes(&mut workspace));
        }
    }
    for code in [Code::SyntaxError, Code::PrecedenceCycle, Code::ImportCycle, Code::UnorderedGroups]
    {
        assert!(seen.contains(&code), "the edits never caused {code}");
    }
}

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
