//! The table of queries in `docs/architecture.md` lists just those that exist.

use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Adds the name of each tracked function below `path` to `queries`.
fn find_queries(path: &Path, queries: &mut BTreeSet<String>) {
    if path.is_dir() {
        for entry in path.read_dir().unwrap() {
            find_queries(&entry.unwrap().path(), queries);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let text = read_to_string(path).unwrap();
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        for pair in lines.windows(2) {
            // The same attribute also marks structs.
            if pair[0].starts_with("#[salsa::tracked")
                && let Some((_, signature)) = pair[1].split_once("fn ")
            {
                queries.insert(signature.split(['<', '(']).next().unwrap().to_owned());
            }
        }
    }
}

/// The first cell of each row, in the tables whose first column is headed "Query".
fn documented_queries(page: &str) -> BTreeSet<String> {
    let mut queries = BTreeSet::new();
    for table in page.split("\n\n").filter(|paragraph| paragraph.starts_with("| Query |")) {
        for row in table.lines().skip(2) {
            queries.insert(row.split('`').nth(1).unwrap().to_owned());
        }
    }
    queries
}

#[test]
fn the_architecture_page_lists_every_query_and_no_other() {
    let mut defined = BTreeSet::new();
    for entry in repository().join("crates").read_dir().unwrap() {
        find_queries(&entry.unwrap().path().join("src"), &mut defined);
    }
    assert!(defined.contains("parse"), "the search found no query");
    let page = read_to_string(repository().join("docs/architecture.md")).unwrap();
    assert_eq!(documented_queries(&page), defined);
}
