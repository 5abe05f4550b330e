//! What queries are keyed by.
//!
//! The key of a query must be one of salsa's own structs. *Interning* makes one from a plain value:
//! equal values get the same small id, under which salsa keeps the results for them.

#![allow(missing_docs, reason = "a key's description covers its fields")]

use precedent_core::internal::{Direction, Frontier, GroupId, ModuleId, OperatorRef, Viewpoint};
use precedent_core::{FileId, Name, Rules};

/// For keys that grow only with the number of files and modules. salsa keeps them for good.
const FOREVER: usize = usize::MAX;

/// For keys that edits can make without end, as each half-typed name does. salsa may use the memory
/// of such a key again once it has gone unread for this many revisions. With far fewer, edits in one
/// file would evict the keys of the file that the user was in a moment ago.
///
/// If a workspace uses a new type of this kind, add it to `precedent-db/src/store/key_reuse.rs`.
const A_WHILE: usize = 256;

/// A module.
#[salsa::interned(revisions = FOREVER)]
pub struct ModuleKey<'db> {
    #[returns(copy)]
    pub module: ModuleId,
}

/// A module as one rule set reads it.
#[salsa::interned(revisions = FOREVER)]
pub struct ModuleRulesKey<'db> {
    #[returns(copy)]
    pub module: ModuleId,
    #[returns(copy)]
    pub rules: Rules,
}

/// A module, and how many steps along imports may be taken from it.
#[salsa::interned(revisions = FOREVER)]
pub struct ModuleDepthKey<'db> {
    #[returns(copy)]
    pub module: ModuleId,
    #[returns(copy)]
    pub depth: u8,
}

/// A rule set.
#[salsa::interned(revisions = FOREVER)]
pub(crate) struct RulesKey<'db> {
    #[returns(copy)]
    pub(crate) rules: Rules,
}

/// A file of a host's own database.
#[salsa::interned(revisions = FOREVER)]
pub(crate) struct FileKey<'db> {
    #[returns(copy)]
    pub(crate) file: FileId,
}

/// The name of a module, as an import writes it.
#[salsa::interned(revisions = A_WHILE)]
pub struct NameKey<'db> {
    pub name: Name,
}

/// An operator, and the place in a host's own database from which it is looked up.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct OperatorKey<'db> {
    #[returns(copy)]
    pub(crate) viewpoint: Viewpoint,
    pub(crate) operator: OperatorRef,
}

/// The modules that a search has yet to visit.
#[salsa::interned(revisions = A_WHILE)]
pub struct FrontierKey<'db> {
    pub start: Frontier<ModuleId>,
}

/// The same, as one rule set reads them.
#[salsa::interned(revisions = A_WHILE)]
pub struct FrontierRulesKey<'db> {
    pub start: Frontier<ModuleId>,
    #[returns(copy)]
    pub rules: Rules,
}

/// The groups that a walk has yet to visit, and the direction in which it leaves them.
#[salsa::interned(revisions = A_WHILE)]
pub struct WalkKey<'db> {
    #[returns(copy)]
    pub rules: Rules,
    pub start: Frontier<GroupId>,
    #[returns(copy)]
    pub direction: Direction,
}

/// Two groups, the lesser id first, so that a pair is compared once for both orders.
#[salsa::interned(revisions = A_WHILE)]
pub struct PairKey<'db> {
    #[returns(copy)]
    pub rules: Rules,
    pub first: GroupId,
    pub second: GroupId,
}
