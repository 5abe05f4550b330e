//! Explanations, diagrams, diffs, conflicts and fixes, for any language.
//!
//! **Internal to `precedent`: no stable API.** Nothing here is a query. Each function asks the
//! database for what it needs, and attaches offsets and words.
//!
//! | Module | Answers |
//! | --- | --- |
//! | [`workspace`] | Which file or module does a name mean, and what does it see? |
//! | [`folds`] | How does each expression of a text group? |
//! | [`explain`] | Why does one operator bind tighter than another? |
//! | [`graph`] | What do the order of groups and the imports look like? |
//! | [`picture`] | Which boxes and lines show those? |
//! | [`conflicts`] | Which declarations would clash if one file saw them all? |
//! | [`diff`] | What changes between two workspaces, and what does it break? |
//! | [`fix`] | Which edits keep the meaning of a file? |
//! | [`navigate`] | Where is an operator or a group named, and can it be renamed? |
//!
//! A module uses only those above it. Explanations, the diagram of groups and conflicts need no
//! text, so they work on any [`WholeProgram`](workspace::WholeProgram). The rest needs a
//! [`Database`](precedent_db::Database).

mod attributes;
pub mod conflicts;
pub mod diff;
mod error;
pub mod explain;
pub mod fix;
pub mod folds;
pub mod graph;
pub mod navigate;
mod operator_pair;
pub mod picture;
pub mod workspace;

pub use error::Error;
