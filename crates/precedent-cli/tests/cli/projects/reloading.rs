//! A [`Project`] that is read again, also while its configuration is wrong.

use std::time::Duration;

use precedent::{Project, ProjectOptions};

use crate::{git, scratch};

const FAULT: &str = "let x = 1 == 2 == 3";

fn codes(project: &mut Project) -> Vec<&'static str> {
    let diagnostics = project.workspace().analysis().diagnostics();
    diagnostics.iter().map(|found| found.code.as_str()).collect()
}

#[test]
fn a_revision_with_a_table_outlives_a_reload() {
    let scratch = scratch();
    scratch.write("a.swift", FAULT);
    git(&scratch, "", "init; add .; commit -m first");
    let mut options = ProjectOptions::default();
    options.table = Some("swift".to_owned());
    let mut project = Project::open_revision(scratch.path(""), "HEAD", options).unwrap();
    project.reload().unwrap();
    assert_eq!(codes(&mut project), ["non-associative"]);
}

#[test]
fn a_failed_reload_changes_nothing() {
    let scratch = scratch();
    scratch.write("a.swift", FAULT);
    let mut project = Project::open([scratch.path("")], ProjectOptions::default()).unwrap();
    scratch.write("a.swift", "").write("b.swift", "let y = 1 <+> 2");
    scratch.write("precedent.toml", "table = 'absent.prec'\n[levels]\nnon-associative = 'allow'");
    assert!(project.reload().unwrap_err().to_string().contains("absent.prec"));
    assert_eq!(codes(&mut project), ["non-associative"]);
    assert_eq!(project.name_of(scratch.path("b.swift")), None);

    scratch.write("absent.prec", "import swift");
    project.reload().unwrap();
    assert_eq!(codes(&mut project), ["unknown-operator"]);
}

#[test]
fn buffers_and_saves_count_while_the_configuration_has_a_typo() {
    let scratch = scratch();
    scratch.write("a.swift", "").write("b.swift", "").write("precedent.toml", "");
    let mut project = Project::open([scratch.path("")], ProjectOptions::default()).unwrap();
    project.watch().unwrap();
    let next = |project: &mut Project| project.wait_for(Duration::from_secs(60)).unwrap();

    scratch.write("precedent.toml", "rule = 'swiftc'");
    // A slow machine may show the save as two, the first of which leaves the file empty.
    while next(&mut project).expect("the typo was not seen").is_ok() {}
    assert!(project.set_buffer(scratch.path("a.swift"), Some(FAULT.into())).is_err());
    assert_eq!(codes(&mut project), ["non-associative"]);

    scratch.write("b.swift", "let y = 1 <+> 2");
    while codes(&mut project) != ["non-associative", "unknown-operator"] {
        next(&mut project).expect("the save was not seen").unwrap();
    }
}

#[test]
fn a_manifest_that_is_checked_has_its_error_once_and_loses_it_when_mended() {
    let manifest = |extra: &str| {
        format!("let p = Package(name: \"P\", targets: [.target(name: \"A\"){extra}])")
    };
    let scratch = scratch();
    scratch.write("Package.swift", manifest(",,")).write("Sources/A/a.swift", "");
    let path = scratch.path("Package.swift");
    let mut project = Project::open([&path], ProjectOptions::default()).unwrap();
    assert_eq!(codes(&mut project), ["syntax-error"]);
    project.set_buffer(&path, Some(manifest("").into())).unwrap();
    assert_eq!(codes(&mut project), [""; 0]);
}
