//! One test for each feature.

use serde_json::{Value, json};

use super::editor::{Editor, applied, list, position, span};
use super::{APP, OPERATORS, OPS, package};

fn whole() -> Value {
    json!({ "start": position(0, 0), "end": position(99, 0) })
}

#[test]
fn diagnostics_are_pushed_and_pulled_and_follow_an_unsaved_edit_elsewhere() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "import Ops\nlet 😀 = a ** b |> c");
    let found = editor.pushed(APP, &["unordered-groups"]);
    assert_eq!(span(&found[0]["range"]), "1:16-1:18");
    assert_eq!(found[0]["relatedInformation"][1]["location"]["uri"], editor.uri(OPS));
    assert_eq!(editor.ask("diagnostic", APP, json!({}))["items"], found);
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
    assert_eq!(
        editor.at("hover", APP, 1, 14)["contents"]["value"],
        "infix operator `*` in `MultiplicationPrecedence`, declared in `swift`\n\n- Associativity: left\n\
         - Just above: `Power`, `BitwiseShiftPrecedence`\n- Just below: `AdditionPrecedence`\n\n```\n1 + (2 * (3 ** 4))\n```"
    );
    let group = editor.at("hover", OPS, 1, 21)["contents"]["value"].to_string();
    assert!(
        group.contains("precedence group `Power`, declared in `Ops`") && group.contains("right"),
        "{group}"
    );
    assert_eq!(editor.at("hover", APP, 1, 1), Value::Null);
}

#[test]
fn inlay_hints_are_the_implied_parentheses_where_groups_differ() {
    let (scratch, text) = (package(), "import Ops\nf(1 + 2 * -3 - 4, 5 * 6 ** 7)");
    let mut editor = Editor::start(&scratch);
    editor.open(APP, text);
    let hinted = |editor: &mut Editor<'_>| {
        let hints = editor.ask("inlayHint", APP, json!({ "range": whole() }));
        applied(text, &list(&hints).iter().map(|hint| json!({ "range": { "start": hint["position"], "end": hint["position"] }, "newText": hint["label"] })).collect())
    };
    assert_eq!(hinted(&mut editor), "import Ops\nf(1 + (2 * -3) - 4, 5 * (6 ** 7))");
    editor.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "precedent": { "inlayHints": "custom" } } }),
    );
    assert_eq!(hinted(&mut editor), "import Ops\nf(1 + 2 * -3 - 4, 5 * (6 ** 7))");
}

#[test]
fn code_actions_fix_parenthesise_import_and_allow() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "");
    let mut offers = |text: &str, line, character| {
        editor.change(APP, json!([{ "text": text }]));
        let range = json!({ "start": position(line, character), "end": position(line, character) });
        let actions = editor.ask(
            "codeAction",
            APP,
            json!({ "range": range, "context": { "diagnostics": [] } }),
        );
        Vec::from_iter(
            list(&actions)
                .iter()
                .map(|action| applied(text, &action["edit"]["changes"][editor.uri(APP)])),
        )
    };
    assert_eq!(
        offers("import Ops\r\n  a + b |> c", 1, 8),
        [
            "import Ops\r\n  (a + b) |> c",
            "import Ops\r\n  a + (b |> c)",
            "import Ops\r\n  // precedent: allow unordered-groups\r\n  a + b |> c"
        ]
    );
    assert_eq!(
        offers("// Notes.\nimport Foundation\na ** b", 2, 2)[0],
        "// Notes.\nimport Foundation\nimport Ops\na ** b"
    );
    assert_eq!(offers("f(a + b * c - d)", 0, 4), ["f((a + (b * c)) - d)"]);
    let members = "struct S {\n  func + (a: S, b: S) {}\n  func - (a: S, b: S) {}\n}";
    assert_eq!(offers(members, 0, 0), [members.replace("func", "static func")]);
    assert_eq!(offers(members, 1, 7)[0], members.replacen("func", "static func", 1));
}

#[test]
fn definitions_references_and_renames_cross_modules() {
    let (scratch, text) =
        (package(), "import Ops\nlet x = [a ** b + c].reduce(0, **)\ninfix operator <> : Power");
    scratch.write(OPS, format!("\u{feff}{OPERATORS}"));
    let mut editor = Editor::start(&scratch);
    editor.open(APP, text);
    let group = &editor.at("definition", APP, 2, 21)[0];
    assert_eq!((&group["uri"], &*span(&group["range"])), (&json!(editor.uri(OPS)), "0:16-0:21"));
    let standard = editor.at("definition", APP, 1, 16)[0].take();
    let table =
        std::path::Path::new(standard["uri"].as_str().unwrap().strip_prefix("file://").unwrap());
    let line = standard["range"]["start"]["line"].as_u64().unwrap() as usize;
    assert!(
        std::fs::read_to_string(table)
            .unwrap()
            .lines()
            .nth(line)
            .unwrap()
            .starts_with("infix operator + ")
    );
    assert!(table.metadata().unwrap().permissions().readonly());

    let references = editor.ask(
        "references",
        APP,
        json!({ "position": position(1, 11), "context": { "includeDeclaration": true } }),
    );
    assert_eq!(
        Vec::from_iter(list(&references).iter().map(|place| span(&place["range"]))),
        ["1:11-1:13", "1:31-1:33", "1:15-1:17", "3:12-3:14"]
    );

    assert_eq!(span(&editor.at("prepareRename", APP, 1, 11)), "1:11-1:13");
    for (line, character, old, new) in [(1, 11, "**", "^^"), (2, 21, "Power", "Exponent")] {
        let changes = editor.ask(
            "rename",
            APP,
            json!({ "position": position(line, character), "newName": new }),
        )["changes"]
            .take();
        assert_eq!(applied(text, &changes[editor.uri(APP)]), text.replace(old, new));
        assert_eq!(applied(OPERATORS, &changes[editor.uri(OPS)]), OPERATORS.replace(old, new));
    }
    for (character, new) in [(11, "|>"), (11, "word"), (11, "-"), (11, "//"), (16, "+++")] {
        let reply = editor.ask(
            "rename",
            APP,
            json!({ "position": position(1, character), "newName": new }),
        );
        assert!(
            reply["error"]["message"]
                .as_str()
                .is_some_and(|message| message.starts_with("cannot rename")),
            "{new}: {reply}"
        );
    }
}

#[test]
fn completion_offers_groups_and_attributes() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "");
    let mut labels = |typed: &str| {
        editor.change(APP, json!([{ "text": format!("import Ops\n{typed}") }]));
        Vec::from_iter(
            list(&editor.at("completion", APP, 1, typed.len()))
                .iter()
                .map(|item| item["label"].as_str().unwrap().to_owned()),
        )
    };
    for typed in [
        "infix operator <> : ",
        "infix operator <>: Po",
        "precedencegroup G { higherThan: ",
        "precedencegroup G { lowerThan: A, P",
    ] {
        assert!(labels(typed).contains(&"Power".to_owned()), "{typed}");
    }
    assert_eq!(
        labels("precedencegroup G { associativity: left hi"),
        ["associativity", "higherThan", "lowerThan", "assignment"]
    );
    assert_eq!(labels("precedencegroup G { associativity: "), ["left", "right", "none"]);
    assert!(labels("let x: ").is_empty());
}

#[test]
fn the_selection_expands_along_the_tree_and_symbols_are_the_declarations() {
    let scratch = package();
    let mut editor = Editor::start(&scratch);
    editor.open(APP, "f(a + b * c - d)");
    let innermost =
        editor.ask("selectionRange", APP, json!({ "positions": [position(0, 6)] }))[0].take();
    let steps = std::iter::successors(Some(&innermost), |step| step.get("parent"));
    assert_eq!(
        Vec::from_iter(steps.map(|step| span(&step["range"]))),
        ["0:6-0:11", "0:2-0:11", "0:2-0:15"]
    );
    let names = |symbols: &Value| {
        Vec::from_iter(
            list(symbols).iter().map(|symbol| symbol["name"].as_str().unwrap().to_owned()),
        )
    };
    assert_eq!(names(&editor.ask("documentSymbol", OPS, json!({}))), ["Power", "**", "|>"]);
    assert_eq!(
        names(&editor.request("workspace/symbol", json!({ "query": "pow" }))["result"]),
        ["Power"]
    );
}
