//! Where parentheses would mend a fault.

use core::ops::RangeInclusive;

use crate::fold::fault::Fault;
use crate::prelude::*;

/// The positions, among the elements of a sequence, of an operator and of the ends of its operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OperationRange {
    /// The first element of its left operand, or else the operator.
    pub first: usize,
    /// The operator.
    pub operator: usize,
    /// The last element of its right operand, or else the operator.
    pub last: usize,
}

/// The elements to enclose for each way to mend a fault at the operation `at`. `range_of` finds the
/// operation of the fault's other operator. Each way picks a meaning, so none is a safe fix.
pub fn ways_to_enclose<T>(
    at: OperationRange,
    fault: &Fault<T>,
    range_of: impl FnOnce(&T) -> Option<OperationRange>,
) -> Vec<RangeInclusive<usize>> {
    let mut ways = Vec::new();
    match fault {
        Fault::Conflict(earlier, _) => {
            let Some(earlier) = range_of(earlier) else { return ways };
            // `(a + b) & c`, unless the later operator is a prefix one.
            if at.first < at.operator {
                ways.push(earlier.first..=at.operator - 1);
            }
            // `a + (b & c)`, unless the earlier operator is a postfix one.
            if earlier.operator < earlier.last {
                ways.push(earlier.operator + 1..=at.last);
            }
        }
        Fault::NotAbove(_) | Fault::BelowFloor { .. } => ways.push(at.first..=at.last),
        Fault::Unresolved | Fault::Undecided(_) | Fault::StatementOnly => {}
    }
    ways
}
