//! The verbs.

pub(crate) mod check;
pub(crate) mod diff;
pub(crate) mod explain;
pub(crate) mod fix;
pub(crate) mod fold;
pub(crate) mod graph;
pub(crate) mod list;
pub(crate) mod table;
pub(crate) mod watch;
