//! Runs the fixtures in `test_data` and the examples in the manual. See `docs/development.md`.

mod fixture;
mod manual;

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use similar::TextDiff;

use crate::support::{files_below, repository};

#[test]
fn snapshots() {
    let root = repository();
    let filter = std::env::var("PRECEDENT_FILTER").unwrap_or_default();
    let name = |path: &Path| path.strip_prefix(&root).unwrap().display().to_string();
    let with_extension = |folder: &str, extension: &'static str| {
        let files = files_below(&root.join(folder)).into_iter();
        files.filter(move |path| path.extension().is_some_and(|found| found == extension))
    };
    let all = with_extension("test_data", "case")
        .chain(["md", "svg"].into_iter().flat_map(|extension| with_extension("docs", extension)));
    let cases: Vec<PathBuf> =
        all.chain([root.join("README.md")]).filter(|path| name(path).contains(&filter)).collect();
    assert!(!cases.is_empty(), "no fixture matches `{filter}`");

    let differences = cases.par_iter().filter_map(|case| {
        let text = read(case);
        let (snapshot, actual) = match case.extension().unwrap().to_str() {
            Some("md") => (case.clone(), manual::run(&text)),
            Some("svg") => (case.clone(), manual::diagram(case)),
            _ => (case.with_extension("snap"), fixture::run(&text)),
        };
        let expected = read(&snapshot);
        if actual == expected {
            return None;
        }
        if std::env::var_os("PRECEDENT_BLESS").is_some() {
            std::fs::write(&snapshot, actual).unwrap();
            println!("wrote {}", name(&snapshot));
            return None;
        }
        let diff = TextDiff::from_lines(&expected, &actual);
        Some(diff.unified_diff().header(&name(&snapshot), "actual").to_string())
    });
    let differences: Vec<String> = differences.collect();
    assert!(
        differences.is_empty(),
        "\n{}\nIf the new output is right, accept it with `cargo xtask snapshots --bless`.",
        differences.join("\n")
    );
    println!("{} cases agree", cases.len());
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}
