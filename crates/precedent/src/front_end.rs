//! Teaching precedent a language of your own.
//!
//! A [`FrontEnd`] turns the text of a file into a [`ParsedFile`]: what it declares, its flat
//! sequences, and its syntax errors. precedent does the rest, from resolving operators across
//! modules to the language server.
//!
//! ```
//! use precedent::Element::{Infix, Operand};
//! use precedent::front_end::{FrontEnd, Input, ParsedFile};
//! use precedent::{Language, Position, Workspace};
//!
//! /// A file is one expression of digits and operators, with no spaces.
//! struct Sums;
//!
//! impl FrontEnd for Sums {
//!     fn name(&self) -> &'static str { "sums" }
//!     fn extensions(&self) -> &'static [&'static str] { &["sum"] }
//!     fn standard_table(&self) -> Option<&'static str> { Some("c") }
//!
//!     fn parse(&self, input: &Input<'_>) -> ParsedFile {
//!         let elements = input.text().char_indices().map(|(at, character)| {
//!             let span = at..at + character.len_utf8();
//!             if character.is_ascii_digit() { Operand(span) } else { Infix((character.to_string(), span)) }
//!         });
//!         let mut file = ParsedFile::new();
//!         file.sequence(Position::Expression, elements);
//!         file
//!     }
//! }
//!
//! let mut workspace = Workspace::new();
//! workspace.add_module("main", Language::new(&Sums));
//! workspace.set_file("main", "a.sum", "1+2*3")?;
//! assert_eq!(workspace.analysis().folds("a.sum")?.to_string(), "1 + (2 * 3)");
//! # Ok::<(), precedent::Error>(())
//! ```

mod folded_file;
mod input;
mod plain_tokens;

use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::path::Path;

use precedent_core::{Declaration, Diagnostic};
pub use precedent_syntax::{DeclarationPlace, ModuleUnit, ParsedFile};

pub use self::folded_file::FoldedFile;
pub use self::input::Input;

/// One language, from text to declarations and sequences.
///
/// Only `name`, `extensions` and `parse` are required. Each method must be a pure function: its
/// results are remembered, and it is called from many threads.
pub trait FrontEnd: Sync + RefUnwindSafe {
    /// The name that tells it from every other front end, in lower case. It is also the language's
    /// id in an editor.
    fn name(&self) -> &'static str;

    /// The extensions of its files, without the dot.
    fn extensions(&self) -> &'static [&'static str];

    /// Parses a file. This never fails: mistakes are reported in the result, with all that could
    /// still be read.
    fn parse(&self, input: &Input<'_>) -> ParsedFile;

    /// The names and `.prec` texts of the tables that it brings. Its modules can import them. One
    /// takes the place of a built-in table of the same name.
    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// The table that every module sees without an import: one of its own, or a built-in one.
    fn standard_table(&self) -> Option<&'static str> {
        None
    }

    /// The name of a module that, if a project has one, takes the place of the standard table.
    fn standard_module(&self) -> Option<&'static str> {
        None
    }

    /// Which files are one module.
    fn module_unit(&self) -> ModuleUnit {
        ModuleUnit::File
    }

    /// The name that a file gives to its module, where that is a file or a folder. With `None`, it is
    /// the file's name without its extension, or the folder's. This is asked of every file in a
    /// project, so it should read no more than a header.
    fn module_name(&self, _path: &Path, _text: &str) -> Option<String> {
        None
    }

    /// The names of the files that make their folder a project, such as `go.mod` or `*.cabal`.
    fn project_files(&self) -> &'static [&'static str] {
        &[]
    }

    /// Parses one expression, for `fold -e`. By default it is split into tokens by the operators that
    /// are visible, as an expression over any table is.
    fn parse_expression(&self, input: &Input<'_>) -> ParsedFile {
        ParsedFile::from_syntax(precedent_table::parse_expression(input.text, input.lexicon))
    }

    /// Whether it needs [`Input::operator_at`] to split a file into tokens. Its files can then
    /// declare nothing, and all its operators come from a table.
    fn tokens_depend_on_table(&self) -> bool {
        false
    }

    /// What starts a comment that runs to the end of the line. Such a comment can allow a diagnostic.
    fn line_comment(&self) -> &'static str {
        "//"
    }

    /// The spans of the tokens, in order. Whatever lies between them is space or a comment. Fixes
    /// and renames are checked against these.
    ///
    /// By default a token is a word, a string in double quotes, or any other one character.
    fn tokens(&self, input: &Input<'_>) -> Vec<Range<usize>> {
        plain_tokens::split(input.text(), self.line_comment())
    }

    /// How one of its files would write `declaration`, or `None` if none can. Advice that adds an
    /// import or an operator to a file takes its text from here.
    fn write_declaration(&self, _declaration: &Declaration) -> Option<String> {
        None
    }

    /// Checks of its own on how a file groups.
    fn check(&self, _file: &mut FoldedFile<'_>) -> Vec<Diagnostic<Range<usize>>> {
        Vec::new()
    }

    /// Whether parentheses should stay, though the expression would group the same without them.
    #[doc(hidden)]
    fn keeps_parentheses(
        &self,
        _model: &precedent_db::SemanticModel<'_>,
        _found: &precedent_analysis::fix::Parenthesised<'_>,
    ) -> bool {
        false
    }

    /// The extensions of the files that describe a compiled module.
    #[doc(hidden)]
    fn interface_extensions(&self) -> &'static [&'static str] {
        &[]
    }

    /// The reader of its manifests, for one discovery.
    #[doc(hidden)]
    #[cfg(feature = "projects")]
    fn build_system(&self) -> Option<Box<dyn precedent_load::build_system::BuildSystem>> {
        None
    }
}
