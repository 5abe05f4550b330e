//! `check`, `watch` and `Workspace` give the same diagnostics for the same sources, with every lint on.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use fastrand::Rng;
use precedent::{Code, Language, Level, Rules, Workspace};
use precedent_fixtures::Scratch;
use serde_json::Value;

const MODULES: [&str; 3] = ["A", "B", "C"];

struct SourceFile {
    module: &'static str,
    path: String,
    text: String,
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn expression(rng: &mut Rng) -> String {
    let mut operator = || pick(rng, &["+", "*", "&", "<<", "==", "&&", "??", "<+>", "<*>"]);
    let [first, second, third] = [operator(), operator(), operator()];
    match rng.u8(..3) {
        0 => format!("(a {first} b) {second} c"),
        1 => format!("a {first} (b {second} -c) {third} d"),
        _ => format!("a {first} b {second} c"),
    }
}

fn line(rng: &mut Rng) -> String {
    let own_group = pick(rng, &["G", "H"]);
    let any_group = pick(rng, &["G", "H", "AdditionPrecedence"]);
    let operator = pick(rng, &["<+>", "<*>"]);
    match rng.u8(..16) {
        0 | 1 => format!("import {}", pick(rng, &["A", "B", "C", "Unfetched"])),
        2 => format!("precedencegroup {own_group} {{ higherThan: {any_group} }}"),
        3 => format!("infix operator {operator} : {any_group}"),
        4 => format!("postfix operator {operator}"),
        5 => format!("struct S {{ func {operator} (a: S, b: S) {{}} }}"),
        6 => "// precedent: allow redundant-parentheses, non-associative".to_owned(),
        7 => "let = 1".to_owned(),
        _ => format!("/// Does it.\nfunc f() -> Int {{ {} }}", expression(rng)),
    }
}

fn random_files(rng: &mut Rng) -> Vec<SourceFile> {
    let mut files = Vec::new();
    for module in MODULES {
        for name in ["a", "b"] {
            let text = (0..12).map(|_| line(rng) + "\n").collect();
            files.push(SourceFile { module, path: format!("Sources/{module}/{name}.swift"), text });
        }
    }
    files
}

fn lints() -> impl Iterator<Item = Code> {
    Code::ALL.iter().copied().filter(|code| code.is_opt_in())
}

/// What is compared of a diagnostic.
#[derive(Debug, PartialEq)]
struct Summary {
    place: String,
    severity: String,
    code: String,
    message: String,
    related: usize,
    /// Whether each fix is safe.
    fixes: Vec<bool>,
}

impl Summary {
    fn from_json(found: &Value) -> Self {
        let text = |field: &str| found[field].as_str().unwrap().to_owned();
        let list = |field: &str| found[field].as_array().unwrap();
        Self {
            place: format!("{}:{}:{}", text("file"), found["line"], found["column"]),
            severity: text("severity"),
            code: text("code"),
            message: text("message"),
            related: list("related").len(),
            fixes: list("fixes").iter().map(|fix| fix["safe"] == true).collect(),
        }
    }
}

fn by_workspace(files: &[SourceFile], rules: Rules) -> Vec<Summary> {
    let mut workspace = Workspace::new();
    workspace.set_rules(rules);
    for lint in lints() {
        workspace.set_level(lint, Level::Warn);
    }
    for file in files {
        workspace.add_module(file.module, Language::Swift);
        workspace.set_file(file.module, &file.path, file.text.as_str()).unwrap();
    }
    let diagnostics = workspace.analysis().diagnostics().into_iter();
    let summaries = diagnostics.map(|found| Summary {
        place: found.location.to_string(),
        severity: found.severity.to_string(),
        code: found.code.to_string(),
        related: found.related.len(),
        fixes: found.fixes.iter().map(|fix| fix.safe).collect(),
        message: found.message,
    });
    summaries.collect()
}

/// The diagnostics of the first revision, which ends with a line that has the revision's number.
fn by_watch(scratch: &Scratch, options: &str) -> Vec<Value> {
    let mut command = scratch.command(&format!("watch {options} --format json"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
    let values = lines.filter_map(|line| serde_json::from_str::<Value>(&line).ok());
    let found = values.take_while(|value| value.get("revision").is_none()).collect();
    child.kill().unwrap();
    child.wait().unwrap();
    found
}

/// Checks that the three agree, and returns what they report.
fn agreed_diagnostics(files: &[SourceFile], rules: Rules) -> Vec<Summary> {
    let scratch = crate::scratch();
    for file in files {
        scratch.write(&file.path, &file.text);
    }
    let mut options = format!("--rules {rules}");
    for lint in lints() {
        options += &format!(" --warn {lint}");
    }
    let checked = scratch.json(&format!("check {options}"));
    assert_eq!(checked, by_watch(&scratch, &options));
    let checked: Vec<Summary> = checked.iter().map(Summary::from_json).collect();
    assert_eq!(checked, by_workspace(files, rules));
    checked
}

#[test]
fn they_agree_on_random_workspaces() {
    let mut seen = BTreeSet::new();
    for seed in 0..4 {
        let files = random_files(&mut Rng::with_seed(seed));
        let rules = if seed % 2 == 0 { Rules::Spec } else { Rules::Swiftc };
        seen.extend(agreed_diagnostics(&files, rules).into_iter().map(|found| found.code));
    }
    for code in [
        Code::SyntaxError,
        Code::UnknownOperator,
        Code::RedundantParentheses,
        Code::ConfusingPrecedence,
        Code::InfixAndPostfix,
    ] {
        assert!(seen.contains(code.as_str()), "no workspace has {code}");
    }
}

#[test]
fn none_of_them_drops_a_warning_in_a_long_file() {
    const FUNCTIONS: usize = 6000;
    let function = |number| format!("/// Does it.\nfunc f{number}() -> Int {{ (a * b) + c }}\n");
    let text = (0..FUNCTIONS).map(function).collect();
    let file = SourceFile { module: "A", path: "Sources/A/a.swift".to_owned(), text };
    assert_eq!(agreed_diagnostics(&[file], Rules::Spec).len(), FUNCTIONS);
}
