//! What a front end makes of a file.

use std::any::Any;
use std::sync::Arc;

use precedent_core::internal::{Branch, DeclarationId, OperatorRef};
use precedent_core::{Block, Declaration, Declarations, Diagnostic, Name, Site};

use crate::body::Body;
use crate::source_map::{BodyMap, DeclarationSpans};
use crate::span::Span;

/// A parsed file.
#[derive(Default)]
pub struct Syntax {
    pub declarations: Arc<Declarations>,
    /// One for each declaration, in the same order.
    pub declaration_spans: Vec<DeclarationSpans>,
    /// The items that hold an operator. No other has anything to fold.
    pub items: Vec<ParsedItem>,
    /// The operators that stand as values, and so in no sequence.
    pub operator_values: Vec<OperatorValue>,
    /// Whether the text may name operators in places that are listed neither there nor in an item.
    pub may_omit_mentions: bool,
    /// What the text alone shows to be wrong.
    pub diagnostics: Vec<Diagnostic<Span>>,
    /// The offset of each `precedent:` that may start an allow comment. Front ends leave it empty.
    pub allow_marks: Vec<usize>,
    /// What else the front end found, for the checks of its own language.
    pub facts: Option<Arc<dyn Facts>>,
}

/// The sequences of a function, a property or a top-level statement, and where they are.
#[derive(Clone, Debug)]
pub struct ParsedItem {
    pub body: Arc<Body>,
    pub map: BodyMap,
}

/// An operator that stands as a value, as the `+` of `reduce(0, +)` does.
#[derive(Clone, Debug)]
pub struct OperatorValue {
    pub name: Name,
    pub span: Span,
    /// The block that it stands in, if that has declarations of its own.
    pub block: Option<Block>,
}

/// What a front end knows of a file besides declarations and sequences.
pub trait Facts: Any + Send + Sync {
    /// Whether other files can tell no difference between the two versions of a file.
    fn look_the_same(&self, other: &dyn Facts) -> bool;

    /// Whether the file may bring operator functions that its text does not show, as a macro can.
    fn may_hide_functions(&self) -> bool {
        false
    }

    /// For each function that implements an operator, that operator and the span of its name.
    fn operator_functions(&self) -> Vec<(OperatorRef, Span)>;
}

impl Syntax {
    /// A file with nothing in it but the error that kept it from being read.
    pub fn failed(error: Diagnostic<Span>) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    /// The facts, if they are those of the front end that makes a `T`.
    pub fn facts<T: Facts>(&self) -> Option<&T> {
        let facts: &dyn Any = self.facts.as_deref()?;
        facts.downcast_ref()
    }

    /// Where a site of this file is. A clause that the text leaves implicit is at the name.
    pub fn span_of(&self, site: Site) -> Span {
        let Some(spans) = self.declaration_spans.get(site.declaration) else {
            return Span::default();
        };
        let clause = site.clause.and_then(|clause| spans.clauses.get(clause));
        clause.copied().unwrap_or(spans.name)
    }

    /// Adds a declaration that stands in these `branches` of conditionals.
    pub fn declare(
        &mut self,
        declaration: impl Into<Declaration>,
        spans: DeclarationSpans,
        branches: Vec<Branch>,
    ) -> DeclarationId {
        self.declaration_spans.push(spans);
        Arc::make_mut(&mut self.declarations).declare(declaration.into(), branches)
    }
}
