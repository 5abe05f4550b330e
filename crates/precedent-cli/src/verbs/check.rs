//! `precedent check`.

use precedent::Analysis;

use crate::args::{Check, Format};
use crate::report::{self, Report};
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Check) -> Outcome {
    session.accept(&[Format::Short, Format::Sarif, Format::Github, Format::Xcode])?;
    let mut project = session.open(&args.input.paths)?;
    let strays = project.strays();
    if args.list_strays {
        for file in strays.iter().map(|file| file.to_string_lossy()) {
            if session.is_json() {
                session.out.json(&serde_json::json!({ "file": file }))
            } else {
                session.out.line(file)
            }
        }
        return Ok(true);
    }
    let analysis = project.workspace().analysis();
    let reports = analysis.diagnostics();
    print(session, analysis, &reports, strays.len());
    Ok(session.passes(&reports))
}

/// The reports, and a summary that stays out of the way of programs.
pub(super) fn print(
    session: &mut Session,
    analysis: Analysis<'_>,
    reports: &[Report],
    strays: usize,
) {
    report::write(&mut session.out, session.format, reports);
    session.out.flush();
    let stream = if session.format == Format::Human { &mut session.out } else { &mut session.err };
    stream.line(report::summary(analysis, reports, strays));
    stream.flush();
}
