//! From paths to modules: folders, `Package.swift`, `precedent.toml`, encodings and watching.
//!
//! **Internal to `precedent`: no stable API.**

mod config;
mod encoding;
mod folders;
mod layout;
mod package;
mod paths;
mod revision;
mod tables;
mod walk;
mod watch;

pub use config::Level;
pub use encoding::{SourceText, read, rewrite};
pub use layout::{Layout, ModulePlan, Note, Request, discover, enclosing_project};
pub use revision::export_revision;
pub use watch::{Changes, Watcher};

use std::path::{Path, PathBuf};

/// Why nothing could be loaded, or a file could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read `{}`: {cause}", path.display())]
    Read { path: PathBuf, cause: String },
    #[error("cannot read `{}`: it is larger than the limit of 64 MiB", path.display())]
    TooLarge { path: PathBuf },
    #[error("cannot write `{}`: {cause}", path.display())]
    Write { path: PathBuf, cause: String },
    #[error("no `.swift`, `.carbon` or `.prec` sources in `{0}`")]
    NoSources(String),
    #[error("{}:{line}: {message}", path.display())]
    Config { path: PathBuf, line: usize, message: String },
    #[error("{0}")]
    Other(String),
}

impl Error {
    fn read(path: &Path, cause: impl ToString) -> Self {
        Self::Read { path: path.to_owned(), cause: cause.to_string() }
    }
}
