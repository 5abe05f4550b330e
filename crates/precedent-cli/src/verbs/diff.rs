//! `precedent diff`.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use precedent::analysis::{ChangeKind, Diff};
use precedent::{Diagnostic, Language, Languages, Project};
use serde_json::json;

use crate::args::DiffArgs;
use crate::json::located;
use crate::phrasing::{clipped, count};
use crate::session::{LeakedProject, Session, VerbStatus};
use crate::stream::Stream;

/// People are shown this many bytes of an expression.
const MAX_EXPRESSION: usize = 1000;

pub(crate) fn run(session: &mut Session, args: &DiffArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    // Two parts of one project would both stand for all of it, and never differ.
    if args.paths.is_empty()
        && are_parts_of_one_project(&session.options.languages, &args.old, &args.new)
    {
        session.options.isolated = true;
    }
    let mut old = open_side(session, &args.old, &args.paths)?;
    let mut new = open_side(session, &args.new, &args.paths)?;
    let diff = old.workspace().analysis().diff(new.workspace().analysis());
    if session.is_json() {
        print_json(&mut session.out, &diff);
    } else {
        print(&mut session.out, &diff);
    }
    session.out.flush();
    for error in &diff.unread {
        let Diagnostic { location, message, .. } = error;
        session.err.line(format!("{location}: warning: not all was compared: {message}"));
    }
    let could_break_clients =
        !diff.unread.is_empty() || diff.changes.iter().any(|change| change.could_break);
    let fails = diff.breaking || (args.strict && could_break_clients);
    Ok(VerbStatus::passed_if(!fails))
}

fn are_parts_of_one_project(languages: &Languages, old: &str, new: &str) -> bool {
    let Ok(old) = Path::new(old).canonicalize() else { return false };
    let Ok(new) = Path::new(new).canonicalize() else { return false };
    old != new && project_root(languages, &old) == project_root(languages, &new)
}

/// The project around a path, or else its own folder.
fn project_root(languages: &Languages, path: &Path) -> PathBuf {
    let own_folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
    languages.project_around(path).unwrap_or_else(|| own_folder.to_owned())
}

/// A path comes before a built-in table of the same name, and that before a git revision. If `side`
/// is a table, `code` is folded under it.
fn open_side(session: &Session, side: &str, code: &[PathBuf]) -> Result<LeakedProject> {
    let path = Path::new(side);
    let mut options = session.options.clone();
    let is_table = if path.exists() {
        path.is_file() && Language::of_path(path) == Some(Language::Table)
    } else {
        session.is_builtin_table(side)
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

fn print(out: &mut Stream, diff: &Diff) {
    let mut broken = 0;
    for expression in &diff.expressions {
        let before = clipped(&expression.before, MAX_EXPRESSION);
        if let Some(error) = &expression.error {
            broken += 1;
            out.line(format!("{}: no longer folds", expression.location));
            out.line(format!("  before: {before}"));
            out.line(format!("  error:  {error}"));
        } else {
            out.line(format!("{}: silently groups differently", expression.location));
            out.line(format!("  before: {before}"));
            out.line(format!("  after:  {}", clipped(&expression.after, MAX_EXPRESSION)));
        }
    }
    for change in &diff.changes {
        out.line(format!("{}: {}", change.kind.as_str(), change.message));
    }
    out.line(summary(diff, broken));
}

fn summary(diff: &Diff, broken: usize) -> String {
    let changes = count(diff.changes.len(), "change");
    let pairs =
        diff.changes.iter().filter(|change| change.kind == ChangeKind::PairRegrouped).count();
    // Pairs are only compared between tables with no code, where there is no expression to count.
    if pairs > 0 {
        return format!("{changes}; {} of operators regrouped", count(pairs, "pair"));
    }
    let regrouped = count(diff.expressions.len() - broken, "expression");
    format!("{changes}; {regrouped} regrouped, {broken} broken")
}

fn print_json(out: &mut Stream, diff: &Diff) {
    for expression in &diff.expressions {
        let fields = json!({
            "kind": if expression.error.is_some() { "breaks" } else { "regroups" },
            "before": expression.before,
            "after": expression.after,
            "error": expression.error,
        });
        out.json(&located(fields, &expression.location));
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
}
