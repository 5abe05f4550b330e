//! A rename reaches every use, or is refused.

use std::fs;

use precedent::{Analysis, Language, Project, ProjectOptions, Workspace};

const DECLARATION: &str = "infix operator <+> : AdditionPrecedence\n";

/// Renames the first name in a file. Returns the name of the file of each edit, or the refusal.
fn rename_first(analysis: Analysis<'_>, path: &std::path::Path) -> Result<Vec<String>, String> {
    let mention = analysis.mentions(path).unwrap().remove(0);
    let edits = analysis.rename(&mention, "<++>").map_err(|error| error.to_string())?;
    let names = edits.iter().map(|edit| edit.location.path().file_name().unwrap());
    Ok(names.map(|name| name.to_string_lossy().into_owned()).collect())
}

fn with_operator() -> Workspace {
    let mut workspace = Workspace::new();
    workspace.add_module("Ops", Language::Swift);
    workspace.set_file("Ops", "ops", DECLARATION).unwrap();
    workspace
}

#[test]
fn a_rename_reaches_files_that_are_not_reported_on() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = r#"let package = Package(name: "P", targets: [.target(name: "Lib")])"#;
    let files = [
        ("Package.swift", manifest),
        ("Sources/Lib/ops.swift", DECLARATION),
        ("Sources/Lib/use.swift", "func f() { _ = 1 <+> 2 }"),
    ];
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let one_file = folder.path().join("Sources/Lib/ops.swift");
    let mut project = Project::open([one_file], ProjectOptions::default()).unwrap();
    let analysis = project.workspace().analysis();
    let reported: Vec<_> = analysis.files().collect();
    assert_eq!(reported.len(), 1);
    assert_eq!(rename_first(analysis, reported[0]).unwrap(), ["ops.swift", "use.swift"]);
}

#[test]
fn a_rename_is_refused_if_a_dependency_uses_the_operator() {
    let mut workspace = with_operator();
    workspace.add_dependency("Plugin", Language::Swift);
    workspace.set_file("Plugin", "plugin", "import Ops\nfunc f() { _ = 1 <+> 2 }").unwrap();
    let refusal = rename_first(workspace.analysis(), "ops".as_ref()).unwrap_err();
    assert!(refusal.ends_with("used at plugin:2:18, in a dependency"), "{refusal}");
}

#[test]
fn a_rename_is_refused_if_a_syntax_error_hides_a_use() {
    let mut workspace = with_operator();
    workspace.set_file("Ops", "use", "let x = 1 <+> 2\nlet = 3 <+> 4").unwrap();
    let refusal = rename_first(workspace.analysis(), "ops".as_ref()).unwrap_err();
    assert!(refusal.ends_with("used at use:2:9, which could not be parsed"), "{refusal}");

    workspace.set_file("Ops", "use", "let x = 1 <+> 2\nlet = 3").unwrap();
    assert_eq!(rename_first(workspace.analysis(), "ops".as_ref()).unwrap(), ["ops", "use"]);
}
