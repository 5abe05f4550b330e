//! A rename edits every use, or refuses.

use serde_json::{Value, json};

use super::editor::Editor;
use super::protocol::{applied, position, span};
use super::samples::{APP, CHECKOUT, OPERATORS, OPS, manifest, package, package_with_checkouts};

const USES: &str = "import Ops\nlet x = [a ** b + c].reduce(0, **)\ninfix operator <> : Power";

fn rename(editor: &mut Editor<'_>, path: &str, cursor: Value, name: &str) -> Value {
    editor.ask("rename", path, json!({ "position": cursor, "newName": name }))
}

#[track_caller]
fn assert_refused(reply: &Value) {
    let message = reply["error"]["message"].as_str().unwrap_or_default();
    assert!(message.starts_with("cannot rename"), "{reply}");
}

#[track_caller]
fn assert_edits_just(editor: &Editor<'_>, reply: &Value, paths: &[&str]) {
    let changes = reply["changes"].as_object().unwrap_or_else(|| panic!("no edits: {reply}"));
    let mut edited: Vec<String> = changes.keys().cloned().collect();
    edited.sort();
    let expected: Vec<String> = paths.iter().map(|path| editor.uri(path)).collect();
    assert_eq!(edited, expected);
}

#[test]
fn it_crosses_modules() {
    let scratch = package();
    scratch.write(OPS, format!("\u{feff}{OPERATORS}"));
    let mut editor = Editor::start(&scratch);
    editor.open(APP, USES);
    assert_eq!(span(&editor.at("prepareRename", APP, 1, 11)), "1:11-1:13");
    for (cursor, old, new) in
        [(position(1, 11), "**", "^^"), (position(2, 21), "Power", "Exponent")]
    {
        let changes = &rename(&mut editor, APP, cursor, new)["changes"];
        assert_eq!(applied(USES, &changes[editor.uri(APP)]), USES.replace(old, new));
        assert_eq!(applied(OPERATORS, &changes[editor.uri(OPS)]), OPERATORS.replace(old, new));
    }
}

#[test]
fn it_refuses_a_name_that_would_break_something_and_a_built_in_operator() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, USES);
    for name in ["|>", "word", "-", "//"] {
        assert_refused(&rename(&mut editor, APP, position(1, 11), name));
    }
    assert_refused(&rename(&mut editor, APP, position(1, 16), "+++"));
}

#[test]
fn it_reaches_the_whole_package_from_a_subfolder() {
    let scratch = package();
    scratch.write(APP, USES);
    let mut editor = Editor::start_in(&scratch, &["Sources/Ops"]);
    editor.open_file(OPS);
    let reply = rename(&mut editor, OPS, position(1, 15), "^^");
    assert_edits_just(&editor, &reply, &[APP, OPS]);
}

#[test]
fn it_reaches_every_workspace_folder_that_sees_the_declaration() {
    let user = "App/Sources/App/a.swift";
    let declarer = "Ops/Sources/Ops/ops.swift";
    let scratch = crate::scratch();
    scratch.write("App/Package.swift", manifest("App", Some(r#"path: "../Ops""#)));
    scratch.write(user, USES);
    scratch.write("Ops/Package.swift", manifest("Ops", None));
    scratch.write(declarer, OPERATORS);
    scratch.write("Unrelated/a.swift", OPERATORS);
    let mut editor = Editor::start_in(&scratch, &["App", "Ops", "Unrelated"]);
    for (path, cursor) in [(declarer, position(1, 15)), (user, position(1, 11))] {
        editor.open_file(path);
        let reply = rename(&mut editor, path, cursor, "^^");
        assert_edits_just(&editor, &reply, &[user, declarer]);
    }
    // Only the other folder has this name already.
    assert_refused(&rename(&mut editor, declarer, position(1, 15), "<>"));
}

#[test]
fn it_refuses_while_the_project_cannot_be_read() {
    let scratch = package();
    scratch.write(APP, USES);
    scratch.write("precedent.toml", "rules = 7");
    for folders in [&[""][..], &[]] {
        let mut editor = Editor::start_in(&scratch, folders);
        editor.open_file(OPS);
        assert_refused(&rename(&mut editor, OPS, position(1, 15), "^^"));
    }
}

#[test]
fn it_refuses_in_an_old_version_of_a_file() {
    let old = "git:/Sources/Ops/ops.swift";
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(old, OPERATORS);
    assert_refused(&rename(&mut editor, old, position(1, 15), "^^"));
}

#[test]
fn it_leaves_a_checkout_alone_even_if_that_is_the_workspace() {
    let scratch = package_with_checkouts();
    for folder in ["", ".build/checkouts/Ops"] {
        let mut editor = Editor::start_in(&scratch, &[folder]);
        for (path, line, character) in [(CHECKOUT, 1, 16), (APP, 1, 11)] {
            editor.open_file(path);
            assert_eq!(editor.at("prepareRename", path, line, character), Value::Null);
            assert_refused(&rename(&mut editor, path, position(line, character), "<++>"));
        }
    }
}
