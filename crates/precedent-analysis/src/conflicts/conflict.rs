//! What a conflict consists of.

use precedent_core::Name;
use precedent_core::internal::{Declared, Symbol};
use precedent_db::Location;

use crate::workspace::{Step, WholeProgram};

/// A clash that waits in the graph of modules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict<L = Location> {
    /// Its kind.
    pub kind: ConflictKind,
    /// The name of the operator or group.
    pub name: Name,
    /// One sentence that stands alone.
    pub message: String,
    /// The declarations concerned.
    pub declarations: Vec<Step<L>>,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Modules declare one operator in different groups or with different attributes, or each
    /// a group of one name.
    DeclaredDifferently,
    /// A module redeclares a name of the table under it.
    HidesStandard,
    /// In some file, the two rule sets choose different declarations.
    RulesDiffer,
}

impl ConflictKind {
    /// The stable text form.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::DeclaredDifferently => "declared-differently",
            Self::HidesStandard => "hides-standard",
            Self::RulesDiffer => "rules-differ",
        }
    }
}

/// A conflict that points at each of the `declarations` of `symbol`.
pub(super) fn new_conflict<P: WholeProgram>(
    program: &P,
    kind: ConflictKind,
    symbol: &Symbol,
    message: String,
    declarations: &[Declared],
) -> Conflict<P::Location> {
    let resolver = program.name_resolver();
    let describe = |&declared: &Declared| Step {
        message: resolver.describe(declared),
        location: program.locate(declared.site()),
    };
    Conflict {
        kind,
        name: name_of(symbol),
        message,
        declarations: declarations.iter().map(describe).collect(),
    }
}

/// Unlike [`Symbol::name`], this also gives the reserved name of juxtaposition or of a wildcard.
fn name_of(symbol: &Symbol) -> Name {
    match symbol {
        Symbol::Group(name) | Symbol::Operator(name, _) => name.clone(),
        _ => Name::default(),
    }
}
