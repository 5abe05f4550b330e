//! The one interface that the database has to every notation.

use std::sync::Arc;

use precedent_core::Declaration;

use crate::lexicon::Lexicon;
use crate::span::Span;
use crate::syntax::Syntax;

/// One notation, from text to the core's types. Each method is a pure function.
pub trait FrontEnd: Sync + std::panic::RefUnwindSafe {
    /// The name that tells it from every other front end.
    fn name(&self) -> &'static str;

    /// The names and texts of the built-in tables that it brings.
    fn tables(&self) -> &'static [(&'static str, &'static str)];

    /// The table that stands under its modules unless another is chosen.
    fn standard_table(&self) -> Option<&'static str> {
        None
    }

    /// The name of a module that, if there is one, takes the place of the standard table.
    fn standard_module(&self) -> Option<&'static str> {
        None
    }

    /// Whether its files can declare anything. They cannot if it needs the lexicon to lex a file,
    /// because the lexicon is made from the declarations.
    fn declares(&self) -> bool {
        true
    }

    /// Whether the visible operators decide its tokens. If not, it is handed an empty lexicon.
    fn needs_lexicon(&self, _: EntryPoint) -> bool {
        false
    }

    /// How one of its files would write `declaration`, or `None` if none can. Advice that adds a
    /// declaration to a file takes its text from here.
    fn write_declaration(&self, _declaration: &Declaration) -> Option<String> {
        None
    }

    /// Parses a text. This never fails: mistakes are among the diagnostics of the result.
    fn parse(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Syntax;

    /// The spans of the tokens. Whatever lies between them is space or a comment.
    fn tokens(&self, text: &str, options: ParseOptions, lexicon: &Lexicon) -> Vec<Span>;
}

/// A reference to the front end of a language. Two are equal if they have the same name.
#[derive(Clone, Copy)]
pub struct LanguageRef(pub &'static dyn FrontEnd);

impl std::ops::Deref for LanguageRef {
    type Target = dyn FrontEnd;

    fn deref(&self) -> &Self::Target {
        self.0
    }
}

impl PartialEq for LanguageRef {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for LanguageRef {}

/// How a text is to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseOptions {
    pub entry_point: EntryPoint,
    /// The major version of the language that it is written in, if that is known.
    pub version: Option<u8>,
    /// The conditions of conditional compilation whose values the build system fixes.
    pub conditions: &'static [KnownCondition],
}

/// A name that conditional compilation can test, such as Swift's `SWIFT_PACKAGE`, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownCondition {
    pub name: &'static str,
    pub holds: bool,
}

/// How much of a text to parse, and as what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryPoint {
    /// A whole file.
    File,
    /// A file, of which only what other files can see is wanted.
    Declarations,
    /// One expression and nothing else.
    Expression,
}

impl From<EntryPoint> for ParseOptions {
    fn from(entry_point: EntryPoint) -> Self {
        Self { entry_point, version: None, conditions: &[] }
    }
}
