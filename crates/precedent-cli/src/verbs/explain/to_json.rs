//! Explanations for programs.

use precedent::analysis::{Grouping, Precedence, Resolution, Subject};
use precedent::{Code, Relation};
use serde_json::{Value, json};

use crate::examples::Example;
use crate::json::{located, operator, steps};

pub(super) fn code(code: Code, example: Option<&Example>) -> Value {
    json!({
        "code": code.as_str(),
        "explanation": code.explanation(),
        "opt_in": code.is_opt_in(),
        "example": example.map(Example::to_json),
    })
}

pub(super) fn grouping(grouping: &Grouping) -> Value {
    let fields = json!({
        "expression": grouping.expression,
        "certain": grouping.certain,
        "reasons": grouping.reasons.iter().map(precedence).collect::<Value>(),
        "reasons_left_out": grouping.reasons_left_out,
        "operators": grouping.operators.iter().map(subject).collect::<Value>(),
    });
    located(fields, &grouping.location)
}

pub(super) fn precedence(precedence: &Precedence) -> Value {
    let relation = match precedence.relation {
        Relation::Higher => "higher",
        Relation::Lower => "lower",
        Relation::Equal => "equal",
        Relation::Cyclic => "cyclic",
        _ => "unordered",
    };
    json!({
        "left": subject(&precedence.left),
        "right": subject(&precedence.right),
        "relation": relation,
        "associativity": precedence.associativity.map(|side| side.to_string()),
        "proof": steps(&precedence.proof),
        "remedy": precedence.remedy,
        "chains": precedence.chains,
        "notes": precedence.notes,
    })
}

pub(super) fn resolution(resolution: &Resolution) -> Value {
    json!({
        "operator": resolution.name.as_str(),
        "winner": resolution.winner.as_ref().map(operator),
        "route": steps(&resolution.route),
        "others": resolution.others.iter().map(operator).collect::<Value>(),
    })
}

fn subject(subject: &Subject) -> Value {
    let fields = json!({
        "name": subject.name.as_str(),
        "fixity": subject.fixity.map(|fixity| fixity.as_str()),
        "group": subject.group.as_deref(),
        "associativity": subject.associativity.to_string(),
        "sides": subject.sides,
    });
    match &subject.location {
        Some(location) => located(fields, location),
        None => fields,
    }
}
