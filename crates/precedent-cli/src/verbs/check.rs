//! `precedent check`.

use precedent::Analysis;

use crate::args::{Format, Paths};
use crate::report::{self, Report};
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Paths) -> Outcome {
    session.accept(&[Format::Short, Format::Sarif, Format::Github])?;
    let mut project = session.open(&args.paths)?;
    let analysis = project.workspace().analysis();
    let reports = analysis.diagnostics();
    print(session, analysis, &reports);
    Ok(report::is_clean(&reports))
}

/// The reports, and a summary that stays out of the way of programs.
pub(super) fn print(session: &mut Session, analysis: Analysis<'_>, reports: &[Report]) {
    report::write(&mut session.out, session.format, reports);
    session.out.flush();
    let stream = if session.format == Format::Human { &mut session.out } else { &mut session.err };
    stream.line(report::summary(analysis, reports));
    stream.flush();
}
