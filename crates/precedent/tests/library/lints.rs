//! `redundant-parentheses` loses no warning, however large a file is.

use precedent::analysis::Migration;
use precedent::{Code, Diagnostic, Language, Level, Location, Rules, Workspace};

use crate::single;

fn linted(text: &str) -> Workspace {
    let mut workspace = single(Language::Swift, text);
    workspace.set_level(Code::RedundantParentheses, Level::Warn);
    workspace
}

fn is_fixable_warning(diagnostic: &Diagnostic<Location>) -> bool {
    diagnostic.code == Code::RedundantParentheses && diagnostic.fixes[0].safe
}

/// Asserts that `text` has `count` warnings with safe fixes, and no other diagnostic.
fn assert_warnings(text: &str, count: usize) {
    let diagnostics = linted(text).analysis().diagnostics();
    assert_eq!(diagnostics.len(), count);
    assert!(diagnostics.iter().all(is_fixable_warning));
}

#[test]
fn each_of_many_functions_gets_its_warning() {
    let function = |n| format!("/// Returns a sum.\nfunc f{n}() -> Int {{ (a * b) + c }}\n");
    assert_warnings(&(0..6000).map(function).collect::<String>(), 6000);
}

#[test]
fn each_of_many_statements_in_one_function_gets_its_warning() {
    let statements = "  total += (a * b) + c // The parentheses can go.\n".repeat(2000);
    assert_warnings(&format!("func f() {{\n{statements}}}"), 2000);
}

#[test]
fn parentheses_around_a_long_operand_get_their_warning() {
    assert_warnings(&format!("let x = (a{}) + c", " * a".repeat(1000)), 1);
}

#[test]
fn deeply_nested_parentheses_are_all_reported_and_removed() {
    let text = format!("let x = {}a + a{}", "(".repeat(100), ") + a".repeat(100));
    assert_warnings(&text, 100);
    let fixes = linted(&text).analysis().fixes(Migration::KeepPrecedence);
    assert_eq!(fixes.files[0].after(), format!("let x = a{}", " + a".repeat(101)));
    assert_eq!(fixes.remaining, []);
}

#[test]
fn many_fixes_that_change_the_meaning_cost_no_other_its_warning() {
    // Without its parentheses, `x < y, z > (w)` would be a call with generic arguments.
    let lines = "show(on && (x < y), z > (w))\nshow(a + (b * c))\nshow(a + (b * c))\n";
    assert_warnings(&lines.repeat(1000), 2000);
}

#[test]
fn a_file_with_too_many_fixes_to_verify_says_so() {
    // Under `swiftc` this `%` is the standard one, and under `spec` the sibling's. So every fix fails,
    // and since all are in one expression, each takes a parse of its own to find.
    let padding = " ".repeat(4 << 20);
    let mut workspace = linted(&format!("//{padding}\nlet x = a{}", " + (b % c)".repeat(40)));
    workspace.set_file("main", "b", "infix operator % : ComparisonPrecedence").unwrap();
    workspace.set_rules(Rules::Swiftc);

    let diagnostics = workspace.analysis().file_diagnostics("a").unwrap();
    let limits = diagnostics.iter().filter(|found| found.code == Code::LimitExceeded);
    assert_eq!(limits.count(), 1);
    assert!(!diagnostics.iter().any(is_fixable_warning));
}
