//! SARIF 2.1.0.

use std::collections::BTreeSet;
use std::path::Path;

use precedent::{Code, Fix, Location};
use serde_json::{Value, json};

use super::Report;

pub(super) fn log(reports: &[Report]) -> Value {
    let codes: BTreeSet<_> = reports.iter().map(|report| report.code).collect();
    let rule = |code: Code| {
        let sentences = code.explanation();
        json!({
            "id": code.as_str(),
            "name": code.as_str(),
            "shortDescription": { "text": sentences.split_inclusive(". ").find(|&sentence| sentence != "Opt-in. ").map(str::trim) },
            "fullDescription": { "text": sentences },
            "help": { "text": format!("{sentences} `precedent explain {code}` shows an example.") },
        })
    };
    let rules: Value = codes.into_iter().map(rule).collect();
    let mut repeats = rustc_hash::FxHashMap::default();
    let results = reports.iter().map(|report| {
        let hash = line_hash(&report.location);
        let count = repeats
            .entry((report.location.path(), hash))
            .and_modify(|count| *count += 1)
            .or_insert(1);
        result(report, format!("{hash:016x}:{count}"))
    });
    let driver =
        json!({ "name": "precedent", "version": env!("CARGO_PKG_VERSION"), "rules": rules });
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": driver },
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Value>(),
        }],
    })
}

/// FNV-1a of the start of the line without its spaces, so that an alert stays the same one when code moves.
fn line_hash(location: &Location) -> u64 {
    let bytes = location.source()[location.line_range()]
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace())
        .take(200);
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

fn result(report: &Report, fingerprint: String) -> Value {
    let related = report
        .related
        .iter()
        .filter(|related| super::is_in_file(&related.location))
        .enumerate()
        .map(|(id, related)| {
            json!({
                "id": id,
                "message": message(&related.message),
                "physicalLocation": physical(&related.location),
            })
        });
    json!({
        "ruleId": report.code.as_str(),
        "level": report.severity.to_string(),
        "message": message(&report.message),
        "locations": [{ "physicalLocation": physical(&report.location) }],
        "partialFingerprints": { "primaryLocationLineHash": fingerprint },
        "relatedLocations": related.collect::<Value>(),
        "fixes": report.fixes.iter().filter_map(fix).collect::<Value>(),
    })
}

/// Square brackets would start a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('[', "\\[").replace(']', "\\]") })
}

fn fix(fix: &Fix<Location>) -> Option<Value> {
    let edits = fix.edits.iter().map(|edit| {
        json!({
            "deletedRegion": region(&edit.location),
            "insertedContent": { "text": edit.text },
        })
    });
    let change = json!({
        "artifactLocation": artifact(fix.edits.first()?.location.path()),
        "replacements": edits.collect::<Value>(),
    });
    Some(json!({ "description": message(&fix.message), "artifactChanges": [change] }))
}

fn physical(location: &Location) -> Value {
    json!({ "artifactLocation": artifact(location.path()), "region": region(location) })
}

fn region(location: &Location) -> Value {
    let (start, end) = (location.start(), location.end());
    json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 })
}

fn artifact(path: &Path) -> Value {
    let path = super::hosted_path(path);
    let encoded = path.as_os_str().as_encoded_bytes().iter().map(|&byte| match char::from(byte) {
        separator if std::path::is_separator(separator) => "/".to_owned(),
        plain @ ('a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '.' | '_' | '~') => plain.to_string(),
        _ => format!("%{byte:02X}"),
    });
    let encoded: String = encoded.collect();
    let absolute =
        path.is_absolute().then(|| format!("file:///{}", encoded.trim_start_matches('/')));
    json!({ "uri": absolute.unwrap_or(encoded) })
}
