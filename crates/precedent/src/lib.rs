//! Operator precedence as a partial order, declared in modules and recomputed incrementally.
//!
//! Modules declare operators and precedence groups. precedent resolves each operator to its group,
//! checks the order of the groups across modules, and folds flat sequences into trees. Two operators
//! whose groups are unordered get an error, not an arbitrary answer.
//!
//! There are three ways in:
//!
//! | You have | Use |
//! | --- | --- |
//! | Your own parser and tree, and one set of operators | [`Table`] |
//! | Source text in Swift, Carbon or `.prec`, which changes | [`Workspace`] |
//! | Your own salsa database, with modules that declare operators | [`queries`] |
//!
//! ```
//! use precedent::{Element::{Infix, Operand}, Operands, Table};
//!
//! let table = Table::parse("
//!     precedencegroup Sum { associativity: left }
//!     precedencegroup Product { associativity: left higherThan: Sum }
//!     infix operator + : Sum
//!     infix operator * : Product
//! ")?;
//! let sequence = [Operand(1), Infix("+"), Operand(2), Infix("*"), Operand(3)];
//! let value = table.fold(sequence, |operator, operands| match (operator, operands) {
//!     ("+", Operands::Infix(a, b)) => a + b,
//!     ("*", Operands::Infix(a, b)) => a * b,
//!     _ => unreachable!("the table has no other operator"),
//! })?;
//! assert_eq!(value, 7);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! All are on by default. `swift` and `carbon` add those front ends and their built-in tables.
//! `load` adds both, and `Project`, which reads and watches folders and packages.

#![warn(missing_docs)]

pub mod analysis;
mod document;
mod error;
#[cfg(feature = "load")]
mod project;
pub mod queries;
mod standalone;
#[cfg(feature = "swift")]
mod swift;
mod workspace;

pub use precedent_db::{
    Associativity, Code, Declaration, Declarations, Diagnostic, Edit, Fix, Fixity, Group, Import,
    Name, Operator, Related, Rules, Severity,
};
pub use precedent_order::Relation;

pub use crate::analysis::{Analysis, Scope};
pub use crate::document::Location;
pub use crate::error::Error;
#[cfg(feature = "load")]
pub use crate::project::{Project, ProjectOptions};
pub use crate::standalone::{Element, FoldError, Operands, OperatorToken, Table, TableError};
pub use crate::workspace::{Cancelled, Language, Level, Snapshot, Work, Workspace};

/// The names and `.prec` texts of the built-in tables that the enabled features bring.
pub fn builtin_tables() -> impl Iterator<Item = (&'static str, &'static str)> {
    workspace::builtin_tables().map(|(_, name, text)| (name, text))
}

/// Runs the Rust in the manual as tests.
#[cfg(all(doctest, feature = "load"))]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
