//! `precedent fix`.

use std::time::Duration;

use precedent::analysis::{FileFix, Migration};
use serde_json::json;
use similar::TextDiff;

use crate::args::{Fix, Format};
use crate::output::{count, printable};
use crate::{Outcome, Session, report};

pub(crate) fn run(session: &mut Session, args: &Fix) -> Outcome {
    session.accept(&[])?;
    let mut project = session.open(&args.input.paths)?;
    let migration =
        if args.default_group { Migration::DefaultGroup } else { Migration::KeepPrecedence };
    let fixes = project.workspace().analysis().fixes(migration);
    let mut failures = 0;
    for fix in &fixes.files {
        let failure = if args.write { fix.write().err() } else { None };
        if session.is_json() {
            session.out.json(&json!({
                "file": fix.path().to_string_lossy(),
                "diff": unified(fix),
                "written": args.write && failure.is_none(),
            }));
        } else if !args.write && session.out.is_terminal {
            unified(fix).lines().for_each(|line| session.out.line(line));
        } else if !args.write {
            // A patch must keep every byte.
            session.out.raw(unified(fix).as_bytes());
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
    Ok(report::is_clean(&fixes.remaining))
}

fn unified(fix: &FileFix) -> String {
    let path = printable(&fix.path().to_string_lossy()).into_owned();
    let (old, new) = if fix.path().is_absolute() {
        (path.clone(), path.clone())
    } else {
        (format!("a/{path}"), format!("b/{path}"))
    };
    // A tab ends a name that has spaces.
    let end = if path.contains(' ') { "\t" } else { "" };
    let diff =
        TextDiff::configure().timeout(Duration::from_secs(5)).diff_lines(fix.before(), fix.after());
    diff.unified_diff().header(&(old + end), &(new + end)).to_string()
}
