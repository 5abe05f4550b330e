//! `precedent explain`. It has four kinds of question, and the look of the arguments picks one.

pub(super) mod sentences;
mod to_json;

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use precedent::{Code, Scope};

use crate::args::ExplainArgs;
use crate::examples::Example;
use crate::session::{Session, VerbStatus, scope_of};

/// `FILE:LINE:COL`.
struct FilePosition<'a> {
    file: &'a Path,
    line: usize,
    column: usize,
}

impl<'a> FilePosition<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (rest, column) = text.rsplit_once(':')?;
        let (file, line) = rest.rsplit_once(':')?;
        Some(Self { file: Path::new(file), line: line.parse().ok()?, column: column.parse().ok()? })
    }
}

pub(crate) fn run(session: &mut Session, args: &ExplainArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    if looks_like_code(&args.what) {
        let code = args.what.parse().map_err(anyhow::Error::msg)?;
        explain_code(session, code);
        return Ok(VerbStatus::Passed);
    }

    // The second argument is either something to compare with, or the first of the paths.
    let position = FilePosition::parse(&args.what);
    let mut paths = args.scope.input.paths.clone();
    let mut other = None;
    if let Some(second) = args.other.as_deref() {
        if position.is_some() || session.is_builtin_table(second) || looks_like_path(second) {
            paths.insert(0, PathBuf::from(second));
        } else {
            other = Some(second);
        }
    }

    if let Some(position) = position {
        explain_position(session, paths, &position)?;
        return Ok(VerbStatus::Passed);
    }
    let mut project = session.open_declarations(&paths)?;
    let scope = scope_of(project.workspace().analysis(), args.scope.module.as_deref())?;
    match other {
        Some(other) => explain_pair(session, scope, &args.what, other)?,
        None => explain_operator(session, scope, &args.what)?,
    }
    Ok(VerbStatus::Passed)
}

/// Only a diagnostic's code has a hyphen between words.
fn looks_like_code(argument: &str) -> bool {
    let is_word = |word: &str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    argument.contains('-') && argument.split('-').all(is_word)
}

fn looks_like_path(argument: &str) -> bool {
    // `/` is a folder too, but here it is meant as an operator.
    let is_no_operator =
        argument.contains(char::is_alphanumeric) || matches!(argument, "." | "./" | "..");
    is_no_operator && Path::new(argument).exists()
}

fn explain_code(session: &mut Session, code: Code) {
    let example = Example::of(code);
    if session.is_json() {
        session.out.json(&to_json::code(code, example.as_ref()));
        return;
    }
    session.out.line(format!("{code}: {}", code.explanation()));
    if let Some(example) = example {
        session.out.lines(example.lines(session.app.name));
    }
}

fn explain_pair(session: &mut Session, scope: Scope<'_>, left: &str, right: &str) -> Result<()> {
    let precedence = scope.compare(left, right)?;
    if session.is_json() {
        session.out.json(&to_json::precedence(&precedence));
    } else {
        sentences::print_precedence(&mut session.out, &precedence);
    }
    Ok(())
}

fn explain_operator(session: &mut Session, scope: Scope<'_>, name: &str) -> Result<()> {
    for resolution in scope.resolve(name)? {
        if session.is_json() {
            session.out.json(&to_json::resolution(&resolution));
        } else {
            sentences::print_resolution(&mut session.out, &resolution);
        }
    }
    Ok(())
}

fn explain_position(
    session: &mut Session,
    mut paths: Vec<PathBuf>,
    position: &FilePosition<'_>,
) -> Result<()> {
    let file = position.file;
    // The file is named from the current folder, or else from the project's.
    let mut real = file.canonicalize();
    if real.is_err()
        && let Some(root) = paths.first()
    {
        real = root.join(file).canonicalize();
    }
    let real = real.map_err(|error| anyhow!("cannot read `{}`: {error}", file.display()))?;

    if paths.is_empty() {
        paths.push(file.to_owned());
    }
    let mut project = session.open_exactly(&paths)?;
    let Some(name) = project.name_of(&real).or(project.name_of(file)) else {
        bail!("`{}` is in no module of `{}`", file.display(), paths[0].display());
    };
    let name = name.to_owned();
    let grouping =
        project.workspace().analysis().grouping_at(name, position.line, position.column)?;
    if session.is_json() {
        session.out.json(&to_json::grouping(&grouping));
    } else {
        sentences::print_grouping(&mut session.out, session.app.name, &grouping);
    }
    Ok(())
}
