//! What all verbs share: the options, the streams, and opening a project.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use precedent::{Analysis, Diagnostic, Languages, Location, Project, ProjectOptions, Scope};
use precedent_lsp::App;

use crate::args::{Format, SharedOptions, default_stdin_filename};
use crate::stream::Stream;
use crate::{progress, report};

/// What a verb that ran to its end has found. It decides the exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum VerbStatus {
    Passed,
    /// The input has errors.
    Failed,
}

impl VerbStatus {
    pub(crate) fn passed_if(condition: bool) -> Self {
        if condition { Self::Passed } else { Self::Failed }
    }
}

/// A project that is never freed: that takes time, and the process is about to end.
pub(crate) type LeakedProject = ManuallyDrop<Project>;

/// For [`Project::open`], which then opens the table alone.
const NO_PATHS: [&Path; 0] = [];

pub(crate) struct Session {
    pub(crate) app: App,
    pub(crate) format: Format,
    pub(crate) options: ProjectOptions,
    /// The file that `-` stands for.
    stdin_filename: Option<PathBuf>,
    deny_warnings: bool,
    pub(crate) out: Stream,
    pub(crate) err: Stream,
}

impl Session {
    pub(crate) fn new(app: App, languages: Languages, shared: SharedOptions) -> Self {
        let mut options = ProjectOptions::default();
        options.languages = languages;
        options.rules = shared.rules;
        options.table = shared.table;
        options.levels = shared.levels;
        options.import_paths = shared.import_path;
        options.check_dependencies = shared.check_dependencies;
        options.exclude = shared.exclude;
        options.isolated = shared.isolated;
        options.swift_version = shared.swift.swift_version;
        Self {
            app,
            format: shared.format,
            options,
            stdin_filename: shared.stdin_filename,
            deny_warnings: shared.deny_warnings,
            out: Stream::new(std::io::stdout(), shared.color),
            err: Stream::new(std::io::stderr(), shared.color),
        }
    }

    /// Fails unless the format is `human`, `json` or one of `others`.
    pub(crate) fn accept_formats(&self, others: &[Format]) -> Result<()> {
        let accepted = [&[Format::Human, Format::Json], others].concat();
        if !accepted.contains(&self.format) {
            let names: Vec<String> = accepted.into_iter().map(Format::name).collect();
            bail!("this verb has no `{}` format; it has {}", self.format.name(), names.join(", "));
        }
        Ok(())
    }

    pub(crate) fn is_builtin_table(&self, name: &str) -> bool {
        self.options.languages.tables().iter().any(|&(builtin, _)| builtin == name)
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Writes a line for people. If a program reads standard output, it goes to standard error.
    pub(crate) fn remark(&mut self, line: &str) {
        // Both streams may end up on one terminal, so what came before has to be out first.
        self.out.flush();
        let stream = if self.format == Format::Human { &mut self.out } else { &mut self.err };
        stream.line(line);
        stream.flush();
    }

    pub(crate) fn status_of(&self, diagnostics: &[Diagnostic<Location>]) -> VerbStatus {
        if self.deny_warnings {
            return VerbStatus::passed_if(diagnostics.is_empty());
        }
        VerbStatus::passed_if(report::count_errors(diagnostics) == 0)
    }

    pub(crate) fn reads_stdin(&self, paths: &[PathBuf]) -> bool {
        if paths.is_empty() {
            return self.stdin_filename.is_some();
        }
        paths.iter().any(|path| is_stdin(path))
    }

    /// For verbs about code. With no paths it opens `.`, or the chosen table if there is no code.
    pub(crate) fn open_code(&self, paths: &[PathBuf]) -> Result<LeakedProject> {
        match self.open_or_current_folder(paths) {
            Err(error) if self.options.table.is_some() && self.found_nothing(paths, &error) => {
                self.open_exactly(&[])
            }
            opened => opened,
        }
    }

    /// For verbs that take each file by itself. Like [`Self::open_code`], but each path is read with
    /// the settings of its own `precedent.toml`.
    pub(crate) fn open_each(&self, paths: &[PathBuf]) -> Result<Vec<LeakedProject>> {
        // With one path or none there is nothing to take apart, and a table may stand in for code.
        if paths.len() < 2 {
            return Ok(vec![self.open_code(paths)?]);
        }
        let mut options = self.options.clone();
        let paths = self.read_stdin(paths, &mut options)?;
        Ok(Project::open_each(paths, options)?.into_iter().map(with_progress).collect())
    }

    /// For verbs about declarations. With no paths it opens the chosen table, or else `.`, or else
    /// the default table.
    pub(crate) fn open_declarations(&self, paths: &[PathBuf]) -> Result<LeakedProject> {
        if self.options.table.is_some() {
            return self.open_exactly(paths);
        }
        match self.open_or_current_folder(paths) {
            Err(error) if self.found_nothing(paths, &error) => self.open_exactly(&[]),
            opened => opened,
        }
    }

    fn open_or_current_folder(&self, paths: &[PathBuf]) -> Result<LeakedProject> {
        if self.names_input(paths) {
            return self.open_exactly(paths);
        }
        self.open_exactly(&[PathBuf::from(".")])
    }

    fn names_input(&self, paths: &[PathBuf]) -> bool {
        !paths.is_empty() || self.reads_stdin(paths)
    }

    /// Whether the user has named no input, and the current folder has no sources either.
    fn found_nothing(&self, paths: &[PathBuf], error: &anyhow::Error) -> bool {
        let cause = error.downcast_ref::<precedent::Error>();
        !self.names_input(paths) && cause.is_some_and(precedent::Error::is_no_sources)
    }

    /// Opens just these paths; with none, the table alone. A lone path that does not exist may name
    /// a built-in table.
    pub(crate) fn open_exactly(&self, paths: &[PathBuf]) -> Result<LeakedProject> {
        let mut options = self.options.clone();
        let paths = self.read_stdin(paths, &mut options)?;
        let project = if let [path] = paths.as_slice()
            && let Some(name) = path.to_str()
            && options.table.is_none()
            && self.is_builtin_table(name)
            && !path.exists()
        {
            options.table = Some(name.to_owned());
            Project::open(NO_PATHS, options)?
        } else {
            Project::open(&paths, options)?
        };
        Ok(with_progress(project))
    }

    /// If the paths ask for standard input, reads it into a buffer. Returns the paths with the name
    /// of that buffer in place of `-`.
    fn read_stdin(&self, paths: &[PathBuf], options: &mut ProjectOptions) -> Result<Vec<PathBuf>> {
        if !self.reads_stdin(paths) {
            ensure!(self.stdin_filename.is_none(), "`--stdin-filename` needs `-` among the paths");
            return Ok(paths.to_vec());
        }
        // A text with no name and no company belongs to no project, whatever the current folder.
        if self.stdin_filename.is_none() && paths.len() == 1 {
            options.isolated = true;
        }
        let name = self
            .stdin_filename
            .clone()
            .unwrap_or_else(|| default_stdin_filename(&options.languages).into());
        let text = Project::read_text(std::io::stdin().lock())?;
        options.buffers.push((name.clone(), text));

        let mut paths = paths.to_vec();
        paths.retain(|path| !is_stdin(path));
        paths.push(name);
        Ok(paths)
    }
}

fn with_progress(mut project: Project) -> LeakedProject {
    progress::attach(project.workspace());
    ManuallyDrop::new(project)
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What the module of `--module` sees, or else what all modules see.
pub(crate) fn scope_of<'a>(analysis: Analysis<'a>, module: Option<&str>) -> Result<Scope<'a>> {
    match module {
        Some(name) => Ok(analysis.module(name)?),
        None => Ok(analysis.everything()),
    }
}
