//! Diagnostics as data, over any type of location.
//!
//! A check builds a [`Diagnostic`] from a [`Code`], a location and a sentence:
//!
//! ```text
//! Diagnostic::error(Code::DuplicateGroup, second, "`Sum` is declared twice")
//!     .with_related(first, "first declared here")
//! ```
//!
//! The location is whatever the check has at hand, such as the position of a declaration. Only the
//! host knows offsets, and it puts them in later with [`Diagnostic::map`]. So a diagnostic stays equal
//! when the text above it moves. To add a kind of diagnostic, start with a line in [`code`].

pub(crate) mod code;
pub(crate) mod level;
pub(crate) mod phrases;
#[cfg(feature = "ariadne")]
pub(crate) mod render;

use crate::declarations::Fixity;
use crate::declarations::name::Name;
use crate::diagnostic::code::Code;
use crate::prelude::*;

/// How serious a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is accepted, but deserves a look.
    Warning,
}

impl core::fmt::Display for Severity {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

/// Something wrong at a location of type `L`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic<L> {
    /// How serious it is.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// One sentence that stands alone.
    pub message: String,
    /// Where it is.
    pub location: L,
    /// A few words to show at the location. May be empty.
    pub label: String,
    /// Other places that bear on it.
    pub related: Vec<Related<L>>,
    /// Further explanation.
    pub notes: Vec<String>,
    /// Alternative ways to resolve it.
    pub fixes: Vec<Fix<L>>,
    /// The name that a lookup did not find. No query may search all modules for it, so the advice to
    /// import one is added afterwards, from this.
    #[doc(hidden)]
    pub unknown: Option<Box<UnknownName>>,
}

/// An operator or a group that a lookup did not find.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    /// As the text has it.
    pub name: Name,
    /// `None` for a group.
    pub fixity: Option<Fixity>,
    /// Whether the diagnostic says that a module whose sources are missing may declare it.
    pub blames_missing_module: bool,
    /// The position of the note, if any, that takes it for a known operator with the wrong spaces.
    pub spacing_note: Option<usize>,
}

/// A place that bears on a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related<L> {
    /// What is there.
    pub message: String,
    /// Where it is.
    pub location: L,
}

/// Edits that together resolve a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix<L> {
    /// What the edits do.
    pub message: String,
    /// Edits that do not overlap.
    pub edits: Vec<Edit<L>>,
    /// Whether the edits keep the meaning, and so can be applied unseen.
    pub safe: bool,
}

/// A replacement of text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit<L> {
    /// What to replace; empty for an insertion.
    pub location: L,
    /// What to put there.
    pub text: String,
}

impl<L> Related<L> {
    fn map<M>(self, convert: impl FnOnce(L) -> M) -> Related<M> {
        Related { message: self.message, location: convert(self.location) }
    }
}

impl<L> Fix<L> {
    fn map<M>(self, mut convert: impl FnMut(L) -> M) -> Fix<M> {
        let edits = self.edits.into_iter().map(|edit| Edit::new(convert(edit.location), edit.text));
        Fix { message: self.message, edits: edits.collect(), safe: self.safe }
    }
}

impl<L> Edit<L> {
    /// Replaces what is at `location` with `text`.
    pub fn new(location: L, text: impl Into<String>) -> Self {
        Self { location, text: text.into() }
    }
}

impl<L> Diagnostic<L> {
    /// Converts every location, for instance to the caller's spans.
    pub fn map<M>(self, mut convert: impl FnMut(L) -> M) -> Diagnostic<M> {
        let Self { severity, code, message, location, label, related, notes, fixes, unknown } =
            self;
        let location = convert(location);
        let related = related.into_iter().map(|related| related.map(&mut convert)).collect();
        let fixes = fixes.into_iter().map(|fix| fix.map(&mut convert)).collect();
        Diagnostic { severity, code, message, location, label, related, notes, fixes, unknown }
    }

    /// An error with nothing but its message.
    pub fn error(code: Code, location: L, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            location,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            unknown: None,
        }
    }

    /// A warning with nothing but its message.
    pub fn warning(code: Code, location: L, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, location, message) }
    }

    /// Sets the words to show at the location.
    #[must_use]
    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Adds another place that bears on it.
    #[must_use]
    pub fn with_related(mut self, location: L, message: impl Into<String>) -> Self {
        self.related.push(Related { message: message.into(), location });
        self
    }

    /// Adds a further explanation.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix that keeps the meaning. Each edit is a location and the text to put there.
    #[must_use]
    pub fn with_fix<T: Into<String>>(
        mut self,
        message: impl Into<String>,
        edits: impl IntoIterator<Item = (L, T)>,
    ) -> Self {
        self.fixes.push(Fix { message: message.into(), edits: to_edits(edits), safe: true });
        self
    }

    /// Adds a fix that a person must choose.
    #[must_use]
    pub fn with_suggestion<T: Into<String>>(
        mut self,
        message: impl Into<String>,
        edits: impl IntoIterator<Item = (L, T)>,
    ) -> Self {
        self.fixes.push(Fix { message: message.into(), edits: to_edits(edits), safe: false });
        self
    }
}

fn to_edits<L, T: Into<String>>(edits: impl IntoIterator<Item = (L, T)>) -> Vec<Edit<L>> {
    edits.into_iter().map(|(location, text)| Edit::new(location, text)).collect()
}

impl<L> core::fmt::Display for Diagnostic<L> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)
    }
}

impl<L: core::fmt::Debug> core::error::Error for Diagnostic<L> {}
