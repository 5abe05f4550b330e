//! A language as a value: one that is built in, or any other front end.

#[cfg(feature = "carbon")]
mod carbon;
mod support;
#[cfg(feature = "swift")]
mod swift;
mod table;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use precedent_db::LanguageRef;

use self::support::Support;
pub(crate) use self::support::check_file;
use crate::front_end::FrontEnd;

/// The languages that the enabled features bring.
pub(crate) const BUILT_IN: &[Language] = &[
    #[cfg(feature = "swift")]
    Language::Swift,
    #[cfg(feature = "carbon")]
    Language::Carbon,
    Language::Table,
];

/// The notation of a module's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Swift.
    #[cfg(feature = "swift")]
    Swift,
    /// Carbon.
    #[cfg(feature = "carbon")]
    Carbon,
    /// `.prec` tables.
    Table,
    /// One that [`Language::new`] has made.
    Other(OtherLanguage),
}

/// A front end that is not built in. Two are equal if they have the same name.
#[derive(Clone, Copy)]
pub struct OtherLanguage(&'static dyn FrontEnd);

impl Language {
    /// The language that a front end reads.
    pub const fn new(front_end: &'static dyn FrontEnd) -> Self {
        Self::Other(OtherLanguage(front_end))
    }

    /// The built-in language that a file's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        BUILT_IN.iter().copied().find(|language| language.has_file(path.as_ref()))
    }

    /// Its front end.
    pub fn front_end(self) -> &'static dyn FrontEnd {
        match self {
            #[cfg(feature = "swift")]
            Self::Swift => &swift::SwiftFrontEnd,
            #[cfg(feature = "carbon")]
            Self::Carbon => &carbon::CarbonFrontEnd,
            Self::Table => &table::TableFrontEnd,
            Self::Other(OtherLanguage(front_end)) => front_end,
        }
    }

    /// Whether a file has one of its extensions.
    pub(crate) fn has_file(self, path: &Path) -> bool {
        let Some(extension) = path.extension() else { return false };
        let front_end = self.front_end();
        let mut extensions = front_end.extensions().iter().chain(front_end.interface_extensions());
        extensions.any(|&known| known == extension)
    }

    /// The language as the queries see it.
    pub(crate) fn for_queries(self) -> LanguageRef {
        LanguageRef(Arc::new(Support(self.front_end())))
    }

    /// The language as discovery sees it.
    #[cfg(feature = "projects")]
    pub(crate) fn for_discovery(self) -> Arc<dyn precedent_load::LanguageLayout> {
        Arc::new(Support(self.front_end()))
    }
}

impl fmt::Debug for OtherLanguage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.name().fmt(f)
    }
}

impl PartialEq for OtherLanguage {
    fn eq(&self, other: &Self) -> bool {
        self.0.name() == other.0.name()
    }
}

impl Eq for OtherLanguage {}

impl Hash for OtherLanguage {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.name().hash(hasher);
    }
}

/// The names and `.prec` texts of the built-in tables that the enabled features bring.
pub fn builtin_tables() -> impl Iterator<Item = (&'static str, &'static str)> {
    BUILT_IN.iter().flat_map(|language| language.front_end().tables().iter().copied())
}
