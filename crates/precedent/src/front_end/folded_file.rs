//! What a front end is given to check.

use std::cell::OnceCell;

use precedent_analysis::folds::Folds;
use precedent_core::{Code, Diagnostic};
use precedent_db::{Anchor, SemanticModel};

/// A file whose sequences are folded.
pub struct FoldedFile<'a> {
    pub(crate) model: &'a SemanticModel<'a>,
    /// Most files need no folds with offsets, so they are made on demand.
    folds: OnceCell<Folds>,
    /// The diagnostics so far.
    #[cfg_attr(not(feature = "swift"), expect(dead_code, reason = "only Swift amends them"))]
    pub(crate) found: &'a mut Vec<Diagnostic<Anchor>>,
}

impl<'a> FoldedFile<'a> {
    pub(crate) fn new(
        model: &'a SemanticModel<'a>,
        found: &'a mut Vec<Diagnostic<Anchor>>,
    ) -> Self {
        Self { model, folds: OnceCell::new(), found }
    }

    /// The text.
    pub fn text(&self) -> &'a str {
        self.model.document.text()
    }

    /// How each of its sequences groups.
    pub fn folds(&self) -> &Folds {
        self.folds.get_or_init(|| Folds::new(self.model))
    }

    /// Whether the user wants diagnostics of this kind. A check need not look for others.
    pub fn reports(&self, code: Code) -> bool {
        self.model.db.reports(code)
    }
}
