//! The front end for Carbon.

use std::ops::Range;

use precedent_syntax::Span;

use crate::front_end::{FrontEnd, Input, ModuleUnit, ParsedFile};

pub(super) struct CarbonFrontEnd;

impl FrontEnd for CarbonFrontEnd {
    fn name(&self) -> &'static str {
        "carbon"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["carbon"]
    }

    fn parse(&self, input: &Input<'_>) -> ParsedFile {
        let entry_point = input.options.entry_point;
        ParsedFile::from_syntax(precedent_carbon::parse(input.text, entry_point, input.lexicon))
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        precedent_carbon::TABLES
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some("carbon")
    }

    fn module_unit(&self) -> ModuleUnit {
        ModuleUnit::Target
    }

    fn parse_expression(&self, input: &Input<'_>) -> ParsedFile {
        self.parse(input)
    }

    fn tokens_depend_on_table(&self) -> bool {
        true
    }

    fn tokens(&self, input: &Input<'_>) -> Vec<Range<usize>> {
        let spans = precedent_carbon::token_spans(input.text, input.lexicon);
        spans.into_iter().map(Span::range).collect()
    }
}
