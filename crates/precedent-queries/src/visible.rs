//! The operators that a file of a host's own database sees.

use precedent_core::internal::{
    Environment, GroupComparison, GroupId, OperatorRef, Resolver, Strategy, Viewpoint,
};
use precedent_core::{
    Block, Element, FileId, Fixity, FoldError, Meaning, Name, Operands, OperatorToken, Operators,
};

use crate::host::Db;
use crate::keys::OperatorKey;
use crate::queries::compare::compare_pair;
use crate::queries::modules::QueryProgram;
use crate::queries::resolve::resolve_visible;

/// The operators that one file, or one block of it, sees. Its methods are those of
/// [`Operators`].
#[derive(Clone, Copy)]
pub struct Visible<'db> {
    program: QueryProgram<'db>,
    viewpoint: Viewpoint,
}

impl<'db> Visible<'db> {
    /// What `file` sees.
    pub fn in_file(db: &'db dyn Db, file: FileId) -> Self {
        Self { program: QueryProgram(db), viewpoint: Viewpoint::File(file) }
    }

    /// What a [block](precedent_core::Declarations::push_block) of `file` sees.
    pub fn in_block(db: &'db dyn Db, file: FileId, block: Block) -> Self {
        Self { program: QueryProgram(db), viewpoint: Viewpoint::Block(file, block) }
    }
}

impl Environment for Visible<'_> {
    type Resolved = Meaning;

    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.program, self.program.0.rules())
    }

    fn viewpoint(&self) -> Viewpoint {
        self.viewpoint
    }

    fn strategy(&self) -> Strategy {
        self.program.0.rules().policy().strategy
    }

    fn resolve(&self, name: &str, fixity: Fixity) -> &Meaning {
        let db = self.program.0;
        resolve_visible(db, OperatorKey::new(db, self.viewpoint, OperatorRef::new(name, fixity)))
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        compare_pair(self.program.0, self.program.0.rules(), left, right)
    }
}

/// Folds a sequence that stands in `file`, as [`Table::fold`](precedent_core::Table::fold) does.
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
    Some(Visible::in_file(db, file).resolve(operator, fixity).group.as_ref()?.name.clone())
}
