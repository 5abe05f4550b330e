//! The inputs, and every query from a file's text to its diagnostics.
//!
//! **Internal to `precedent`: no stable API.** `docs/architecture.md` explains salsa and walks
//! through the queries. The code reads best in this order:
//!
//! | Where | What |
//! | --- | --- |
//! | `inputs.rs` | What a user gives |
//! | `language.rs` | What the queries ask of a front end |
//! | `queries/` | The queries on text |
//! | `database.rs` | The database that runs them |
//! | `store.rs` | How an edit is made |
//! | `report.rs` | From the last query to what a user sees |
//! | `affected.rs` | Which files a report must ask about again |
//!
//! The queries on declarations are in `precedent-queries`, and run in any database that implements
//! [`Db`]. Those here start from text, and need a [`SourceDb`], which [`Database`] is.

mod affected;
mod allow_marks;
mod anchor;
mod catalog;
mod caveats;
mod database;
mod diagnostics;
mod document;
mod inputs;
mod language;
mod line_index;
mod parallel;
mod path_order;
mod queries;
mod report;
mod semantic_model;
mod source_db;
mod store;

pub use anchor::Anchor;
pub use catalog::{Catalog, Caveats, ModuleSettings};
pub use database::Database;
pub use diagnostics::language_checks::CheckFile;
pub use diagnostics::parentheses::{around, preview};
pub use diagnostics::problems::operator_span;
pub use document::{Document, Location};
pub use inputs::Source;
pub use language::{LanguageRef, LanguageSupport};
pub use line_index::{LineIndex, line_break};
pub use parallel::in_parallel;
pub use precedent_queries::Db;
pub use precedent_queries::internal::{FrontierKey, ModuleKey, module_label};
pub use queries::files::parse_options;
pub use queries::fold::body::fold_body;
pub use queries::fold::trees::{Node, Trees};
pub use queries::parse::{parse, parse_text, tokens_of};
pub use report::{
    anchored_diagnostics, declared_anywhere, file_report, finish_report, fold_report,
    snippet_report, workspace_report,
};
pub use semantic_model::{FoldedItem, SemanticModel};
pub use source_db::SourceDb;
pub use store::activity::{QueryRun, Work};
pub use store::{SharedDatabase, Store};
