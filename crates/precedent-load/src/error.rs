//! What can go wrong with files.

use std::path::{Path, PathBuf};

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

/// Why nothing could be loaded, or a file could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("cannot read `{}`: {cause}", path.display())]
    Read { path: PathBuf, cause: String },
    #[error("cannot read `{}`: it is larger than the limit of 64 MiB", path.display())]
    TooLarge { path: PathBuf },
    #[error("cannot write `{}`: {cause}", path.display())]
    Write { path: PathBuf, cause: String },
    #[error("no {extensions} sources in `{}`", path.display())]
    NoSources { path: PathBuf, extensions: String },
    #[error("{}:{line}: {message}", path.display())]
    Config { path: PathBuf, line: usize, message: String },
    #[error("{0}")]
    Other(String),
}

impl LoadError {
    pub(crate) fn read(path: &Path, cause: impl ToString) -> Self {
        Self::Read { path: path.to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn write(path: &Path, cause: impl ToString) -> Self {
        Self::Write { path: path.to_owned(), cause: cause.to_string() }
    }

    /// The same error, with another name for its path.
    #[must_use]
    pub(crate) fn renamed(mut self, rename: impl FnOnce(&Path) -> PathBuf) -> Self {
        match &mut self {
            Self::Read { path, .. }
            | Self::TooLarge { path }
            | Self::Write { path, .. }
            | Self::NoSources { path, .. }
            | Self::Config { path, .. } => *path = rename(path),
            Self::Other(_) => {}
        }
        self
    }

    /// The diagnostic for a file that cannot be read.
    pub(crate) fn diagnostic(&self) -> Diagnostic<Span> {
        let code = match self {
            Self::TooLarge { .. } => Code::LimitExceeded,
            _ => Code::UnreadableFile,
        };
        Diagnostic::error(code, Span::default(), self.to_string())
    }
}
