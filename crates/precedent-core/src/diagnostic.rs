//! Diagnostics as data, over any type of location.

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
    /// The operator, or with no fixity the group, that a lookup did not find.
    #[doc(hidden)]
    pub unknown: Option<(Name, Option<Fixity>)>,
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

impl<L> Edit<L> {
    #[doc(hidden)]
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
        let related = (related.into_iter())
            .map(|related| Related {
                message: related.message,
                location: convert(related.location),
            })
            .collect();
        let mut edit = |edit: Edit<L>| Edit { location: convert(edit.location), text: edit.text };
        let fixes = (fixes.into_iter())
            .map(|Fix { message, edits, safe }| Fix {
                message,
                edits: edits.into_iter().map(&mut edit).collect(),
                safe,
            })
            .collect();
        Diagnostic { severity, code, message, location, label, related, notes, fixes, unknown }
    }
}

#[doc(hidden)]
impl<L> Diagnostic<L> {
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

    pub fn warning(code: Code, location: L, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, location, message) }
    }

    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn with_related(mut self, location: L, message: impl Into<String>) -> Self {
        self.related.push(Related { message: message.into(), location });
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix that keeps the meaning.
    pub fn with_fix<T: Into<String>>(
        self,
        message: impl Into<String>,
        edits: impl IntoIterator<Item = (L, T)>,
    ) -> Self {
        let mut this = self.with_suggestion(message, edits);
        this.fixes.iter_mut().rev().take(1).for_each(|fix| fix.safe = true);
        this
    }

    /// Adds a fix that a person must choose.
    pub fn with_suggestion<T: Into<String>>(
        mut self,
        message: impl Into<String>,
        edits: impl IntoIterator<Item = (L, T)>,
    ) -> Self {
        let edits = edits.into_iter().map(|(location, text)| Edit { location, text: text.into() });
        self.fixes.push(Fix { message: message.into(), edits: edits.collect(), safe: false });
        self
    }
}

impl<L> core::fmt::Display for Diagnostic<L> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)
    }
}

impl<L: core::fmt::Debug> core::error::Error for Diagnostic<L> {}
