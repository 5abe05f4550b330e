//! A step that fails, and its words.

use core::fmt;

use crate::meet::{Affix, Reason};

/// An operator as a message names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'t> {
    /// Its token; of an operator with inner operands, the first.
    pub spelling: &'t str,
    /// Where its operands stand.
    pub affix: Affix,
}

impl Label<'_> {
    /// The label of no operator.
    pub const NONE: Self = Self { spelling: "", affix: Affix::Infix };
}

/// Two operators that need parentheses. The later one is the token that was asked about.
///
/// It displays as a sentence for the users of your language, such as "`not` needs parentheses after
/// `==`". To go on parsing, take the [`recovery`](Self::recovery).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepError<'t, R = ()> {
    pub(crate) earlier: Label<'t>,
    pub(crate) later: Label<'t>,
    pub(crate) reason: Reason,
    pub(crate) recovery: R,
}

impl<'t, R> StepError<'t, R> {
    /// The spelling of the operator that comes first in the text.
    pub fn earlier(&self) -> &'t str {
        self.earlier.spelling
    }

    /// The spelling of the operator that was asked about.
    pub fn later(&self) -> &'t str {
        self.later.spelling
    }

    /// Whether the earlier operator is prefix, infix or postfix.
    pub fn earlier_affix(&self) -> Affix {
        self.earlier.affix
    }

    /// Whether the later operator is prefix, infix or postfix.
    pub fn later_affix(&self) -> Affix {
        self.later.affix
    }

    /// Why they need parentheses.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// The answer to go on with, as if the step had not failed. Two infix operators then group to
    /// the left.
    pub fn recovery(self) -> R {
        self.recovery
    }
}

/// The error for a pair that another loop found.
pub fn step_error<'t>(earlier: Label<'t>, later: Label<'t>, reason: Reason) -> StepError<'t> {
    StepError { earlier, later, reason, recovery: () }
}

impl<R> fmt::Display for StepError<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let earlier = self.earlier.spelling;
        let later = self.later.spelling;
        if self.reason == Reason::BelowFloor {
            write!(f, "`{later}` needs parentheses inside `{earlier}`")
        } else if self.later.affix == Affix::Prefix {
            write!(f, "`{later}` needs parentheses after `{earlier}`")
        } else if self.earlier.affix == Affix::Postfix {
            write!(f, "`{earlier}` needs parentheses before `{later}`")
        } else if self.reason == Reason::NonAssociative {
            write!(f, "`{later}` cannot follow `{earlier}` without parentheses")
        } else {
            write!(f, "`{earlier}` and `{later}` cannot be mixed without parentheses")
        }
    }
}

#[cfg(feature = "std")]
impl<R: fmt::Debug> std::error::Error for StepError<'_, R> {}
