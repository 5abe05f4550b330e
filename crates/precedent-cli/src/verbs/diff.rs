//! `precedent diff`.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use precedent::{Language, Project};
use serde_json::json;

use crate::args::Diff;
use crate::json::located;
use crate::output::{clipped, count};
use crate::session::{Opened, is_builtin};
use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, args: &Diff) -> Outcome {
    session.accept(&[])?;
    // Two parts of one project would both stand for all of it, and never differ.
    let root = |side: &str| {
        Path::new(side)
            .canonicalize()
            .ok()
            .map(|path| Project::root_of(if path.is_dir() { path.join("-") } else { path }))
    };
    let same_path =
        Path::new(&args.old).canonicalize().ok() == Path::new(&args.new).canonicalize().ok();
    session.options.isolated |= args.paths.is_empty()
        && !same_path
        && root(&args.old).is_some_and(|old| Some(old) == root(&args.new));
    let (mut old, mut new) =
        (open(session, &args.old, &args.paths)?, open(session, &args.new, &args.paths)?);
    let diff = old.workspace().analysis().diff(new.workspace().analysis());
    let passes =
        !(diff.breaking || args.strict && diff.changes.iter().any(|change| change.could_break));
    let (json, out) = (session.is_json(), &mut session.out);
    if json {
        for found in &diff.expressions {
            let kind = if found.error.is_some() { "breaks" } else { "regroups" };
            let fields = json!({
                "kind": kind,
                "before": found.before,
                "after": found.after,
                "error": found.error,
            });
            out.json(&located(fields, &found.location));
        }
        for change in &diff.changes {
            out.json(&json!({
                "kind": change.kind.as_str(),
                "subject": change.subject,
                "others": change.others,
                "message": change.message,
                "could_break": change.could_break,
            }));
        }
        return Ok(passes);
    }
    for found in &diff.expressions {
        out.line(format!(
            "{}: {}",
            found.location,
            if found.error.is_some() { "no longer folds" } else { "silently groups differently" }
        ));
        out.line(format!("  before: {}", clipped(&found.before, 1000)));
        out.line(match &found.error {
            Some(error) => format!("  error:  {error}"),
            None => format!("  after:  {}", clipped(&found.after, 1000)),
        });
    }
    diff.changes
        .iter()
        .for_each(|change| out.line(format!("{}: {}", change.kind.as_str(), change.message)));
    let broken = diff.expressions.iter().filter(|found| found.error.is_some()).count();
    let regrouped = count(diff.expressions.len() - broken, "expression");
    out.line(format!(
        "{}; {regrouped} regrouped, {broken} broken",
        count(diff.changes.len(), "change")
    ));
    Ok(passes)
}

/// A path comes before a built-in table of the same name, and that before a git revision.
fn open(session: &Session, side: &str, code: &[PathBuf]) -> Result<Opened> {
    let (path, mut options) = (Path::new(side), session.options.clone());
    let is_table = if path.exists() {
        path.is_file() && Language::of_path(path) == Some(Language::Table)
    } else {
        is_builtin(side)
    };
    let project = if is_table {
        options.table = Some(side.to_owned());
        Project::open(code, options)?
    } else if !code.is_empty() {
        bail!(
            "`{side}` is not a table, and a PATH after OLD and NEW is only for comparing two tables"
        );
    } else if path.exists() {
        Project::open([path], options)?
    } else {
        Project::open_revision(".", side, options)
            .map_err(|error| anyhow!("`{side}` is no path or built-in table, and {error}"))?
    };
    Ok(ManuallyDrop::new(project))
}
