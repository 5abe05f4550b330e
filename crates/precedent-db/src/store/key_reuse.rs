//! Letting salsa reuse the memory of keys that are no longer wanted.
//!
//! salsa keeps the interned keys of each type in a queue, and a key goes to the back whenever it is
//! interned again. A new key takes the memory of the one at the front, if that has gone unread for a
//! while. But a key that salsa only *revalidates* counts as read, and yet keeps its place. Once such a
//! key is at the front, it holds back all behind it for good, and each new name costs memory.
//!
//! So the store notes the keys that were in use in one revision, and interns them again in the next.

use precedent_core::internal::{Direction, Frontier, GroupId, ModuleId};
use precedent_core::{Name, Rules};
use precedent_queries::internal::{FrontierKey, FrontierRulesKey, NameKey, PairKey, WalkKey};
use salsa::Id;
use salsa::plumbing::FromId;

use super::events::struct_name;
use crate::database::Database;

/// The fields of a key that salsa may reuse. The key itself cannot outlive its revision.
pub(super) enum KeyFields {
    Name(Name),
    Pair(Rules, GroupId, GroupId),
    Walk(Rules, Frontier<GroupId>, Direction),
    Frontier(Frontier<ModuleId>),
    FrontierRules(Frontier<ModuleId>, Rules),
}

impl KeyFields {
    /// Reads a key of the current revision. It gives `None` for the types that are kept for good.
    pub(super) fn read(db: &Database, id: Id) -> Option<Self> {
        match &*struct_name(db, id) {
            "NameKey" => Some(Self::Name(NameKey::from_id(id).name(db).clone())),
            "PairKey" => {
                let key = PairKey::from_id(id);
                Some(Self::Pair(key.rules(db), key.first(db).clone(), key.second(db).clone()))
            }
            "WalkKey" => {
                let key = WalkKey::from_id(id);
                Some(Self::Walk(key.rules(db), key.start(db).clone(), key.direction(db)))
            }
            "FrontierKey" => Some(Self::Frontier(FrontierKey::from_id(id).start(db).clone())),
            "FrontierRulesKey" => {
                let key = FrontierRulesKey::from_id(id);
                Some(Self::FrontierRules(key.start(db).clone(), key.rules(db)))
            }
            _ => None,
        }
    }

    /// Sends the key to the back of its queue.
    pub(super) fn intern_again(self, db: &Database) {
        match self {
            Self::Name(name) => _ = NameKey::new(db, name),
            Self::Pair(rules, first, second) => _ = PairKey::new(db, rules, first, second),
            Self::Walk(rules, start, direction) => _ = WalkKey::new(db, rules, start, direction),
            Self::Frontier(start) => _ = FrontierKey::new(db, start),
            Self::FrontierRules(start, rules) => _ = FrontierRulesKey::new(db, start, rules),
        }
    }
}
