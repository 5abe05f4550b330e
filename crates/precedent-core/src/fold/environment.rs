//! What a fold asks of a table or a database.

use crate::declarations::Fixity;
use crate::order::compare::GroupComparison;
use crate::order::operators::{OperatorComparison, compare_operators};
use crate::program::module_map::Viewpoint;
use crate::program::relations::GroupId;
use crate::resolve::meaning::Meaning;
use crate::resolve::resolver::Resolver;
use crate::rules::Strategy;

/// The operators that one place sees. A fold asks it two questions: what an operator means, and how two
/// groups compare. A table has the answers ready, and a database gets them from two queries.
pub trait Environment {
    /// A meaning, with whatever the environment keeps beside it to compare it quickly.
    type Resolved: AsRef<Meaning>;

    /// For wording and for listing. A fold without faults never calls it.
    fn resolver(&self) -> Resolver<'_>;

    /// The place.
    fn viewpoint(&self) -> Viewpoint;

    /// Which pairs of operators a fold compares.
    fn strategy(&self) -> Strategy;

    /// What an operator means here.
    fn resolve(&self, name: &str, fixity: Fixity) -> &Self::Resolved;

    /// How two groups compare.
    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison;

    /// Whether this is one of the environment's groups, and not one of another table's.
    fn has_group(&self, group: &GroupId) -> bool {
        group.module.is_none() || self.resolver().declaration_of(group).is_some()
    }

    /// Compares two operators that were resolved here.
    #[inline]
    fn compare_resolved(
        &self,
        earlier: &Self::Resolved,
        later: &Self::Resolved,
    ) -> OperatorComparison {
        self.compare_meanings(earlier.as_ref(), later.as_ref())
    }

    /// Compares any two operators whose groups are here.
    fn compare_meanings(&self, earlier: &Meaning, later: &Meaning) -> OperatorComparison {
        compare_operators(earlier, later, |first, second| self.compare_groups(first, second))
    }
}
