//! The verbs, one in each file.

#[cfg(feature = "swift-and-carbon")]
pub(crate) mod candidates;
pub(crate) mod check;
pub(crate) mod conflicts;
pub(crate) mod diff;
pub(crate) mod explain;
pub(crate) mod fix;
pub(crate) mod fold;
pub(crate) mod graph;
pub(crate) mod operators;
pub(crate) mod table;
pub(crate) mod watch;
