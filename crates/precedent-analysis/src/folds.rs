//! How the expressions of a text group, with their offsets attached.
//!
//! The database folds without offsets, so that its results survive edits. This module joins those
//! results with the source map, for callers that want to point at the text or print it.

mod forest;
mod lone_expression;
mod operation;
mod parenthesise;
mod text_folds;

pub use lone_expression::fold_expression;
pub(crate) use operation::Operand;
pub use operation::{Nesting, Operation};
pub use text_folds::{Expression, Folds, all_folds, file_folds};
