//! Documents, projects, and a client that misbehaves.

use fastrand::Rng;
use serde_json::{Value, json};

use super::editor::{Editor, list, offset, position, span};
use super::{APP, OPERATORS, OPS, package};

const FAULT: &str = "let x = a == b == c";

#[test]
fn after_random_edits_the_diagnostics_are_those_of_check() {
    const PIECES: &[&str] = &[
        "a",
        " + ",
        " |> ",
        " ** ",
        " == ",
        "é",
        "😀",
        "\"中\"",
        "\n",
        "\r\n",
        "(",
        ")",
        "let x = ",
        "\nimport Ops\n",
        " // 🙂",
    ];
    let (scratch, copy, rng) = (package(), package(), &mut Rng::with_seed(16));
    let (mut editor, mut text, mut seen) =
        (Editor::start(&scratch), "\u{feff}import Ops\n".to_owned(), 0);
    editor.open(APP, &text);
    for _ in 0..60 {
        let mut changes = Vec::new();
        for _ in 0..rng.u8(1..4) {
            let places: Vec<usize> = (3..=text.len())
                .filter(|&at| text.is_char_boundary(at) && !text[..at].ends_with('\r'))
                .collect();
            let first = rng.usize(..places.len());
            let (start, end) =
                (places[first], places[(first + rng.usize(..3)).min(places.len() - 1)]);
            let at = |offset: usize| {
                position(
                    text[..offset].matches('\n').count(),
                    text[..offset].rsplit('\n').next().unwrap().encode_utf16().count(),
                )
            };
            let new = PIECES[rng.usize(..PIECES.len())];
            changes.push(json!({ "range": { "start": at(start), "end": at(end) }, "text": new }));
            text.replace_range(start..end, new);
        }
        let version = editor.change(APP, changes.into());
        let pushed = editor.until(|message| message["params"]["version"] == version)["params"]["diagnostics"].take();
        let ours = list(&pushed).iter().map(|found| {
            json!([
                found["code"],
                found["message"],
                offset(&text, &found["range"]["start"]),
                offset(&text, &found["range"]["end"])
            ])
        });
        let checked = copy.write(APP, &text).json("check");
        assert_eq!(
            Vec::from_iter(ours),
            Vec::from_iter(checked.iter().map(|found| json!([
                found["code"],
                found["message"],
                found["start"],
                found["end"]
            ]))),
            "{text:?}"
        );
        seen += checked.len();
    }
    assert!(seen > 100);
}

#[test]
fn changes_on_disk_count_unless_a_buffer_is_open() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet x = a ** b |> c");
    editor.pushed(APP, &["unordered-groups"]);
    scratch.write(APP, FAULT).write(OPS, OPERATORS.replace("operator |>", "operator |> : Power"));
    editor.pushed(APP, &[]);
    scratch.write("Package.swift", "Package(name: \"P\", targets: [.target(name: \"App\")])");
    editor.pushed(APP, &["unknown-operator", "unknown-operator"]);
    scratch.write("precedent.toml", "[levels]\nunknown-operator = 'allow'");
    editor.pushed(APP, &[]);
    scratch.write("precedent.toml", "rules = 7");
    editor.until(|message| message["method"] == "window/showMessage");
}

#[test]
fn folders_come_and_go_and_loose_and_unsaved_files_work() {
    let scratch = crate::scratch();
    scratch.write("one/a.swift", "infix operator <>").write("two/a.swift", "infix operator <*>");
    let mut editor =
        Editor::start_with(&scratch, &["one"], json!({ "window": { "workDoneProgress": true } }));
    for kind in ["begin", "end"] {
        editor.until(|message| {
            message["method"] == "$/progress" && message["params"]["value"]["kind"] == kind
        });
    }
    editor.open("one/unsaved.swift", "a <> b <> c");
    editor.pushed("one/unsaved.swift", &["non-associative"]);
    editor.open("two/b.swift", "a <*> b");
    editor.pushed("two/b.swift", &["unknown-operator"]);
    let two = json!([{ "uri": editor.uri("two"), "name": "two" }]);
    editor.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": two, "removed": [] } }),
    );
    editor.pushed("two/b.swift", &[]);
    editor.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": [], "removed": two } }),
    );
    editor.pushed("two/b.swift", &["unknown-operator"]);
    for (path, text, code) in [
        ("untitled:1", FAULT, "non-associative"),
        ("a.carbon", "var x: T = a * b & c;", "unordered-groups"),
        ("a.prec", "infix operator + : G", "unknown-group"),
    ] {
        editor.open(path, text);
        editor.pushed(path, &[code]);
    }
}

#[test]
fn positions_are_in_the_encoding_that_the_client_prefers() {
    let scratch = package();
    for (encoding, expected) in
        [("utf-8", "0:10-0:12"), ("utf-32", "0:7-0:9"), ("other", "0:8-0:10")]
    {
        let mut editor = Editor::start_with(
            &scratch,
            &[""],
            json!({ "general": { "positionEncodings": [encoding] } }),
        );
        assert_eq!(editor.capabilities["positionEncoding"], encoding.replace("other", "utf-16"));
        editor.open(APP, "😀 == b == c");
        assert_eq!(span(&editor.pushed(APP, &["non-associative"])[0]["range"]), expected);
    }
}

#[test]
fn mistakes_get_error_replies_and_the_server_lives_on() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, FAULT);
    for (body, code) in [("{ not json", -32700), ("[]", -32600), (r#"{"id":"x"}"#, -32600)] {
        editor.send(body);
        assert_eq!(editor.until(|message| !message["error"].is_null())["error"]["code"], code);
    }
    editor.notify("textDocument/didChange", json!({ "textDocument": { "uri": editor.uri(APP) } }));
    assert_eq!(editor.at("hover", APP, 7, 0)["error"]["code"], -32602);
    assert_eq!(editor.ask("hover", APP, json!({}))["error"]["code"], -32602);
    assert_eq!(editor.request("no/such", json!({}))["error"]["code"], -32601);
    assert!(editor.at("hover", APP, 0, 10)["contents"].is_object());
    assert_eq!(editor.request("shutdown", Value::Null)["result"], Value::Null);
    editor.notify("exit", Value::Null);
    assert!(editor.child.wait().unwrap().success());
}

#[test]
fn a_slow_request_is_cancelled_on_demand_or_by_an_edit() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, &format!("import Ops\n{}", "f(a ** b + c)\n".repeat(20_000)));
    let rename = json!({ "textDocument": { "uri": editor.uri(APP) }, "position": position(1, 4), "newName": "^^" });
    let id = editor.begin("textDocument/rename", rename.clone());
    editor.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(editor.reply_to(id)["error"]["code"], -32800);
    let id = editor.begin("textDocument/rename", rename);
    editor.change(APP, json!([{ "text": FAULT }]));
    assert_eq!(editor.reply_to(id)["error"]["code"], -32801);
    editor.pushed(APP, &["non-associative"]);
}
