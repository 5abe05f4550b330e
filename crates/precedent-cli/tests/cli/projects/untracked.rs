//! What git does not hold: ignored inputs, and submodules that are not checked out.

use super::{findings, operator_in, xcode_project};
use crate::{git, scratch};

#[cfg(unix)]
#[test]
fn a_revision_has_the_ignored_pods_of_today() {
    let app = |relation: &str| {
        format!(
            "import Ops\nprecedencegroup Mine {{ {relation}: AdditionPrecedence }}\n\
             infix operator %% : Mine\nlet x = 1 <+> 2 %% 3"
        )
    };
    let scratch = scratch();
    scratch.write("App.xcodeproj/project.pbxproj", xcode_project(&[("App", "App/a.swift")]));
    scratch.write(".gitignore", "Pods/").write("App/a.swift", app("higherThan"));
    scratch.write("Pods/Ops/ops.swift", operator_in("AdditionPrecedence"));
    git(&scratch, "", "init; add .; commit -m first");
    scratch.write("App/a.swift", app("lowerThan"));
    let run = scratch.run("diff HEAD .");
    assert!(run.out.contains("before: 1 <+> (2 %% 3)\n  after:  (1 <+> 2) %% 3"), "{run:?}");
}

#[cfg(unix)]
#[test]
fn a_revision_has_the_generated_project_of_today_and_its_own_sources() {
    let scratch = scratch();
    let project = xcode_project(&[("App", "App/a.swift"), ("Kit", "Kit/k.swift")]);
    scratch.write("App.xcodeproj/project.pbxproj", project).write(".gitignore", "*.xcodeproj");
    scratch.write("App/a.swift", operator_in("MultiplicationPrecedence"));
    scratch.write("Kit/k.swift", operator_in("AdditionPrecedence"));
    git(&scratch, "", "init; add .; commit -m first");
    assert_eq!(scratch.run("diff HEAD . --strict").status, 0);
    scratch.write("Kit/k.swift", operator_in("ComparisonPrecedence"));
    assert_eq!(scratch.run("diff HEAD . --strict").status, 1);
}

#[test]
fn an_empty_submodule_is_named_where_an_operator_is_unknown() {
    let scratch = scratch();
    let project = xcode_project(&[("App", "App/a.swift"), ("Ops", "Vendor/Ops/ops.swift")]);
    scratch.write("App.xcodeproj/project.pbxproj", project);
    scratch.write(".gitmodules", "[submodule \"Ops\"]\n\tpath = Vendor/Ops\n");
    std::fs::create_dir_all(scratch.path("Vendor/Ops")).unwrap();
    scratch.write("App/a.swift", "import Ops\nlet x = 1 + 2");
    assert_eq!(findings(&scratch, "check"), [""; 0]);

    scratch.write("App/a.swift", "import Ops\nlet x = 1 <+> 2\nlet y = 3 <+> 4");
    assert_eq!(
        findings(&scratch, "check"),
        ["App/a.swift unknown-operator", "App/a.swift missing-dependency"]
    );
    let run = scratch.run("check");
    assert!(run.status == 0 && run.out.contains("run `git submodule update --init"), "{run:?}");

    scratch.write("Vendor/Ops/ops.swift", operator_in("AdditionPrecedence"));
    assert_eq!(findings(&scratch, "check"), [""; 0]);
}
