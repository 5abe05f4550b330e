//! `precedent check`.

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use crate::args::{CheckArgs, Format};
use crate::session::{Session, VerbStatus};
use crate::{report, swift};

pub(crate) fn run(session: &mut Session, args: &CheckArgs) -> Result<VerbStatus> {
    session.accept_formats(&[Format::Short, Format::Sarif, Format::Github, Format::Xcode])?;
    let mut projects = session.open_each(&args.input.paths)?;
    if args.swift.list_strays {
        for project in &projects {
            list_files(session, &project.strays());
        }
        return Ok(VerbStatus::Passed);
    }
    let mut diagnostics = Vec::new();
    let mut summaries = Vec::new();
    for project in &mut projects {
        let remarks = swift::layout_remarks(project);
        let analysis = project.workspace().analysis();
        let mut found = analysis.diagnostics();
        summaries.push(report::summary(analysis, &found, &remarks));
        diagnostics.append(&mut found);
    }
    // A SARIF log is one document, so all diagnostics are written at once.
    report::write(&mut session.out, session.app, session.format, &diagnostics);
    for summary in &summaries {
        session.remark(summary);
    }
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
