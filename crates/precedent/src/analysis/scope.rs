//! Questions from one point of view.

use precedent_analysis::Error;
use precedent_analysis::explain::{self, OperatorInfo, Precedence, Resolution};
use precedent_analysis::folds::{Folds, fold_expression};
use precedent_analysis::graph::{GroupGraph, group_graph};
use precedent_core::internal::Viewpoint;
use precedent_core::{Diagnostic, Fixity, Name};
use precedent_db::{Database, Location};

/// The operators and groups that a file, a module or a whole workspace sees.
///
/// ```
/// use precedent::{Fixity, Language, Relation, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.add_module("ops", Language::Table);
/// workspace.set_file("ops", "ops.prec", "
///     precedencegroup Sum { associativity: left }
///     precedencegroup Product { higherThan: Sum }
///     precedencegroup Power { higherThan: Product }
///     infix operator ** : Power
/// ")?;
/// let scope = workspace.analysis().module("ops")?;
/// assert_eq!(scope.group_of("**", Fixity::Infix).as_deref(), Some("Power"));
///
/// let answer = scope.compare("Power", "Sum")?;
/// assert_eq!(answer.relation, Relation::Higher);
/// assert_eq!(answer.proof[1].message, "`Product` is higher than `Sum`");
/// # Ok::<(), precedent::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    db: &'a Database,
    viewpoint: Viewpoint,
}

impl<'a> Scope<'a> {
    pub(super) fn new(db: &'a Database, viewpoint: Viewpoint) -> Self {
        Self { db, viewpoint }
    }

    /// Folds one expression, in the notation of the scope's modules. Its path is `<expression>`.
    pub fn fold(self, expression: &str) -> (Folds, Vec<Diagnostic<Location>>) {
        fold_expression(self.db, self.viewpoint, expression)
    }

    /// Compares two operators or groups. An operator with several fixities is taken as infix if it
    /// can be; to choose, write the fixity before it, as in `prefix -`.
    pub fn compare(self, left: &str, right: &str) -> Result<Precedence, Error> {
        explain::compare(self.db, self.viewpoint, left, right)
    }

    /// The name of an operator's group; `None` if the operator is unknown, ambiguous or has none.
    pub fn group_of(self, operator: &str, fixity: Fixity) -> Option<Name> {
        explain::group_of(self.db, self.viewpoint, operator, fixity)
    }

    /// Which declaration an operator's name finds, for each fixity that it has. To ask about one,
    /// write it before the name, as in `prefix -`.
    pub fn resolve(self, operator: &str) -> Result<Vec<Resolution>, Error> {
        explain::resolve(self.db, self.viewpoint, operator)
    }

    /// Each visible operator, sorted by name, with how often the scope's files use it. An ambiguous
    /// operator is listed once for each declaration.
    pub fn operators(self) -> Vec<(OperatorInfo, usize)> {
        explain::operators_with_uses(self.db, self.viewpoint)
    }

    /// The diagram of the visible groups, of the groups of visible operators, and of all that their
    /// relations mention.
    pub fn graph(self) -> GroupGraph {
        group_graph(self.db, self.viewpoint)
    }

    /// The visible Swift functions named `operator`, and which of them a use chooses among.
    #[cfg(feature = "swift")]
    pub fn candidates(self, operator: &str) -> Vec<precedent_swift_checks::Candidate> {
        precedent_swift_checks::candidates(self.db, self.viewpoint, operator)
    }
}
