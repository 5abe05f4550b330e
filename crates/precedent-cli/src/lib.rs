//! The command line of precedent. **Internal to the `precedent` binary: no stable API.**
//!
//! Each verb opens a project, asks the library one question, and prints the answer. Whatever only
//! makes sense for Swift is in `swift.rs` and in the verb `candidates`.

mod args;
mod draw;
mod examples;
mod json;
mod log;
mod patch;
mod phrasing;
mod progress;
mod report;
mod session;
mod stream;
mod swift;
mod verbs;

use std::io::{ErrorKind, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::{Result, bail};
#[doc(hidden)]
pub use precedent_lsp::App;

use crate::args::{Invocation, Verb};
use crate::session::{Session, VerbStatus};

/// More threads than this only cost memory.
const MAX_THREADS: usize = 256;

/// Runs the verb that the arguments of the process name.
#[doc(hidden)]
pub fn run(app: App) -> ExitCode {
    log::start();
    match execute(app, args::parse(app)) {
        Ok(VerbStatus::Passed) => ExitCode::SUCCESS,
        Ok(VerbStatus::Failed) => ExitCode::from(1),
        Err(error) => {
            // `eprintln!` would panic if standard error is closed.
            _ = writeln!(std::io::stderr(), "error: {}", phrasing::printable(&error.to_string()));
            ExitCode::from(2)
        }
    }
}

fn execute(app: App, invocation: Invocation) -> Result<VerbStatus> {
    start_threads(invocation.options.jobs, &invocation.verb)?;
    let mut session = Session::new(app, invocation.options);
    let status = dispatch(&mut session, invocation.verb);
    // A broken pipe only means that the reader has seen enough, as `head` does.
    if let Err(error) = session.out.finish()
        && error.kind() != ErrorKind::BrokenPipe
    {
        bail!("cannot write the output: {error}");
    }
    status
}

fn start_threads(jobs: Option<NonZeroUsize>, verb: &Verb) -> Result<()> {
    let mut pool = rayon::ThreadPoolBuilder::new();
    if let Some(jobs) = jobs {
        pool = pool.num_threads(jobs.get().min(MAX_THREADS));
    }
    // This thread is one of the workers, so that no phase of a run starts by waking another. A
    // server's main thread has to listen instead.
    if !matches!(verb, Verb::Lsp { .. }) {
        pool = pool.use_current_thread();
    }
    pool.build_global()?;
    Ok(())
}

fn dispatch(session: &mut Session, verb: Verb) -> Result<VerbStatus> {
    match verb {
        Verb::Check(args) => verbs::check::run(session, &args),
        Verb::Fold(args) => verbs::fold::run(session, &args),
        Verb::Watch(args) => verbs::watch::run(session, &args),
        Verb::Graph(args) => verbs::graph::run(session, &args),
        Verb::Explain(args) => verbs::explain::run(session, &args),
        Verb::Operators(args) => verbs::operators::run(session, &args),
        Verb::Conflicts(args) => verbs::conflicts::run(session, &args),
        Verb::Candidates(args) => verbs::candidates::run(session, &args),
        Verb::Diff(args) => verbs::diff::run(session, &args),
        Verb::Fix(args) => verbs::fix::run(session, &args),
        Verb::Table { name } => verbs::table::run(session, name.as_deref()),
        Verb::Lsp { .. } => {
            let exit = precedent_lsp::run(session.app, session.options.clone())?;
            Ok(VerbStatus::passed_if(exit == precedent_lsp::Exit::AfterShutdown))
        }
        Verb::Completions { shell } => {
            session.out.raw(&args::completion_script(session.app, shell));
            Ok(VerbStatus::Passed)
        }
    }
}
