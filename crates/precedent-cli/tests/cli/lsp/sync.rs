//! Edits, positions, and a client that misbehaves.

use fastrand::Rng;
use serde_json::{Value, json};

use super::editor::Editor;
use super::protocol::{list, offset_of, position, position_of, span};
use super::samples::{APP, FAULT, package};

/// The protocol's error codes.
const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;
const REQUEST_CANCELLED: i32 = -32800;
const CONTENT_MODIFIED: i32 = -32801;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What random edits insert.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", " + ", " |> ", " ** ", " == ", "é", "😀", "\"中\"", "\n", "\r\n", "(", ")", "let x = ",
    "\nimport Ops\n", " // 🙂",
];

/// Replaces up to two characters of `text` with a piece, and returns that as the protocol's change.
fn edit_at_random(rng: &mut Rng, text: &mut String) -> Value {
    // No position lies before the byte-order mark, or within a line break.
    let is_position =
        |&offset: &usize| text.is_char_boundary(offset) && !text[..offset].ends_with('\r');
    let offsets: Vec<usize> = (BYTE_ORDER_MARK.len()..=text.len()).filter(is_position).collect();
    let first = rng.usize(..offsets.len());
    let last = (first + rng.usize(..3)).min(offsets.len() - 1);
    let replaced = offsets[first]..offsets[last];
    let piece = PIECES[rng.usize(..PIECES.len())];

    let range = json!({ "start": position_of(text, replaced.start), "end": position_of(text, replaced.end) });
    text.replace_range(replaced, piece);
    json!({ "range": range, "text": piece })
}

#[test]
fn after_random_edits_the_diagnostics_are_those_of_check() {
    let edited = package();
    let saved = package();
    let mut rng = Rng::with_seed(16);
    let mut text = format!("{BYTE_ORDER_MARK}import Ops\n");
    let mut editor = Editor::start(&edited);
    editor.open(APP, &text);
    let mut compared = 0;
    for _ in 0..60 {
        let mut changes = Vec::new();
        for _ in 0..rng.u8(1..4) {
            changes.push(edit_at_random(&mut rng, &mut text));
        }
        let version = editor.change(APP, changes.into());

        let pushed = editor.wait_for(|message| message["params"]["version"] == version);
        let mut of_server = Vec::new();
        for diagnostic in list(&pushed["params"]["diagnostics"]) {
            let start = offset_of(&text, &diagnostic["range"]["start"]);
            let end = offset_of(&text, &diagnostic["range"]["end"]);
            of_server.push(json!([diagnostic["code"], diagnostic["message"], start, end]));
        }
        saved.write(APP, &text);
        let mut of_check = Vec::new();
        for line in saved.json("check") {
            of_check.push(json!([line["code"], line["message"], line["start"], line["end"]]));
        }
        assert_eq!(of_server, of_check, "{text:?}");
        compared += of_check.len();
    }
    assert!(compared > 100);
}

#[test]
fn positions_are_in_the_encoding_that_the_client_prefers() {
    let scratch = package();
    for (offered, chosen, expected) in [
        ("utf-8", "utf-8", "0:10-0:12"),
        ("utf-32", "utf-32", "0:7-0:9"),
        ("other", "utf-16", "0:8-0:10"),
    ] {
        let capabilities = json!({ "general": { "positionEncodings": [offered] } });
        let mut editor = Editor::start_with(&scratch, scratch.command("lsp"), &[""], capabilities);
        assert_eq!(editor.capabilities["positionEncoding"], chosen);
        editor.open(APP, "😀 == b == c");
        assert_eq!(span(&editor.pushed(APP, &["non-associative"])[0]["range"]), expected);
    }
}

#[test]
fn mistakes_get_error_replies_and_the_server_lives_on() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, FAULT);
    for (body, code) in
        [("{ not json", PARSE_ERROR), ("[]", INVALID_REQUEST), (r#"{"id":"x"}"#, INVALID_REQUEST)]
    {
        editor.send(body);
        let reply = editor.wait_for(|message| !message["error"].is_null());
        assert_eq!(reply["error"]["code"], code);
    }
    editor.notify("textDocument/didChange", json!({ "textDocument": { "uri": editor.uri(APP) } }));
    assert!(editor.shown().contains("`textDocument/didChange` was ignored"));
    assert_eq!(editor.at("hover", APP, 7, 0)["error"]["code"], INVALID_PARAMS);
    assert_eq!(editor.ask("hover", APP, json!({}))["error"]["code"], INVALID_PARAMS);
    assert_eq!(editor.request("no/such", json!({}))["error"]["code"], METHOD_NOT_FOUND);

    assert!(editor.at("hover", APP, 0, 10)["contents"].is_object());
    assert_eq!(editor.request("shutdown", Value::Null)["result"], Value::Null);
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn a_slow_request_is_cancelled_on_demand_or_by_an_edit() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, &format!("import Ops\n{}", "f(a ** b + c)\n".repeat(20_000)));
    let document = json!({ "uri": editor.uri(APP) });
    let rename = json!({ "textDocument": document, "position": position(1, 4), "newName": "^^" });

    let id = editor.begin("textDocument/rename", rename.clone());
    editor.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(editor.reply_to(id)["error"]["code"], REQUEST_CANCELLED);

    let id = editor.begin("textDocument/rename", rename);
    editor.replace_text(APP, FAULT);
    assert_eq!(editor.reply_to(id)["error"]["code"], CONTENT_MODIFIED);
    editor.pushed(APP, &["non-associative"]);
}
