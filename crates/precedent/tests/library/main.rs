//! Tests of the public API.

mod diffs;
mod edits;
mod explanations;
mod extremes;
mod fixes;
mod front_ends;
mod hosts;
mod import_graphs;
mod lints;
mod many_rivals;
mod notation;
mod printing;
mod random;
mod random_edits;
mod random_tables;
#[allow(clippy::needless_for_each, reason = "it stays as it was written for its release")]
mod released;
mod rename;
mod tables;
mod three_ways;

use precedent::{Code, Language, Workspace};

/// A workspace with one file, named `a`.
fn single(language: Language, text: &str) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.add_module("main", language);
    workspace.set_file("main", "a", text).unwrap();
    workspace
}

fn codes(workspace: &mut Workspace) -> Vec<Code> {
    workspace.analysis().diagnostics().iter().map(|found| found.code).collect()
}

fn groupings(workspace: &mut Workspace) -> Vec<String> {
    let folds = workspace.analysis().folds("a").unwrap();
    folds.expressions().map(|expression| expression.to_string()).collect()
}
