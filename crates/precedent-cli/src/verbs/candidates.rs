//! `precedent candidates`, which is about Swift's operator functions.

use anyhow::Result;
use precedent::analysis::Candidate;
use serde_json::{Value, json};

use crate::args::CandidatesArgs;
use crate::json::located;
use crate::phrasing::{clipped, count};
use crate::session::{Session, VerbStatus, scope_of};
use crate::stream::Stream;

/// People are shown this many bytes of a signature.
const MAX_SIGNATURE: usize = 200;

pub(crate) fn run(session: &mut Session, args: &CandidatesArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    let mut project = session.open_code(&args.scope.input.paths)?;
    let scope = scope_of(project.workspace().analysis(), args.scope.module.as_deref())?;
    let candidates = scope.candidates(&args.operator);
    if candidates.is_empty() {
        // This fails if there is no such operator, which says more than an empty list.
        scope.resolve(&args.operator)?;
    }
    if session.is_json() {
        for candidate in &candidates {
            session.out.json(&to_json(&args.operator, candidate));
        }
    } else {
        print(&mut session.out, &args.operator, &candidates);
    }
    Ok(VerbStatus::Passed)
}

fn print(out: &mut Stream, operator: &str, candidates: &[Candidate]) {
    let (considered, set_aside): (Vec<&Candidate>, Vec<&Candidate>) =
        candidates.iter().partition(|candidate| candidate.is_considered());
    print_section(out, "considered:", &considered);
    print_section(out, "set aside:", &set_aside);
    out.line(format!(
        "{} of `{operator}`: {} considered, {} set aside",
        count(candidates.len(), "function"),
        considered.len(),
        set_aside.len()
    ));
}

fn print_section(out: &mut Stream, title: &str, candidates: &[&Candidate]) {
    if !candidates.is_empty() {
        out.line(title);
    }
    for candidate in candidates {
        let mut description = match &candidate.container {
            Some(name) if candidate.requirement => format!("required by `{name}`"),
            Some(name) => format!("in `{name}`"),
            None => "at file scope".to_owned(),
        };
        if let Some((protocol, _)) = &candidate.implements {
            description += &format!(", for the requirement of `{protocol}`");
        }
        out.line(format!("  {}: {description}", candidate.location));
        out.line(format!("      {}", clipped(&candidate.signature, MAX_SIGNATURE)));
    }
}

fn to_json(operator: &str, candidate: &Candidate) -> Value {
    let implements = match &candidate.implements {
        Some((protocol, location)) => located(json!({ "protocol": protocol.as_str() }), location),
        None => Value::Null,
    };
    let fields = json!({
        "operator": operator,
        "fixity": candidate.fixity.as_str(),
        "signature": candidate.signature,
        "module": candidate.module.as_str(),
        "container": candidate.container.as_deref(),
        "requirement": candidate.requirement,
        "considered": candidate.is_considered(),
        "implements": implements,
    });
    located(fields, &candidate.location)
}
