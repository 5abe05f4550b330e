//! The layout of a host that gives its modules as one list.
//!
//! `listing` reads the whole list. Each of the small queries after it picks out one fact, and salsa
//! finds that fact unchanged after most edits to the list. So nothing else depends on all of it.

use precedent_core::internal::{ModuleId, ModuleInfo};
use precedent_core::{FileId, Name};
use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;

use crate::host::Db;
use crate::keys::{FileKey, ModuleKey, NameKey};

/// A module's identity: its name, and not its position, which changes when another is inserted.
#[salsa::interned(revisions = usize::MAX)]
struct Identity<'db> {
    name: Name,
    /// How many earlier modules have the same name.
    namesakes: usize,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) info: ModuleInfo,
    pub(crate) prelude: Option<ModuleId>,
}

#[derive(Default, PartialEq, Eq)]
struct Listing {
    modules: FxHashMap<ModuleId, Listed>,
    by_name: FxHashMap<Name, Vec<ModuleId>>,
    owners: FxHashMap<FileId, ModuleId>,
}

#[salsa::tracked]
fn listing(db: &dyn Db) -> Listing {
    let (mut listing, mut ids) = (Listing::default(), Vec::new());
    for module in db.modules() {
        let namesakes = listing.by_name.entry(module.name.clone()).or_default();
        let id = ModuleId(Identity::new(db, module.name.clone(), namesakes.len()).as_id().index());
        namesakes.push(id);
        ids.push(id);
    }
    for (module, &id) in db.modules().iter().zip(&ids) {
        module.files.iter().for_each(|&file| _ = listing.owners.entry(file).or_insert(id));
        let info = ModuleInfo {
            name: module.name.clone(),
            files: module.files.clone(),
            ..ModuleInfo::default()
        };
        let prelude = module.prelude.and_then(|position| ids.get(position).copied());
        listing.modules.insert(id, Listed { info, prelude });
    }
    listing
}

#[salsa::tracked]
pub(crate) fn listed_module<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Listed {
    listing(db).modules.get(&key.module(db)).cloned().unwrap_or_default()
}

#[salsa::tracked(returns(copy))]
pub(crate) fn listed_owner<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Option<ModuleId> {
    listing(db).owners.get(&key.file(db)).copied()
}

#[salsa::tracked(returns(copy))]
pub(crate) fn listed_name<'db>(db: &'db dyn Db, key: NameKey<'db>) -> Option<ModuleId> {
    listing(db).by_name.get(key.name(db))?.first().copied()
}
