//! Operator precedence as a table: declare operators and groups, and fold flat sequences into trees.
//!
//! Groups form a partial order, so two operators that have no order get an error and not an
//! arbitrary answer. Numbered levels work beside named groups.
//!
//! ```
//! use precedent_core::Element::{Infix, Operand};
//! use precedent_core::{Declarations, Fixity, Operands, Operator, Table};
//!
//! let table = Table::new(Declarations::new()
//!     .with(Operator::new(Fixity::Infix, "-").at_level(6).left())
//!     .with(Operator::new(Fixity::Infix, "*").at_level(7).left()))?;
//!
//! let sequence = [Operand(9), Infix("-"), Operand(2), Infix("*"), Operand(3)];
//! let value = table.fold(sequence, |operator, operands| match (operator, operands) {
//!     ("-", Operands::Infix(a, b)) => a - b,
//!     (_, Operands::Infix(a, b)) => a * b,
//!     _ => unreachable!("the table has only infix operators"),
//! })?;
//! assert_eq!(value, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Operators`] has the rest: reading from your tokens, printing, and questions about the order.
//!
//! The crate needs only `alloc`. The feature `ariadne` adds the rendering of diagnostics, and needs
//! `std`. The `precedent` crate adds the `.prec` notation, built-in tables, modules and salsa.

#![no_std]

extern crate alloc;
#[cfg(feature = "ariadne")]
extern crate std;

mod check;
mod checked_fold;
mod code;
mod compare;
mod declarations;
mod diagnostic;
mod exports;
mod fixed;
mod fold;
mod group_order;
mod head_start;
mod imports;
mod landmarks;
mod layout;
mod lookup;
mod meaning;
mod module_graph;
mod name;
mod name_map;
mod nestings;
mod notation;
mod operators;
mod overview;
mod print;
mod program;
mod questions;
mod read;
mod relations;
#[cfg(feature = "ariadne")]
mod render;
mod rules;
mod sequence;
mod symbols;
mod table;
mod text;
mod visibility;
mod walk;
mod wording;

pub use precedent_order::{Associativity, Relation};

pub use crate::code::Code;
pub use crate::declarations::{Block, Declaration, Declarations, Fixity, Group, Import, Operator};
pub use crate::diagnostic::{Diagnostic, Edit, Fix, Related, Severity};
pub use crate::layout::{FileId, Site};
pub use crate::meaning::Meaning;
pub use crate::name::Name;
pub use crate::operators::Operators;
pub use crate::print::{Piece, Shape, Side};
pub use crate::questions::{DeclaredGroup, DeclaredOperator, Link, Standing};
pub use crate::read::Tokens;
pub use crate::rules::Rules;
pub use crate::sequence::{Element, FoldError, Operands, OperatorToken, Place, Position};
pub use crate::table::{Table, TableError};

/// What precedent's other crates build on. It has no stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::check::check_module;
    pub use crate::checked_fold::{CheckedFold, Client, Context, Extent, Fault};
    pub use crate::compare::{Answer, Verdict, compare_groups, compare_operators, search};
    pub use crate::declarations::{Branch, Clause, ClauseKind, DeclarationId, GroupChoice};
    pub use crate::exports::Exports;
    pub use crate::fixed::Fixed;
    pub use crate::fold::Judge;
    pub use crate::group_order::GroupOrder;
    pub use crate::imports::{Imports, ResolvedImport};
    pub use crate::layout::{Declared, Layout, ModuleId, ModuleInfo, Viewpoint};
    pub use crate::lookup::Lookup;
    pub use crate::meaning::OperatorRef;
    pub use crate::module_graph::ModuleGraph;
    pub use crate::nestings::Nestings;
    pub use crate::overview::Overview;
    pub use crate::program::Program;
    pub use crate::relations::{Direction, GroupId, Relations};
    pub use crate::rules::Policy;
    pub use crate::symbols::{Symbol, Symbols};
    pub use crate::table::TableFile;
    pub use crate::text::{nearest, quoted_list};
    pub use crate::visibility::Resolver;
    pub use crate::walk::Shortcut;
    pub use crate::wording::{Party, explain_fault, unresolved_operator};
}

/// The names that `std`'s prelude would bring.
mod prelude {
    pub(crate) use alloc::borrow::ToOwned;
    pub(crate) use alloc::boxed::Box;
    pub(crate) use alloc::string::{String, ToString};
    pub(crate) use alloc::sync::Arc;
    pub(crate) use alloc::vec::Vec;
    pub(crate) use alloc::{format, vec};

    pub(crate) use precedent_order::{Map, Set};
}
