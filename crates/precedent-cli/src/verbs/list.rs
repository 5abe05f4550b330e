//! `precedent operators`, `conflicts` and `candidates`.

use serde_json::{Value, json};

use crate::args::{Candidates, Paths, Scoped};
use crate::json::{located, steps};
use crate::output::{clipped, count};
use crate::session::scope;
use crate::{Outcome, Session};

pub(super) fn operator_json(info: &precedent::analysis::OperatorInfo) -> Value {
    let fields = json!({
        "operator": *info.name,
        "fixity": info.fixity.as_str(),
        "group": info.group.as_deref(),
        "module": *info.module,
        "associativity": info.associativity.to_string(),
        "dependency": info.dependency,
    });
    located(fields, &info.location)
}

pub(crate) fn operators(session: &mut Session, args: &Scoped) -> Outcome {
    session.accept(&[])?;
    let mut project = session.open_declarations(&args.input.paths)?;
    let mut rows =
        vec![["operator", "fixity", "group", "module", "uses", "declared at"].map(str::to_owned)];
    let mut operators = scope(project.workspace().analysis(), args.module.as_deref())?.operators();
    if !session.is_json() {
        // The project's own come first, and the built-in ones last.
        operators.sort_by_key(|(info, _)| {
            (info.dependency, info.location.path().to_string_lossy().starts_with('<'))
        });
    }
    for (info, uses) in operators {
        if session.is_json() {
            let mut line = operator_json(&info);
            line["uses"] = uses.into();
            session.out.json(&line);
        } else {
            let group = info.group.as_deref().unwrap_or("-").to_owned();
            rows.push([
                info.name.to_string(),
                info.fixity.to_string(),
                group,
                info.module.to_string(),
                uses.to_string(),
                info.location.to_string(),
            ]);
        }
    }
    if !session.is_json() {
        session.out.table(&rows);
    }
    Ok(true)
}

pub(crate) fn conflicts(session: &mut Session, args: &Paths) -> Outcome {
    session.accept(&[])?;
    let mut project = session.open(&args.paths)?;
    let conflicts = project.workspace().analysis().conflicts();
    for conflict in &conflicts {
        let kind = conflict.kind.as_str();
        if session.is_json() {
            session.out.json(&json!({
                "kind": kind,
                "name": *conflict.name,
                "message": conflict.message,
                "declarations": steps(&conflict.declarations),
            }));
        } else {
            session.out.line(format!("{kind}: {}", conflict.message));
            super::explain::print_steps(&mut session.out, &conflict.declarations);
        }
    }
    if !session.is_json() {
        session.out.line(count(conflicts.len(), "conflict"));
    }
    Ok(true)
}

pub(crate) fn candidates(session: &mut Session, args: &Candidates) -> Outcome {
    session.accept(&[])?;
    let mut project = session.open(&args.scoped.input.paths)?;
    let scope = scope(project.workspace().analysis(), args.scoped.module.as_deref())?;
    let candidates = scope.candidates(&args.operator);
    if candidates.is_empty() {
        scope.resolve(&args.operator)?;
    }
    if session.is_json() {
        for candidate in &candidates {
            let implements = candidate
                .implements
                .as_ref()
                .map(|(protocol, at)| located(json!({ "protocol": **protocol }), at));
            let fields = json!({
                "operator": args.operator,
                "fixity": candidate.fixity.as_str(),
                "signature": candidate.signature,
                "module": *candidate.module,
                "container": candidate.container.as_deref(),
                "requirement": candidate.requirement,
                "considered": candidate.is_considered(),
                "implements": implements,
            });
            session.out.json(&located(fields, &candidate.location));
        }
        return Ok(true);
    }
    let (considered, aside): (Vec<_>, Vec<_>) =
        candidates.iter().partition(|candidate| candidate.is_considered());
    for (title, group) in [("considered:", &considered), ("set aside:", &aside)]
        .into_iter()
        .filter(|(_, group)| !group.is_empty())
    {
        session.out.line(title);
        for candidate in group {
            let role = if candidate.requirement { "required by" } else { "in" };
            let place = candidate
                .container
                .as_ref()
                .map_or("at file scope".to_owned(), |name| format!("{role} `{name}`"));
            let why = candidate
                .implements
                .as_ref()
                .map(|(protocol, _)| format!(", for the requirement of `{protocol}`"));
            session.out.line(format!(
                "  {}: {place}{}",
                candidate.location,
                why.unwrap_or_default()
            ));
            session.out.line(format!("      {}", clipped(&candidate.signature, 200)));
        }
    }
    session.out.line(format!(
        "{} of `{}`: {} considered, {} set aside",
        count(candidates.len(), "function"),
        args.operator,
        considered.len(),
        aside.len()
    ));
    Ok(true)
}
