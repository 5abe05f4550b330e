//! The queries from a file's text to its diagnostics. `docs/architecture.md` lists them.
//!
//! They build on the queries on declarations, which are in `precedent-queries`, and keep the same
//! rules: each is pure, and opens a `tracing` span.
//!
//! The modules are listed in the order in which each builds on those before.

pub(crate) mod module_map;

pub(crate) mod files;

pub(crate) mod parse;

pub(crate) mod items;

pub(crate) mod resolve;

pub(crate) mod fold;

pub(crate) mod diagnostics;
pub(crate) mod global_index;
