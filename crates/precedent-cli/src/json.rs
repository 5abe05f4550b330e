//! The JSON shapes that several verbs share.

use precedent::analysis::Step;
use precedent::{Diagnostic, Location};
use serde_json::{Value, json};

/// `object`, followed by the fields of a location.
pub(crate) fn located(mut object: Value, location: &Location) -> Value {
    let ((line, column), range) = (location.start(), location.range());
    object["file"] = location.path().to_string_lossy().into();
    for (key, value) in
        [("line", line), ("column", column), ("start", range.start), ("end", range.end)]
    {
        object[key] = value.into();
    }
    object
}

pub(crate) fn steps(steps: &[Step]) -> Value {
    steps.iter().map(|step| located(json!({ "message": step.message }), &step.location)).collect()
}

pub(crate) fn diagnostic(diagnostic: &Diagnostic<Location>) -> Value {
    let head = json!({
        "severity": diagnostic.severity.to_string(),
        "code": diagnostic.code.as_str(),
        "message": diagnostic.message,
    });
    let mut object = located(head, &diagnostic.location);
    object["related"] = diagnostic
        .related
        .iter()
        .map(|related| located(json!({ "message": related.message }), &related.location))
        .collect();
    object["fixes"] = (diagnostic.fixes.iter())
        .map(|fix| {
            let edits: Value = fix
                .edits
                .iter()
                .map(|edit| located(json!({ "text": edit.text }), &edit.location))
                .collect();
            json!({ "message": fix.message, "safe": fix.safe, "edits": edits })
        })
        .collect();
    object["notes"] = json!(diagnostic.notes);
    object
}
