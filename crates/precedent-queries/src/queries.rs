//! The queries, from declarations to meanings. `docs/architecture.md` lists them.
//!
//! A query is a function marked `#[salsa::tracked]`. salsa remembers its result for each key, along
//! with the inputs and queries that it read, and runs it again only if one of those has changed. So
//! a query must be pure: it reads nothing but the database, and changes nothing.
//!
//! Each query opens a `tracing` span, which shows that it ran and for how long.
//!
//! The modules are listed in the order in which each builds on those before.

pub(crate) mod host_modules;

pub(crate) mod modules;

pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod resolve;
