//! Which project answers for a document, and how that follows the disk.

use serde_json::{Value, json};

use super::editor::Editor;
use super::protocol::{applied, position};
use super::samples::{
    APP, CHECKOUT, FAULT, MANIFEST, OPERATORS, OPS, manifest, package, package_with_checkouts,
};

const NO_CODES: [&str; 0] = [];

#[test]
fn changes_on_disk_count_unless_a_buffer_is_open() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet x = a ** b |> c");
    editor.pushed(APP, &["unordered-groups"]);

    scratch.write(APP, FAULT);
    scratch.write(OPS, OPERATORS.replace("operator |>", "operator |> : Power"));
    editor.pushed(APP, &[]);

    scratch.write("Package.swift", manifest("App", None));
    editor.pushed(APP, &["unknown-operator", "unknown-operator"]);

    scratch.write("precedent.toml", "[levels]\nunknown-operator = 'allow'");
    editor.pushed(APP, &[]);
}

#[test]
fn fixes_fit_the_newest_text_while_the_configuration_has_a_typo() {
    let scratch = package();
    scratch.write("precedent.toml", "");
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet x = a ** b");
    editor.pushed(APP, &[]);
    scratch.write("precedent.toml", "rule = 'swiftc'");
    assert!(editor.shown().contains("unknown key `rule`"));

    let text = format!("import Ops\nlet y = a ** b\n{FAULT}");
    editor.replace_text(APP, &text);
    assert_eq!(editor.pulled(APP), ["non-associative"]);
    let range = json!({ "start": position(2, 15), "end": position(2, 15) });
    let params = json!({ "range": range, "context": { "diagnostics": [] } });
    let fix = &editor.ask("codeAction", APP, params)[0]["edit"]["changes"][editor.uri(APP)];
    assert_eq!(applied(&text, fix), text.replace("a == b", "(a == b)"));

    scratch.write("precedent.toml", "[levels]\nnon-associative = 'allow'");
    editor.pushed(APP, &["non-associative"]);
    editor.pushed(APP, &[]);
}

#[test]
fn a_project_that_cannot_be_opened_causes_no_false_errors() {
    let scratch = package();
    scratch.write("precedent.toml", "rules = 7");
    let mut editor = Editor::start(&scratch);
    editor.open(APP, &format!("import Ops\nlet y = a ** b |> c\n{FAULT}"));
    assert!(editor.shown().contains("precedent.toml"));
    assert_eq!(editor.pulled(APP), ["non-associative"]);
    scratch.write("precedent.toml", "");
    editor.pushed(APP, &["unordered-groups", "non-associative"]);
}

#[cfg(target_os = "linux")]
#[test]
fn edits_and_changes_on_disk_count_when_nothing_can_be_watched() {
    let scratch = package();
    let command = crate::watch::unable_to_watch(&scratch, "lsp");
    let mut editor = Editor::start_with(&scratch, command, &[""], json!({}));
    assert!(editor.shown().contains("cannot watch"));
    editor.open(APP, "");
    editor.replace_text(APP, "import Ops\nlet x = a ** b |> c");
    editor.pushed(APP, &["unordered-groups"]);
    scratch.write(OPS, OPERATORS.replace("operator |>", "operator |> : Power"));
    editor.pushed(APP, &[]);
}

#[test]
fn an_open_manifest_shows_its_error_once_and_until_it_is_mended() {
    let scratch = package();
    scratch.write("Package.swift", MANIFEST.replace("),", "),,"));
    let mut editor = Editor::start(&scratch);
    editor.open_file("Package.swift");
    assert_eq!(editor.pulled("Package.swift"), ["syntax-error"]);
    editor.replace_text("Package.swift", MANIFEST);
    assert_eq!(editor.pulled("Package.swift"), NO_CODES);
    editor.replace_text("Package.swift", &manifest("App", Some(r#"path: "../Gone""#)));
    editor.replace_text("Package.swift", MANIFEST);
    assert_eq!(editor.pulled("Package.swift"), NO_CODES);
}

#[test]
fn a_checkout_is_seen_as_the_package_that_fetched_it_sees_it() {
    let scratch = package_with_checkouts();
    let mut editor = Editor::start(&scratch);
    editor.open_file(CHECKOUT);
    assert_eq!(editor.pulled(CHECKOUT), NO_CODES);
    let group = &editor.at("definition", CHECKOUT, 1, 22)[0];
    assert_eq!(group["uri"], editor.uri(".build/checkouts/Base/Sources/Base/base.swift"));

    for folders in [&[".build/checkouts/Ops"][..], &[]] {
        let mut editor = Editor::start_in(&scratch, folders);
        editor.open_file(CHECKOUT);
        assert_eq!(editor.pulled(CHECKOUT), NO_CODES, "{folders:?}");
    }
}

#[test]
fn a_local_package_sees_what_its_root_has_fetched() {
    let source = "Kit/Sources/Kit/kit.swift";
    let scratch = package_with_checkouts();
    scratch.write(".git/HEAD", "");
    let kit = String::from_utf8(scratch.read("Package.swift")).unwrap().replace("App", "Kit");
    scratch.write("Kit/Package.swift", kit);
    scratch.write("Package.swift", manifest("App", Some(r#"path: "Kit""#)));
    scratch.write(source, "import Ops\nlet x = 1 <+> 2");
    let mut editor = Editor::start_in(&scratch, &["Kit"]);
    editor.open_file(source);
    assert_eq!(editor.pulled(source), NO_CODES);
}

#[cfg(unix)]
#[test]
fn a_file_in_a_linked_folder_is_part_of_its_target() {
    let linked = "Sources/Ops/Shared/shared.swift";
    let scratch = package();
    scratch.write("Shared/shared.swift", "");
    std::os::unix::fs::symlink("../../Shared", scratch.path("Sources/Ops/Shared")).unwrap();
    let mut editor = Editor::start(&scratch);
    editor.open(linked, "let x = a ** b |> c");
    assert_eq!(editor.pulled(linked), ["unordered-groups"]);
}

#[test]
fn an_old_version_of_a_file_has_only_the_errors_that_need_no_project() {
    let old = "git:/Sources/App/a.swift";
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    let declarations = "infix operator <> : Power\nfunc |> (a: Int, b: Int) {}";
    editor.open(old, &format!("import Ops\n{declarations}\nlet y = a ** b <> c\n{FAULT}"));
    assert_eq!(editor.pulled(old), ["non-associative"]);
}

#[test]
fn opening_a_folder_shows_progress() {
    let scratch = package();
    let capabilities = json!({ "window": { "workDoneProgress": true } });
    let mut editor = Editor::start_with(&scratch, scratch.command("lsp"), &[""], capabilities);
    for kind in ["begin", "end"] {
        editor.wait_for(|message| {
            message["method"] == "$/progress" && message["params"]["value"]["kind"] == kind
        });
    }
}

fn change_folders(editor: &mut Editor<'_>, event: Value) {
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
}

#[test]
fn folders_come_and_go() {
    let scratch = crate::scratch();
    scratch.write("one/a.swift", "infix operator <>");
    scratch.write("two/a.swift", "infix operator <*>");
    let mut editor = Editor::start_in(&scratch, &["one"]);
    editor.open("one/unsaved.swift", "a <> b <> c");
    editor.pushed("one/unsaved.swift", &["non-associative"]);
    editor.open("two/b.swift", "a <*> b");
    editor.pushed("two/b.swift", &["unknown-operator"]);

    let two = editor.folder("two");
    change_folders(&mut editor, json!({ "added": [two], "removed": [] }));
    editor.pushed("two/b.swift", &[]);
    change_folders(&mut editor, json!({ "added": [], "removed": [two] }));
    editor.pushed("two/b.swift", &["unknown-operator"]);
}

#[test]
fn loose_and_unsaved_files_of_each_language_work() {
    let scratch = crate::scratch();
    scratch.write("one/a.swift", "");
    let mut editor = Editor::start_in(&scratch, &["one"]);
    for (path, text, code) in [
        ("untitled:1", FAULT, "non-associative"),
        ("untitled:2", "a <> b", "unknown-operator"),
        ("a.carbon", "var x: T = a * b & c;", "unordered-groups"),
        ("a.prec", "infix operator + : G", "unknown-group"),
    ] {
        editor.open(path, text);
        editor.pushed(path, &[code]);
    }
}
