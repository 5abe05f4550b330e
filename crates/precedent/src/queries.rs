//! precedent's queries inside your own salsa 0.29 database.
//!
//! Implement [`Db`] with your own inputs and tracked functions, and call the functions here from
//! your own tracked functions. A caller of [`fold`] then depends only on the operators that its
//! sequence uses and on the pairs of groups that it compared: after any other change to the
//! declarations, salsa finds those answers unchanged and does not run it again.
//!
//! ```
//! use precedent::queries::{self, Db, FileId, Module};
//! use precedent::{Declarations, Element::{Infix, Operand}, Group, Operands, Operator};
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
//! let value = queries::fold(&db, FileId(0), sequence, |_, operands| match operands {
//!     Operands::Infix(base, exponent) => base.pow(exponent),
//!     _ => 0,
//! });
//! assert_eq!(value.ok(), Some(512));
//! # }
//! ```

pub use precedent_core::{FileId, Site};
pub use precedent_db::{Db, Module, Visible};

use crate::{Diagnostic, Element, Fixity, FoldError, Name, Operands, OperatorToken, Operators};

/// Folds a sequence that stands in `file`, as [`Table::fold`](crate::Table::fold) does.
///
/// [`Visible`] has the other ways to fold, the printer and the questions.
pub fn fold<N, O: OperatorToken>(
    db: &dyn Db,
    file: FileId,
    elements: impl IntoIterator<Item = Element<N, O>>,
    build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>> {
    Visible::in_file(db, file).fold(elements, build)
}

/// The name of the group that an operator has in `file`.
pub fn group_of(db: &dyn Db, file: FileId, operator: &str, fixity: Fixity) -> Option<Name> {
    use precedent_core::internal::Environment;
    Some(Visible::in_file(db, file).resolve(operator, fixity).group.as_ref()?.name.clone())
}

/// What is wrong with the declarations of `file`. [`Diagnostic::map`] attaches your spans.
pub fn check_declarations(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    precedent_db::declaration_diagnostics(db, file)
}
