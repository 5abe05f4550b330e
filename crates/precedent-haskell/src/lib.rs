//! Haskell for precedent, on the tree-sitter grammar.
//!
//! It is also the example of a front end: it uses nothing but the public API of `precedent`.

// In the order in which to read them:
//
// - `tables`: the grammar's own operators, and those of `base`.
// - `header`: the module's name.
// - `interface`: imports and exports.
// - `bindings`: the names that declarations and patterns bind, with their fixities.
// - `scopes`: the walk over a module's bodies, which opens a block wherever names are bound.
// - `sequences`: from tree-sitter's nested guess at an expression back to a flat sequence.
// - `source` and `tree`: a text with its tree.

#![warn(missing_docs)]

mod bindings;
mod header;
mod interface;
mod scopes;
mod sequences;
mod source;
mod tables;
mod tree;

use std::ops::Range;
use std::path::Path;

use precedent::front_end::{FrontEnd, Input, ParsedFile};

use crate::source::Source;
use crate::tree::ModuleTree;

/// The front end.
pub struct Haskell;

impl FrontEnd for Haskell {
    fn name(&self) -> &'static str {
        "haskell"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["hs"]
    }

    fn parse(&self, input: &Input<'_>) -> ParsedFile {
        let source = Source::parse(input.text());
        let mut file = ParsedFile::new();
        source.report_errors(&mut file);
        let top_level = source.tree.top_level();
        interface::declare(&source, &top_level, &mut file);
        if input.needs_sequences() {
            scopes::read(&source, &top_level, &mut file);
        }
        file
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        &tables::ALL
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some(tables::GRAMMAR_NAME)
    }

    fn module_name(&self, _path: &Path, text: &str) -> Option<String> {
        Some(header::module_name(text).to_owned())
    }

    fn project_files(&self) -> &'static [&'static str] {
        &["*.cabal", "package.yaml"]
    }

    fn line_comment(&self) -> &'static str {
        "--"
    }

    fn tokens(&self, input: &Input<'_>) -> Vec<Range<usize>> {
        ModuleTree::parse(input.text()).tokens()
    }
}
