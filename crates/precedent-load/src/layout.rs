//! What discovery is asked, and what it answers.

use std::path::PathBuf;
use std::sync::Arc;

use precedent_core::{Code, Diagnostic, Rules};
use precedent_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Export, Level, Naming};

#[derive(Debug, Default)]
pub struct Request {
    /// The folder that relative paths start at.
    pub start: PathBuf,
    /// As the user wrote them.
    pub paths: Vec<PathBuf>,
    pub import_paths: Vec<PathBuf>,
    /// The name of a built-in table, or the path of a file.
    pub table: Option<String>,
    pub builtin_tables: Vec<&'static str>,
    /// Globs, from `start`.
    pub exclude: Vec<String>,
    /// Whether to look no further than the paths themselves.
    pub isolated: bool,
    /// Texts that take the place of files, which need not exist.
    pub buffers: FxHashMap<PathBuf, Arc<str>>,
    /// The revision to read in place of the working tree.
    pub export: Option<Export>,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub modules: Vec<ModulePlan>,
    /// The files to report on, unless that is all but those of dependencies.
    pub selection: Option<Vec<PathBuf>>,
    /// The Swift files of a package or project that belong to no target.
    pub strays: Vec<PathBuf>,
    pub rules: Option<Rules>,
    /// The name of a built-in table, or of one of `modules`.
    pub table: Option<String>,
    pub levels: Vec<(Code, Level)>,
    pub notes: Vec<Note>,
    pub naming: Naming,
    /// The folders that were listed.
    pub folders: FxHashSet<PathBuf>,
    /// The other paths that were read or looked for.
    pub probes: FxHashSet<PathBuf>,
}

/// A module, all of whose files are in one language.
#[derive(Debug, Default)]
pub struct ModulePlan {
    pub name: String,
    pub files: Vec<PathBuf>,
    pub dependency: bool,
    /// The Swift language mode, if it is known whether `/…/` is a regex there.
    pub version: Option<u8>,
    /// Names that its imports use, each with the name of the module that it means.
    pub aliases: Vec<(String, String)>,
}

/// A diagnostic on something that is no source file.
#[derive(Debug)]
pub struct Note {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub diagnostic: Diagnostic<Span>,
}
