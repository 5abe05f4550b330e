//! The fuzz target: any text goes through a front end and everything that is asked of its result.

#![no_main]

use std::cell::RefCell;

use precedent::analysis::Migration;
use precedent::{Code, Language, Level, Rules, Workspace};

thread_local! {
    /// One for each rule set, kept because reading the built-in table costs more than an input.
    static WORKSPACES: RefCell<[Workspace; 2]> =
        RefCell::new([Rules::Spec, Rules::Swiftc].map(workspace));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    WORKSPACES.with_borrow_mut(|all| exercise(&mut all[text.len() % 2], &text));
});

fn workspace(rules: Rules) -> Workspace {
    let language = match std::env::var("PRECEDENT_FUZZ").as_deref() {
        Ok("carbon") => Language::Carbon,
        Ok("table") => Language::Table,
        _ => Language::Swift,
    };
    let mut workspace = Workspace::new();
    workspace.set_rules(rules);
    Code::ALL.iter().for_each(|&code| workspace.set_level(code, Level::Warn));
    workspace.add_module("main", language);
    workspace
}

fn exercise(workspace: &mut Workspace, text: &str) {
    workspace.set_file("main", "input", text).unwrap();
    let analysis = workspace.analysis();
    let diagnostics = analysis.diagnostics();
    for found in &diagnostics {
        let edits = found.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| &edit.location);
        for location in edits.chain([&found.location]) {
            assert!(
                location.source().get(location.range()).is_some(),
                "{found} splits a character"
            );
            assert!(location.start() <= location.end());
        }
    }
    let scope = analysis.everything();
    let lone = scope.fold(text.lines().last().unwrap_or_default()).0;
    for folds in [analysis.folds("input").unwrap(), lone] {
        _ = (folds.to_string(), folds.desugared(), format!("{folds:?}"));
    }
    // The slower questions, for a share of the inputs.
    if text.len() % 16 < 2 {
        _ = (scope.graph(), scope.candidates("=="), analysis.fixes(Migration::KeepPrecedence));
        _ = precedent_swift::read_manifest(&text.into());
    }
}
