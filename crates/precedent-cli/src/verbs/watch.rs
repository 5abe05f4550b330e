//! `precedent watch`.

use std::time::Instant;

use serde_json::json;

use crate::args::{Format, Paths};
use crate::output::count;
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Paths) -> Outcome {
    session.accept(&[Format::Short, Format::Xcode])?;
    anyhow::ensure!(!session.reads_stdin(&args.paths), "standard input cannot be watched");
    let mut start = Instant::now();
    let mut project = session.open(&args.paths)?;
    project.watch()?;
    for revision in 1usize.. {
        let strays = project.strays().len();
        let workspace = project.workspace();
        let analysis = workspace.analysis();
        let reports = analysis.diagnostics();
        let elapsed = start.elapsed();
        super::check::print(session, analysis, &reports, strays);
        let work = workspace.take_work();
        if session.is_json() {
            let (parsed, folded, micros) =
                (work.files_parsed, work.sequences_folded, elapsed.as_micros() as u64);
            session.out.json(&json!({
                "revision": revision,
                "files_parsed": parsed,
                "sequences_folded": folded,
                "micros": micros,
            }));
        } else {
            let (parsed, folded) =
                (count(work.files_parsed, "file"), count(work.sequences_folded, "sequence"));
            let stream =
                if session.format == Format::Human { &mut session.out } else { &mut session.err };
            let work = format!("parsed {parsed} and folded {folded} in {elapsed:.1?}");
            stream.line(format!("revision {revision}: {work}; watching for changes"));
        }
        session.err.flush();
        if !session.out.flush() {
            break;
        }
        start = loop {
            match project.wait()? {
                Ok(start) => break start,
                // As with a half-written `precedent.toml`, which the next save may mend.
                Err(error) => session.err.line(format!("error: {error}")),
            }
            session.err.flush();
        };
    }
    Ok(true)
}
