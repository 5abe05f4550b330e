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
//! `std`. `chumsky` and `winnow` each add a parser for that crate. The `precedent` crate adds
//! the `.prec` notation, built-in tables, modules and salsa.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "ariadne")]
extern crate std;

mod check;
mod declarations;
mod diagnostic;
mod fold;
mod order;
mod program;
mod resolve;
mod rules;
mod table;

pub use precedent_fold::{self, Associativity, Ties};
pub use precedent_order::Relation;

pub use crate::declarations::name::Name;
pub use crate::declarations::token_rules::TokenRules;
pub use crate::declarations::{Block, Declaration, Declarations, Fixity, Group, Import, Operator};
pub use crate::diagnostic::code::Code;
pub use crate::diagnostic::level::Level;
pub use crate::diagnostic::{Diagnostic, Edit, Fix, Related, Severity};
pub use crate::fold::operators::Operators;
pub use crate::fold::print::{Piece, Shape, Side};
pub use crate::fold::questions::{DeclaredGroup, DeclaredOperator, Link, OperatorRelation};
pub use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, Place, Position};
pub use crate::fold::tokens::Tokens;
pub use crate::program::module_map::{FileId, Site};
pub use crate::resolve::meaning::Meaning;
pub use crate::rules::Rules;
pub use crate::table::compiled::Table;
pub use crate::table::files::TableError;

/// Another name for [`OperatorRelation`].
pub type Standing = OperatorRelation;

/// What precedent's other crates build on. It has no stable API.
#[doc(hidden)]
pub mod internal {
    pub use precedent_fold::internal::Meeting;
    pub use precedent_fold::{Affix, Reason};

    pub use crate::check::bridges::{joining_modules, may_join, where_joins_meet};
    pub use crate::check::check_module;
    pub use crate::declarations::token_rules::{TokenClass, TokenPattern, TokenRule};
    pub use crate::declarations::wildcard::{SpellingStart, Wildcard};
    pub use crate::declarations::{Branch, Clause, ClauseKind, DeclarationId, GroupChoice};
    pub use crate::diagnostic::UnknownName;
    pub use crate::diagnostic::phrases::{nearest, quoted_list};
    #[cfg(feature = "ariadne")]
    pub use crate::diagnostic::render::{Coloring, Snippet, draw_diagnostic};
    pub use crate::fold::checked::CheckedFold;
    pub use crate::fold::environment::Environment;
    pub use crate::fold::fault::{Enclosure, Fault};
    pub use crate::fold::parentheses::{OperationRange, ways_to_enclose};
    pub use crate::fold::sink::{OuterOperands, Sink};
    pub use crate::fold::wording::{OperatorUse, explain_fault, unresolved_operator};
    pub use crate::order::compare::{GroupComparison, compare_groups, search};
    pub use crate::order::group_order::GroupOrder;
    pub use crate::order::operators::{
        OperatorComparison, compare_operators, is_below_floor, meeting_of,
    };
    pub use crate::order::walk::walk_segment;
    pub use crate::program::components::Components;
    pub use crate::program::dependencies::dependency_segment;
    pub use crate::program::exports::Exports;
    pub use crate::program::global_index::GlobalIndex;
    pub use crate::program::imports::{Imports, ResolvedImport};
    pub use crate::program::module_graph::ModuleGraph;
    pub use crate::program::module_map::{Declared, ModuleId, ModuleInfo, ModuleMap, Viewpoint};
    pub use crate::program::relations::{Direction, GroupId, Relations};
    pub use crate::program::segment::{Frontier, Segment};
    pub use crate::program::symbols::{Symbol, Symbols};
    pub use crate::program::{Program, SearchCache};
    pub use crate::resolve::lookup::Lookup;
    pub use crate::resolve::meaning::{OperatorRef, SidePlace};
    pub use crate::resolve::resolver::{DEFAULT_GROUPS, Resolver};
    pub use crate::resolve::visibility::MissingModules;
    pub use crate::rules::{Policy, Strategy};
    pub use crate::table::files::TableFile;
    pub use crate::table::index::IndexedMeaning;
    pub use crate::table::sections::declarations_of;
    pub use crate::table::static_program::StaticProgram;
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
