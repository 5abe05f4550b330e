//! The command line and the language server of precedent, for any language.
//!
//! A [`Tool`] is a whole program, with every verb of `precedent` and `lsp`, under your own name. Give
//! it the [`Language`] of your front end, as the `precedent` command gives it Swift and Carbon:
//!
//! ```no_run
//! use precedent::Language;
//! # use precedent::front_end::{FrontEnd, Input, ParsedFile};
//! # struct Calc;
//! # impl FrontEnd for Calc {
//! #     fn name(&self) -> &'static str { "calc" }
//! #     fn extensions(&self) -> &'static [&'static str] { &["calc"] }
//! #     fn parse(&self, _: &Input<'_>) -> ParsedFile { ParsedFile::new() }
//! # }
//!
//! fn main() -> std::process::ExitCode {
//!     precedent_cli::Tool::new("calc", "1.0.0", [Language::new(&Calc)]).run()
//! }
//! ```
//!
//! The feature `swift-and-carbon`, which is on by default, builds those two front ends.

// Each verb opens a project, asks the library one question, and prints the answer. Whatever only makes
// sense for Swift is in `swift.rs` and in the verb `candidates`.

#![warn(missing_docs)]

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
use precedent::{Language, Languages};
use precedent_lsp::App;

use crate::args::Verb;
use crate::session::{Session, VerbStatus};

/// More threads than this only cost memory.
const MAX_THREADS: usize = 256;

/// A program with all the verbs of `precedent`, for some languages.
#[derive(Clone, Debug)]
pub struct Tool {
    app: App,
    languages: Languages,
}

impl Tool {
    /// A program that calls itself `name`, and reads these languages and `.prec` tables. The first
    /// language is that of standard input.
    pub fn new(
        name: &'static str,
        version: &'static str,
        languages: impl IntoIterator<Item = Language>,
    ) -> Self {
        Self { app: App { name, version }, languages: Languages::new(languages) }
    }

    /// Runs the verb that the arguments of the process name, and returns the exit status.
    ///
    /// Call it once, from `main`. It sets up rayon's global pool, and ends the process itself if the
    /// arguments are wrong or ask for help.
    pub fn run(self) -> ExitCode {
        log::start();
        match execute(self) {
            Ok(VerbStatus::Passed) => ExitCode::SUCCESS,
            Ok(VerbStatus::Failed) => ExitCode::from(1),
            Err(error) => {
                // `eprintln!` would panic if standard error is closed.
                _ = writeln!(
                    std::io::stderr(),
                    "error: {}",
                    phrasing::printable(&error.to_string())
                );
                ExitCode::from(2)
            }
        }
    }
}

fn execute(Tool { app, languages }: Tool) -> Result<VerbStatus> {
    let invocation = args::parse(app, &languages);
    start_threads(invocation.options.jobs, &invocation.verb)?;
    let mut session = Session::new(app, languages, invocation.options);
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
        #[cfg(feature = "swift-and-carbon")]
        Verb::Candidates(args) => verbs::candidates::run(session, &args),
        Verb::Diff(args) => verbs::diff::run(session, &args),
        Verb::Fix(args) => verbs::fix::run(session, &args),
        Verb::Table { name } => verbs::table::run(session, name.as_deref()),
        Verb::Lsp { .. } => {
            let exit = precedent_lsp::run(session.app, session.options.clone())?;
            Ok(VerbStatus::passed_if(exit == precedent_lsp::Exit::AfterShutdown))
        }
        Verb::Completions { shell } => {
            let script = args::completion_script(session.app, &session.options.languages, shell);
            session.out.raw(&script);
            Ok(VerbStatus::Passed)
        }
    }
}
