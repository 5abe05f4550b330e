//! The inputs, and every query from a file's text to its diagnostics.
//!
//! **Internal to `precedent`: no stable API.** `docs/architecture.md` walks through it.
//!
//! It has two halves. The queries of `modules` and `meanings` run in any database that implements
//! [`Db`], a compiler's own included. The rest makes [`Database`], which starts from text.

mod affected;
mod allow;
mod catalog;
mod database;
mod document;
mod file_diagnostics;
mod fold;
mod host;
mod inputs;
mod item;
mod keys;
mod layout;
mod listed;
mod meanings;
mod modules;
mod query_log;
mod report;
mod sources;
mod store;
mod unit;
mod wording;

pub use catalog::{Catalog, ModuleSettings};
pub use database::{Checks, Database, in_parallel};
pub use document::{Document, Location};
pub use fold::{Node, Trees, fold_body};
pub use host::{Db, Module};
pub use inputs::{Languages, Level, Source};
pub use keys::ModuleKey;
pub use meanings::Visible;
pub use modules::declaration_diagnostics;
pub use query_log::{Ran, Work};
pub use sources::{SourceDb, parse, parse_text, tokens_of};
pub use store::{Shared, Store};
pub use unit::{Anchor, Item, SemanticModel};
pub use wording::{around, line_break, operator_span, preview};
