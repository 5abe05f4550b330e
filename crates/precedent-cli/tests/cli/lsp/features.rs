//! One test for each feature.

use std::path::Path;

use serde_json::{Value, json};

use super::editor::Editor;
use super::protocol::{applied, list, position, span, strings};
use super::samples::{APP, OPERATORS, OPS, package};

#[test]
fn diagnostics_are_pushed_and_pulled_and_follow_an_unsaved_edit_elsewhere() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet 😀 = a ** b |> c");
    let pushed = editor.pushed(APP, &["unordered-groups"]);
    assert_eq!(span(&pushed[0]["range"]), "1:16-1:18");
    assert_eq!(pushed[0]["relatedInformation"][1]["location"]["uri"], editor.uri(OPS));
    assert_eq!(editor.ask("diagnostic", APP, json!({}))["items"], pushed);

    editor.open(OPS, &OPERATORS.replace("operator |>", "operator |> : Power"));
    editor.pushed(APP, &[]);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri(OPS) } }));
    editor.pushed(APP, &["unordered-groups"]);
}

#[test]
fn hover_gives_the_group_its_neighbours_and_the_grouping() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet x = 1 + 2 * 3 ** 4");
    let expected = "\
infix operator `*` in `MultiplicationPrecedence`, declared in `swift`

- Associativity: left
- Just above: `Power`, `BitwiseShiftPrecedence`
- Just below: `AdditionPrecedence`

```
1 + (2 * (3 ** 4))
```";
    assert_eq!(editor.at("hover", APP, 1, 14)["contents"]["value"], expected);
    let group = editor.at("hover", OPS, 1, 21)["contents"]["value"].to_string();
    assert!(group.contains("precedence group `Power`, declared in `Ops`"), "{group}");
    assert!(group.contains("Associativity: right"), "{group}");
    assert_eq!(editor.at("hover", APP, 1, 1), Value::Null);
}

/// `text`, which is that of `APP`, as the editor shows it.
fn with_hints(editor: &mut Editor<'_>, text: &str) -> String {
    let everything = json!({ "start": position(0, 0), "end": position(99, 0) });
    let hints = editor.ask("inlayHint", APP, json!({ "range": everything }));
    let mut insertions = Vec::new();
    for hint in list(&hints) {
        let range = json!({ "start": hint["position"], "end": hint["position"] });
        insertions.push(json!({ "range": range, "newText": hint["label"] }));
    }
    applied(text, &insertions.into())
}

#[test]
fn inlay_hints_are_the_implied_parentheses_where_groups_differ() {
    let text = "import Ops\nf(1 + 2 * -3 - 4, 5 * 6 ** 7)";
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, text);
    assert_eq!(with_hints(&mut editor, text), "import Ops\nf(1 + (2 * -3) - 4, 5 * (6 ** 7))");

    let settings = json!({ "precedent": { "inlayHints": "custom" } });
    editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    assert_eq!(with_hints(&mut editor, text), "import Ops\nf(1 + 2 * -3 - 4, 5 * (6 ** 7))");
}

/// Gives `APP` this text. Returns what each code action at the cursor would make of it.
fn offers(editor: &mut Editor<'_>, text: &str, cursor: Value) -> Vec<String> {
    editor.replace_text(APP, text);
    let range = json!({ "start": cursor, "end": cursor });
    let params = json!({ "range": range, "context": { "diagnostics": [] } });
    let actions = editor.ask("codeAction", APP, params);
    let uri = editor.uri(APP);
    list(&actions).iter().map(|action| applied(text, &action["edit"]["changes"][&uri])).collect()
}

#[test]
fn code_actions_fix_parenthesise_import_and_allow() {
    let scratch = package();
    let editor = &mut Editor::start(&scratch);
    editor.open(APP, "");
    assert_eq!(
        offers(editor, "import Ops\r\n  a + b |> c", position(1, 8)),
        [
            "import Ops\r\n  (a + b) |> c",
            "import Ops\r\n  a + (b |> c)",
            "import Ops\r\n  // precedent: allow unordered-groups\r\n  a + b |> c"
        ]
    );
    assert_eq!(
        offers(editor, "// Notes.\nimport Foundation\na ** b", position(2, 2))[0],
        "// Notes.\nimport Foundation\nimport Ops\na ** b"
    );
    assert_eq!(offers(editor, "f(a + b * c - d)", position(0, 4)), ["f((a + (b * c)) - d)"]);

    let members = "struct S {\n  func + (a: S, b: S) {}\n  func - (a: S, b: S) {}\n}";
    let all_fixed = members.replace("func", "static func");
    let first_fixed = members.replacen("func", "static func", 1);
    assert_eq!(offers(editor, members, position(0, 0)), [all_fixed]);
    assert_eq!(offers(editor, members, position(1, 7))[0], first_fixed);
}

#[test]
fn definitions_and_references_cross_modules() {
    let scratch = package();
    scratch.write(OPS, format!("\u{feff}{OPERATORS}"));
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet x = [a ** b + c].reduce(0, **)\ninfix operator <> : Power");

    let group = &editor.at("definition", APP, 2, 21)[0];
    assert_eq!(group["uri"], editor.uri(OPS));
    assert_eq!(span(&group["range"]), "0:16-0:21");

    let params = json!({ "position": position(1, 11), "context": { "includeDeclaration": true } });
    let references = editor.ask("references", APP, params);
    let spans: Vec<String> = list(&references).iter().map(|one| span(&one["range"])).collect();
    assert_eq!(spans, ["1:11-1:13", "1:31-1:33", "1:15-1:17", "3:12-3:14"]);
}

#[test]
fn a_built_in_table_opens_as_a_read_only_file() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "a + b");
    let definition = &editor.at("definition", APP, 0, 2)[0];
    let path = Path::new(definition["uri"].as_str().unwrap().strip_prefix("file://").unwrap());
    let line = definition["range"]["start"]["line"].as_u64().unwrap() as usize;
    let table = std::fs::read_to_string(path).unwrap();
    assert!(table.lines().nth(line).unwrap().starts_with("infix operator + "));
    assert!(path.metadata().unwrap().permissions().readonly());
}

/// The labels that are offered at the end of a line.
fn completions(editor: &mut Editor<'_>, line: &str) -> Vec<String> {
    editor.replace_text(APP, &format!("import Ops\n{line}"));
    strings(&editor.at("completion", APP, 1, line.len()), "label")
}

#[test]
fn completion_offers_groups_and_attributes() {
    let scratch = package();
    let editor = &mut Editor::start(&scratch);
    editor.open(APP, "");
    for line in [
        "infix operator <> : ",
        "infix operator <>: Po",
        "precedencegroup G { higherThan: ",
        "precedencegroup G { lowerThan: A, P",
    ] {
        assert!(completions(editor, line).contains(&"Power".to_owned()), "{line}");
    }
    assert_eq!(
        completions(editor, "precedencegroup G { associativity: left hi"),
        ["associativity", "higherThan", "lowerThan", "assignment"]
    );
    assert_eq!(
        completions(editor, "precedencegroup G { associativity: "),
        ["left", "right", "none"]
    );
    assert!(completions(editor, "let x: ").is_empty());
}

#[test]
fn completion_in_a_table_offers_the_attributes_of_each_declaration() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open("a.prec", "");
    for (typed, expected) in [
        ("precedencegroup G { ", "leftEqual"),
        ("precedencegroup G { ties: ", "later"),
        ("infix operator + : Sum { ", "cast"),
        ("infix operator + : Sum { left: ", "highest"),
        ("operator if _ then _ : Sum { floor: ", "Sum"),
        ("tokens { ", "leftToParser"),
    ] {
        editor.change("a.prec", json!([{ "text": format!("precedencegroup Sum {{}}\n{typed}") }]));
        let offered = editor.at("completion", "a.prec", 1, typed.len());
        assert!(list(&offered).iter().any(|item| item["label"] == expected), "{typed}");
    }
}

#[test]
fn the_selection_expands_along_the_tree() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "f(a + b * c - d)");
    let selections = editor.ask("selectionRange", APP, json!({ "positions": [position(0, 6)] }));
    let mut spans = Vec::new();
    let mut step = &selections[0];
    while !step.is_null() {
        spans.push(span(&step["range"]));
        step = &step["parent"];
    }
    assert_eq!(spans, ["0:6-0:11", "0:2-0:11", "0:2-0:15"]);
}

#[test]
fn symbols_are_the_declarations() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    let in_file = editor.ask("documentSymbol", OPS, json!({}));
    assert_eq!(strings(&in_file, "name"), ["Power", "**", "|>"]);
    let found = editor.request("workspace/symbol", json!({ "query": "pow" }));
    assert_eq!(strings(&found["result"], "name"), ["Power"]);
}
