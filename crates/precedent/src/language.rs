//! The front ends that the enabled features bring.

use std::path::Path;

use precedent_db::Languages;

pub(crate) const LANGUAGES: Languages = Languages {
    table: precedent_table::LANGUAGE,
    all: &[
        #[cfg(feature = "swift")]
        precedent_swift::LANGUAGE,
        #[cfg(feature = "carbon")]
        precedent_carbon::LANGUAGE,
        precedent_table::LANGUAGE,
    ],
};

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
}

impl Language {
    /// The language that a file's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()? {
            #[cfg(feature = "swift")]
            "swift" | "swiftinterface" => Some(Self::Swift),
            #[cfg(feature = "carbon")]
            "carbon" => Some(Self::Carbon),
            "prec" => Some(Self::Table),
            _ => None,
        }
    }

    pub(crate) fn front_end(self) -> precedent_syntax::LanguageRef {
        match self {
            #[cfg(feature = "swift")]
            Self::Swift => precedent_swift::LANGUAGE,
            #[cfg(feature = "carbon")]
            Self::Carbon => precedent_carbon::LANGUAGE,
            Self::Table => precedent_table::LANGUAGE,
        }
    }
}

/// The names and `.prec` texts of the built-in tables that the enabled features bring.
pub fn builtin_tables() -> impl Iterator<Item = (&'static str, &'static str)> {
    LANGUAGES.all.iter().flat_map(|language| language.tables().iter().copied())
}
