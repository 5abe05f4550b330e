//! Any front end, as the inner crates see it.

use std::any::Any;
use std::sync::Arc;

use precedent_analysis::fix::{redundant_parentheses, verify_each_fix};
use precedent_core::{Code, Declaration, Diagnostic};
use precedent_db::{Anchor, LanguageSupport, SemanticModel};
use precedent_syntax::{EntryPoint, Lexicon, ParseOptions, ParsedFile, Span, Syntax};

use crate::front_end::{FoldedFile, FrontEnd, Input};

pub(super) struct Support(pub(super) &'static dyn FrontEnd);

impl LanguageSupport for Support {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn tables(&self) -> &'static [(&'static str, &'static str)] {
        self.0.tables()
    }

    fn standard_table(&self) -> Option<&'static str> {
        self.0.standard_table()
    }

    fn standard_module(&self) -> Option<&'static str> {
        self.0.standard_module()
    }

    fn needs_lexicon(&self) -> bool {
        self.0.tokens_depend_on_table()
    }

    fn line_comment(&self) -> &'static str {
        self.0.line_comment()
    }

    fn write_declaration(&self, declaration: &Declaration) -> Option<String> {
        self.0.write_declaration(declaration)
    }

    fn parse(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Syntax {
        let input = Input { text, options, lexicon };
        let parsed = match options.entry_point {
            EntryPoint::Expression => self.0.parse_expression(&input),
            EntryPoint::File | EntryPoint::Declarations => self.0.parse(&input),
        };
        parsed.into_syntax(text, self.0.name())
    }

    fn tokens(&self, text: &Arc<str>, options: ParseOptions, lexicon: &Lexicon) -> Vec<Span> {
        // Callers slice the text by these and search among them, so a token that is out of place goes.
        let mut tokens: Vec<Span> = Vec::new();
        for token in self.0.tokens(&Input { text, options, lexicon }) {
            let is_in_order = tokens.last().is_none_or(|last| last.range().end <= token.start);
            if is_in_order && text.get(token.clone()).is_some() {
                tokens.push(token.into());
            }
        }
        tokens
    }
}

/// Runs the checks of a file's front end, and the lints that every language has.
pub(crate) fn check_file(model: &SemanticModel<'_>, found: &mut Vec<Diagnostic<Anchor>>) {
    let language: &dyn Any = &*model.language.0;
    let Support(front_end) = language.downcast_ref().expect("every language is a `Support`");
    let mut file = FoldedFile::new(model, found);
    let mut added = Vec::new();

    // Their spans are checked as those of a parse are.
    let own = front_end.check(&mut file);
    if !own.is_empty() {
        let mut reported = ParsedFile::new();
        for diagnostic in own {
            reported.report(diagnostic);
        }
        let checked = reported.into_syntax(file.text(), front_end.name()).diagnostics;
        added.extend(checked.into_iter().map(|diagnostic| diagnostic.map(Anchor::Span)));
    }
    if file.reports(Code::RedundantParentheses) {
        added.extend(redundant_parentheses(model, file.folds(), |parentheses| {
            front_end.keeps_parentheses(model, parentheses)
        }));
    }
    found.append(&mut added);
    verify_each_fix(model, found);
}

#[cfg(feature = "projects")]
impl precedent_load::LanguageLayout for Support {
    fn extensions(&self) -> &'static [&'static str] {
        self.0.extensions()
    }

    fn interface_extensions(&self) -> &'static [&'static str] {
        self.0.interface_extensions()
    }

    fn module_unit(&self) -> precedent_syntax::ModuleUnit {
        self.0.module_unit()
    }

    fn declares(&self) -> bool {
        !self.0.tokens_depend_on_table()
    }

    fn project_files(&self) -> &'static [&'static str] {
        self.0.project_files()
    }

    fn module_name(&self, path: &std::path::Path, text: &str) -> Option<String> {
        self.0.module_name(path, text)
    }
}
