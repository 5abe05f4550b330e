//! The front end for Swift.

use std::ops::Range;

use precedent_analysis::fix::Parenthesised;
use precedent_core::{Code, Declaration, Diagnostic};
use precedent_db::SemanticModel;
use precedent_swift_checks as checks;
use precedent_syntax::Span;

use crate::front_end::{FoldedFile, FrontEnd, Input, ModuleUnit, ParsedFile};

pub(super) struct SwiftFrontEnd;

impl FrontEnd for SwiftFrontEnd {
    fn name(&self) -> &'static str {
        precedent_swift::NAME
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["swift"]
    }

    fn parse(&self, input: &Input<'_>) -> ParsedFile {
        ParsedFile::from_syntax(precedent_swift::parse(input.text, input.options))
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        precedent_swift::TABLES
    }

    fn standard_table(&self) -> Option<&'static str> {
        Some("swift")
    }

    fn standard_module(&self) -> Option<&'static str> {
        Some(precedent_swift::STANDARD_MODULE)
    }

    fn module_unit(&self) -> ModuleUnit {
        ModuleUnit::Target
    }

    fn parse_expression(&self, input: &Input<'_>) -> ParsedFile {
        self.parse(input)
    }

    fn tokens(&self, input: &Input<'_>) -> Vec<Range<usize>> {
        let spans = precedent_swift::token_spans(input.text, input.options);
        spans.into_iter().map(Span::range).collect()
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        precedent_swift::write_declaration(declaration)
    }

    /// These diagnostics point into other files too, so they are added in place.
    fn check(&self, file: &mut FoldedFile<'_>) -> Vec<Diagnostic<Range<usize>>> {
        checks::check(file.model, file.found);
        if file.reports(Code::ConfusingPrecedence) {
            let warnings = checks::confusing_precedence(file.model, file.folds());
            file.found.extend(warnings);
        }
        Vec::new()
    }

    fn keeps_parentheses(&self, model: &SemanticModel<'_>, found: &Parenthesised<'_>) -> bool {
        checks::should_keep_parentheses(model, found)
    }

    fn interface_extensions(&self) -> &'static [&'static str] {
        &["swiftinterface"]
    }

    #[cfg(feature = "load")]
    fn build_system(&self) -> Option<Box<dyn precedent_load::build_system::BuildSystem>> {
        Some(Box::new(precedent_swift_builds::SwiftBuilds::default()))
    }
}
