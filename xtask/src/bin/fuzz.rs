//! The fuzz targets: any text goes through one parser, and all that is asked of its result.
//!
//! The variable `PRECEDENT_FUZZ` names the target. A target fails by a panic, a hang or an assertion.

#![no_main]

use std::cell::RefCell;

use precedent::analysis::Migration;
use precedent::{
    Code, Diagnostic, Language, Level, Location, Project, ProjectOptions, Rules, Table, Workspace,
};
use precedent_lsp::App;
use serde_json::{Value, json};

const MODULE: &str = "main";
const FILE: &str = "input";

thread_local! {
    /// One for each rule set, kept because reading the built-in table costs more than an input.
    static WORKSPACES: RefCell<[Workspace; 2]> =
        RefCell::new([Rules::Spec, Rules::Swiftc].map(new_workspace));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match target().as_str() {
        "manifest" => _ = precedent_swift::read_manifest(&text.into()),
        "xcode" => fuzz_xcode(&text),
        "lsp" => fuzz_server(bytes),
        // The length of the input picks the rule set.
        _ => WORKSPACES.with_borrow_mut(|all| fuzz_source(&mut all[text.len() % 2], &text)),
    }
});

fn target() -> String {
    std::env::var("PRECEDENT_FUZZ").unwrap_or_default()
}

fn new_workspace(rules: Rules) -> Workspace {
    let language = match target().as_str() {
        "carbon" => Language::Carbon,
        "table" => Language::Table,
        "haskell" => Language::new(&precedent_haskell::Haskell),
        _ => Language::Swift,
    };
    let mut workspace = Workspace::new();
    workspace.set_rules(rules);
    // This turns on the opt-in checks.
    for &code in Code::ALL.iter() {
        workspace.set_level(code, Level::Warn);
    }
    workspace.add_module(MODULE, language);
    workspace
}

fn fuzz_source(workspace: &mut Workspace, text: &str) {
    workspace.set_file(MODULE, FILE, text).unwrap();
    let analysis = workspace.analysis();
    assert_valid_locations(&analysis.diagnostics());

    let scope = analysis.everything();
    let (last_line, _) = scope.fold(text.lines().last().unwrap_or_default());
    for folds in [analysis.folds(FILE).unwrap(), last_line] {
        _ = folds.to_string();
        _ = folds.desugared();
        _ = format!("{folds:?}");
    }
    // The slower questions get an eighth of the inputs, under both rule sets.
    if text.len() % 16 < 2 {
        _ = scope.graph();
        _ = scope.candidates("==");
        _ = scope.operators();
        _ = analysis.fixes(Migration::KeepPrecedence);
        _ = analysis.mentions(FILE);
        if let Ok(table) = Table::parse(text) {
            _ = table.declarations().to_string();
        }
    }
}

fn assert_valid_locations(diagnostics: &[Diagnostic<Location>]) {
    for diagnostic in diagnostics {
        let mut locations = vec![&diagnostic.location];
        for fix in &diagnostic.fixes {
            locations.extend(fix.edits.iter().map(|edit| &edit.location));
        }
        for location in locations {
            let text = location.source().get(location.range());
            assert!(text.is_some(), "{diagnostic} splits a character");
            assert!(location.start() <= location.end());
        }
    }
}

/// Reads the text as a project, as a workspace and as an `.xcconfig`.
fn fuzz_xcode(text: &str) {
    let text = confine_paths(text);
    let folder = tempfile::tempdir().unwrap();
    let mut options = ProjectOptions::default();
    options.isolated = true;
    for name in [
        "A.xcodeproj/project.pbxproj",
        "B.xcodeproj/project.xcproj",
        "A.xcworkspace/contents.xcworkspacedata",
        "Kit.xcconfig",
    ] {
        options.buffers.push((folder.path().join(name), text.as_str().into()));
    }
    options.buffers.push((folder.path().join("Kit/Operators.swift"), "".into()));
    if let Ok(mut project) = Project::open([folder.path()], options) {
        assert_valid_locations(&project.workspace().analysis().diagnostics());
    }
}

/// Removes all that would let a path leave its folder. The slashes of comments stay.
fn confine_paths(text: &str) -> String {
    const OPEN: &str = "\u{1}";
    const CLOSE: &str = "\u{2}";
    let comments_hidden = text.replace("/*", OPEN).replace("*/", CLOSE);
    let confined = comments_hidden.replace(['/', '\\'], "_").replace("..", "_");
    confined.replace(OPEN, " /*").replace(CLOSE, "*/ ")
}

const ENCODINGS: [&str; 3] = ["utf-8", "utf-16", "utf-32"];
const MAX_EDITS: usize = 8;
const METHODS: [&str; 8] = [
    "textDocument/hover",
    "textDocument/inlayHint",
    "textDocument/codeAction",
    "textDocument/completion",
    "textDocument/selectionRange",
    "textDocument/rename",
    "textDocument/references",
    "textDocument/documentSymbol",
];

/// Each line of the input is an edit: four bytes for its range, and then its text. A request follows
/// each edit. At the end, the server also gets the input as it is, in place of a message.
fn fuzz_server(bytes: &[u8]) {
    let encoding = ENCODINGS[bytes.len() % ENCODINGS.len()];
    let capabilities = json!({ "general": { "positionEncodings": [encoding] } });
    let text = "infix operator <>\r\né😀 <> b + c\n";
    let document =
        json!({ "uri": "untitled:1", "languageId": "swift", "version": 1, "text": text });
    let mut input = request(0, "initialize", json!({ "capabilities": capabilities }));
    input += &notification("textDocument/didOpen", json!({ "textDocument": document }));

    let edits = bytes.split(|&byte| byte == b'\n').filter_map(<[u8]>::split_first_chunk::<4>);
    for (id, (range, text)) in (1..=MAX_EDITS).zip(edits) {
        let start = json!({ "line": range[0] % 4, "character": range[1] % 32 });
        let end = json!({ "line": range[2] % 4, "character": range[3] % 32 });
        let range = json!({ "start": start, "end": end });
        let text = String::from_utf8_lossy(text);
        let changes = json!([{ "range": range, "text": text }]);
        let edit = json!({ "textDocument": document, "contentChanges": changes });
        input += &notification("textDocument/didChange", edit);

        // Each method finds its own parameters among these.
        let params = json!({
            "textDocument": document,
            "position": start,
            "positions": [end],
            "range": range,
            "context": { "diagnostics": [], "includeDeclaration": true },
            "newName": text,
        });
        input += &request(id, METHODS[text.len() % METHODS.len()], params);
    }
    let input = std::io::Cursor::new([input.as_bytes(), bytes].concat());
    let app = App { name: "fuzz", version: "0" };
    precedent_lsp::serve(app, input, std::io::sink(), ProjectOptions::default()).unwrap();
}

fn request(id: usize, method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }))
}

fn notification(method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn frame(message: &Value) -> String {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}
