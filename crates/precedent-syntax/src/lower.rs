//! From the events of a grammar to bodies: first sequences of token ranges, then items of them.

pub(crate) mod interner;
pub(crate) mod items;
pub(crate) mod sequences;
