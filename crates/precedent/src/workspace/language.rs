//! The front ends, behind one interface.

use std::path::Path;
use std::sync::Arc;

use precedent_db::{Code, Diagnostic, Span, Syntax};
use precedent_syntax::Lexicon;

/// The loader has the same limit on bytes on disk; decoding UTF-16 can make a text half as long again.
const MAX_TEXT: usize = 96 << 20;

/// The notation of a module's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Swift, up to version 6.2.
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

    /// The name of the language's own table.
    pub(crate) fn table(self) -> Option<&'static str> {
        builtin_tables().find(|(language, ..)| *language == self).map(|(_, name, _)| name)
    }
}

/// The language that each built-in table is for, its name and its text.
pub(crate) fn builtin_tables() -> impl Iterator<Item = (Language, &'static str, &'static str)> {
    const ALL: &[(Language, &[(&str, &str)])] = &[
        #[cfg(feature = "swift")]
        (Language::Swift, precedent_swift::TABLES),
        #[cfg(feature = "carbon")]
        (Language::Carbon, precedent_carbon::TABLES),
    ];
    ALL.iter()
        .flat_map(|(language, tables)| tables.iter().map(|(name, text)| (*language, *name, *text)))
}

/// How a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    pub(crate) language: Language,
    /// Whether only its declarations are wanted.
    pub(crate) skim: bool,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Parsed {
    pub(crate) syntax: Syntax,
    #[cfg(feature = "swift")]
    pub(crate) swift: precedent_swift::Facts,
}

impl From<Syntax> for Parsed {
    fn from(syntax: Syntax) -> Self {
        Self {
            syntax,
            #[cfg(feature = "swift")]
            swift: Default::default(),
        }
    }
}

fn too_large(text: &str) -> Option<Syntax> {
    let error = || {
        Diagnostic::error(
            Code::LimitExceeded,
            Span::default(),
            "the text is larger than the limit of 64 MiB",
        )
    };
    (text.len() > MAX_TEXT).then(|| Syntax { diagnostics: vec![error()], ..Syntax::default() })
}

/// `lexicon` is only called for a language whose tokens depend on its table.
#[cfg_attr(not(feature = "carbon"), expect(unused_variables))]
pub(super) fn parse_file<'a>(
    text: &Arc<str>,
    reading: Reading,
    lexicon: impl FnOnce() -> &'a Lexicon,
) -> Parsed {
    if let Some(syntax) = too_large(text) {
        return syntax.into();
    }
    match reading.language {
        #[cfg(feature = "swift")]
        Language::Swift => {
            use precedent_swift::Extent;
            let (syntax, swift) = precedent_swift::parse(
                text,
                if reading.skim { Extent::Declarations } else { Extent::File },
            );
            Parsed { syntax, swift }
        }
        #[cfg(feature = "carbon")]
        Language::Carbon => precedent_carbon::parse(text, lexicon()).into(),
        Language::Table => precedent_table::parse(text).into(),
    }
}

pub(crate) fn parse_expression(
    text: &Arc<str>,
    language: Language,
    lexicon: impl FnOnce() -> Lexicon,
) -> Syntax {
    too_large(text).unwrap_or_else(|| match language {
        #[cfg(feature = "swift")]
        Language::Swift => precedent_swift::parse(text, precedent_swift::Extent::Expression).0,
        #[cfg(feature = "carbon")]
        Language::Carbon => precedent_carbon::parse_expression(text, &lexicon()),
        Language::Table => precedent_table::parse_expression(text, Arc::new(lexicon())),
    })
}
