//! The inputs, and every query from a file's text to its diagnostics.
//!
//! **Internal to `precedent`: no stable API.** `docs/architecture.md` walks through it.
//!
//! It has two halves. The queries of `modules` and `meanings` run in any database that implements
//! [`Db`], a compiler's own included. The rest makes [`Database`], which starts from text.

mod catalog;
mod database;
mod diagnostics;
mod document;
mod host;
mod inputs;
mod keys;
mod line_index;
mod listed;
mod queries;
mod query_log;
mod report;
mod semantic_model;
mod store;
mod visible;

pub use catalog::{Catalog, ModuleSettings};
pub use database::{Database, ExtraChecks, in_parallel};
pub use diagnostics::problems::{around, operator_span, preview};
pub use document::{Document, Location};
pub use host::{Db, Module};
pub use inputs::{Languages, Source};
pub use keys::ModuleKey;
pub use line_index::{LineIndex, line_break};
pub use queries::fold::trees::{Node, Trees, fold_body};
pub use queries::modules::declaration_diagnostics;
pub use queries::parse::{SourceDb, parse, parse_text, tokens_of};
pub use query_log::{Ran, Work};
pub use report::{
    anchored_diagnostics, declared_anywhere, file_report, finish_report, snippet_report,
    workspace_report,
};
pub use semantic_model::{Anchor, FoldedItem, SemanticModel};
pub use store::{Shared, Store};
pub use visible::Visible;
