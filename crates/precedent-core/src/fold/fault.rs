//! What surrounds a sequence, and what can be wrong in one. `T` is always another operator.

use precedent_fold::Reason;

/// What surrounds a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Enclosure<T> {
    /// It is a value: an argument, an initial value, or in brackets.
    Expression,
    /// It is a whole statement.
    Statement,
    /// The grammar has already made it the right operand of this operator.
    OperandOf(T),
    /// It stands between two tokens of an operator.
    Inside {
        /// That operator.
        host: T,
        /// Which of its inner operands the sequence is, from 0.
        inner: u32,
    },
}

impl<T> Enclosure<T> {
    /// Converts the operator.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Enclosure<U> {
        match self {
            Self::Expression => Enclosure::Expression,
            Self::Statement => Enclosure::Statement,
            Self::OperandOf(host) => Enclosure::OperandOf(convert(host)),
            Self::Inside { host, inner } => Enclosure::Inside { host: convert(host), inner },
        }
    }

    /// Whether the sequence's outermost operator has to be compared with one around it.
    pub fn has_host(&self) -> bool {
        matches!(self, Self::OperandOf(_) | Self::Inside { .. })
    }
}

/// What is wrong at an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault<T> {
    /// It is unknown or ambiguous.
    Unresolved,
    /// A mistake in a declaration hides its group, or how it compares with this earlier operator.
    /// That declaration has a diagnostic of its own.
    Undecided(Option<T>),
    /// It needs parentheses beside this earlier operator.
    Conflict(T, Reason),
    /// It may only form a whole statement, and does not.
    StatementOnly,
    /// It does not bind tighter than this operator, whose operand the sequence is.
    NotAbove(T),
    /// It is below the floor of the inner operand that the sequence is.
    BelowFloor {
        /// The operator around the sequence.
        host: T,
        /// Which of its inner operands the sequence is, from 0.
        inner: u32,
    },
}

impl<T> Fault<T> {
    /// Converts the other operator.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Fault<U> {
        match self {
            Self::Unresolved => Fault::Unresolved,
            Self::Undecided(earlier) => Fault::Undecided(earlier.map(convert)),
            Self::Conflict(earlier, reason) => Fault::Conflict(convert(earlier), reason),
            Self::StatementOnly => Fault::StatementOnly,
            Self::NotAbove(host) => Fault::NotAbove(convert(host)),
            Self::BelowFloor { host, inner } => Fault::BelowFloor { host: convert(host), inner },
        }
    }

    /// The same fault, with the other operator borrowed.
    pub fn as_ref(&self) -> Fault<&T> {
        match self {
            Self::Unresolved => Fault::Unresolved,
            Self::Undecided(earlier) => Fault::Undecided(earlier.as_ref()),
            Self::Conflict(earlier, reason) => Fault::Conflict(earlier, *reason),
            Self::StatementOnly => Fault::StatementOnly,
            Self::NotAbove(host) => Fault::NotAbove(host),
            Self::BelowFloor { host, inner } => Fault::BelowFloor { host, inner: *inner },
        }
    }

    /// The other operator, if one bears on the fault.
    pub fn other(&self) -> Option<&T> {
        match self {
            Self::Unresolved | Self::StatementOnly => None,
            Self::Undecided(earlier) => earlier.as_ref(),
            Self::Conflict(other, _) | Self::NotAbove(other) => Some(other),
            Self::BelowFloor { host, .. } => Some(host),
        }
    }
}
