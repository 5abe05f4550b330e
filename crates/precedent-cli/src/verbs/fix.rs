//! `precedent fix`.

use anyhow::{Result, bail, ensure};
use precedent::analysis::FileFix;
use serde_json::json;

use crate::args::{FixArgs, Format};
use crate::patch::Patch;
use crate::phrasing::count;
use crate::report;
use crate::session::{Session, VerbStatus};

pub(crate) fn run(session: &mut Session, args: &FixArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    if args.write && session.reads_stdin(&args.input.paths) {
        bail!("`--write` cannot change standard input; without it, the patch is printed");
    }
    let mut files = Vec::new();
    let mut remaining = Vec::new();
    for mut project in session.open_each(&args.input.paths)? {
        let mut fixes = project.workspace().analysis().fixes(args.swift.migration());
        files.append(&mut fixes.files);
        remaining.append(&mut fixes.remaining);
    }

    // A file that cannot be written does not keep the others from being fixed.
    let mut failures = 0;
    for fix in &files {
        if !args.write {
            print_patch(session, args, fix);
        } else if let Err(error) = write_file(session, fix) {
            session.err.line(format!("error: {error}"));
            failures += 1;
        }
    }

    // Standard output is a patch, so what remains goes to the other stream unless all is JSON.
    session.out.flush();
    if session.is_json() {
        report::write(&mut session.out, session.app, Format::Json, &remaining);
    } else {
        report::write(&mut session.err, session.app, Format::Human, &remaining);
    }
    let verb = if args.write { "fixed" } else { "would fix" };
    let fixed = count(files.len() - failures, "file");
    let left = count(remaining.len(), "diagnostic");
    let unfixed = if failures > 0 { " besides those whose fixes were not written" } else { "" };
    session.err.line(format!("{verb} {fixed}, leaving {left}{unfixed}"));
    ensure!(failures == 0, "{} could not be written", count(failures, "file"));
    Ok(session.status_of(&remaining))
}

fn write_file(session: &mut Session, fix: &FileFix) -> Result<(), precedent::Error> {
    let result = fix.write();
    if session.is_json() {
        session.out.json(&to_json(fix, result.is_ok()));
    }
    result
}

fn print_patch(session: &mut Session, args: &FixArgs, fix: &FileFix) {
    let patch = Patch::new(fix);
    if session.is_json() {
        session.out.json(&to_json(fix, false));
    } else if session.out.is_terminal {
        session.out.lines(patch.to_text().lines());
    } else if session.reads_stdin(&args.input.paths) {
        // The file on disk, if there is one, says nothing of the encoding of this text.
        session.out.raw(patch.to_text().as_bytes());
    } else {
        session.out.raw(&patch.to_bytes());
    }
    if patch.is_outside_current_folder() {
        session.err.line(format!(
            "note: `git apply` will not take the patch for `{}`, which is outside the current \
             folder; use `--write`",
            fix.path().display()
        ));
    }
}

fn to_json(fix: &FileFix, is_written: bool) -> serde_json::Value {
    json!({
        "file": fix.path().to_string_lossy(),
        "diff": Patch::new(fix).to_text(),
        "written": is_written,
    })
}
