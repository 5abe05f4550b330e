//! `precedent fix`.

use precedent::analysis::Migration;
use serde_json::json;

use crate::args::{Fix, Format};
use crate::output::count;
use crate::patch::Patch;
use crate::{Outcome, Session, report};

pub(crate) fn run(session: &mut Session, args: &Fix) -> Outcome {
    session.accept(&[])?;
    let from_stdin = session.reads_stdin(&args.input.paths);
    anyhow::ensure!(
        !(args.write && from_stdin),
        "`--write` cannot change standard input; without it, the patch is printed"
    );
    let mut project = session.open(&args.input.paths)?;
    let migration =
        if args.default_group { Migration::DefaultGroup } else { Migration::KeepPrecedence };
    let fixes = project.workspace().analysis().fixes(migration);
    let mut failures = 0;
    for fix in &fixes.files {
        let patch = Patch::new(fix);
        let failure = if args.write { fix.write().err() } else { None };
        if session.is_json() {
            session.out.json(&json!({
                "file": fix.path().to_string_lossy(),
                "diff": patch.as_text(),
                "written": args.write && failure.is_none(),
            }));
        } else if !args.write && session.out.is_terminal {
            patch.as_text().lines().for_each(|line| session.out.line(line));
        } else if !args.write {
            session.out.raw(&if from_stdin { patch.as_text().into() } else { patch.as_bytes() });
        }
        if let Some(obstacle) = patch.obstacle().filter(|_| !args.write) {
            session.err.line(format!("note: {obstacle}"));
        }
        if let Some(error) = failure {
            session.err.line(format!("error: {error}"));
            failures += 1;
        }
    }
    session.out.flush();
    if session.is_json() {
        report::write(&mut session.out, Format::Json, &fixes.remaining);
    } else {
        report::write(&mut session.err, Format::Human, &fixes.remaining);
    }
    let verb = if args.write { "fixed" } else { "would fix" };
    session.err.line(format!(
        "{verb} {}, leaving {}",
        count(fixes.files.len() - failures, "file"),
        count(fixes.remaining.len(), "diagnostic")
    ));
    anyhow::ensure!(failures == 0, "{} could not be written", count(failures, "file"));
    Ok(session.passes(&fixes.remaining))
}
