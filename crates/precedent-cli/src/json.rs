//! The JSON shapes that several verbs share.

use precedent::analysis::{OperatorInfo, Step};
use precedent::{Diagnostic, Fix, Fixity, Location, Name};
use serde_json::{Value, json};

/// `object`, followed by the fields of a location.
pub(crate) fn located(mut object: Value, location: &Location) -> Value {
    let (line, column) = location.start();
    object["file"] = location.path().to_string_lossy().into();
    object["line"] = line.into();
    object["column"] = column.into();
    object["start"] = location.range().start.into();
    object["end"] = location.range().end.into();
    object
}

fn message_at(message: &str, location: &Location) -> Value {
    located(json!({ "message": message }), location)
}

pub(crate) fn steps(steps: &[Step]) -> Value {
    steps.iter().map(|step| message_at(&step.message, &step.location)).collect()
}

pub(crate) fn diagnostic(diagnostic: &Diagnostic<Location>) -> Value {
    let head = json!({
        "severity": diagnostic.severity.to_string(),
        "code": diagnostic.code.as_str(),
        "message": diagnostic.message,
    });
    let related = diagnostic.related.iter();
    let mut object = located(head, &diagnostic.location);
    object["related"] = related.map(|one| message_at(&one.message, &one.location)).collect();
    object["fixes"] = diagnostic.fixes.iter().map(fix).collect();
    object["notes"] = json!(diagnostic.notes);
    object
}

fn fix(fix: &Fix<Location>) -> Value {
    let mut edits = Vec::new();
    for edit in &fix.edits {
        edits.push(located(json!({ "text": edit.text }), &edit.location));
    }
    json!({ "message": fix.message, "safe": fix.safe, "edits": edits })
}

pub(crate) fn operator(operator: &OperatorInfo) -> Value {
    let fields = json!({
        "operator": operator.name.as_str(),
        "fixity": operator.fixity.as_str(),
        "group": operator.group.as_deref(),
        "module": operator.module.as_str(),
        "associativity": operator.associativity.to_string(),
        "dependency": operator.dependency,
    });
    located(fields, &operator.location)
}

pub(crate) fn operator_names(operators: &[(Name, Fixity)]) -> Value {
    operators
        .iter()
        .map(|(name, fixity)| json!({ "operator": name.as_str(), "fixity": fixity.as_str() }))
        .collect()
}
