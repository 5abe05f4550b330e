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

use precedent_db::{
    Code, Diagnostic, Fixity, Name, OperatorRef, Operators, Resolution, Resolver, Scope,
};
pub use precedent_db::{Db, FileId, Module, Site};
use precedent_order::Comparison;
use rustc_hash::FxHashMap;

use crate::standalone::{Meaning, Precedence};
use crate::{Element, FoldError, Operands, OperatorToken};

/// Folds a sequence that stands in `file`, as [`Table::fold`](crate::Table::fold) does.
pub fn fold<N, O: OperatorToken>(
    db: &dyn Db,
    file: FileId,
    elements: impl IntoIterator<Item = Element<N, O>>,
    build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>> {
    crate::standalone::fold(InFile::new(db, file), db.rules().strategy(), elements, build)
}

/// The name of the group that an operator has in `file`.
pub fn group_of(db: &dyn Db, file: FileId, operator: &str, fixity: Fixity) -> Option<Name> {
    let mut scope = InFile::new(db, file);
    let id = scope.resolve(operator, fixity).id;
    Some(scope.operators.get(id).group.as_ref()?.name.clone())
}

/// What is wrong with the declarations of `file`. [`Diagnostic::map`] attaches your spans.
pub fn check_declarations(db: &dyn Db, file: FileId) -> &[Diagnostic<Site>] {
    reported(db, FileKey::new(db, file))
}

#[salsa::interned]
struct FileKey<'db> {
    #[returns(copy)]
    file: FileId,
}

/// A query of its own, so that a mistake in one file does not reach the callers for another.
#[salsa::tracked]
fn reported<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Vec<Diagnostic<Site>> {
    let all = precedent_db::check_declarations(db, key.file(db)).iter();
    all.filter(|found| !found.code.is_opt_in()).cloned().collect()
}

/// A key outlives its last use by this many revisions. With fewer, a series of edits in one file
/// would recycle the keys of other files, whose sequences would then be folded again for nothing.
const KEY_LIFETIME: usize = 256;

#[salsa::interned(revisions = KEY_LIFETIME)]
struct OperatorKey<'db> {
    #[returns(copy)]
    file: FileId,
    operator: OperatorRef,
}

#[salsa::tracked]
fn resolution<'db>(db: &'db dyn Db, key: OperatorKey<'db>) -> Resolution {
    Resolver::new(db, db.rules()).resolve(Scope::File(key.file(db)), key.operator(db))
}

struct InFile<'db> {
    db: &'db dyn Db,
    file: FileId,
    operators: Operators<'db>,
    known: FxHashMap<OperatorRef, usize>,
}

impl<'db> InFile<'db> {
    fn new(db: &'db dyn Db, file: FileId) -> Self {
        Self { db, file, operators: Operators::new(db, db.rules()), known: FxHashMap::default() }
    }
}

impl Precedence for InFile<'_> {
    type Id = usize;

    fn resolve(&mut self, name: &str, fixity: Fixity) -> Meaning<usize> {
        let id = *self.known.entry(OperatorRef::new(name, fixity)).or_insert_with_key(|operator| {
            self.operators
                .add(fixity, resolution(self.db, OperatorKey::new(self.db, self.file, operator)))
        });
        let resolution = self.operators.get(id);
        let broken =
            (!resolution.certain && resolution.group.is_none()).then_some(Code::UnknownGroup);
        Meaning { id, cast: resolution.cast, failure: resolution.unresolved.or(broken) }
    }

    fn compare(&mut self, left: usize, right: usize) -> Comparison {
        self.operators.compare(left, right).0
    }

    fn group_name(&self, operator: usize) -> &str {
        self.operators.get(operator).group.as_ref().map_or("no group", |group| &group.name)
    }
}
