//! What a front end makes of a file. Offsets live here and nowhere else.

use std::any::Any;
use std::{ops::Range, sync::Arc};

use la_arena::ArenaMap;
use precedent_core::internal::{Branch, DeclarationId};
use precedent_core::{Declaration, Declarations, Diagnostic, Name, Site};

use crate::body::{Body, ElementId};

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Files are far smaller than 4 GiB, so the offsets fit.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn at(offset: u32) -> Self {
        Self { start: offset, end: offset }
    }

    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }
}

/// A parsed file.
#[derive(Default)]
pub struct Syntax {
    pub declarations: Arc<Declarations>,
    /// For each declaration.
    pub declaration_spans: Vec<DeclarationSpans>,
    pub items: Vec<ParsedItem>,
    /// The operators that stand as values, and so in no sequence.
    pub operator_values: Vec<OperatorValue>,
    /// What the text alone shows to be wrong.
    pub diagnostics: Vec<Diagnostic<Span>>,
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
}

/// What a front end knows of a file besides declarations and sequences.
pub trait Facts: Any + Send + Sync {
    /// Whether other files can tell no difference between the two versions of a file.
    fn look_the_same(&self, other: &dyn Facts) -> bool;

    /// The name of each function that implements an operator.
    fn operator_functions(&self) -> Vec<(precedent_core::internal::OperatorRef, Span)>;
}

impl Syntax {
    pub fn failed(error: Diagnostic<Span>) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    /// The facts, if they are those of the front end that makes a `T`.
    pub fn facts<T: Facts>(&self) -> Option<&T> {
        (self.facts.as_deref()? as &dyn Any).downcast_ref()
    }

    /// Where a site of this file is. A clause that the text leaves implicit is at the name.
    pub fn span_of(&self, site: Site) -> Span {
        self.declaration_spans.get(site.declaration).map_or(Span::default(), |spans| {
            site.clause.and_then(|clause| spans.clauses.get(clause).copied()).unwrap_or(spans.name)
        })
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeclarationSpans {
    pub whole: Span,
    pub name: Span,
    /// The name of each group that the declaration mentions.
    pub clauses: Vec<Span>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BodyMap {
    pub elements: ArenaMap<ElementId, Span>,
    /// For each `BodyElement::Chain`, in order, the offset after its last `?`.
    pub chains: Vec<(ElementId, u32)>,
}

impl BodyMap {
    pub fn chain(&self, element: ElementId) -> Option<u32> {
        self.chains
            .binary_search_by_key(&element, |(id, _)| *id)
            .ok()
            .map(|index| self.chains[index].1)
    }
}
