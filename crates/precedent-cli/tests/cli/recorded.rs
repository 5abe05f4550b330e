//! The recorded verdicts of other compilers: swiftc 6.0.3, and the parsers of sixteen languages.

use std::collections::BTreeSet;
use std::ops::Range;

use precedent::analysis::Operation;
use precedent::{Project, ProjectOptions};
use precedent_fixtures::{Scratch, repository};
use serde_json::{Map, Value};

fn read(path: &str) -> String {
    std::fs::read_to_string(repository().join(path)).unwrap()
}

fn fields(object: &Value) -> &Map<String, Value> {
    object.as_object().unwrap()
}

/// The text with parentheses around each of the ranges.
fn parenthesised(text: &str, ranges: &[Range<usize>]) -> String {
    let mut result = String::new();
    for (start, character) in text.char_indices() {
        let end = start + character.len_utf8();
        result += &"(".repeat(ranges.iter().filter(|range| range.start == start).count());
        result.push(character);
        result += &")".repeat(ranges.iter().filter(|range| range.end == end).count());
    }
    result
}

/// Where `check` finds errors, each as `path:line`.
fn error_places(scratch: &Scratch) -> BTreeSet<String> {
    let mut places = BTreeSet::new();
    for diagnostic in scratch.json("check --rules swiftc") {
        if diagnostic["severity"] == "error" {
            places.insert(format!(
                "{}:{}",
                diagnostic["file"].as_str().unwrap(),
                diagnostic["line"]
            ));
        }
    }
    places
}

/// The ranges of those `operations` that are in one file.
fn ranges_in(path: &str, operations: &[Value]) -> Vec<Range<usize>> {
    let offset = |value: &Value| value.as_u64().unwrap() as usize;
    let in_file = operations.iter().filter(|operation| operation["file"] == path);
    in_file.map(|operation| offset(&operation["start"])..offset(&operation["end"])).collect()
}

/// A case is a generated graph of modules. swiftc has either rejected the declarations of one module,
/// or rejected some lines of the form `let name = value` and folded the others.
fn compare_with_swiftc(case: &Value) {
    let seed = &case["seed"];
    let scratch = crate::scratch();
    for (path, text) in fields(&case["files"]) {
        scratch.write(path, text.as_str().unwrap());
    }
    let errors = error_places(&scratch);
    if let Some(module) = case["bad_module"].as_str() {
        // A place is `Sources/Module/file.swift:line`.
        let modules: BTreeSet<&str> =
            errors.iter().filter_map(|place| place.split('/').nth(1)).collect();
        assert_eq!(modules, BTreeSet::from([module]), "seed {seed}");
        return;
    }
    let rejected: BTreeSet<String> = fields(&case["rejected"]).keys().cloned().collect();
    assert_eq!(errors, rejected, "seed {seed}");

    let operations = scratch.json("fold --rules swiftc");
    for (place, expected) in fields(&case["folds"]) {
        let (path, line) = place.split_once(':').unwrap();
        let line: usize = line.parse().unwrap();
        let text =
            parenthesised(case["files"][path].as_str().unwrap(), &ranges_in(path, &operations));
        let (_, value) = text.lines().nth(line - 1).unwrap().split_once(" = ").unwrap();
        assert_eq!(value, *expected, "seed {seed}, {place}");
    }
}

#[test]
fn the_swiftc_rules_give_the_recorded_verdicts() {
    let cases = read("test_data/swiftc.jsonl");
    assert!(cases.lines().count() >= 20);
    for line in cases.lines() {
        compare_with_swiftc(&serde_json::from_str(line).unwrap());
    }
}

struct ParserVerdict<'a> {
    table: &'a str,
    expression: &'a str,
    /// The expression with every operation in parentheses, or `rejected`.
    expected: &'a str,
}

#[test]
fn the_built_in_tables_give_the_verdicts_of_the_real_parsers() {
    let text = read("test_data/parsers.tsv");
    let mut verdicts = Vec::new();
    for line in text.lines() {
        let cells: Vec<&str> = line.split('\t').collect();
        verdicts.push(ParserVerdict { table: cells[0], expression: cells[1], expected: cells[2] });
    }
    assert_eq!(verdicts.len(), 1200);

    for of_table in verdicts.chunk_by(|a, b| a.table == b.table) {
        let mut options = ProjectOptions::default();
        let file = repository().join(of_table[0].table);
        let table = if file.is_file() { file.to_str().unwrap() } else { of_table[0].table };
        options.table = Some(table.to_owned());
        let no_paths: [&str; 0] = [];
        let mut project = Project::open(no_paths, options).unwrap();
        let scope = project.workspace().analysis().everything();
        for ParserVerdict { table, expression, expected } in of_table {
            let (folds, diagnostics) = scope.fold(expression);
            let mut ranges: Vec<Range<usize>> = folds.operations().map(Operation::range).collect();
            // The operators of a chain are one operation.
            ranges.sort_by_key(|range| (range.start, range.end));
            ranges.dedup();
            let actual = if diagnostics.is_empty() {
                parenthesised(expression, &ranges)
            } else {
                "rejected".to_owned()
            };
            assert_eq!(actual, *expected, "{table}: {expression}");
        }
    }
}
