//! Operators.

use precedent_order::Associativity;

use crate::declarations::name::Name;
use crate::declarations::wildcard::{SpellingStart, Wildcard};
use crate::prelude::*;

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fixity {
    /// Before its operand.
    Prefix,
    /// After its operand.
    Postfix,
    /// Between its two operands.
    Infix,
    /// Among three operands, as in `a ? b : c` and `if a then b else c`.
    Ternary,
}

impl Fixity {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Infix, Self::Ternary, Self::Prefix, Self::Postfix];

    /// The lower-case name.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
            Self::Infix => "infix",
            Self::Ternary => "ternary",
        }
    }

    /// Whether this is `Prefix` or `Postfix`.
    pub fn is_unary(self) -> bool {
        matches!(self, Self::Prefix | Self::Postfix)
    }
}

impl core::fmt::Display for Fixity {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.as_str())
    }
}

/// An operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operator {
    /// Its symbol or keyword.
    pub name: Name,
    /// Where it stands.
    pub fixity: Fixity,
    /// Whether it ends at its right operand, so that it is not compared with the next operator.
    pub cast: bool,
    /// How it nests, if that is its own and not its group's.
    pub associativity: Option<Associativity>,
    /// Whether its words may be written in any case.
    pub any_case: bool,
    /// Whether importers do not see it.
    pub private: bool,
    #[doc(hidden)]
    pub floor: Option<Name>,
    #[doc(hidden)]
    pub group: GroupChoice,
    /// The tokens of a ternary operator: two if an operand comes first, else three.
    #[doc(hidden)]
    pub tokens: Vec<Name>,
    /// The call that it stands for, with `$lhs`, `$rhs` or `$operand` for the operands.
    #[doc(hidden)]
    pub rewrite: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GroupChoice {
    /// A unary operator then binds tightest, and any other is in the default group.
    Unstated,
    Named(Name),
    /// The declaration has an error that hides its group.
    Broken,
}

impl Operator {
    /// The name of the infix operator that stands, unwritten, between two adjacent operands.
    pub const JUXTAPOSITION: &str = "(juxtaposition)";

    /// An operator of this name stands for every one of its fixity that is not declared.
    pub const UNDECLARED: &str = "(undeclared)";
    /// An operator with no group. A unary one binds tightest; any other is in the default group.
    pub fn new(fixity: Fixity, name: impl Into<Name>) -> Self {
        Self {
            name: name.into(),
            fixity,
            cast: false,
            associativity: None,
            any_case: false,
            private: false,
            floor: None,
            group: GroupChoice::Unstated,
            tokens: Vec::new(),
            rewrite: None,
        }
    }

    /// `a first b second c`. It is named by its first token if that is a word, and else by both, as
    /// `?:` is.
    pub fn ternary(first: &str, second: &str) -> Self {
        let name = if first.starts_with(char::is_alphabetic) {
            first.into()
        } else {
            format!("{first}{second}")
        };
        Self { tokens: vec![first.into(), second.into()], ..Self::new(Fixity::Ternary, name) }
    }

    /// `first a second b third c`, as in `if a then b else c`. It is named by its first token.
    pub fn leading_ternary(first: &str, second: &str, third: &str) -> Self {
        Self {
            tokens: [first, second, third].map(Name::from).into(),
            ..Self::new(Fixity::Ternary, first)
        }
    }

    /// Stands for each operator that is not declared, and whose spelling has this start and this
    /// end. Either may be empty, and has at most 8 characters. The most specific one that fits wins.
    pub fn undeclared(fixity: Fixity, start: &str, end: &str) -> Self {
        let start = if start.is_empty() { SpellingStart::Any } else { SpellingStart::Text(start) };
        Self::new(fixity, Wildcard { start, end }.name())
    }

    /// As [`undeclared`](Self::undeclared), for the spellings that start with a letter or `_`.
    pub fn undeclared_word(fixity: Fixity, end: &str) -> Self {
        Self::new(fixity, Wildcard { start: SpellingStart::Letter, end }.name())
    }

    /// An infix operator in `group`.
    pub fn infix(name: impl Into<Name>, group: impl Into<Name>) -> Self {
        Self::new(Fixity::Infix, name).in_group(group)
    }

    /// Puts the operator in `group`.
    #[must_use]
    pub fn in_group(self, group: impl Into<Name>) -> Self {
        Self { group: GroupChoice::Named(group.into()), ..self }
    }

    /// Makes an infix operator end at its right operand, as a cast ends at its type.
    #[must_use]
    pub fn cast(self) -> Self {
        Self { cast: true, ..self }
    }

    /// Puts the operator on a numbered level, which may be a fraction. Higher numbers bind tighter.
    #[must_use]
    pub fn at_level(self, level: impl Into<f64>) -> Self {
        self.in_group(level.into().to_string())
    }

    /// Gives it an associativity of its own, in place of its group's.
    #[must_use]
    pub fn associating(self, associativity: Associativity) -> Self {
        Self { associativity: Some(associativity), ..self }
    }

    /// Makes it left-associative, whatever its group is.
    #[must_use]
    pub fn left(self) -> Self {
        self.associating(Associativity::Left)
    }

    /// Makes it right-associative, whatever its group is.
    #[must_use]
    pub fn right(self) -> Self {
        self.associating(Associativity::Right)
    }

    /// Lets no operation below `group` stand between the tokens of a ternary operator.
    #[must_use]
    pub fn with_floor(self, group: impl Into<Name>) -> Self {
        Self { floor: Some(group.into()), ..self }
    }

    /// Lets its words be written in any case.
    #[must_use]
    pub fn any_case(self) -> Self {
        Self { any_case: true, ..self }
    }

    /// Hides it from importers.
    #[must_use]
    pub fn private(self) -> Self {
        Self { private: true, ..self }
    }

    /// The group or level that it names.
    pub fn group(&self) -> Option<&str> {
        match &self.group {
            GroupChoice::Named(name) => Some(name),
            GroupChoice::Unstated | GroupChoice::Broken => None,
        }
    }

    /// The [floor](Self::with_floor) of its inner operands.
    pub fn floor(&self) -> Option<&str> {
        self.floor.as_deref()
    }

    /// Whether no token has this name.
    #[doc(hidden)]
    pub fn is_unwritten(name: &str) -> bool {
        name == Self::JUXTAPOSITION || Wildcard::from_name(name).is_some()
    }

    #[doc(hidden)]
    pub fn is_keyword(&self) -> bool {
        self.name.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }
}
