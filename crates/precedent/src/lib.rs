//! Operator precedence as a partial order, declared in modules and recomputed incrementally.
//!
//! Modules declare operators and precedence groups. precedent resolves each operator to its group,
//! checks the order of the groups across modules, and folds flat sequences into trees. Two operators
//! whose groups are unordered get an error, not an arbitrary answer.
//!
//! The ways in:
//!
//! | You have | Use |
//! | --- | --- |
//! | A Pratt parser, and operators that never change | [`precedent_fold`], which is a small crate of its own |
//! | Your own parser and tree, and one set of operators | [`Table`] |
//! | Source text that changes: Swift, Carbon, `.prec`, or [a language of your own](front_end) | [`Workspace`] |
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
//! `swift` and `carbon` add those front ends and their built-in tables. `projects` adds `Project`,
//! which reads and watches folders. `load` adds those three, and the readers of Swift packages and
//! Xcode projects. It is on by default. `ariadne` adds the rendering of diagnostics, and `winnow` a
//! parser for that crate.

#![warn(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod analysis;
pub mod front_end;
mod language;
#[cfg(feature = "projects")]
mod project;
pub mod queries;
mod snapshot;
mod table;
mod workspace;

pub use precedent_analysis::Error;
pub use precedent_core::precedent_fold;
pub use precedent_core::{
    Associativity, Block, Code, Declaration, Declarations, DeclaredGroup, DeclaredOperator,
    Diagnostic, Edit, Element, Fix, Fixity, FoldError, Group, Import, Level, Link, Meaning, Name,
    Operands, Operator, OperatorRelation, OperatorToken, Operators, Piece, Place, Position,
    Related, Relation, Rules, Severity, Shape, Side, Standing, TableError, Ties, TokenRules,
    Tokens,
};
pub use precedent_db::{Location, Work};
pub use {chumsky, precedent_core, salsa};

pub use crate::analysis::{Analysis, Scope};
pub use crate::language::{Language, OtherLanguage, builtin_tables};
#[cfg(feature = "projects")]
pub use crate::project::{Languages, Project, ProjectOptions};
pub use crate::snapshot::{Cancelled, Snapshot};
pub use crate::table::Table;
pub use crate::workspace::Workspace;

/// Runs the Rust in the manual as tests.
#[cfg(all(doctest, feature = "load", feature = "ariadne"))]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../../../docs/parsers.md")]
    struct Parsers;
    #[doc = include_str!("../../../docs/front-ends.md")]
    struct FrontEnds;
    #[doc = include_str!("../../../docs/library.md")]
    struct Library;
    #[doc = include_str!("../../../docs/codes.md")]
    struct Codes;
}
