//! How a project is read.

use std::path::PathBuf;
use std::sync::Arc;

use precedent_core::{Code, Level, Rules};

use super::languages::Languages;

/// What overrides a project's `precedent.toml` and defaults.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProjectOptions {
    /// The languages whose files are read.
    pub languages: Languages,
    /// By default `swiftc` where there is a Swift package or an Xcode project, and else `spec`.
    pub rules: Option<Rules>,
    /// The name of a built-in table or the path of a `.prec` file, to put under every module.
    pub table: Option<String>,
    /// Folders of `.swiftinterface` files, source modules and tables that imports may find.
    pub import_paths: Vec<PathBuf>,
    /// Of two levels for one code, the later counts.
    pub levels: Vec<(Code, Level)>,
    /// Whether to report on dependencies too.
    pub check_dependencies: bool,
    /// Globs of files and folders not to read. One without a slash matches at any depth.
    pub exclude: Vec<String>,
    /// Whether to read the paths alone, without looking for a project around them.
    pub isolated: bool,
    /// The Swift language mode of every module: 4, 5 or 6.
    pub swift_version: Option<u8>,
    /// Whether to call `Project::watch` from the start, which saves reading the files twice.
    pub watch: bool,
    /// It has no effect: a project that is asked once runs the same queries as any other.
    pub one_shot: bool,
    /// Texts to read in place of files. See `Project::set_buffer`.
    pub buffers: Vec<(PathBuf, Arc<str>)>,
}
