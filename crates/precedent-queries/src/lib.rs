//! precedent's queries inside your own salsa 0.29 database.
//!
//! Implement [`Db`] with your own inputs and tracked functions, and call the functions here from
//! your own tracked functions. A caller of [`fold`] then depends only on the operators that its
//! sequence uses and on the pairs of groups that it compared: after any other change to the
//! declarations, salsa finds those answers unchanged and does not run it again.
//!
//! ```
//! use precedent_queries::Element::{Infix, Operand};
//! use precedent_queries::{Db, Declarations, FileId, Group, Module, Operands, Operator, fold};
//!
//! #[salsa::input(singleton)]
//! struct Program {
//!     modules: Vec<Module>,
//!     declarations: Declarations,
//! }
//!
//! #[salsa::db]
//! #[derive(Clone, Default)]
//! struct Compiler {
//!     storage: salsa::Storage<Self>,
//! }
//!
//! #[salsa::db]
//! impl salsa::Database for Compiler {}
//!
//! #[salsa::db]
//! impl Db for Compiler {
//!     fn modules(&self) -> &[Module] {
//!         Program::get(self).modules(self)
//!     }
//!
//!     fn declarations(&self, _: FileId) -> &Declarations {
//!         Program::get(self).declarations(self)
//!     }
//! }
//!
//! # fn main() {
//! let db = Compiler::default();
//! let declarations = Declarations::new()
//!     .with(Group::new("Power").right())
//!     .with(Operator::infix("^", "Power"));
//! Program::new(&db, vec![Module::new("main", [FileId(0)])], declarations);
//!
//! let sequence = [Operand(2u32), Infix("^"), Operand(3), Infix("^"), Operand(2)];
//! let value = fold(&db, FileId(0), sequence, |_, operands| match operands {
//!     Operands::Infix(base, exponent) => base.pow(exponent),
//!     _ => 0,
//! });
//! assert_eq!(value.ok(), Some(512));
//! # }
//! ```

#![warn(missing_docs)]

mod host;
mod keys;
mod labels;
mod queries;
mod recent_reads;
mod visible;

pub use precedent_core::{
    Associativity, Block, Code, Declaration, Declarations, DeclaredGroup, DeclaredOperator,
    Diagnostic, Edit, Element, FileId, Fix, Fixity, FoldError, Group, Import, Link, Meaning, Name,
    Operands, Operator, OperatorRelation, OperatorToken, Operators, Piece, Place, Position,
    Related, Relation, Rules, Severity, Shape, Side, Site, Ties, Tokens,
};
pub use {precedent_core, salsa};

pub use crate::host::{Db, Module, file_id, file_input};
pub use crate::queries::check::check_declarations;
pub use crate::visible::{Visible, fold, group_of};

/// What precedent's other crates build on. It has no stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::host::WorkspaceModules;
    pub use crate::keys::{
        FrontierKey, FrontierRulesKey, ModuleDepthKey, ModuleKey, ModuleRulesKey, NameKey, PairKey,
        WalkKey,
    };
    pub use crate::labels::{file_label, groups_label, module_label, modules_label};
    pub use crate::queries::check::check_of_file;
    pub use crate::queries::compare::compare_pair;
    pub use crate::queries::modules::{
        QueryProgram, closing_importers, dependencies, exports, imports, joining_modules,
        joins_meet, relations, symbols, walk,
    };
    pub use crate::recent_reads::RecentReads;
}
