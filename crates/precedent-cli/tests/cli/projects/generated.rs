//! On generated projects, a file gets the same diagnostics from `check`, from `check FILE` in any
//! folder, and from the language server.

use std::collections::BTreeSet;
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use fastrand::Rng;
use precedent_fixtures::Scratch;

use super::xcode_project;
use crate::lsp::editor::Editor;

const SEEDS: u64 = 8;
const OPERATORS: [&str; 3] = ["<+>", "<*>", "<|>"];
const GROUPS: [&str; 3] =
    ["AdditionPrecedence", "ComparisonPrecedence", "RangeFormationPrecedence"];
const MODULES: [&str; 6] = ["App", "Core", "Kit", "Remote", "Pod", "Absent"];

/// A diagnostic, free of the way in which its file is named.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    file: PathBuf,
    line: u64,
    code: String,
    message: String,
}

struct Generator {
    random: Rng,
    scratch: Scratch,
    /// Every path to a source, from the root of the scratch folder.
    sources: Vec<String>,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    /// Writes a file with random imports, declarations and uses.
    fn source(&mut self, path: &str) {
        let mut text = String::new();
        for _ in 0..self.random.usize(..4) {
            let attribute = self.pick(&["", "", "@_exported "]);
            text += &format!("{attribute}import {}\n", self.pick(&MODULES));
        }
        if self.random.bool() {
            let operator = self.pick(&OPERATORS);
            text += &format!("infix operator {operator} : {}\n", self.pick(&GROUPS));
            text += &format!("public func {operator} (a: Int, b: Int) -> Int {{ a }}\n");
        }
        text += &format!("let x = 1 {} 2 {} 3\n", self.pick(&OPERATORS), self.pick(&OPERATORS));
        self.scratch.write(path, text);
        self.sources.push(path.to_owned());
    }

    /// Writes a package of one library. `settings` are further arguments of its target.
    fn package(&mut self, folder: &str, name: &str, dependencies: &str, settings: &str) {
        let manifest = format!(
            "// swift-tools-version:5.9\nlet package = Package(name: \"{name}\", \
             products: [.library(name: \"{name}\", targets: [\"{name}\"])], \
             dependencies: [{dependencies}], targets: [.target(name: \"{name}\"{settings})])"
        );
        self.scratch.write(&format!("{folder}/Package.swift"), manifest);
        for file in ["a", "b"] {
            self.source(&format!("{folder}/Sources/{name}/{file}.swift"));
        }
    }

    fn link(&mut self, link: &str, target: &str) {
        symlink(self.scratch.path(target), self.scratch.path(link)).unwrap();
    }

    /// A root package with two local ones, a remote one, exclusions and links. It may have an Xcode
    /// project with a pod, and may be a part of a repository.
    fn project(&mut self) {
        let is_repository = self.random.bool();
        if is_repository {
            self.scratch.write("top/.git/HEAD", "");
        }
        // Outside a repository, nothing leads from a sibling folder back to the root package.
        let kit = if is_repository && self.random.bool() { "../Kit" } else { "Packages/Kit" };
        let kit_folder = format!("top/app/{kit}").replace("app/../", "");
        let remote = r#".package(url: "https://example.com/Remote.git", from: "1.0.0")"#;
        let local = format!(r#".package(path: "{kit}"), .package(path: "Core")"#);
        let leaves_out =
            self.pick(&[r#", exclude: ["Extra"]"#, r#", resources: [.copy("Extra")]"#, ""]);
        self.package("top/app", "App", &local, leaves_out);
        self.source("top/app/Sources/App/Extra/e.swift");
        self.package(&kit_folder, "Kit", remote, r#", dependencies: ["Remote"]"#);
        self.package("top/app/Core", "Core", "", "");
        if self.random.bool() {
            self.package("top/app/.build/checkouts/Remote", "Remote", "", "");
            self.scratch.write("top/app/.build/checkouts/Remote/.git/HEAD", "");
        }

        self.source("top/app/Shared/s.swift");
        self.link("top/app/Sources/App/link.swift", "top/app/Shared/s.swift");
        self.sources.push("top/app/Sources/App/link.swift".to_owned());
        if self.random.bool() {
            self.link(&format!("{kit_folder}/Sources/Kit/Linked"), "top/app/Shared");
            self.sources.push(format!("{kit_folder}/Sources/Kit/Linked/s.swift"));
        }
        if self.random.bool() {
            let project =
                xcode_project(&[("Demo", "d.swift"), ("Core", "../Core/Sources/Core/a.swift")]);
            self.scratch.write("top/app/Demo/Demo.xcodeproj/project.pbxproj", project);
            self.source("top/app/Demo/d.swift");
            self.source("top/app/Demo/Pods/Pod/p.swift");
        }
    }
}

/// Runs `check` in a folder.
fn check(scratch: &mut Scratch, folder: &str, path: &str) -> BTreeSet<Finding> {
    scratch.current = folder.to_owned();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let finding = |found: &serde_json::Value| Finding {
        file: scratch.path(folder).join(text(&found["file"])).canonicalize().unwrap(),
        line: found["line"].as_u64().unwrap(),
        code: text(&found["code"]),
        message: text(&found["message"]),
    };
    scratch.json(&format!("check {path}")).iter().map(finding).collect()
}

/// Opens a file in an editor, and returns the line and the code of each diagnostic.
fn shown_in_editor(editor: &mut Editor<'_>, source: &str) -> BTreeSet<(u64, String)> {
    editor.open_file(source);
    let report = editor.ask("diagnostic", source, serde_json::json!({}));
    let mut shown = BTreeSet::new();
    for item in report["items"].as_array().unwrap() {
        let line = item["range"]["start"]["line"].as_u64().unwrap() + 1;
        shown.insert((line, item["code"].as_str().unwrap().to_owned()));
    }
    shown
}

#[test]
fn a_file_gets_one_answer_however_it_is_reached() {
    let mut codes = BTreeSet::new();
    for seed in 0..SEEDS {
        let mut generator = Generator {
            random: Rng::with_seed(seed),
            scratch: crate::scratch(),
            sources: Vec::new(),
        };
        generator.project();
        let Generator { mut random, mut scratch, sources } = generator;
        let whole = check(&mut scratch, "top", ".");
        codes.extend(whole.iter().map(|found| found.code.clone()));
        for source in &sources {
            let real = scratch.path(source).canonicalize().unwrap();
            let expected: BTreeSet<Finding> =
                whole.iter().filter(|found| found.file == real).cloned().collect();
            let folder = random
                .choice(["top", "top/app", "top/app/Core/Sources", "top/app/Shared"])
                .unwrap();
            let path = "../".repeat(folder.split('/').count()) + source;
            assert_eq!(
                check(&mut scratch, folder, &path),
                expected,
                "seed {seed}: {source} from {folder}"
            );
        }

        let folders: &[&str] = random.choice([&["top"][..], &["top/app"], &[]]).unwrap();
        let mut editor = Editor::start_in(&scratch, folders);
        for source in &sources {
            let real = scratch.path(source).canonicalize().unwrap();
            let own = whole.iter().filter(|found| found.file == real);
            let expected: BTreeSet<_> = own.map(|found| (found.line, found.code.clone())).collect();
            let shown = shown_in_editor(&mut editor, source);
            assert_eq!(shown, expected, "seed {seed}: {source} in an editor on {folders:?}");
        }
    }
    for code in ["non-associative", "unknown-operator", "duplicate-operator", "missing-dependency"]
    {
        assert!(codes.contains(code), "no project has `{code}`, but only {codes:?}");
    }
}
