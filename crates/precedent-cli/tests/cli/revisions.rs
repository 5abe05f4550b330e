//! `precedent diff` between git revisions.

use precedent_fixtures::Scratch;

use crate::{git, scratch, try_git};

const TIGHT: &str = "infix operator <+> : BitwiseShiftPrecedence\n";
const LOOSE: &str = "infix operator <+> : ComparisonPrecedence\n";
const USE: &str = "let x = a + b <+> c\n";

#[track_caller]
fn assert_regroups(scratch: &Scratch, arguments: &str) {
    let run = scratch.run(arguments);
    assert!(run.out.contains("before: a + (b <+> c)\n  after:  (a + b) <+> c"), "{run:?}");
    assert_eq!(run.status, 1);
}

fn package(name: &str, dependencies: &str) -> String {
    let targets = format!(r#".target(name: "{name}", path: "src")"#);
    format!(r#"Package(name: "{name}", dependencies: [{dependencies}], targets: [{targets}])"#)
}

#[test]
fn a_revision_is_compared_with_the_folder() {
    let scratch = scratch();
    scratch.write("a.swift", [TIGHT, USE].concat());
    git(&scratch, "", "init; add .; commit -m first");
    assert_eq!(scratch.run("diff HEAD .").status, 0);
    scratch.write("a.swift", [LOOSE, USE].concat());
    assert_regroups(&scratch, "diff HEAD .");
    assert_eq!(try_git(&scratch, "", "status --porcelain").unwrap().stdout, b" M a.swift\n");
    assert!(scratch.run("diff nowhere .").err.contains("cannot read git revision `nowhere`"));
}

#[test]
fn a_sibling_package_is_of_the_revision_too_and_a_hook_changes_nothing() {
    let mut scratch = scratch();
    scratch.write("App/Package.swift", package("App", ".package(path: \"../Ops\")"));
    scratch.write("App/src/a.swift", format!("import Ops\n{USE}"));
    scratch.write("Ops/Package.swift", package("Ops", ""));
    scratch.write("Ops/src/a.swift", TIGHT);
    git(&scratch, "", "init; add .; commit -m first");
    scratch.write("Ops/src/a.swift", LOOSE);
    scratch.current = "App".into();
    assert_regroups(&scratch, "diff HEAD .");
    let in_hook = scratch
        .command("diff HEAD .")
        .env("GIT_DIR", ".git")
        .env("GIT_INDEX_FILE", ".git/index")
        .output()
        .unwrap();
    assert_eq!(String::from_utf8(in_hook.stdout).unwrap(), scratch.run("diff HEAD .").out);
}

#[test]
fn a_submodule_is_of_the_revision_too() {
    let mut scratch = scratch();
    scratch.write("Ops/Package.swift", package("Ops", ""));
    scratch.write("Ops/src/a.swift", TIGHT);
    scratch.write("App/Package.swift", package("App", ".package(path: \"Ops\")"));
    scratch.write("App/src/a.swift", format!("import Ops\n{USE}"));
    git(&scratch, "Ops", "init; add .; commit -m first");
    git(&scratch, "App", "init; submodule add ../Ops; add .; commit -m first");
    scratch.write("App/Ops/src/a.swift", LOOSE);
    git(&scratch, "App/Ops", "commit -am second");
    git(&scratch, "App", "commit -am second");
    scratch.current = "App".into();
    assert_regroups(&scratch, "diff HEAD~1 HEAD");
}

#[cfg(unix)]
#[test]
fn a_link_and_a_table_outside_the_folder_are_of_the_revision_too() {
    let mut scratch = scratch();
    scratch.write("linked/a.swift", USE);
    scratch.write("shared/operators.txt", TIGHT);
    std::os::unix::fs::symlink("../shared/operators.txt", scratch.path("linked/b.swift")).unwrap();
    scratch.write("tabled/a.swift", USE);
    scratch.write("tabled/precedent.toml", "table = '../t.prec'");
    scratch.write("t.prec", format!("import swift\n{TIGHT}"));
    git(&scratch, "", "init; add .; commit -m first");
    scratch.write("shared/operators.txt", LOOSE);
    scratch.write("t.prec", format!("import swift\n{LOOSE}"));
    for folder in ["linked", "tabled"] {
        scratch.current = folder.into();
        assert_regroups(&scratch, "diff HEAD .");
    }
}

#[test]
fn no_filter_runs_and_strict_fails_on_what_only_a_client_would_notice() {
    let scratch = scratch();
    scratch.write("a.swift", TIGHT);
    scratch.write(".gitattributes", "* filter=broken");
    git(&scratch, "", "init; add .; commit -m first");
    git(&scratch, "", "config filter.broken.smudge false; config filter.broken.required true");
    scratch.write("a.swift", LOOSE);
    assert_eq!(scratch.run("diff HEAD .").status, 0);
    assert_eq!(scratch.run("diff HEAD . --strict").status, 1);
    scratch.write("a.swift", format!("{TIGHT}infix operator <*>"));
    assert_eq!(scratch.run("diff HEAD . --strict").status, 0);
}
