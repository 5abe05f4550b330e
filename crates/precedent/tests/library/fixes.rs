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

/// For each operator, the ranks of the first and last one that its operation spans. That fixes the
/// tree, whatever parentheses and spaces say it.
fn trees(workspace: &mut Workspace) -> Vec<(String, usize, usize)> {
    let folds = workspace.analysis().all_folds().remove(0);
    let places: Vec<usize> = folds.operations().map(|operation| operation.at()).collect();
    let rank = |offset: usize| places.partition_point(|&at| at < offset);
    let spans = folds.operations().map(|operation| {
        (
            operation.operator().to_owned(),
            rank(operation.range().start),
            rank(operation.range().end),
        )
    });
    spans.collect()
}

/// Writes the fixes, checks that there are no more, and returns whether there were any.
fn fix_on_disk(path: &Path) -> bool {
    let first = fixes(path);
    first.files.iter().for_each(|fix| fix.write().unwrap());
    assert_eq!(fixes(path).files, []);
    !first.files.is_empty()
}

#[test]
fn parentheses_and_spaces_change_no_grouping() {
    let (folder, mut changed) = (tempfile::tempdir().unwrap(), 0);
    let (path, levels) =
        (folder.path(), "confusing-precedence = 'warn', redundant-parentheses = 'warn'");
    fs::write(path.join("precedent.toml"), format!("levels = {{ {levels} }}")).unwrap();
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut line = |_| match seed % 2 {
            0 => format!("let x = {}\n", expression(rng, STANDARD, 2)),
            _ => {
                let text = expression(rng, &["+", "-", "*", "/", "&", "==", "and"], 2);
                let (from, to) = [("+ ", "+"), (" /", "/"), ("-a", "- a")][rng.usize(..3)];
                format!("var x: T = {};\n", text.replacen(from, to, 1))
            }
        };
        let file = path.join(["a.swift", "a.carbon"][seed as usize % 2]);
        fs::write(&file, (0..8).map(&mut line).collect::<String>()).unwrap();
        let before = trees(open(path).workspace());
        changed += usize::from(fix_on_disk(path));
        assert_eq!(trees(open(path).workspace()), before, "seed {seed}");
        fs::remove_file(file).unwrap();
    }
    assert!(changed > 30);
}

/// Swift 2's fold of `a`s around operators, each with its number and whether it leans right.
fn by_numbers(operators: &[(&str, u32, bool)]) -> String {
    let Some(&(_, lowest, right)) = operators.iter().min_by_key(|operator| operator.1) else {
        return "a".to_owned();
    };
    let mut roots = (0..operators.len()).filter(|&at| operators[at].1 == lowest);
    let root = if right { roots.next() } else { roots.next_back() }.unwrap();
    let (before, after) = (by_numbers(&operators[..root]), by_numbers(&operators[root + 1..]));
    format!("({before} {} {after})", operators[root].0)
}

#[test]
fn a_migration_keeps_each_grouping_or_reports_it() {
    let (folder, mut kept) = (tempfile::tempdir().unwrap(), 0);
    let path = folder.path().join("a.swift");
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let mut operators =
            vec![("*", 150, false), ("+", 140, false), ("??", 131, true), ("&&", 120, false)];
        let mut text = String::new();
        for name in ["<+>", "<*>", "|>"] {
            let number: u32 = pick(rng, &["95", "120", "125", "140", "143", "145", "147", "170"])
                .parse()
                .unwrap();
            let (right, side) = if number % 10 == 5 { (true, "right") } else { (false, "left") };
            text +=
                &format!("infix operator {name} {{ precedence {number} associativity {side} }}\n");
            operators.push((name, number, right));
        }
        let mut expected = Vec::new();
        for _ in 0..8 {
            let used: Vec<_> = (0..3).map(|_| operators[rng.usize(..operators.len())]).collect();
            text += &format!("f(a {} a {} a {} a)\n", used[0].0, used[1].0, used[2].0);
            expected.push(by_numbers(&used));
        }
        fs::write(&path, text).unwrap();
        let remaining = fixes(&path).remaining;
        assert!(fix_on_disk(&path));
        let folds = open(&path).workspace().analysis().all_folds().remove(0);
        assert_eq!(folds.expressions().count(), expected.len());
        for (now, before) in folds.expressions().zip(expected) {
            let line = now.location().start().0;
            let reported = remaining.iter().any(|found| {
                found.code == Code::MeaningChanged && found.location.start().0 == line
            });
            assert_eq!(
                now.is_certain() && format!("({now})") == before,
                !reported,
                "seed {seed}: {now}"
            );
            kept += usize::from(!reported);
        }
    }
    assert!(kept > 200, "{kept}");
}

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
    let (path, link) = (folder.path().join("a.swift"), folder.path().join("link.swift"));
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

#[test]
fn both_lints_keep_every_tree_under_both_rule_sets_where_operators_are_shadowed() {
    let mut changed = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let groups = [
            "AdditionPrecedence",
            "BitwiseShiftPrecedence",
            "ComparisonPrecedence",
            "TernaryPrecedence",
        ];
        let shadows: String = ["*", "&", "==", "||"]
            .map(|name| format!("infix operator {name} : {}\n", pick(rng, &groups)))
            .concat();
        let text: String = (0..8)
            .map(|_| format!("f({})\n", expression(rng, &[STANDARD, &["<", ">"]].concat(), 2)))
            .collect();
        let open = |rules, text: &str| {
            let mut workspace = single(Language::Swift, text);
            workspace.set_file("main", "b", &*shadows).unwrap();
            workspace.set_rules(rules);
            [Code::ConfusingPrecedence, Code::RedundantParentheses]
                .into_iter()
                .for_each(|code| workspace.set_level(code, Level::Warn));
            workspace
        };
        let both = [Rules::Spec, Rules::Swiftc];
        for fix in
            open(both[seed as usize % 2], &text).analysis().fixes(Migration::KeepPrecedence).files
        {
            both.into_iter().for_each(|rules| {
                assert_eq!(
                    trees(&mut open(rules, fix.after())),
                    trees(&mut open(rules, &text)),
                    "seed {seed}"
                )
            });
            changed += 1;
        }
    }
    assert!(changed > 20, "{changed}");
}
