//! The one interface that the database has to every language.

use std::any::Any;
use std::ops::Deref;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use precedent_core::Declaration;
use precedent_syntax::{Lexicon, ParseOptions, Span, Syntax};

/// What the queries ask of a language. Each method is a pure function.
///
/// The `precedent` crate implements it once, for any value of its public `FrontEnd` trait. That trait
/// cannot stand here, since its optional parts name crates that are built on this one.
pub trait LanguageSupport: Any + Send + Sync + RefUnwindSafe {
    /// The name that tells it from every other language.
    fn name(&self) -> &'static str;

    /// The names and texts of the built-in tables that it brings.
    fn tables(&self) -> &'static [(&'static str, &'static str)];

    /// The table that stands under its modules unless another is chosen.
    fn standard_table(&self) -> Option<&'static str>;

    /// The name of a module that, if there is one, takes the place of the standard table.
    fn standard_module(&self) -> Option<&'static str>;

    /// Whether a file's tokens depend on the lexicon. Such a file can declare nothing, because the
    /// lexicon is made from the declarations.
    fn needs_lexicon(&self) -> bool;

    /// What starts a comment that runs to the end of the line.
    fn line_comment(&self) -> &'static str;

    /// How one of its files would write `declaration`, or `None` if none can.
    fn write_declaration(&self, declaration: &Declaration) -> Option<String>;

    /// Parses a text. This never fails: mistakes are among the diagnostics of the result.
    fn parse(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Syntax;

    /// The spans of the tokens. Whatever lies between them is space or a comment.
    fn tokens(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Vec<Span>;
}

/// A handle on a language. Two are equal if they have the same name.
#[derive(Clone)]
pub struct LanguageRef(pub Arc<dyn LanguageSupport>);

impl Deref for LanguageRef {
    type Target = dyn LanguageSupport;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for LanguageRef {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for LanguageRef {}
