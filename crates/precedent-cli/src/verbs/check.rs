//! `precedent check`.

use std::path::PathBuf;

use anyhow::Result;
use precedent::{Analysis, Diagnostic, Location};
use serde_json::json;

use crate::args::{CheckArgs, Format};
use crate::session::{Session, VerbStatus};
use crate::{report, swift};

pub(crate) fn run(session: &mut Session, args: &CheckArgs) -> Result<VerbStatus> {
    session.accept_formats(&[Format::Short, Format::Sarif, Format::Github, Format::Xcode])?;
    let mut project = session.open_code(&args.input.paths)?;
    if args.swift.list_strays {
        list_files(session, &project.strays());
        return Ok(VerbStatus::Passed);
    }
    let remarks = swift::layout_remarks(&project);
    let analysis = project.workspace().analysis();
    let diagnostics = analysis.diagnostics();
    print(session, analysis, &diagnostics, &remarks);
    Ok(session.status_of(&diagnostics))
}

fn list_files(session: &mut Session, files: &[PathBuf]) {
    for file in files {
        let file = file.to_string_lossy();
        if session.is_json() {
            session.out.json(&json!({ "file": file }));
        } else {
            session.out.line(file);
        }
    }
}

/// Prints the diagnostics and their summary.
pub(super) fn print(
    session: &mut Session,
    analysis: Analysis<'_>,
    diagnostics: &[Diagnostic<Location>],
    remarks: &[String],
) {
    report::write(&mut session.out, session.app, session.format, diagnostics);
    session.remark(&report::summary(analysis, diagnostics, remarks));
}
