//! Questions from one point of view.

use precedent_analysis::Vantage;

use super::{Folds, GroupGraph, OperatorInfo, Precedence, Resolution};
use crate::{Diagnostic, Error, Fixity, Location, Name};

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
pub struct Scope<'a>(pub(super) Vantage<'a>);

impl Scope<'_> {
    /// Folds one expression, in the notation of the scope's modules. Its path is `<expression>`.
    pub fn fold(self, expression: &str) -> (Folds, Vec<Diagnostic<Location>>) {
        self.0.fold(expression)
    }

    /// Compares two operators or groups. An operator with several fixities is taken as infix if it
    /// can be; to choose, write the fixity before it, as in `prefix -`.
    pub fn compare(self, left: &str, right: &str) -> Result<Precedence, Error> {
        self.0.compare(left, right)
    }

    /// The name of an operator's group; `None` if the operator is unknown, ambiguous or has none.
    pub fn group_of(self, operator: &str, fixity: Fixity) -> Option<Name> {
        self.0.group_of(operator, fixity)
    }

    /// Which declaration an operator's name finds, for each fixity that it has.
    pub fn resolve(self, operator: &str) -> Result<Vec<Resolution>, Error> {
        self.0.resolve(operator)
    }

    /// Each visible operator, sorted by name, with how often the scope's files use it. An ambiguous
    /// operator is listed once for each declaration.
    pub fn operators(self) -> Vec<(OperatorInfo, usize)> {
        self.0.operators()
    }

    /// The diagram of the visible groups, of the groups of visible operators, and of all that their
    /// relations mention.
    pub fn graph(self) -> GroupGraph {
        self.0.graph()
    }

    /// The visible Swift functions named `operator`, and which of them a use chooses among.
    #[cfg(feature = "swift")]
    pub fn candidates(self, operator: &str) -> Vec<super::Candidate> {
        precedent_swift_checks::candidates(self.0, operator)
    }
}
