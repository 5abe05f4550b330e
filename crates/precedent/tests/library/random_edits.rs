//! After any edits, every result equals that of a fresh database.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use precedent::{Code, Language, Level, Rules, Workspace};

use crate::random::{carbon_line, line, pick, table_line};

/// A workspace that is edited, and a plain record of it from which a fresh one can be made.
#[derive(Default)]
struct Twin {
    edited: Workspace,
    record: Record,
}

#[derive(Debug, Default)]
struct Record {
    modules: BTreeMap<&'static str, ModuleRecord>,
    rules: Rules,
    table: Option<&'static str>,
    levels: BTreeMap<Code, Level>,
    check_dependencies: bool,
}

#[derive(Debug)]
struct ModuleRecord {
    language: Language,
    version: Option<u8>,
    dependency: bool,
    /// The lines of each file.
    files: BTreeMap<String, Vec<String>>,
}

impl Record {
    fn fresh(&self) -> Workspace {
        let mut workspace = Workspace::new();
        for (name, module) in &self.modules {
            add_module(&mut workspace, name, module);
            workspace.set_language_version(name, module.version).unwrap();
            for (path, lines) in &module.files {
                workspace.set_file(name, path, lines.join("\n")).unwrap();
            }
        }
        workspace.set_rules(self.rules);
        workspace.set_table(self.table).unwrap();
        workspace.set_check_dependencies(self.check_dependencies);
        for (&code, &level) in &self.levels {
            workspace.set_level(code, level);
        }
        workspace
    }
}

fn add_module(workspace: &mut Workspace, name: &str, module: &ModuleRecord) {
    if module.dependency {
        workspace.add_dependency(name, module.language);
    } else {
        workspace.add_module(name, module.language);
    }
}

impl Twin {
    /// Adds the module, unless it is there.
    fn module(&mut self, name: &'static str, language: Language) -> &mut ModuleRecord {
        let empty =
            ModuleRecord { language, version: None, dependency: false, files: BTreeMap::new() };
        let module = self.record.modules.entry(name).or_insert(empty);
        // To add a module that is there must change nothing, its language version included.
        add_module(&mut self.edited, name, module);
        module
    }

    fn lines(&self, module: &str, path: &str) -> Vec<String> {
        self.record.modules[module].files.get(path).cloned().unwrap_or_default()
    }

    fn write(&mut self, module: &str, path: &str, lines: Vec<String>) {
        self.edited.set_file(module, path, lines.join("\n")).unwrap();
        self.record.modules.get_mut(module).unwrap().files.insert(path.to_owned(), lines);
    }

    fn remove_file(&mut self, module: &str, path: &str) {
        let removed = self.record.modules.get_mut(module).unwrap().files.remove(path);
        assert_eq!(self.edited.remove_file(path), removed.is_some());
    }

    fn set_rules(&mut self, rules: Rules) {
        self.record.rules = rules;
        self.edited.set_rules(rules);
    }

    fn set_level(&mut self, code: Code, level: Level) {
        self.record.levels.insert(code, level);
        self.edited.set_level(code, level);
    }

    /// Checks that `results` are the same for both workspaces, and returns the codes that are reported.
    fn compare(&mut self, results: fn(&mut Workspace) -> Vec<String>, when: &str) -> Vec<Code> {
        let edited = results(&mut self.edited);
        let fresh = results(&mut self.record.fresh());
        let stale: Vec<_> = edited.iter().filter(|result| !fresh.contains(result)).collect();
        let missing: Vec<_> = fresh.iter().filter(|result| !edited.contains(result)).collect();
        assert!(
            edited == fresh,
            "{when}\nstale: {stale:#?}\nmissing: {missing:#?}\n{:?}",
            self.record
        );
        crate::codes(&mut self.edited)
    }
}

fn diagnostics(workspace: &mut Workspace) -> Vec<String> {
    workspace.analysis().diagnostics().iter().map(|found| format!("{found:?}")).collect()
}

fn diagnostics_and_folds(workspace: &mut Workspace) -> Vec<String> {
    let mut results = diagnostics(workspace);
    for folds in workspace.analysis().all_folds() {
        results.extend(folds.operations().map(|operation| format!("{operation:?}")));
    }
    results
}

fn everything(workspace: &mut Workspace) -> Vec<String> {
    let mut results = diagnostics_and_folds(workspace);
    let analysis = workspace.analysis();
    let scope = analysis.everything();
    results.push(format!("{:?}", scope.graph()));
    results.push(format!("{:?}", scope.operators()));
    results.push(format!("{:?}", scope.candidates("==")));
    results.push(format!("{:?}", analysis.conflicts()));
    results
}

/// The seeds to run. `PRECEDENT_SEEDS=1000` makes a longer search.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PRECEDENT_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Adds, removes, replaces or moves one line.
fn edit_lines(rng: &mut Rng, lines: &mut Vec<String>, new_line: String) {
    if lines.is_empty() {
        return lines.push(new_line);
    }
    let at = rng.usize(..lines.len());
    match rng.u8(..4) {
        0 => drop(lines.remove(at)),
        1 => lines.swap(0, at),
        2 => lines[at] = new_line,
        _ => lines.insert(at, new_line),
    }
}

/// Edits of every kind, to modules in every language.
mod anywhere {
    use super::*;

    const MODULES: &[(&str, Language)] = &[
        ("A", Language::Swift),
        ("B", Language::Swift),
        ("C", Language::Swift),
        ("D", Language::Swift),
        ("K", Language::Carbon),
        ("T", Language::Table),
        ("U", Language::Table),
        ("V", Language::Table),
    ];

    /// In Swift 5 this opens a comment, which hides the lines below. In Swift 6 it is a regex.
    const REGEX_OR_COMMENT: &str = r"let r = /a\/*/";

    fn random_line(rng: &mut Rng, language: Language) -> String {
        match language {
            Language::Swift if rng.u8(..12) == 0 => REGEX_OR_COMMENT.to_owned(),
            Language::Swift => line(rng),
            Language::Carbon => carbon_line(rng),
            _ => table_line(rng),
        }
    }

    fn edit_a_file(rng: &mut Rng, twin: &mut Twin) {
        let (name, language) = MODULES[rng.usize(..MODULES.len())];
        let path = format!("{name}/{}", pick(rng, &["a", "b"]));
        if rng.u8(..40) == 0 && twin.record.table != Some(name) {
            let removed = twin.record.modules.remove(name);
            return assert_eq!(twin.edited.remove_module(name), removed.is_some());
        }
        twin.module(name, language);
        if rng.u8(..20) == 0 {
            return twin.remove_file(name, &path);
        }
        let mut lines = twin.lines(name, &path);
        if lines.is_empty() {
            lines = (0..4).map(|_| random_line(rng, language)).collect();
        }
        let new_line = random_line(rng, language);
        edit_lines(rng, &mut lines, new_line);
        twin.write(name, &path, lines);
    }

    fn change_a_module(rng: &mut Rng, twin: &mut Twin) {
        let (name, language) = MODULES[rng.usize(..MODULES.len())];
        let module = twin.module(name, language);
        if rng.u8(..3) == 0 {
            module.dependency = !module.dependency;
            twin.module(name, language);
        } else {
            let version = rng.choice([None, Some(5), Some(6)]).unwrap();
            module.version = version;
            twin.edited.set_language_version(name, version).unwrap();
        }
    }

    fn change_a_setting(rng: &mut Rng, twin: &mut Twin) {
        match rng.u8(..4) {
            0 if twin.record.rules == Rules::Spec => twin.set_rules(Rules::Swiftc),
            0 => twin.set_rules(Rules::Spec),
            1 => {
                let tables =
                    [None, None, Some("T"), Some("T"), Some("carbon-2020"), Some("swift-split")];
                let table = rng.choice(tables).unwrap();
                // The module `T` may not be there.
                if twin.edited.set_table(table).is_ok() {
                    twin.record.table = table;
                }
            }
            2 => {
                twin.record.check_dependencies = !twin.record.check_dependencies;
                twin.edited.set_check_dependencies(twin.record.check_dependencies);
            }
            _ => {
                let codes = [
                    Code::RedundantParentheses,
                    Code::ConfusingPrecedence,
                    Code::ShadowsImported,
                    Code::UnknownOperator,
                ];
                let level = rng.choice([Level::Allow, Level::Warn, Level::Deny]).unwrap();
                twin.set_level(rng.choice(codes).unwrap(), level);
            }
        }
    }

    #[test]
    fn every_result_equals_that_of_a_fresh_database() {
        let mut seen = BTreeSet::new();
        for seed in seeds(4) {
            let rng = &mut Rng::with_seed(seed);
            let mut twin = Twin::default();
            twin.set_level(Code::RedundantParentheses, Level::Warn);
            for step in 0..50 {
                for _ in 0..rng.u8(1..3) {
                    edit_a_file(rng, &mut twin);
                }
                match rng.u8(..6) {
                    0 => change_a_setting(rng, &mut twin),
                    1 => change_a_module(rng, &mut twin),
                    _ => {}
                }
                // The analyses compare all pairs of groups, which is slow without optimisation.
                let results = if step % 10 == 9 { everything } else { diagnostics_and_folds };
                seen.extend(twin.compare(results, &format!("seed {seed}, step {step}")));
            }
        }
        for code in [
            Code::SyntaxError,
            Code::PrecedenceCycle,
            Code::ImportCycle,
            Code::UnorderedGroups,
            Code::ShadowsImported,
            Code::OperatorWhitespace,
            Code::OperatorWithoutFunction,
            Code::RedundantParentheses,
        ] {
            assert!(seen.contains(&code), "the edits never caused {code}");
        }
    }
}

/// Edits to the operators, groups and types of modules that others import.
///
/// Such an edit only reaches the files that use what it changed. To put that to the test, each file
/// that uses something is tiny, and so has no other reason to be checked again.
mod to_shared_modules {
    use super::*;

    /// Each module, with its imports. Two branches meet in `App`.
    const MODULES: &[(&str, &str)] = &[
        ("Base", ""),
        ("Left", "@_exported import Base"),
        ("Right", "import Base"),
        ("App", "import Left\nimport Right"),
    ];
    const OPERATORS: &[&str] = &["<+>", "<*>", "<|>", "<&>"];
    const GROUPS: &[&str] = &["G", "H", "I", "J"];
    const STANDARD_GROUPS: &[&str] = &[
        "AdditionPrecedence",
        "MultiplicationPrecedence",
        "DefaultPrecedence",
        "AssignmentPrecedence",
        "TernaryPrecedence",
    ];

    /// One of ours `odds` times out of eight, and else a standard one.
    fn group(rng: &mut Rng, odds: u8) -> &'static str {
        let groups = if rng.u8(..8) < odds { GROUPS } else { STANDARD_GROUPS };
        pick(rng, groups)
    }

    fn declaration(rng: &mut Rng) -> String {
        let operator = pick(rng, OPERATORS);
        match rng.u8(..16) {
            0..=6 => {
                let mut body = format!("associativity: {}", pick(rng, &["left", "none"]));
                if rng.u8(..4) > 0 {
                    body += &format!(" higherThan: {}", group(rng, 4));
                }
                if rng.u8(..3) == 0 {
                    body += &format!(" lowerThan: {}", group(rng, 4));
                }
                format!("precedencegroup {} {{ {body} }}", group(rng, 7))
            }
            7..=10 => format!("infix operator {operator} : {}", group(rng, 6)),
            11 => format!("{} operator {operator}", pick(rng, &["infix", "prefix"])),
            12 => format!("public func {operator} (a: Int, b: Int) {{}}"),
            _ => {
                let others = [
                    "public struct S {}",
                    "public class S {}",
                    "public struct T {}",
                    "public typealias T = S",
                    "@freestanding(declaration) public macro m()",
                ];
                pick(rng, &others).to_owned()
            }
        }
    }

    fn a_use(rng: &mut Rng) -> String {
        let operator = pick(rng, OPERATORS);
        let other = pick(rng, &["<+>", "<*>", "<|>", "<&>", "+", "*"]);
        match rng.u8(..12) {
            0 => format!("let x = reduce(0, {operator})"),
            1 => format!("extension S {{ class func {operator} (a: T, b: T) {{}} }}"),
            2 => "func f() { a = b + c }".to_owned(),
            3 => "let x = a ? b : c * d".to_owned(),
            4 => "let x = a + b * c".to_owned(),
            5 => format!("let x = (a {operator} b) {other} c"),
            _ => format!("let x = a {operator} b {other} c"),
        }
    }

    fn workspace(rng: &mut Rng) -> Twin {
        let mut twin = Twin::default();
        twin.set_rules(rng.choice([Rules::Spec, Rules::Swiftc]).unwrap());
        twin.set_level(Code::RedundantParentheses, Level::Warn);
        // A file with a diagnostic that points at a declaration is checked again after any edit.
        twin.set_level(Code::ShadowsImported, Level::Allow);
        for &(name, imports) in MODULES {
            twin.module(name, Language::Swift);
            for number in 0..4 {
                twin.write(
                    name,
                    &format!("{name}/use{number}"),
                    vec![imports.to_owned(), a_use(rng)],
                );
            }
        }
        // It starts with every name declared, and with no mistake in the declarations.
        let mut below = "AdditionPrecedence";
        for (group, operator) in GROUPS.iter().zip(OPERATORS) {
            let (module, imports) = MODULES[rng.usize(..2)];
            let lines = vec![
                imports.to_owned(),
                format!("precedencegroup {group} {{ associativity: left higherThan: {below} }}"),
                format!("infix operator {operator} : {group}"),
            ];
            twin.write(module, &format!("{module}/{group}"), lines);
            if module == "Base" {
                below = group;
            }
        }
        twin
    }

    /// Edits the declarations of a file, and leaves its imports as they are.
    fn edit(rng: &mut Rng, twin: &mut Twin) {
        let (module, imports) = MODULES[rng.usize(..MODULES.len())];
        let path = format!("{module}/{}", pick(rng, GROUPS));
        if rng.u8(..8) == 0 {
            return twin.remove_file(module, &path);
        }
        let mut lines: Vec<String> = twin.lines(module, &path).into_iter().skip(1).collect();
        let new_line = declaration(rng);
        edit_lines(rng, &mut lines, new_line);
        lines.insert(0, imports.to_owned());
        twin.write(module, &path, lines);
    }

    #[test]
    fn the_diagnostics_equal_those_of_a_fresh_database() {
        let mut seen = BTreeSet::new();
        for seed in seeds(8) {
            let rng = &mut Rng::with_seed(seed);
            let mut twin = workspace(rng);
            for step in 0..25 {
                seen.extend(twin.compare(diagnostics, &format!("seed {seed}, step {step}")));
                for _ in 0..rng.u8(1..3) {
                    edit(rng, &mut twin);
                }
            }
        }
        for code in [
            Code::UnknownOperator,
            Code::UnorderedGroups,
            Code::PrecedenceCycle,
            Code::JoinsImportedGroups,
            Code::OperatorWithoutFunction,
            Code::OperatorNotStatic,
        ] {
            assert!(seen.contains(&code), "the edits never caused {code}");
        }
    }
}
