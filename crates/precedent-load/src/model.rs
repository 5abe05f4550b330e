//! What discovery is asked, and what it answers.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Level, Rules};
use precedent_syntax::{KnownCondition, Span};
use rayon::prelude::*;

use crate::fs::disk::{AccessLog, Buffers};
use crate::fs::encoding::{LoadedText, read_through};
use crate::fs::languages::SourceLanguages;
use crate::fs::naming::Naming;
use crate::git::export::ExportedRevision;

#[derive(Default)]
pub struct LoadRequest {
    pub languages: SourceLanguages,
    /// The folder that relative paths start at.
    pub start: PathBuf,
    /// What to report on, as the user wrote it.
    pub paths: Vec<PathBuf>,
    pub import_paths: Vec<PathBuf>,
    /// The name of a built-in table, or the path of a file.
    pub table: Option<String>,
    pub builtin_tables: Vec<&'static str>,
    /// Globs, from `start`.
    pub exclude: Vec<String>,
    /// Whether to look no further than the paths themselves.
    pub isolated: bool,
    /// Whether to report on dependencies too.
    pub check_dependencies: bool,
    pub buffers: Buffers,
    /// The revision to read in place of the working tree.
    pub revision: Option<ExportedRevision>,
}

/// The modules and files of a project, and which of them to report on.
#[derive(Debug, Default)]
pub struct ProjectModel {
    pub modules: Vec<ModulePlan>,
    /// Each file once, however many modules have it and however many links lead to it.
    pub files: Vec<SourceFile>,
    /// Whether a file is not reported on although its module is.
    pub is_partial: bool,
    /// The files of a package or project that belong to no target.
    pub strays: Vec<PathBuf>,
    /// A file from which the bounds of a reported module were guessed, if any were.
    pub guessed_from: Option<PathBuf>,
    pub rules: Option<Rules>,
    /// The name of a built-in table, or of one of `modules`.
    pub table: Option<String>,
    pub levels: Vec<(Code, Level)>,
    pub notes: Vec<Note>,
    pub(crate) naming: Naming,
    pub(crate) accesses: AccessLog,
}

/// A module, all of whose files are in one language.
#[derive(Debug, Default)]
pub struct ModulePlan {
    pub name: String,
    /// Positions in [`ProjectModel::files`].
    pub files: Vec<usize>,
    /// Whether it only supplies declarations.
    pub is_dependency: bool,
    /// The major version of its language, if that is known.
    pub version: Option<u8>,
    pub conditions: &'static [KnownCondition],
    /// Names that its imports use, each with the name of the module that it means.
    pub aliases: Vec<(String, String)>,
    /// Whether it is only a guess that these files are one module.
    pub is_guessed: bool,
    /// Whether some of its own files, or of those beside it, are still to be fetched.
    pub is_incomplete: bool,
    /// For each kind of dependency that is not fetched, a sentence with the command that fetches it.
    pub fetch_advice: Vec<String>,
}

#[derive(Debug)]
pub struct SourceFile {
    /// The path by which it is known. That is a link only if the file itself is outside the project.
    pub path: PathBuf,
    /// Set if `path` passes a link.
    pub(crate) link_target: Option<PathBuf>,
    /// Whether a target of the project's own has it.
    pub is_own: bool,
    /// Whether the named paths take it in. It is still not reported on if it is a dependency's.
    pub(crate) is_named: bool,
    pub is_reported: bool,
    /// The name that it gives to its module, if its language has files do that.
    pub(crate) module_name: Option<String>,
}

impl SourceFile {
    /// Its identity on disk.
    pub fn real_path(&self) -> &Path {
        self.link_target.as_ref().unwrap_or(&self.path)
    }
}

/// A diagnostic on something that is no source file.
#[derive(Clone, Debug)]
pub struct Note {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub diagnostic: Diagnostic<Span>,
}

impl Note {
    pub fn new(path: &Path, text: &Arc<str>, diagnostic: Diagnostic<Span>) -> Self {
        Self { path: path.to_owned(), text: text.clone(), diagnostic }
    }
}

impl ProjectModel {
    /// A path as the user would write it.
    pub fn name_of(&self, path: &Path) -> PathBuf {
        self.naming.show(path)
    }

    /// Reads the files at these positions, in parallel. Buffers take priority over the disk.
    pub fn read_files(&self, positions: &[usize], buffers: &Buffers) -> Vec<LoadedText> {
        let read = |bytes: &mut Vec<u8>, &position: &usize| {
            let file = &self.files[position];
            let source = match buffers.get(file.real_path()) {
                Some(text) => Ok(text.clone().into()),
                None => read_through(&file.path, bytes),
            };
            LoadedText::new(source, || self.name_of(&file.path))
        };
        match positions {
            // An edit in an editor need not wait for another thread.
            [only] => vec![read(&mut Vec::new(), only)],
            _ => positions.par_iter().map_init(Vec::new, read).collect(),
        }
    }

    /// Whether `text` would give another name to the module of the file at this position.
    pub fn renames_module(&self, languages: &SourceLanguages, position: usize, text: &str) -> bool {
        let file = &self.files[position];
        file.module_name
            .as_ref()
            .is_some_and(|name| *name != languages.module_name(&file.path, text))
    }

    /// Whether the text at this real path has decided what the modules are, as a manifest's does.
    pub fn depends_on_text_of(&self, path: &Path) -> bool {
        self.accesses.read.contains(path)
    }

    /// Whether discovery would notice a file that comes or goes at this real path.
    pub fn depends_on_presence_of(&self, path: &Path) -> bool {
        let accesses = &self.accesses;
        accesses.probed.contains(path)
            || path.ancestors().any(|folder| accesses.listed.contains(folder))
    }
}
