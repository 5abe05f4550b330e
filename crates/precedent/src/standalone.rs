//! Folding the caller's own operands, by a fixed table or by the caller's database.

mod fold;
mod parser;
mod sandbox;
mod table;

pub use fold::{Element, FoldError, Operands, OperatorToken};
pub(crate) use fold::{Meaning, Precedence, fold};
pub(crate) use sandbox::Sandbox;
pub use table::{Table, TableError};
