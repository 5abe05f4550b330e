//! What all verbs share: the options, the streams, and opening a project.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::ValueEnum;
use precedent::{Analysis, Project, ProjectOptions, Scope};

use crate::args::{Format, Shared, Verb};
use crate::output::Output;

/// More threads than this only cost memory.
const MAX_THREADS: usize = 256;

pub(crate) struct Session {
    pub(crate) format: Format,
    pub(crate) options: ProjectOptions,
    /// The file that `-` stands for.
    stdin_filename: Option<PathBuf>,
    deny_warnings: bool,
    pub(crate) out: Output,
    pub(crate) err: Output,
}

/// Freeing a project takes time, and the process is about to end.
pub(crate) type Opened = ManuallyDrop<Project>;

pub(crate) fn is_builtin(name: &str) -> bool {
    precedent::builtin_tables().any(|(known, _)| known == name)
}

impl Session {
    pub(crate) fn new(shared: Shared, verb: &Verb) -> Result<Self> {
        let threads = shared.jobs.map_or(0, |jobs| jobs.get().min(MAX_THREADS));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        // This thread is one of the workers, so that no phase of a run starts by waking another. A
        // server's main thread has to listen instead.
        if matches!(verb, Verb::Lsp { .. }) { pool } else { pool.use_current_thread() }
            .build_global()?;
        let mut options = ProjectOptions::default();
        (options.rules, options.table, options.levels) =
            (shared.rules, shared.table, shared.levels);
        (options.import_paths, options.check_dependencies) =
            (shared.import_path, shared.check_dependencies);
        (options.exclude, options.isolated, options.swift_version) =
            (shared.exclude, shared.isolated, shared.swift_version);
        let (out, err) = (
            Output::new(std::io::stdout(), shared.color),
            Output::new(std::io::stderr(), shared.color),
        );
        Ok(Self {
            format: shared.format,
            options,
            stdin_filename: shared.stdin_filename,
            deny_warnings: shared.deny_warnings,
            out,
            err,
        })
    }

    /// Fails unless the format is `human`, `json` or one of `others`.
    pub(crate) fn accept(&self, others: &[Format]) -> Result<()> {
        let all = || [Format::Human, Format::Json].into_iter().chain(others.iter().copied());
        let name = |format: Format| {
            format.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
        };
        if !all().any(|format| format == self.format) {
            bail!(
                "this verb has no `{}` format; it has {}",
                name(self.format),
                all().map(name).collect::<Vec<_>>().join(", ")
            );
        }
        Ok(())
    }

    /// Whether the reports let the command succeed.
    pub(crate) fn passes(&self, reports: &[crate::report::Report]) -> bool {
        if self.deny_warnings { reports.is_empty() } else { crate::report::is_clean(reports) }
    }

    pub(crate) fn reads_stdin(&self, paths: &[PathBuf]) -> bool {
        paths.iter().any(|path| path.as_os_str() == "-")
            || paths.is_empty() && self.stdin_filename.is_some()
    }

    /// Puts standard input among the buffers, and returns the paths with its name in place of `-`.
    fn with_stdin(&self, paths: &[PathBuf], options: &mut ProjectOptions) -> Result<Vec<PathBuf>> {
        if !self.reads_stdin(paths) {
            anyhow::ensure!(
                self.stdin_filename.is_none(),
                "`--stdin-filename` needs `-` among the paths"
            );
            return Ok(paths.to_vec());
        }
        let name = self.stdin_filename.clone().unwrap_or("stdin.swift".into());
        options.isolated |= self.stdin_filename.is_none() && paths.len() == 1;
        options.buffers.push((name.clone(), Project::read_text(std::io::stdin().lock())?));
        Ok(paths.iter().filter(|path| path.as_os_str() != "-").cloned().chain([name]).collect())
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Opens exactly `paths`; with none, the table alone. A lone path that does not exist may name a
    /// built-in table.
    pub(crate) fn open_exactly(&self, paths: &[PathBuf]) -> Result<Opened> {
        let mut options = self.options.clone();
        let paths = &self.with_stdin(paths, &mut options)?[..];
        let builtin = |path: &PathBuf| {
            path.to_str().filter(|name| is_builtin(name) && !path.exists()).map(str::to_owned)
        };
        let mut project = match paths {
            [path] if options.table.is_none() && builtin(path).is_some() => {
                options.table = builtin(path);
                Project::open([""; 0], options)?
            }
            _ => Project::open(paths, options)?,
        };
        crate::progress::attach(project.workspace());
        Ok(ManuallyDrop::new(project))
    }

    /// For verbs about code: `.` by default, or the chosen table alone if there is no code here.
    pub(crate) fn open(&self, paths: &[PathBuf]) -> Result<Opened> {
        self.open_or_table(paths, self.options.table.is_some())
    }

    /// For verbs about declarations: by default the chosen table alone, else `.`, else Swift's table.
    pub(crate) fn open_declarations(&self, paths: &[PathBuf]) -> Result<Opened> {
        if self.options.table.is_some() {
            self.open_exactly(paths)
        } else {
            self.open_or_table(paths, true)
        }
    }

    fn open_or_table(&self, paths: &[PathBuf], table_will_do: bool) -> Result<Opened> {
        if !paths.is_empty() || self.reads_stdin(paths) {
            return self.open_exactly(paths);
        }
        self.open_exactly(&[".".into()]).or_else(|error| {
            match error.downcast_ref::<precedent::Error>() {
                Some(cause) if table_will_do && cause.is_no_sources() => self.open_exactly(&[]),
                _ => Err(error),
            }
        })
    }
}

pub(crate) fn scope<'a>(analysis: Analysis<'a>, module: Option<&str>) -> Result<Scope<'a>> {
    Ok(match module {
        Some(name) => analysis.module(name)?,
        None => analysis.everything(),
    })
}
