//! SARIF 2.1.0.

use std::collections::BTreeSet;
use std::path::Path;

use precedent::{Code, Diagnostic, Fix, Location};
use precedent_lsp::{App, builtin_table_of, uri_reference};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::annotations::path_for_code_host;

/// The name of our fingerprint. It must not be `primaryLocationLineHash`: GitHub's `upload-sarif`
/// computes that one itself, and warns for each result that comes with another value.
const FINGERPRINT: &str = "lineHash/v1";

/// A fingerprint covers this many bytes of its line.
const HASHED_BYTES: usize = 200;

const FNV_OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;

pub(super) fn log(app: App, diagnostics: &[Diagnostic<Location>]) -> Value {
    let codes: BTreeSet<Code> = diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    let rules: Value = codes.into_iter().map(|code| rule(app, code)).collect();

    let mut results = Vec::new();
    // Equal lines of one file are told apart by a count.
    let mut occurrences: FxHashMap<(&Path, u64), usize> = FxHashMap::default();
    for diagnostic in diagnostics {
        let hash = line_hash(&diagnostic.location);
        let occurrence = occurrences.entry((diagnostic.location.path(), hash)).or_default();
        *occurrence += 1;
        results.push(result(diagnostic, &format!("{hash:016x}:{occurrence}")));
    }
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": app.name, "version": app.version, "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

fn rule(app: App, code: Code) -> Value {
    let explanation = code.explanation();
    let first_sentence = explanation.split_inclusive(". ").find(|&one| one != "Opt-in. ");
    let help = format!("{explanation} `{} explain {code}` shows an example.", app.name);
    json!({
        "id": code.as_str(),
        "name": code.as_str(),
        "shortDescription": { "text": first_sentence.map(str::trim) },
        "fullDescription": { "text": explanation },
        "help": { "text": help },
    })
}

/// FNV-1a of the line without its spaces, so that an alert stays the same one when code moves.
fn line_hash(location: &Location) -> u64 {
    let line = &location.source()[location.line_range()];
    let mut hash = FNV_OFFSET_BASIS;
    for byte in line.bytes().filter(|byte| !byte.is_ascii_whitespace()).take(HASHED_BYTES) {
        hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
    }
    hash
}

fn result(diagnostic: &Diagnostic<Location>, fingerprint: &str) -> Value {
    let mut related_locations = Vec::new();
    for related in &diagnostic.related {
        if builtin_table_of(&related.location).is_none() {
            related_locations.push(json!({
                "id": related_locations.len(),
                "message": message(&related.message),
                "physicalLocation": physical_location(&related.location),
            }));
        }
    }
    let fixes: Value = diagnostic.fixes.iter().filter_map(fix).collect();
    json!({
        "ruleId": diagnostic.code.as_str(),
        "level": diagnostic.severity.to_string(),
        "message": message(&diagnostic.message),
        "locations": [{ "physicalLocation": physical_location(&diagnostic.location) }],
        "partialFingerprints": { FINGERPRINT: fingerprint },
        "relatedLocations": related_locations,
        "fixes": fixes,
    })
}

/// Square brackets would start a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('[', "\\[").replace(']', "\\]") })
}

/// `None` for advice that comes without edits. All edits of a fix are in one file.
fn fix(fix: &Fix<Location>) -> Option<Value> {
    let path = fix.edits.first()?.location.path();
    let mut replacements = Vec::new();
    for edit in &fix.edits {
        replacements.push(json!({
            "deletedRegion": region(&edit.location),
            "insertedContent": { "text": edit.text },
        }));
    }
    let change = json!({ "artifactLocation": artifact(path), "replacements": replacements });
    Some(json!({ "description": message(&fix.message), "artifactChanges": [change] }))
}

fn physical_location(location: &Location) -> Value {
    json!({ "artifactLocation": artifact(location.path()), "region": region(location) })
}

fn region(location: &Location) -> Value {
    let (start_line, start_column) = location.start();
    let (end_line, end_column) = location.end();
    json!({
        "startLine": start_line,
        "startColumn": start_column,
        "endLine": end_line,
        "endColumn": end_column,
    })
}

fn artifact(path: &Path) -> Value {
    json!({ "uri": uri_reference(&path_for_code_host(path)) })
}
