//! From paths to modules: packages, Xcode projects, folders, `precedent.toml`, encodings, git
//! revisions and watching.
//!
//! **Internal to `precedent`: no stable API.** Every path in here is absolute. [`Naming`] turns one
//! into the name that the user would give it.

mod config;
mod discover;
mod disk;
mod drafts;
mod encoding;
mod folders;
mod layout;
mod naming;
mod package;
mod paths;
mod revision;
mod roots;
mod search;
mod tables;
mod tree;
mod watch;
mod xcode;

use std::path::{Path, PathBuf};

pub use config::Level;
pub use discover::discover;
pub use encoding::{MAX_SIZE, SourceText, decode, read, rewrite};
pub use layout::{Layout, ModulePlan, Note, Request};
pub use naming::Naming;
pub use paths::absolute;
pub use revision::Export;
pub use roots::{enclosing_project, repository_of};
pub use watch::{Changes, Watcher};

/// Why nothing could be loaded, or a file could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read `{}`: {cause}", path.display())]
    Read { path: PathBuf, cause: String },
    #[error("cannot read `{}`: it is larger than the limit of 64 MiB", path.display())]
    TooLarge { path: PathBuf },
    #[error("cannot write `{}`: {cause}", path.display())]
    Write { path: PathBuf, cause: String },
    #[error("no `.swift`, `.carbon` or `.prec` sources in `{}`", path.display())]
    NoSources { path: PathBuf },
    #[error("{}:{line}: {message}", path.display())]
    Config { path: PathBuf, line: usize, message: String },
    #[error("{0}")]
    Other(String),
}

impl Error {
    fn read(path: &Path, cause: impl ToString) -> Self {
        Self::Read { path: path.to_owned(), cause: cause.to_string() }
    }

    /// The same error, with its path as the user would write it.
    #[must_use]
    pub fn named(self, naming: &Naming) -> Self {
        self.renamed(|path| naming.show(path))
    }

    #[must_use]
    pub fn renamed(mut self, rename: impl FnOnce(&Path) -> PathBuf) -> Self {
        match &mut self {
            Self::Read { path, .. }
            | Self::TooLarge { path }
            | Self::Write { path, .. }
            | Self::NoSources { path }
            | Self::Config { path, .. } => *path = rename(path),
            Self::Other(_) => {}
        }
        self
    }

    /// The diagnostic for a file that cannot be read.
    pub fn diagnostic(&self) -> precedent_core::Diagnostic<precedent_syntax::Span> {
        use precedent_core::{Code, Diagnostic};
        let code = if matches!(self, Self::TooLarge { .. }) {
            Code::LimitExceeded
        } else {
            Code::UnreadableFile
        };
        Diagnostic::error(code, Default::default(), self.to_string())
    }
}
