//! Explanations for people.

use precedent::analysis::{Grouping, OperatorInfo, Precedence, Resolution, Step, Subject};
use precedent::{Associativity, Fixity, Relation};

use crate::phrasing::{clipped, count};
use crate::stream::Stream;

/// People are shown this many steps of a proof, and this many rival declarations.
const MAX_STEPS: usize = 100;

/// People are shown this many bytes of an expression.
const MAX_EXPRESSION: usize = 2000;

/// A statement, and the place in the source that it rests on.
type FactRow = [String; 2];

pub(super) fn print_grouping(out: &mut Stream, app_name: &str, grouping: &Grouping) {
    out.line(format!("{}: {}", grouping.location, clipped(&grouping.expression, MAX_EXPRESSION)));
    if !grouping.certain {
        out.line(format!("This grouping is only a guess; `{app_name} check` says why."));
    }
    // No two operators meet, so all there is to say is where each belongs.
    if grouping.reasons.is_empty() {
        let rows: Vec<FactRow> = grouping.operators.iter().map(membership).collect();
        out.columns(&rows);
    }
    for reason in &grouping.reasons {
        out.line("");
        print_precedence(out, reason);
    }
    if grouping.reasons_left_out > 0 {
        out.line("");
        out.line(format!("This leaves out {}.", count(grouping.reasons_left_out, "more pair")));
    }
}

pub(super) fn print_precedence(out: &mut Stream, precedence: &Precedence) {
    out.line(conclusion(precedence));
    let mut subjects = vec![&precedence.left, &precedence.right];
    subjects.dedup();
    let mut rows = Vec::new();
    for subject in subjects {
        let is_operator = subject.fixity.is_some();
        if is_operator {
            rows.push(membership(subject));
        }
    }
    print_rows_and_steps(out, rows, &precedence.proof);
    out.lines(&precedence.notes);
    if let Some(remedy) = &precedence.remedy {
        out.line(remedy);
    }
}

pub(super) fn print_resolution(out: &mut Stream, resolution: &Resolution) {
    let name = &resolution.name;
    match &resolution.winner {
        Some(winner) => {
            out.line(format!("{} `{name}` is the one {}", winner.fixity, origin(winner)));
        }
        None => out.line(format!("`{name}` is ambiguous")),
    }
    print_steps(out, &resolution.route);
    let lead = if resolution.winner.is_some() { "it hides the one" } else { "there is one" };
    for other in resolution.others.iter().take(MAX_STEPS) {
        out.line(format!("  {lead} {}", origin(other)));
    }
}

pub(crate) fn print_steps(out: &mut Stream, steps: &[Step]) {
    print_rows_and_steps(out, Vec::new(), steps);
}

/// They are printed together, so that their columns line up.
fn print_rows_and_steps(out: &mut Stream, mut rows: Vec<FactRow>, steps: &[Step]) {
    for step in steps.iter().take(MAX_STEPS) {
        rows.push([format!("  {}", step.message), step.location.to_string()]);
    }
    out.columns(&rows);
    if steps.len() > MAX_STEPS {
        out.line(format!("  and {} more; `--format json` has them all", steps.len() - MAX_STEPS));
    }
}

fn conclusion(precedence: &Precedence) -> String {
    let left = quoted_name(&precedence.left);
    let right = quoted_name(&precedence.right);
    match precedence.relation {
        Relation::Higher => format!("{left} binds tighter than {right}."),
        Relation::Lower => format!("{right} binds tighter than {left}."),
        Relation::Equal => {
            let nesting = match precedence.associativity {
                _ if precedence.chains => ", and form a chain".to_owned(),
                Some(Associativity::None) => ", and are non-associative".to_owned(),
                Some(side) => format!(", and associate to the {side}"),
                None => String::new(),
            };
            format!("{left} and {right} have the same precedence{nesting}.")
        }
        Relation::Cyclic => {
            format!("{left} and {right} are each above the other, which is an error.")
        }
        _ => format!("{left} and {right} are unordered, so they need parentheses."),
    }
}

fn quoted_name(subject: &Subject) -> String {
    match subject.fixity {
        Some(fixity) if fixity.is_unary() => format!("{fixity} `{}`", subject.name),
        _ => format!("`{}`", subject.name),
    }
}

/// Says which group an operator is in, and where its sides are if that is elsewhere.
fn membership(operator: &Subject) -> FactRow {
    let name = quoted_name(operator);
    let mut statement = match &operator.group {
        Some(group) => {
            let group = describe_group(group, operator.fixity, operator.associativity);
            format!("  {name} is in {group}")
        }
        None => format!("  {name} has no group, and so binds tightest"),
    };
    for phrase in &operator.sides {
        statement += &format!(", {phrase}");
    }
    let location = operator.location.as_ref().map(ToString::to_string);
    [statement, location.unwrap_or_default()]
}

/// Says where an operator is declared, and in which group.
fn origin(operator: &OperatorInfo) -> String {
    let mut text = format!("from `{}`", operator.module);
    if let Some(group) = &operator.group {
        let group = describe_group(group, Some(operator.fixity), operator.associativity);
        text += &format!(", in {group}");
    }
    format!("{text}, at {}", operator.location)
}

/// The group of an operator, and for a binary one its associativity.
fn describe_group(group: &str, fixity: Option<Fixity>, associativity: Associativity) -> String {
    let is_level = group.parse::<f64>().is_ok_and(f64::is_finite);
    let group = if is_level { format!("level {group}") } else { format!("`{group}`") };
    if fixity.is_some_and(Fixity::is_unary) {
        return group;
    }
    match associativity {
        Associativity::None => format!("{group} (non-associative)"),
        side => format!("{group} ({side}-associative)"),
    }
}
