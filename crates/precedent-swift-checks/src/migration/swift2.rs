//! What operators meant in Swift 2, where precedence was a number.

use precedent_analysis::workspace::is_users_own;
use precedent_core::internal::{Declared, OperatorRef, Program};
use precedent_core::{Associativity, Meaning};
use precedent_db::{Database, SemanticModel, parse};
use precedent_swift::{LegacyOperator, SwiftFacts};
use rustc_hash::FxHashMap;

/// All that the body of a Swift 2 operator declaration could say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Swift2Level {
    pub(super) number: u32,
    pub(super) associativity: Associativity,
    pub(super) assignment: bool,
}

impl Swift2Level {
    /// That of an operator with an empty body.
    pub(super) const DEFAULT: Self =
        Self { number: 100, associativity: Associativity::None, assignment: false };

    pub(super) fn of(operator: &LegacyOperator) -> Self {
        Self {
            number: operator.precedence,
            associativity: operator.associativity,
            assignment: operator.assignment,
        }
    }
}

/// One of today's standard groups, and what Swift 2 gave its operators.
pub(super) struct StandardGroup {
    pub(super) name: &'static str,
    pub(super) level: Swift2Level,
}

const ASSIGNMENT_LEVEL: u32 = 90;

const fn group(name: &'static str, number: u32, associativity: Associativity) -> StandardGroup {
    let assignment = number == ASSIGNMENT_LEVEL;
    StandardGroup { name, level: Swift2Level { number, associativity, assignment } }
}

/// The standard groups, highest first.
///
/// `DefaultPrecedence` is not among them. Swift 2's default was below `||` and all that is above
/// that, while today's default group is unordered with those.
pub(super) const STANDARD_GROUPS: [StandardGroup; 11] = [
    group("BitwiseShiftPrecedence", 160, Associativity::None),
    group("MultiplicationPrecedence", 150, Associativity::Left),
    group("AdditionPrecedence", 140, Associativity::Left),
    group("RangeFormationPrecedence", 135, Associativity::None),
    group("CastingPrecedence", 132, Associativity::None),
    group("NilCoalescingPrecedence", 131, Associativity::Right),
    group("ComparisonPrecedence", 130, Associativity::None),
    group("LogicalConjunctionPrecedence", 120, Associativity::Left),
    group("LogicalDisjunctionPrecedence", 110, Associativity::Left),
    group("TernaryPrecedence", 100, Associativity::Right),
    group("AssignmentPrecedence", ASSIGNMENT_LEVEL, Associativity::Right),
];

/// The operators that are declared with a body, as in Swift 2.
pub(super) type LegacyOperators<'a> = FxHashMap<Declared, &'a LegacyOperator>;

/// The legacy operators of the reported files that the user may change.
pub(super) fn legacy_operators(db: &Database) -> LegacyOperators<'_> {
    let mut legacy = LegacyOperators::default();
    for &source in db.reported_files().iter().filter(|&&source| is_users_own(db, source)) {
        let module = source.owner(db);
        let Some(facts) = parse(db, source).facts::<SwiftFacts>() else { continue };
        for operator in &facts.legacy_operators {
            let is_this_one = |declared: &&Declared| {
                declared.file == source.id() && declared.id == operator.declaration
            };
            if let Some(&declared) = db.symbols(module).operators.iter().find(is_this_one) {
                legacy.insert(declared, operator);
            }
        }
    }
    legacy
}

/// The legacy declaration that a use of `operator` finds, if it finds one.
pub(super) fn legacy_declaration<'a>(
    model: &SemanticModel<'_>,
    legacy: &LegacyOperators<'a>,
    operator: &OperatorRef,
) -> Option<&'a LegacyOperator> {
    let declared = model.resolver.operator(model.viewpoint, operator).found()?;
    legacy.get(&declared).copied()
}

/// What an operator meant in Swift 2.
pub(super) fn swift2_meaning(
    model: &SemanticModel<'_>,
    legacy: &LegacyOperators<'_>,
    operator: &OperatorRef,
) -> Meaning {
    let level = match legacy_declaration(model, legacy, operator) {
        Some(declaration) => Some(Swift2Level::of(declaration)),
        None => standard_level(model, operator),
    };
    let Some(level) = level else { return Meaning::ungrouped(operator.fixity) };
    let mut meaning = Meaning::infix(level.number, level.associativity);
    meaning.fixity = operator.fixity;
    meaning.assignment = level.assignment;
    meaning
}

/// The level of an operator that is in a standard group.
fn standard_level(model: &SemanticModel<'_>, operator: &OperatorRef) -> Option<Swift2Level> {
    let today = model.resolver.meaning(model.viewpoint, operator).group?;
    let standard = STANDARD_GROUPS.iter().find(|standard| today.name == standard.name)?;
    Some(standard.level)
}
