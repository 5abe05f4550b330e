//! The fuzz target: any text goes through a front end and everything that is asked of its result.

#![no_main]

use precedent::analysis::Migration;
use precedent::{Code, Language, Level, Rules, Workspace};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let language = match std::env::var("PRECEDENT_FUZZ").as_deref() {
        Ok("carbon") => Language::Carbon,
        Ok("table") => Language::Table,
        _ => Language::Swift,
    };
    exercise(language, &String::from_utf8_lossy(bytes));
});

fn exercise(language: Language, text: &str) {
    let mut workspace = Workspace::new();
    workspace.set_rules(if text.len().is_multiple_of(2) { Rules::Spec } else { Rules::Swiftc });
    Code::ALL.iter().for_each(|&code| workspace.set_level(code, Level::Warn));
    workspace.add_module("main", language);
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
    for folds in
        [analysis.folds("input").unwrap(), scope.fold(text.lines().last().unwrap_or_default()).0]
    {
        _ = (folds.to_string(), folds.desugared(), format!("{folds:?}"));
    }
    _ = scope.graph();
    if language == Language::Swift {
        _ = (precedent_swift::read_manifest(&text.into()), scope.candidates("=="));
    }
    if diagnostics.iter().any(|found| {
        found.code == Code::LegacyOperatorBody || found.fixes.iter().any(|fix| fix.safe)
    }) {
        analysis.fixes(Migration::KeepPrecedence);
    }
}
