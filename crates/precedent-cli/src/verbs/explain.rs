//! `precedent explain`.

use std::path::{Path, PathBuf};

use anyhow::Context;
use precedent::analysis::{OperatorInfo, Precedence, Resolution, Step, Subject};
use precedent::{Associativity, Code, Relation};
use serde_json::{Value, json};

use super::list::operator_json;
use crate::args::Explain;
use crate::json::{located, steps};
use crate::output::{Output, clipped};
use crate::session::{is_builtin, scope};
use crate::{Outcome, Session};

/// People are shown this many links of a chain.
const MAX_STEPS: usize = 100;

pub(crate) fn run(session: &mut Session, args: &Explain) -> Outcome {
    session.accept(&[])?;
    // Only a code has a hyphen between words.
    if args
        .what
        .split('-')
        .all(|word| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()))
        && args.what.contains('-')
    {
        return code(session, args.what.parse().map_err(anyhow::Error::msg)?);
    }
    // `/` is a folder too, but here it is meant as an operator.
    let is_path = |word: &&str| {
        is_builtin(word)
            || Path::new(word).exists()
                && (word.contains(char::is_alphanumeric) || matches!(*word, "." | "./" | ".."))
    };
    let place = place(&args.what);
    let (path, other) = match args.other.as_deref() {
        Some(word) if place.is_some() || is_path(&word) => (Some(PathBuf::from(word)), None),
        other => (None, other),
    };
    let paths: Vec<PathBuf> =
        path.into_iter().chain(args.scoped.input.paths.iter().cloned()).collect();
    if let Some((file, line, column)) = place {
        return grouping(session, paths, file, line, column);
    }
    let mut project = session.open_declarations(&paths)?;
    let scope = scope(project.workspace().analysis(), args.scoped.module.as_deref())?;
    match other {
        Some(other) if session.is_json() => {
            session.out.json(&precedence_json(&scope.compare(&args.what, other)?))
        }
        Some(other) => print_precedence(&mut session.out, &scope.compare(&args.what, other)?),
        None => scope
            .resolve(&args.what)?
            .iter()
            .for_each(|resolution| print_resolution(session, &args.what, resolution)),
    }
    Ok(true)
}

fn place(text: &str) -> Option<(&Path, usize, usize)> {
    let (rest, column) = text.rsplit_once(':')?;
    let (file, line) = rest.rsplit_once(':')?;
    Some((Path::new(file), line.parse().ok()?, column.parse().ok()?))
}

fn code(session: &mut Session, code: Code) -> Outcome {
    let example = crate::examples::Example::of(code);
    if session.is_json() {
        session.out.json(&json!({
            "code": code.as_str(),
            "explanation": code.explanation(),
            "opt_in": code.is_opt_in(),
            "example": example.as_ref().map(|example| example.json()),
        }));
    } else {
        session.out.line(format!("{code}: {}", code.explanation()));
        example.iter().flat_map(|example| example.lines()).for_each(|line| session.out.line(line));
    }
    Ok(true)
}

fn grouping(
    session: &mut Session,
    mut paths: Vec<PathBuf>,
    file: &Path,
    line: usize,
    column: usize,
) -> Outcome {
    let real = file
        .canonicalize()
        .or_else(|error| paths.first().map_or(Err(error), |root| root.join(file).canonicalize()));
    let real =
        real.map_err(|error| anyhow::anyhow!("cannot read `{}`: {error}", file.display()))?;
    if paths.is_empty() {
        paths.push(file.to_owned());
    }
    let mut project = session.open_exactly(&paths)?;
    let known = project.name_of(&real).or(project.name_of(file)).map(Path::to_owned);
    let known = known.with_context(|| {
        format!("`{}` is in no module of `{}`", file.display(), paths[0].display())
    })?;
    let grouping = project.workspace().analysis().grouping_at(known, line, column)?;
    if session.is_json() {
        let reasons: Value = grouping.reasons.iter().map(precedence_json).collect();
        let fields = json!({
            "expression": grouping.expression,
            "certain": grouping.certain,
            "reasons": reasons,
            "operators": grouping.operators.iter().map(subject_json).collect::<Value>(),
        });
        session.out.json(&located(fields, &grouping.location));
        return Ok(true);
    }
    session.out.line(format!("{}: {}", grouping.location, clipped(&grouping.expression, 2000)));
    if !grouping.certain {
        session.out.line("This grouping is only a guess; `precedent check` says why.");
    }
    if grouping.reasons.is_empty() {
        session.out.table(&Vec::from_iter(grouping.operators.iter().map(membership)));
    }
    for reason in &grouping.reasons {
        session.out.line("");
        print_precedence(&mut session.out, reason);
    }
    Ok(true)
}

pub(super) fn print_steps(out: &mut Output, steps: &[Step]) {
    print_rows(out, Vec::new(), steps);
}

fn print_rows(out: &mut Output, mut first: Vec<[String; 2]>, steps: &[Step]) {
    let rows = steps
        .iter()
        .take(MAX_STEPS)
        .map(|step| [format!("  {}", step.message), step.location.to_string()]);
    first.extend(rows);
    out.table(&first);
    if steps.len() > MAX_STEPS {
        out.line(format!("  and {} more; `--format json` has them all", steps.len() - MAX_STEPS));
    }
}

fn name(subject: &Subject) -> String {
    match subject.fixity {
        Some(fixity) if fixity.is_unary() => format!("{fixity} `{}`", subject.name),
        _ => format!("`{}`", subject.name),
    }
}

/// The group of an operator, and for a binary one its associativity.
fn placement(
    group: &str,
    fixity: Option<precedent::Fixity>,
    associativity: Associativity,
) -> String {
    let group = if group.parse::<f64>().is_ok_and(f64::is_finite) {
        format!("level {group}")
    } else {
        format!("`{group}`")
    };
    match associativity {
        _ if fixity.is_some_and(|fixity| fixity.is_unary()) => group,
        Associativity::None => format!("{group} (non-associative)"),
        side => format!("{group} ({side}-associative)"),
    }
}

fn membership(subject: &Subject) -> [String; 2] {
    let group = subject
        .group
        .as_ref()
        .map(|group| format!("is in {}", placement(group, subject.fixity, subject.associativity)));
    let group = group.unwrap_or("has no group, and so binds tightest".to_owned());
    [
        format!("  {} {group}", name(subject)),
        subject.location.as_ref().map(ToString::to_string).unwrap_or_default(),
    ]
}

fn print_precedence(out: &mut Output, answer: &Precedence) {
    let (left, right) = (name(&answer.left), name(&answer.right));
    out.line(match (answer.relation, answer.associativity) {
        (Relation::Higher, _) => format!("{left} binds tighter than {right}."),
        (Relation::Lower, _) => format!("{right} binds tighter than {left}."),
        (Relation::Equal, _) if answer.chains => {
            format!("{left} and {right} have the same precedence, and form a chain.")
        }
        (Relation::Equal, Some(Associativity::None)) => {
            format!("{left} and {right} have the same precedence, and are non-associative.")
        }
        (Relation::Equal, Some(side)) => {
            format!("{left} and {right} have the same precedence, and associate to the {side}.")
        }
        (Relation::Equal, None) => format!("{left} and {right} have the same precedence."),
        (Relation::Cyclic, _) => {
            format!("{left} and {right} are each above the other, which is an error.")
        }
        _ => format!("{left} and {right} are unordered, so they need parentheses."),
    });
    let mut operators = vec![&answer.left, &answer.right];
    operators.dedup();
    let memberships =
        operators.into_iter().filter(|subject| subject.fixity.is_some()).map(membership);
    print_rows(out, memberships.collect(), &answer.proof);
    answer.notes.iter().chain(&answer.remedy).for_each(|remedy| out.line(remedy));
}

fn subject_json(subject: &Subject) -> Value {
    let fields = json!({
        "name": *subject.name,
        "fixity": subject.fixity.map(|fixity| fixity.as_str()),
        "group": subject.group.as_deref(),
        "associativity": subject.associativity.to_string(),
    });
    subject.location.iter().fold(fields, located)
}

fn precedence_json(answer: &Precedence) -> Value {
    let relation = match answer.relation {
        Relation::Higher => "higher",
        Relation::Lower => "lower",
        Relation::Equal => "equal",
        Relation::Cyclic => "cyclic",
        _ => "unordered",
    };
    json!({
        "left": subject_json(&answer.left),
        "right": subject_json(&answer.right),
        "relation": relation,
        "associativity": answer.associativity.map(|side| side.to_string()),
        "proof": steps(&answer.proof),
        "remedy": answer.remedy,
        "chains": answer.chains,
        "notes": answer.notes,
    })
}

fn print_resolution(session: &mut Session, name: &str, resolution: &Resolution) {
    let (json, out) = (session.is_json(), &mut session.out);
    if json {
        let others: Value = resolution.others.iter().map(operator_json).collect();
        let winner = resolution.winner.as_ref().map(operator_json);
        return out.json(&json!({
            "operator": name,
            "winner": winner,
            "route": steps(&resolution.route),
            "others": others,
        }));
    }
    let describe = |info: &OperatorInfo| {
        let group = info.group.as_ref().map(|group| {
            format!(", in {}", placement(group, Some(info.fixity), info.associativity))
        });
        format!("from `{}`{}, at {}", info.module, group.unwrap_or_default(), info.location)
    };
    out.line(match &resolution.winner {
        Some(winner) => format!("{} `{name}` is the one {}", winner.fixity, describe(winner)),
        None => format!("`{name}` is ambiguous"),
    });
    print_steps(out, &resolution.route);
    let verb = if resolution.winner.is_some() { "it hides the one" } else { "there is one" };
    resolution
        .others
        .iter()
        .take(MAX_STEPS)
        .for_each(|other| out.line(format!("  {verb} {}", describe(other))));
}
