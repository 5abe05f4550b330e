//! Generated module graphs, with the verdicts that swiftc 6.0.3 gave on them.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{Scratch, repository};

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
        let (scratch, seed) = (Scratch::new(), &case["seed"]);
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
