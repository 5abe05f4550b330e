//! Reading and writing the protocol's values. Columns count UTF-16.

use serde_json::{Value, json};

pub(super) fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub(super) fn position_of(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let last_line = before.rsplit('\n').next().unwrap();
    position(before.matches('\n').count(), last_line.encode_utf16().count())
}

pub(super) fn offset_of(text: &str, position: &Value) -> usize {
    let line = position["line"].as_u64().unwrap() as usize;
    let character = position["character"].as_u64().unwrap() as usize;
    let line_start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[line_start..].encode_utf16().take(character).collect();
    line_start + String::from_utf16(&units).unwrap().len()
}

/// A range as `line:character-line:character`.
pub(super) fn span(range: &Value) -> String {
    let start = &range["start"];
    let end = &range["end"];
    format!("{}:{}-{}:{}", start["line"], start["character"], end["line"], end["character"])
}

#[track_caller]
pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("no list: {value}"))
}

/// One field of each object in a list.
#[track_caller]
pub(super) fn strings(objects: &Value, field: &str) -> Vec<String> {
    list(objects).iter().map(|object| object[field].as_str().unwrap().to_owned()).collect()
}

/// The text after a list of edits.
#[track_caller]
pub(super) fn applied(text: &str, edits: &Value) -> String {
    let mut edits = list(edits).to_vec();
    edits.sort_by_key(|edit| offset_of(text, &edit["range"]["start"]));
    let mut result = text.to_owned();
    // From the back, so that no edit moves those still to come.
    for edit in edits.iter().rev() {
        let start = offset_of(text, &edit["range"]["start"]);
        let end = offset_of(text, &edit["range"]["end"]);
        result.replace_range(start..end, edit["newText"].as_str().unwrap());
    }
    result
}
