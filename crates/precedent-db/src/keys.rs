//! What queries are keyed by. salsa wants one of its own structs as a key, so plain values are interned.

use precedent_core::internal::{Direction, Frontier, GroupId, ModuleId, OperatorRef, Viewpoint};
use precedent_core::{FileId, Name, Rules};

/// For keys that are as few as the files, which salsa then need not watch for reuse.
const FOREVER: usize = usize::MAX;

/// Each half-typed operator makes a key, so these are reused once they have gone unread for this many
/// revisions. With fewer, edits in one file would recycle the keys of other files.
const A_WHILE: usize = 256;

#[salsa::interned(revisions = FOREVER)]
pub struct ModuleKey<'db> {
    #[returns(copy)]
    pub module: ModuleId,
}

/// A module as one rule set reads it.
#[salsa::interned(revisions = FOREVER)]
pub(crate) struct RuledModuleKey<'db> {
    #[returns(copy)]
    pub(crate) module: ModuleId,
    #[returns(copy)]
    pub(crate) rules: Rules,
}

#[salsa::interned(revisions = FOREVER)]
pub(crate) struct FileKey<'db> {
    #[returns(copy)]
    pub(crate) file: FileId,
}

#[salsa::interned(revisions = FOREVER)]
pub(crate) struct NameKey<'db> {
    pub(crate) name: Name,
}

/// An operator, and where it is used.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct OperatorKey<'db> {
    #[returns(copy)]
    pub(crate) viewpoint: Viewpoint,
    pub(crate) operator: OperatorRef,
}

/// The modules that a search has yet to visit.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct FrontierKey<'db> {
    pub(crate) start: Frontier<ModuleId>,
}

/// The same, as one rule set reads them.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct RuledFrontierKey<'db> {
    pub(crate) start: Frontier<ModuleId>,
    #[returns(copy)]
    pub(crate) rules: Rules,
}

/// The groups that a walk has yet to visit, and the way that it leaves them.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct WalkKey<'db> {
    #[returns(copy)]
    pub(crate) rules: Rules,
    pub(crate) start: Frontier<GroupId>,
    #[returns(copy)]
    pub(crate) direction: Direction,
}

/// Two groups, the lesser id first, so that a pair is compared once for both orders.
#[salsa::interned(revisions = A_WHILE)]
pub(crate) struct PairKey<'db> {
    #[returns(copy)]
    pub(crate) rules: Rules,
    pub(crate) first: GroupId,
    pub(crate) second: GroupId,
}
