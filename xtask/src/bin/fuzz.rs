//! The fuzz targets: any text goes through one parser, and all that is asked of its result.

#![no_main]

use std::cell::RefCell;

use precedent::analysis::Migration;
use precedent::{Code, Language, Level, Project, ProjectOptions, Rules, Workspace};
use serde_json::json;

thread_local! {
    /// One for each rule set, kept because reading the built-in table costs more than an input.
    static WORKSPACES: RefCell<[Workspace; 2]> =
        RefCell::new([Rules::Spec, Rules::Swiftc].map(workspace));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match std::env::var("PRECEDENT_FUZZ").as_deref() {
        Ok("manifest") => _ = precedent_swift::read_manifest(&text.into()),
        Ok("xcode") => xcode(&text),
        Ok("lsp") => edits(bytes),
        _ => WORKSPACES.with_borrow_mut(|all| exercise(&mut all[text.len() % 2], &text)),
    }
});

/// The text as a project, a workspace and an `.xcconfig`. Its paths are kept inside an empty folder.
fn xcode(text: &str) {
    let confined = text
        .replace("/*", "\u{1}")
        .replace("*/", "\u{2}")
        .replace(['/', '\\'], "_")
        .replace("..", "_");
    let (text, folder) =
        (confined.replace('\u{1}', " /*").replace('\u{2}', "*/ "), tempfile::tempdir().unwrap());
    let mut options = ProjectOptions::default();
    let files =
        ["A.xcodeproj/project.pbxproj", "A.xcworkspace/contents.xcworkspacedata", "Kit.xcconfig"]
            .map(|name| (name, text.as_str()));
    options.buffers = files
        .into_iter()
        .chain([("Kit/Operators.swift", "")])
        .map(|(name, text)| (folder.path().join(name), text.into()))
        .collect();
    options.isolated = true;
    if let Ok(mut project) = Project::open([folder.path()], options) {
        project
            .workspace()
            .analysis()
            .diagnostics()
            .iter()
            .for_each(|found| assert!(found.location.start() <= found.location.end()));
    }
}

/// Each line of the input is an edit: four bytes for its range, and its text. A request follows it.
fn edits(bytes: &[u8]) {
    const METHODS: [&str; 8] = [
        "hover",
        "inlayHint",
        "codeAction",
        "completion",
        "selectionRange",
        "rename",
        "references",
        "documentSymbol",
    ];
    let (mut input, document) = (
        String::new(),
        json!({ "uri": "untitled:1", "languageId": "swift", "version": 1, "text": "infix operator <>\r\né😀 <> b + c\n" }),
    );
    let mut send = |id: Option<usize>, method: &str, params| {
        let mut message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        id.into_iter().for_each(|id| message["id"] = id.into());
        input += &format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len());
    };
    let encoding = ["utf-8", "utf-16", "utf-32"][bytes.len() % 3];
    send(
        Some(0),
        "initialize",
        json!({ "capabilities": { "general": { "positionEncodings": [encoding] } } }),
    );
    send(None, "textDocument/didOpen", json!({ "textDocument": document }));
    for (number, (place, text)) in bytes
        .split(|&byte| byte == b'\n')
        .filter_map(<[u8]>::split_first_chunk::<4>)
        .take(8)
        .enumerate()
    {
        let [start, end] =
            [0, 2].map(|at| json!({ "line": place[at] % 4, "character": place[at + 1] % 32 }));
        let (range, text) = (json!({ "start": start, "end": end }), String::from_utf8_lossy(text));
        send(
            None,
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": text }] }),
        );
        let context = json!({ "diagnostics": [], "includeDeclaration": true });
        let params = json!({ "textDocument": document, "position": start, "positions": [end], "range": range, "context": context, "newName": text });
        send(
            Some(number + 1),
            &format!("textDocument/{}", METHODS[text.len() % METHODS.len()]),
            params,
        );
    }
    let framed = std::io::Cursor::new([input.as_bytes(), bytes].concat());
    precedent_lsp::serve(
        precedent_lsp::App { name: "fuzz", version: "0" },
        framed,
        std::io::sink(),
        ProjectOptions::default(),
    )
    .unwrap();
}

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
        _ = (scope.operators(), analysis.mentions("input"));
        _ = precedent::Table::parse(text).map(|table| table.declarations().to_string());
    }
}
