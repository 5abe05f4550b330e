//! Cycles of imports and of groups are the same for a shallow module, which asks its imports about them,
//! and for a deep one, which reads them off the whole graph.

use fastrand::Rng;
use precedent::{Code, Language, Rules, Workspace};

use crate::{codes, single};

fn put(workspace: &mut Workspace, module: &str, text: &str) {
    workspace.add_module(module, Language::Swift);
    workspace.set_file(module, module, text).unwrap();
}

#[test]
fn cycles_are_found_at_any_depth_of_imports() {
    // The lengths lie on both sides of the depth to which queries call themselves.
    for length in [0, 12, 13, 14, 15, 16, 17, 100] {
        let mut workspace = single(Language::Swift, &format!("import L{length}\nimport R{length}"));
        workspace.set_rules(Rules::Spec);
        let base = "precedencegroup A {}\nprecedencegroup B {}";
        put(&mut workspace, "Base", base);
        put(&mut workspace, "L0", "import Base\nprecedencegroup L { higherThan: A lowerThan: B }");
        put(&mut workspace, "R0", "import Base");
        for link in 1..=length {
            for side in ["L", "R"] {
                put(
                    &mut workspace,
                    &format!("{side}{link}"),
                    &format!("import {side}{}", link - 1),
                );
            }
        }
        let join = Code::JoinsImportedGroups;
        assert_eq!(codes(&mut workspace), [join], "{length}");

        // Only `main` sees both joins, which contradict each other.
        put(&mut workspace, "R0", "import Base\nprecedencegroup R { higherThan: B lowerThan: A }");
        assert_eq!(codes(&mut workspace), [join, join, Code::PrecedenceCycle], "{length}");

        put(&mut workspace, "R0", "import Base");
        put(&mut workspace, "Base", &format!("import R{length}\n{base}"));
        assert_eq!(codes(&mut workspace), [Code::ImportCycle, join], "{length}");
    }
}

const MODULES: usize = 9;

/// A module that mostly imports earlier ones, and may join the groups of `Base` either way.
fn random_module(rng: &mut Rng, index: usize) -> String {
    let mut text = "import Base\n".to_owned();
    for _ in 0..rng.usize(..4) {
        let bound = if rng.u8(..12) == 0 { MODULES } else { index + 1 };
        text += &format!("import M{}\n", rng.usize(..bound));
    }
    match rng.u8(..6) {
        0 => text + &format!("precedencegroup J{index} {{ higherThan: A lowerThan: B }}"),
        1 => text + &format!("precedencegroup J{index} {{ higherThan: B lowerThan: A }}"),
        _ => text,
    }
}

/// A workspace whose module `Base` imports a chain of this many modules that declare nothing.
fn with_padding(length: usize) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.set_rules(Rules::Spec);
    let base = "precedencegroup A {}\nprecedencegroup B {}\nimport Link0";
    put(&mut workspace, "Base", base);
    for index in 0..length {
        put(&mut workspace, &format!("Link{index}"), &format!("import Link{}", index + 1));
    }
    workspace
}

fn report(workspace: &mut Workspace) -> Vec<String> {
    let diagnostics = workspace.analysis().diagnostics();
    diagnostics.iter().map(|found| format!("{}: {found}", found.location)).collect()
}

#[test]
fn the_depth_of_imports_changes_no_diagnostic() {
    let rng = &mut Rng::with_seed(1);
    let mut shallow = with_padding(0);
    let mut deep = with_padding(20);
    let mut seen = Vec::new();
    for edit in 0..400 {
        let index = rng.usize(..MODULES);
        let text = random_module(rng, index);
        put(&mut shallow, &format!("M{index}"), &text);
        put(&mut deep, &format!("M{index}"), &text);
        assert_eq!(report(&mut deep), report(&mut shallow), "edit {edit}");
        seen.extend(codes(&mut shallow));
    }
    for code in [Code::ImportCycle, Code::PrecedenceCycle, Code::JoinsImportedGroups] {
        assert!(seen.contains(&code), "{code:?}");
    }
}

#[test]
fn only_a_deep_module_reads_the_whole_graph() {
    for (padding, expected) in [(10, false), (20, true)] {
        let mut workspace = with_padding(padding);
        workspace.take_query_log();
        assert_eq!(codes(&mut workspace), []);
        assert_eq!(workspace.take_query_log().contains(&"whole_graph".to_owned()), expected);
    }
}
