//! Fixes keep the meaning, and never harm a file.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use precedent::analysis::{Fixes, Migration};
use precedent::{Code, Language, Level, Project, ProjectOptions, Rules, Workspace};

use crate::random::{STANDARD, expression, pick};
use crate::{codes, single};

fn open(path: &Path) -> Project {
    Project::open([path], ProjectOptions::default()).unwrap()
}

fn fixes(path: &Path) -> Fixes {
    open(path).workspace().analysis().fixes(Migration::KeepPrecedence)
}

/// Writes the fixes, checks that there are no more, and returns whether there were any.
fn fix_on_disk(path: &Path) -> bool {
    let files = fixes(path).files;
    for fix in &files {
        fix.write().unwrap();
    }
    assert_eq!(fixes(path).files, []);
    !files.is_empty()
}

/// An operation, with its ends counted in operators and not in bytes. Those of a text fix its trees,
/// whichever parentheses and spaces it is written with.
#[derive(Debug, PartialEq)]
struct CountedOperation {
    operator: String,
    operators_before_start: usize,
    operators_before_end: usize,
}

/// The operations of a workspace's first file.
fn trees(workspace: &mut Workspace) -> Vec<CountedOperation> {
    let folds = workspace.analysis().all_folds().remove(0);
    let offsets: Vec<usize> = folds.operations().map(|operation| operation.at()).collect();
    let operators_before = |end: usize| offsets.partition_point(|&offset| offset < end);
    let mut counted = Vec::new();
    for operation in folds.operations() {
        counted.push(CountedOperation {
            operator: operation.operator().to_owned(),
            operators_before_start: operators_before(operation.range().start),
            operators_before_end: operators_before(operation.range().end),
        });
    }
    counted
}

fn random_swift_line(rng: &mut Rng) -> String {
    format!("let x = {}\n", expression(rng, STANDARD, 2))
}

/// It often has a space too many or too few beside an operator, which Carbon forbids.
fn random_carbon_line(rng: &mut Rng) -> String {
    let text = expression(rng, &["+", "-", "*", "/", "&", "==", "and"], 2);
    let (right, wrong) = [("+ ", "+"), (" /", "/"), ("-a", "- a")][rng.usize(..3)];
    format!("var x: T = {};\n", text.replacen(right, wrong, 1))
}

#[test]
fn parentheses_and_spaces_change_no_grouping() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    let config = "levels = { confusing-precedence = 'warn', redundant-parentheses = 'warn' }";
    fs::write(root.join("precedent.toml"), config).unwrap();

    let mut fixed_files = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let is_swift = seed % 2 == 0;
        let file = root.join(if is_swift { "a.swift" } else { "a.carbon" });
        let random_line = if is_swift { random_swift_line } else { random_carbon_line };
        let text: String = (0..8).map(|_| random_line(rng)).collect();
        fs::write(&file, text).unwrap();

        let before = trees(open(root).workspace());
        if fix_on_disk(root) {
            fixed_files += 1;
        }
        assert_eq!(trees(open(root).workspace()), before, "seed {seed}");
        fs::remove_file(file).unwrap();
    }
    assert!(fixed_files > 30, "{fixed_files}");
}

#[derive(Clone, Copy)]
struct Swift2Operator {
    name: &'static str,
    precedence: u32,
    associativity: &'static str,
}

const SWIFT2_STANDARD: [Swift2Operator; 4] = [
    Swift2Operator { name: "*", precedence: 150, associativity: "left" },
    Swift2Operator { name: "+", precedence: 140, associativity: "left" },
    Swift2Operator { name: "??", precedence: 131, associativity: "right" },
    Swift2Operator { name: "&&", precedence: 120, associativity: "left" },
];

fn random_swift2_operator(rng: &mut Rng, name: &'static str) -> Swift2Operator {
    let levels = [95, 120, 125, 140, 143, 145, 147, 170];
    let precedence = levels[rng.usize(..levels.len())];
    // Operators that share a level must agree on this, so it follows from the level.
    let associativity = if precedence % 10 == 5 { "right" } else { "left" };
    Swift2Operator { name, precedence, associativity }
}

/// Swift 2's fold of `operators`, with an `a` on each side of each.
fn fold_by_numbers(operators: &[Swift2Operator]) -> String {
    let Some(lowest) = operators.iter().min_by_key(|operator| operator.precedence) else {
        return "a".to_owned();
    };
    let is_lowest = |operator: &Swift2Operator| operator.precedence == lowest.precedence;
    let root = match lowest.associativity {
        "right" => operators.iter().position(is_lowest).unwrap(),
        _ => operators.iter().rposition(is_lowest).unwrap(),
    };
    let left = fold_by_numbers(&operators[..root]);
    let right = fold_by_numbers(&operators[root + 1..]);
    format!("({left} {} {right})", operators[root].name)
}

#[test]
fn a_migration_keeps_each_grouping_or_reports_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.swift");
    let mut kept_groupings = 0;
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let mut operators = SWIFT2_STANDARD.to_vec();
        let mut text = String::new();
        for name in ["<+>", "<*>", "|>"] {
            let operator = random_swift2_operator(rng, name);
            let Swift2Operator { precedence, associativity, .. } = operator;
            let body = format!("precedence {precedence} associativity {associativity}");
            text += &format!("infix operator {name} {{ {body} }}\n");
            operators.push(operator);
        }
        let mut old_groupings = Vec::new();
        for _ in 0..8 {
            let used = [(); 3].map(|()| operators[rng.usize(..operators.len())]);
            text += &format!("f(a {} a {} a {} a)\n", used[0].name, used[1].name, used[2].name);
            old_groupings.push(fold_by_numbers(&used));
        }
        fs::write(&path, text).unwrap();

        let remaining = fixes(&path).remaining;
        assert!(fix_on_disk(&path));
        let folds = open(&path).workspace().analysis().all_folds().remove(0);
        assert_eq!(folds.expressions().count(), old_groupings.len());
        for (now, before) in folds.expressions().zip(old_groupings) {
            let (line, _) = now.location().start();
            let is_reported = remaining.iter().any(|found| {
                found.code == Code::MeaningChanged && found.location.start().0 == line
            });
            let is_kept = now.is_certain() && format!("({now})") == before;
            assert_eq!(is_kept, !is_reported, "seed {seed}: {now}");
            if is_kept {
                kept_groupings += 1;
            }
        }
    }
    assert!(kept_groupings > 200, "{kept_groupings}");
}

/// Its fix adds `static`.
const BROKEN: &str = "struct S { func + (a: S, b: S) {} } // é\r\n";

#[test]
fn a_failed_write_leaves_the_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.swift");
    fs::write(&path, BROKEN).unwrap();
    let fix = fixes(&path).files.remove(0);

    fs::write(&path, "// newer").unwrap();
    assert!(fix.write().unwrap_err().to_string().contains("changed since it was read"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "// newer");

    fs::write(&path, BROKEN).unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(fix.write().unwrap_err().to_string().contains("read-only"));
    assert_eq!(fs::read_to_string(&path).unwrap(), BROKEN);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_write_keeps_the_encoding_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.swift");
    for encode in encodings {
        fs::write(&path, encode(BROKEN)).unwrap();
        assert!(fix_on_disk(&path));
        assert_eq!(fs::read(&path).unwrap(), encode(&BROKEN.replace("func", "static func")));
    }
}

#[cfg(unix)]
#[test]
fn a_write_keeps_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.swift");
    let link = folder.path().join("link.swift");
    fs::write(&path, BROKEN).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o751)).unwrap();
    symlink(&path, &link).unwrap();
    assert!(fix_on_disk(&link));
    assert!(link.is_symlink());
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o751);
}

#[test]
fn no_side_of_an_unordered_pair_is_picked() {
    let mut workspace = single(Language::Swift, "infix operator |>\nlet x = a + b |> c");
    assert_eq!(codes(&mut workspace), [Code::UnorderedGroups]);
    assert_eq!(workspace.analysis().fixes(Migration::KeepPrecedence).files, []);
}

/// Declares four standard operators again, each in a random group.
fn random_shadows(rng: &mut Rng) -> String {
    let groups = [
        "AdditionPrecedence",
        "BitwiseShiftPrecedence",
        "ComparisonPrecedence",
        "TernaryPrecedence",
    ];
    let mut text = String::new();
    for name in ["*", "&", "==", "||"] {
        text += &format!("infix operator {name} : {}\n", pick(rng, &groups));
    }
    text
}

/// A module of two files, with both lints on.
fn linted_module(rules: Rules, text: &str, sibling: &str) -> Workspace {
    let mut workspace = single(Language::Swift, text);
    workspace.set_file("main", "b", sibling).unwrap();
    workspace.set_rules(rules);
    workspace.set_level(Code::ConfusingPrecedence, Level::Warn);
    workspace.set_level(Code::RedundantParentheses, Level::Warn);
    workspace
}

/// `spec` prefers the operators of a sibling file, and `swiftc` the standard ones.
#[test]
fn both_lints_keep_every_tree_under_both_rule_sets_where_operators_are_shadowed() {
    let operators = [STANDARD, &["<", ">"]].concat();
    let mut fixed_files = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let shadows = random_shadows(rng);
        let text: String =
            (0..8).map(|_| format!("f({})\n", expression(rng, &operators, 2))).collect();

        let rules_in_force = if seed % 2 == 0 { Rules::Spec } else { Rules::Swiftc };
        let mut workspace = linted_module(rules_in_force, &text, &shadows);
        for fix in workspace.analysis().fixes(Migration::KeepPrecedence).files {
            for rules in [Rules::Spec, Rules::Swiftc] {
                let before = trees(&mut linted_module(rules, &text, &shadows));
                let after = trees(&mut linted_module(rules, fix.after(), &shadows));
                assert_eq!(after, before, "seed {seed}");
            }
            fixed_files += 1;
        }
    }
    assert!(fixed_files > 20, "{fixed_files}");
}
