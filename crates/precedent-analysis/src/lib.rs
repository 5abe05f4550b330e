//! Explanations, diagrams, diffs, conflicts and fixes, for any language.
//!
//! **Internal to `precedent`: no stable API.** Nothing here is a query. Each function asks the
//! database for what it needs, and attaches offsets and words.

mod conflicts;
mod diff;
mod edits;
mod error;
mod explain;
mod fixes;
mod folds;
mod graph;
mod imports;
mod mentions;
mod module_graph;
mod operators;
mod print;
mod redundant;
mod remedy;
mod rename;
mod survey;
mod trial;
mod vantage;

pub use conflicts::{Conflict, ConflictKind};
pub use diff::{Change, ChangeKind, Diff, Regrouping};
pub use edits::Edits;
pub use error::Error;
pub use explain::{Grouping, Precedence, Subject};
pub use fixes::apply_safe_fixes;
pub use folds::{Expression, Folds, Nesting, Operation};
pub use graph::{GroupGraph, GroupNode, ImpliedRelation, Junction};
pub use mentions::Mention;
pub use module_graph::{ImportEdge, ModuleNode};
pub use operators::{OperatorInfo, Resolution};
pub use redundant::redundant_parentheses;
pub use survey::{Step, Survey};
pub use trial::vet_fixes;
pub use vantage::Vantage;
