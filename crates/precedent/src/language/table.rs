//! The front end for `.prec` tables.

use std::ops::Range;

use precedent_core::Declaration;
use precedent_syntax::Span;

use crate::front_end::{FrontEnd, Input, ParsedFile};

pub(super) struct TableFrontEnd;

impl FrontEnd for TableFrontEnd {
    fn name(&self) -> &'static str {
        "precedent"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["prec"]
    }

    fn parse(&self, input: &Input<'_>) -> ParsedFile {
        ParsedFile::from_syntax(precedent_table::parse(input.text))
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        precedent_table::TABLES
    }

    fn tokens(&self, input: &Input<'_>) -> Vec<Range<usize>> {
        precedent_table::token_spans(input.text).into_iter().map(Span::range).collect()
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        Some(declaration.to_string())
    }
}
