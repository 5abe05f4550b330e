//! `precedent watch`.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use precedent::{Project, Work};
use serde_json::json;

use crate::args::{Format, PathArgs};
use crate::phrasing::count;
use crate::session::{Session, VerbStatus};
use crate::{report, swift};

pub(crate) fn run(session: &mut Session, args: &PathArgs) -> Result<VerbStatus> {
    session.accept_formats(&[Format::Short, Format::Xcode])?;
    ensure!(!session.reads_stdin(&args.paths), "standard input cannot be watched");
    let mut start = Instant::now();
    session.options.watch = true;
    let mut project = session.open_code(&args.paths)?;
    for revision in 1.. {
        check_revision(session, &mut project, revision, start);
        if session.out.is_closed() {
            break;
        }
        start = wait_for_change(session, &mut project)?;
    }
    Ok(VerbStatus::Passed)
}

/// `start` is when the reading of this revision began.
fn check_revision(session: &mut Session, project: &mut Project, revision: usize, start: Instant) {
    let remarks = swift::layout_remarks(project);
    let workspace = project.workspace();
    let analysis = workspace.analysis();
    let diagnostics = analysis.diagnostics();
    let elapsed = start.elapsed();
    report::write(&mut session.out, session.app, session.format, &diagnostics);
    session.remark(&report::summary(analysis, &diagnostics, &remarks));
    print_work(session, revision, &workspace.take_work(), elapsed);
}

fn print_work(session: &mut Session, revision: usize, work: &Work, elapsed: Duration) {
    if session.is_json() {
        session.out.json(&json!({
            "revision": revision,
            "files_parsed": work.files_parsed,
            "sequences_folded": work.sequences_folded,
            "micros": elapsed.as_micros() as u64,
        }));
        session.out.flush();
        return;
    }
    let parsed = count(work.files_parsed, "file");
    let folded = count(work.sequences_folded, "sequence");
    session.remark(&format!(
        "revision {revision}: parsed {parsed} and folded {folded} in {elapsed:.1?}; \
         watching for changes"
    ));
}

/// Blocks until a change has been read. Returns when the reading began.
fn wait_for_change(session: &mut Session, project: &mut Project) -> Result<Instant> {
    loop {
        match project.wait()? {
            Ok(start) => return Ok(start),
            // Neither a half-written `precedent.toml` nor a system that cannot watch is a reason to
            // stop. The next save may mend the first, and the project polls in the second case.
            Err(error) => session.err.line(format!("error: {error}")),
        }
        session.err.flush();
    }
}
