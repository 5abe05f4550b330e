//! `precedent conflicts`.

use anyhow::Result;
use serde_json::json;

use super::explain::sentences::print_steps;
use crate::args::PathArgs;
use crate::json::steps;
use crate::phrasing::count;
use crate::session::{Session, VerbStatus};

pub(crate) fn run(session: &mut Session, args: &PathArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    let mut project = session.open_code(&args.paths)?;
    let conflicts = project.workspace().analysis().conflicts();
    if session.is_json() {
        for conflict in &conflicts {
            session.out.json(&json!({
                "kind": conflict.kind.as_str(),
                "name": conflict.name.as_str(),
                "message": conflict.message,
                "declarations": steps(&conflict.declarations),
            }));
        }
    } else {
        for conflict in &conflicts {
            session.out.line(format!("{}: {}", conflict.kind.as_str(), conflict.message));
            print_steps(&mut session.out, &conflict.declarations);
        }
        session.out.line(count(conflicts.len(), "conflict"));
    }
    Ok(VerbStatus::Passed)
}
