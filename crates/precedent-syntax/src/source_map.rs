//! Where declarations and elements are in their file.
//!
//! Nearly every edit moves some offset. Offsets are therefore kept here, apart from the declarations
//! and bodies, which most edits leave equal.

use std::ops::Index;

use crate::body::ElementId;
use crate::span::Span;

/// Where one declaration and its parts are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeclarationSpans {
    pub whole: Span,
    pub name: Span,
    /// The name of each group that the declaration mentions.
    pub clauses: Vec<Span>,
}

/// Where the elements of one body are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BodyMap {
    pub elements: ElementSpans,
    /// One for each `BodyElement::Chain`, in the order of the elements.
    pub chains: Box<[OptionalChain]>,
}

/// The span of each element of a body. An `ArenaMap` would be half as large again, since it allows
/// for gaps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ElementSpans(pub(crate) Box<[Span]>);

impl ElementSpans {
    /// The spans in the order of the elements.
    pub fn values(&self) -> std::slice::Iter<'_, Span> {
        self.0.iter()
    }
}

impl Index<ElementId> for ElementSpans {
    type Output = Span;

    #[inline]
    fn index(&self, element: ElementId) -> &Span {
        &self.0[element.into_raw().into_u32() as usize]
    }
}

/// An operand such as `a?.b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OptionalChain {
    pub element: ElementId,
    /// The offset after its last `?`.
    pub after_question: u32,
}

impl BodyMap {
    /// The offset after the last `?` of an element, if it is an optional chain.
    pub fn chain(&self, element: ElementId) -> Option<u32> {
        let index = self.chains.binary_search_by_key(&element, |chain| chain.element).ok()?;
        Some(self.chains[index].after_question)
    }
}
