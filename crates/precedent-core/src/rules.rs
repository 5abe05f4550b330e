//! The rule sets. All that differs between them is one [`Policy`] each.

use crate::diagnostic::code::Code;
use crate::diagnostic::{Diagnostic, Severity};
use crate::prelude::*;

/// A rule set for lookup, transitivity and folding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rules {
    /// The proposals as written.
    #[default]
    Spec,
    /// What swiftc 6.0.3 does. Whatever only `Spec` rejects is a warning.
    Swiftc,
}

/// Which pairs of operators must be ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Every operator and its parent in the tree.
    Strict,
    /// Only those that precedence climbing sets side by side. An operator that is unordered with
    /// the one whose right operand is being built stays inside that operand.
    Climbing,
}

/// What a rule set decides. No other code asks which rule set is in force.
#[derive(Debug)]
pub struct Policy {
    /// What users call the rule set.
    pub name: &'static str,
    /// Whether a file's direct imports come before the other files of its own module.
    pub imports_before_siblings: bool,
    /// Whether a `higherThan` clause is also known to the group of the same module that it names.
    pub clauses_reach_back: bool,
    /// Whether two files of one module may declare the same name.
    pub duplicates_across_files: bool,
    /// Whether every cycle and every join is an error, or only cycles that a comparison can walk.
    pub checks_whole_order: bool,
    /// Whether spellings that only the proposals have are accepted.
    pub accepts_proposed_syntax: bool,
    /// Whether operators are implemented by functions. If so, a use of one that has no function gets a
    /// warning, and a use that is not infix needs a function but no visible declaration.
    pub expects_functions: bool,
    /// Which pairs of operators the fold compares.
    pub strategy: Strategy,
    /// A stricter rule set, whose further errors are reported as warnings.
    pub stricter: Option<Rules>,
}

const SPEC: Policy = Policy {
    name: "spec",
    imports_before_siblings: false,
    clauses_reach_back: true,
    duplicates_across_files: false,
    checks_whole_order: true,
    accepts_proposed_syntax: true,
    expects_functions: false,
    strategy: Strategy::Strict,
    stricter: None,
};

const SWIFTC: Policy = Policy {
    name: "swiftc",
    imports_before_siblings: true,
    clauses_reach_back: false,
    duplicates_across_files: true,
    checks_whole_order: false,
    accepts_proposed_syntax: false,
    expects_functions: true,
    strategy: Strategy::Climbing,
    stricter: Some(Rules::Spec),
};

impl Rules {
    /// Every rule set.
    #[doc(hidden)]
    pub const ALL: [Self; 2] = [Self::Spec, Self::Swiftc];

    /// What the rule set decides. It is for precedent's own crates, and has no stable API.
    #[doc(hidden)]
    pub fn policy(self) -> &'static Policy {
        match self {
            Self::Spec => &SPEC,
            Self::Swiftc => &SWIFTC,
        }
    }
}

impl Policy {
    /// Turns an error of the stricter rule set into the warning that this one gives.
    pub fn soften<L>(&self, error: Diagnostic<L>) -> Diagnostic<L> {
        let why = match error.code {
            Code::UnorderedGroups | Code::NonAssociative => {
                "it compares fewer pairs of operators, or finds other declarations for them"
            }
            Code::JoinsImportedGroups => "it leaves the imported groups unordered without a word",
            Code::PrecedenceCycle => "it does not follow every chain of relations",
            Code::UnknownOperator => "only an infix use needs more than a visible function",
            Code::DuplicateGroup | Code::DuplicateOperator => {
                "it only looks for duplicates within a file, and importers see the first"
            }
            _ => "it prefers a file's direct imports to what they re-export and to its own module",
        };
        let message = format!("{} (SE-0077 rejects this, {} accepts it)", error.message, self.name);
        Diagnostic { severity: Severity::Warning, message, ..error }
            .with_note(format!("{} differs from the `spec` rules here: {why}", self.name))
    }

    /// Adds, to an error about unordered groups, that the stricter rule set orders them.
    pub(crate) fn note_missed_order<L>(&self, mut error: Diagnostic<L>) -> Diagnostic<L> {
        error.message += &format!(" for {}, though `spec` orders them", self.name);
        let note = "does not follow a `lowerThan` clause on into a `higherThan` clause";
        error.with_note(format!("{} {note}", self.name))
    }
}

impl core::fmt::Display for Rules {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.policy().name)
    }
}

impl core::str::FromStr for Rules {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let named = Self::ALL.into_iter().find(|rules| rules.policy().name == text);
        named.ok_or_else(|| format!("unknown rule set `{text}`; expected `spec` or `swiftc`"))
    }
}
