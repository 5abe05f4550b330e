//! Projects that need links, git or the library. The others are fixtures in `test_data/projects`.

#[cfg(unix)]
mod generated;
#[cfg(unix)]
mod links;
mod reloading;
mod untracked;

use precedent_fixtures::Scratch;

/// Declares `<+>` in a group, with a function for it.
fn operator_in(group: &str) -> String {
    format!("infix operator <+> : {group}\npublic func <+> (a: Int, b: Int) -> Int {{ a }}\n")
}

/// An Xcode project with a target for each name, which compiles one file.
fn xcode_project(targets: &[(&str, &str)]) -> String {
    let mut objects = String::new();
    let mut ids = String::new();
    for (name, file) in targets {
        ids += &format!("{name}, ");
        objects += &format!(
            "{name} = {{isa = PBXNativeTarget; name = {name}; buildPhases = (S{name}); }};
             S{name} = {{isa = PBXSourcesBuildPhase; files = (B{name}); }};
             B{name} = {{isa = PBXBuildFile; fileRef = F{name}; }};
             F{name} = {{isa = PBXFileReference; path = \"{file}\"; }};"
        );
    }
    format!(
        "{{ rootObject = P; objects = {{ P = {{isa = PBXProject; targets = ({ids}); }}; {objects} }}; }}"
    )
}

/// The file and the code of each diagnostic that a command reports.
fn findings(scratch: &Scratch, arguments: &str) -> Vec<String> {
    let describe = |found: &serde_json::Value| {
        format!("{} {}", found["file"].as_str().unwrap(), found["code"].as_str().unwrap())
    };
    scratch.json(arguments).iter().map(describe).collect()
}
