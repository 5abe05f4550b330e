//! Swift 2's numbers.

use precedent_core::Associativity;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) number: u32,
    pub(super) associativity: Associativity,
}

const fn level(number: u32, associativity: Associativity) -> Level {
    Level { number, associativity }
}

/// That of an operator with an empty body. Like `DefaultPrecedence`, its group goes above `?:`.
pub(super) const DEFAULT: Level = level(100, Associativity::None);

/// The level of assignments.
pub(super) const ASSIGNMENT: u32 = 90;

/// What Swift 2 gave the operators of each standard group, highest first.
///
/// `DefaultPrecedence` is not among them. Swift 2's default was 100, below `||` and all else but
/// assignments, and that group is below nothing.
pub(super) const STANDARD: [(Level, &str); 11] = [
    (level(160, Associativity::None), "BitwiseShiftPrecedence"),
    (level(150, Associativity::Left), "MultiplicationPrecedence"),
    (level(140, Associativity::Left), "AdditionPrecedence"),
    (level(135, Associativity::None), "RangeFormationPrecedence"),
    (level(132, Associativity::None), "CastingPrecedence"),
    (level(131, Associativity::Right), "NilCoalescingPrecedence"),
    (level(130, Associativity::None), "ComparisonPrecedence"),
    (level(120, Associativity::Left), "LogicalConjunctionPrecedence"),
    (level(110, Associativity::Left), "LogicalDisjunctionPrecedence"),
    (level(100, Associativity::Right), "TernaryPrecedence"),
    (level(ASSIGNMENT, Associativity::Right), "AssignmentPrecedence"),
];
