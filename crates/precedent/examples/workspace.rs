//! The second way in: a ready database of modules and files, which are edited and asked about.

use precedent::{Error, Language, Relation, Workspace};

const APP: &str = "import Ops\nfunc f() { a + b <+> c }\nfunc g() { a + b * c }";

fn operators(relations: &str) -> String {
    format!("precedencegroup Combine {{ {relations} }}\ninfix operator <+> : Combine")
}

fn groupings(workspace: &mut Workspace) -> Result<Vec<String>, Error> {
    let folds = workspace.analysis().folds("app.swift")?;
    let groupings: Vec<String> = folds.expressions().map(|found| found.to_string()).collect();
    println!("{groupings:?}");
    Ok(groupings)
}

fn main() -> Result<(), Error> {
    let mut workspace = Workspace::new();
    workspace.add_module("Ops", Language::Swift);
    workspace.add_module("App", Language::Swift);
    workspace.set_file("Ops", "ops.swift", operators("higherThan: MultiplicationPrecedence"))?;
    workspace.set_file("App", "app.swift", APP)?;
    assert_eq!(groupings(&mut workspace)?, ["a + (b <+> c)", "a + (b * c)"]);

    let answer = workspace.analysis().file("app.swift")?.compare("<+>", "+")?;
    assert_eq!(answer.relation, Relation::Higher);
    for step in &answer.proof {
        println!("{}: {}", step.location, step.message);
    }

    workspace.take_work();
    workspace.set_file("Ops", "ops.swift", operators("lowerThan: AdditionPrecedence"))?;
    assert_eq!(groupings(&mut workspace)?, ["(a + b) <+> c", "a + (b * c)"]);
    let work = workspace.take_work();
    println!("{work:?}");
    assert_eq!((work.files_parsed, work.sequences_folded), (1, 1));

    workspace.set_file("Ops", "ops.swift", operators(""))?;
    let snapshot = workspace.snapshot();
    let reader = std::thread::spawn(move || snapshot.read(|analysis| analysis.diagnostics()));
    let diagnostics = reader.join().expect("no panic").expect("no edit since the snapshot");
    println!("{}: {}", diagnostics[0].location, diagnostics[0]);
    assert_eq!(diagnostics[0].location.to_string(), "app.swift:2:18");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
