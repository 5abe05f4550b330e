//! What a front end makes of a file. Offsets live here and nowhere else.

use std::{ops::Range, sync::Arc};

use la_arena::{ArenaMap, Idx, RawIdx};

use crate::{Body, Declaration, DeclarationId, Declarations, Diagnostic, ElementId, Site};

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

    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Syntax {
    pub declarations: Declarations,
    pub declaration_spans: ArenaMap<DeclarationId, DeclarationSpans>,
    pub items: Vec<(Arc<Body>, BodyMap)>,
    /// What the text alone shows to be wrong.
    pub diagnostics: Vec<Diagnostic<Span>>,
}

impl Syntax {
    /// Where a site of this file is. A clause that the text leaves implicit is at the name.
    pub fn span_of(&self, site: Site) -> Span {
        let spans =
            self.declaration_spans.get(Idx::from_raw(RawIdx::from_u32(site.declaration as u32)));
        spans.map_or(Span::default(), |spans| {
            site.clause.and_then(|clause| spans.clauses.get(clause).copied()).unwrap_or(spans.name)
        })
    }

    pub fn declare(
        &mut self,
        declaration: impl Into<Declaration>,
        spans: DeclarationSpans,
    ) -> DeclarationId {
        let id = self.declarations.arena.alloc(declaration.into());
        self.declaration_spans.insert(id, spans);
        id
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
    /// For each `Element::Chain`, in order, the offset after its last `?`.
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
