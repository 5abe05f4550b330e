//! The `precedent` command. Each verb is one library call and the printing of its result.

mod args;
mod draw;
mod examples;
mod json;
mod output;
mod patch;
mod progress;
mod report;
mod session;
mod verbs;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use crate::args::Verb;
use crate::session::Session;

/// Whether the input is free of errors.
type Outcome = anyhow::Result<bool>;

fn main() -> ExitCode {
    let (verb, shared) = args::parse();
    match Session::new(shared, &verb).and_then(|session| run(verb, session)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            _ = writeln!(std::io::stderr(), "error: {}", output::printable(&error.to_string()));
            ExitCode::from(2)
        }
    }
}

fn run(verb: Verb, mut session: Session) -> Outcome {
    let outcome = match verb {
        Verb::Check(args) => verbs::check::run(&mut session, &args),
        Verb::Fold(args) => verbs::fold::run(&mut session, &args),
        Verb::Watch(args) => verbs::watch::run(&mut session, &args),
        Verb::Graph(args) => verbs::graph::run(&mut session, &args),
        Verb::Explain(args) => verbs::explain::run(&mut session, &args),
        Verb::Operators(args) => verbs::list::operators(&mut session, &args),
        Verb::Conflicts(args) => verbs::list::conflicts(&mut session, &args),
        Verb::Candidates(args) => verbs::list::candidates(&mut session, &args),
        Verb::Diff(args) => verbs::diff::run(&mut session, &args),
        Verb::Fix(args) => verbs::fix::run(&mut session, &args),
        Verb::Lsp { .. } => Ok(precedent_lsp::run(session.options.clone())?),
        Verb::Table { name } => verbs::table::run(&mut session, name.as_deref()),
        Verb::Completions { shell } => {
            session.out.raw(&args::completions(shell));
            Ok(true)
        }
    };
    match session.out.finish() {
        // A reader that has seen enough is no error.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            anyhow::bail!("cannot write the output: {error}")
        }
        _ => outcome,
    }
}
