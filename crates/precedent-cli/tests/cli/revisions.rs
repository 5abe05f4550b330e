//! `precedent diff` between git revisions.

use std::process::Command;

use crate::support::Scratch;

#[test]
fn a_revision_is_compared_with_the_folder() {
    let scratch = Scratch::new();
    let git = |arguments: &str| {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]);
        git.args(arguments.split(' ')).current_dir(scratch.path("")).output()
    };
    if git("init").is_err() {
        return assert!(scratch.run("diff HEAD .").err.contains("cannot run git"));
    }
    scratch.write("a.swift", "infix operator <+> : BitwiseShiftPrecedence\nlet x = a + b <+> c");
    for arguments in ["add .", "commit -m first"] {
        assert!(git(arguments).unwrap().status.success());
    }
    assert_eq!(scratch.run("diff HEAD .").status, 0);

    scratch.write("a.swift", "infix operator <+> : ComparisonPrecedence\nlet x = a + b <+> c");
    assert_eq!(scratch.run("diff HEAD .").status, 1);
    let first = &scratch.json("diff HEAD .")[0];
    assert_eq!([&first["before"], &first["after"]], ["a + (b <+> c)", "(a + b) <+> c"]);
    assert_eq!(git("status --porcelain").unwrap().stdout, b" M a.swift\n");
    assert!(scratch.run("diff nowhere .").err.contains("cannot read git revision `nowhere`"));
}
