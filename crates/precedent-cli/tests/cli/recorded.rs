//! Generated module graphs, with the verdicts that swiftc 6.0.3 gave on them.

use std::collections::BTreeSet;

use serde_json::Value;

use precedent_fixtures::repository;

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

/// The value on a line of the form `let name = value`, with every operation in parentheses.
fn grouping(text: &str, line: usize, operations: &[&Value]) -> String {
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let count =
        |key: &str, at: usize| operations.iter().filter(|found| number(&found[key]) == at).count();
    let mut grouped = String::new();
    for (at, character) in (start..).zip(text.lines().nth(line - 1).unwrap().chars()) {
        grouped += &format!(
            "{}{character}{}",
            "(".repeat(count("start", at)),
            ")".repeat(count("end", at + 1))
        );
    }
    grouped.split_once(" = ").unwrap().1.to_owned()
}

#[test]
fn the_swiftc_rules_give_the_recorded_verdicts() {
    let cases = std::fs::read_to_string(repository().join("test_data/swiftc.jsonl")).unwrap();
    assert!(cases.lines().count() >= 20);
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (scratch, seed) = (crate::scratch(), &case["seed"]);
        for (path, text) in case["files"].as_object().unwrap() {
            scratch.write(path, text.as_str().unwrap());
        }
        let reports = scratch.json("check --rules swiftc");
        let errors = reports.iter().filter(|report| report["severity"] == "error");
        let places: BTreeSet<String> = errors
            .map(|error| format!("{}:{}", error["file"].as_str().unwrap(), error["line"]))
            .collect();
        if let Some(module) = case["bad_module"].as_str() {
            let modules: BTreeSet<_> =
                places.iter().filter_map(|place| place.split('/').nth(1)).collect();
            assert_eq!(modules, [module].into(), "seed {seed}");
            continue;
        }
        assert_eq!(
            places,
            case["rejected"].as_object().unwrap().keys().cloned().collect(),
            "seed {seed}"
        );
        let operations = scratch.json("fold --rules swiftc");
        for (place, expected) in case["folds"].as_object().unwrap() {
            let (path, line) = place.split_once(':').unwrap();
            let in_file: Vec<_> = operations.iter().filter(|found| found["file"] == path).collect();
            let actual =
                grouping(case["files"][path].as_str().unwrap(), line.parse().unwrap(), &in_file);
            assert_eq!(actual, *expected, "seed {seed}, {place}");
        }
    }
}

/// A sample of the verdicts of six languages' own parsers.
#[test]
fn the_built_in_tables_give_the_verdicts_of_the_real_parsers() {
    let cases = std::fs::read_to_string(repository().join("test_data/parsers.tsv")).unwrap();
    let cases: Vec<Vec<&str>> = cases.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(cases.len(), 600);
    for of_table in cases.chunk_by(|a, b| a[0] == b[0]) {
        let mut options = precedent::ProjectOptions::default();
        options.table = Some(of_table[0][0].to_owned());
        let mut project = precedent::Project::open([""; 0], options).unwrap();
        let scope = project.workspace().analysis().everything();
        for case in of_table {
            let (folds, diagnostics) = scope.fold(case[1]);
            let mut cells: Vec<String> = case[1].chars().map(String::from).collect();
            for (start, end) in BTreeSet::from_iter(
                folds
                    .operations()
                    .map(|operation| (operation.range().start, operation.range().end)),
            ) {
                cells[start].insert(0, '(');
                cells[end - 1].push(')');
            }
            assert_eq!(
                if diagnostics.is_empty() { cells.concat() } else { "rejected".into() },
                case[2],
                "{case:?}"
            );
        }
    }
}
