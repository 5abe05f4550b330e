//! The queries: modules, lookup, relations, checks and folding, with diagnostics as data.
//!
//! **Internal to `precedent`: no stable API.** Front ends hand this crate declarations and flat
//! sequences. It knows no concrete syntax, and nothing that a query returns holds an offset.

mod body;
mod check;
mod code;
mod declarations;
mod diagnostic;
mod fold;
mod group_order;
mod imports;
mod item;
mod lookup;
mod name;
mod names;
mod problems;
mod resolve;
mod source_map;

pub use body::{Body, Context, Element, ElementId, OperatorRef, Sequence};
pub use check::{check_declarations, nearest};
pub use code::Code;
pub use declarations::{
    Clause, ClauseKind, Declaration, DeclarationId, Declarations, Fixity, Group, GroupChoice,
    Import, Operator,
};
pub use diagnostic::{Diagnostic, Edit, Fix, Related, Severity};
pub use fold::{Folds, Operation, fold_body, fold_with};
pub use group_order::{Answer, GroupKey, GroupOrder, group_order};
pub use imports::{ImportGraph, Scope, import_graph};
pub use item::{Item, fold_item, items_of};
pub use lookup::{Lookup, Resolver};
pub use name::Name;
pub use names::{Declared, NameIndex, Site, Symbol, name_index};
pub use precedent_order::Associativity;
pub use problems::{Place, Problem, ProblemKind, conflict_code, conflict_message, quoted_list};
pub use resolve::{Operators, Resolution, Role, compare_roles};
pub use source_map::{BodyMap, DeclarationSpans, Span, Syntax};

/// What the queries need from the database that hosts them.
///
/// Implement each method by reading an input or calling a tracked function, so that salsa sees the
/// dependency. If the result after an edit is equal to the one before, no query here runs again.
#[salsa::db]
pub trait Db: salsa::Database {
    /// All modules. Where two have one name, imports find the first.
    fn modules(&self) -> &[Module];

    /// What a file of one of the modules declares.
    fn declarations(&self, file: FileId) -> &Declarations;

    /// The rule set.
    fn rules(&self) -> Rules {
        Rules::Spec
    }

    /// Told the number of sequences each time an item is folded.
    #[doc(hidden)]
    fn record_folds(&self, _sequences: usize) {}
}

/// A number that the host chooses for a file. It should stay the same across edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A named set of files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The name that imports use.
    pub name: Name,
    /// The files, in the order that decides which of two duplicate declarations comes first.
    pub files: Vec<FileId>,
    /// The position among all modules of one that every file imports without saying so.
    pub prelude: Option<usize>,
    /// Whether the module only supplies declarations to others.
    #[doc(hidden)]
    pub dependency: bool,
    /// Names that this module's imports use, each with the name of the module that it means.
    #[doc(hidden)]
    pub aliases: Vec<(Name, Name)>,
}

impl Module {
    /// A module with no prelude.
    pub fn new(name: impl Into<Name>, files: impl IntoIterator<Item = FileId>) -> Self {
        Self {
            name: name.into(),
            files: Vec::from_iter(files),
            prelude: None,
            dependency: false,
            aliases: Vec::new(),
        }
    }

    /// Makes every file import the module at position `index` among all modules.
    #[must_use]
    pub fn with_prelude(self, index: usize) -> Self {
        Self { prelude: Some(index), ..self }
    }
}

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

impl Rules {
    #[doc(hidden)]
    pub fn strategy(self) -> precedent_order::Strategy {
        match self {
            Self::Spec => precedent_order::Strategy::Strict,
            Self::Swiftc => precedent_order::Strategy::Climbing,
        }
    }
}

impl std::fmt::Display for Rules {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Spec => "spec",
            Self::Swiftc => "swiftc",
        })
    }
}

impl std::str::FromStr for Rules {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let named = [Self::Spec, Self::Swiftc].into_iter().find(|rules| rules.to_string() == text);
        named.ok_or_else(|| format!("unknown rule set `{text}`; expected `spec` or `swiftc`"))
    }
}
