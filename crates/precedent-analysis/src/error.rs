//! Requests that cannot be answered.

use std::fmt;

use precedent_core::internal::nearest;

/// A request that cannot be answered: an unknown name, or a path that cannot be read or written.
/// What is wrong *in* the input is a [`Diagnostic`](precedent_core::Diagnostic) instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    no_sources: bool,
}

impl Error {
    #[doc(hidden)]
    pub fn no_sources(message: String) -> Self {
        Self { message, no_sources: true }
    }

    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), no_sources: false }
    }

    /// Whether the cause is a folder that holds no source file.
    pub fn is_no_sources(&self) -> bool {
        self.no_sources
    }

    #[doc(hidden)]
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let mut message = format!("no {what} named `{name}`");
        if let Some(similar) = nearest(name, known) {
            message += &format!("; did you mean `{similar}`?");
        }
        Self::new(message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
