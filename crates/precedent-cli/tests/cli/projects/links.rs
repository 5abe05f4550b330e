//! A file is one file, however many links lead to it.

use std::os::unix::fs::symlink;

use precedent_fixtures::Scratch;

use super::{findings, operator_in};
use crate::{git, scratch};

const LITERAL: &str =
    r#"let package = Package(name: "P", targets: [.target(name: "A"), .target(name: "B")])"#;
const COMPUTED: &str =
    r#"let package = Package(name: "P", targets: ["A", "B"].map { .target(name: $0) })"#;

/// A package whose two targets link to `Shared/s.swift`.
fn sharing(manifest: &str, shared: &str) -> Scratch {
    let scratch = scratch();
    scratch.write("Package.swift", manifest).write("Shared/s.swift", shared);
    scratch.write("Sources/A/a.swift", "").write("Sources/B/b.swift", "");
    symlink("../../Shared/s.swift", scratch.path("Sources/A/s.swift")).unwrap();
    symlink("../../Shared", scratch.path("Sources/B/Linked")).unwrap();
    scratch
}

#[test]
fn a_linked_file_is_in_each_target_and_is_reported_once_by_any_name() {
    let scratch = sharing(LITERAL, "let x = 1 <+> 2 <+> 3");
    scratch.write("Sources/A/a.swift", operator_in("AdditionPrecedence"));
    scratch.write("Sources/B/b.swift", operator_in("ComparisonPrecedence"));
    for path in [
        ".",
        "Shared",
        "Shared/s.swift",
        "Sources/A/s.swift",
        "Sources/B/Linked/s.swift",
        "Sources/B",
    ] {
        let found = findings(&scratch, &format!("check {path}"));
        assert!(
            matches!(&found[..], [only] if only.ends_with("s.swift non-associative")),
            "{path}: {found:?}"
        );
    }
    assert_eq!(scratch.run("check --list-strays").out, "");
}

#[test]
fn computed_targets_both_keep_a_linked_file() {
    let scratch = sharing(COMPUTED, &operator_in("AdditionPrecedence"));
    scratch
        .write("Sources/A/a.swift", "let a = 1 <+> 2")
        .write("Sources/B/b.swift", "let b = 1 <+> 2");
    assert_eq!(findings(&scratch, "check"), ["Package.swift computed-manifest"]);
}

#[test]
fn a_linked_file_gets_one_patch() {
    let scratch = sharing(LITERAL, "let x = 1 + (2 * 3)\n");
    scratch.write("fix.patch", scratch.run("fix --warn redundant-parentheses").out);
    git(&scratch, "", "apply fix.patch");
    assert_eq!(scratch.read("Shared/s.swift"), b"let x = 1 + 2 * 3\n");
}

#[test]
fn a_file_in_a_linked_folder_outside_the_project_sees_its_target() {
    let scratch = scratch();
    scratch.write("App/Package.swift", LITERAL).write("App/Sources/B/b.swift", "");
    scratch.write("App/Sources/A/a.swift", operator_in("ComparisonPrecedence"));
    scratch.write("Elsewhere/s.swift", "let x = 1 <+> 2 <+> 3");
    symlink("../../../Elsewhere", scratch.path("App/Sources/A/Linked")).unwrap();
    for path in ["App", "App/Sources/A/Linked/s.swift"] {
        let found = findings(&scratch, &format!("check {path}"));
        assert_eq!(found, ["App/Sources/A/Linked/s.swift non-associative"]);
    }
}
