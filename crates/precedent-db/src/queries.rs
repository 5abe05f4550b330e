//! Every query, from a file's text to its diagnostics. `docs/architecture.md` lists them.
//!
//! A query is a function marked `#[salsa::tracked]`. salsa remembers its result for each key, along
//! with the inputs and queries that it read, and runs it again only if one of those has changed. So
//! a query must be pure: it reads nothing but the database, and changes nothing.
//!
//! Each query opens a `tracing` span, which shows that it ran and for how long.
//!
//! The modules are listed in the order in which each builds on those before.

// Which modules there are: in a host's own database, and in a workspace.
pub(crate) mod listed;
pub(crate) mod module_map;

// From declarations to meanings. These run in any database that implements `Db`.
pub(crate) mod modules;

pub(crate) mod check;
pub(crate) mod compare;

// From text to diagnostics. All but `resolve_visible` need the `SourceDb` of a workspace.
pub(crate) mod files;

pub(crate) mod parse;

pub(crate) mod items;

pub(crate) mod resolve;

pub(crate) mod fold;

pub(crate) mod diagnostics;
pub(crate) mod global_index;
