//! The modules of a host that gives them as one list.
//!
//! `listing` reads the whole list, so it runs again after every edit to it. Each of the small queries
//! after it picks out one fact, which most edits leave as it was. They are firewalls: nothing else
//! depends on the whole list.

use precedent_core::internal::{ModuleId, ModuleInfo};
use precedent_core::{FileId, Name};
use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;
use tracing::{debug_span, info_span};

use crate::host::Db;
use crate::keys::{FileKey, ModuleKey, NameKey};

/// What a module's id is made from. Its position would not do, since that changes when another module
/// is inserted before it.
#[salsa::interned(revisions = usize::MAX)]
struct ModuleIdentity<'db> {
    name: Name,
    /// How many earlier modules have the same name.
    namesakes: usize,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct ListedModule {
    pub(crate) info: ModuleInfo,
    pub(crate) prelude: Option<ModuleId>,
}

#[derive(Default, PartialEq, Eq)]
struct Listing {
    modules: FxHashMap<ModuleId, ListedModule>,
    /// The modules of each name, in the order of the list.
    by_name: FxHashMap<Name, Vec<ModuleId>>,
    /// For each file, the first module that has it.
    owners: FxHashMap<FileId, ModuleId>,
}

/// The host's list of modules, indexed.
#[salsa::tracked]
fn listing(db: &dyn Db) -> Listing {
    let _span = info_span!("listing").entered();
    let mut listing = Listing::default();

    // A prelude may come later in the list, so every module gets its id first.
    let mut ids = Vec::new();
    for module in db.modules() {
        let namesakes = listing.by_name.entry(module.name.clone()).or_default();
        let identity = ModuleIdentity::new(db, &module.name, namesakes.len());
        let id = ModuleId(identity.as_id().index());
        namesakes.push(id);
        ids.push(id);
    }

    for (module, &id) in db.modules().iter().zip(&ids) {
        for &file in &module.files {
            listing.owners.entry(file).or_insert(id);
        }
        let info = ModuleInfo {
            name: module.name.clone(),
            files: module.files.clone(),
            ..ModuleInfo::default()
        };
        let prelude = module.prelude.and_then(|position| ids.get(position).copied());
        listing.modules.insert(id, ListedModule { info, prelude });
    }
    listing
}

/// The name, files and prelude of one module. A module that has left the list is empty.
#[salsa::tracked]
pub(crate) fn listed_module<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> ListedModule {
    let module = key.module(db);
    let _span = debug_span!("listed_module", module = module.0).entered();
    listing(db).modules.get(&module).cloned().unwrap_or_default()
}

/// The module that has a file.
#[salsa::tracked(returns(copy))]
pub(crate) fn listed_owner<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Option<ModuleId> {
    let file = key.file(db);
    let _span = debug_span!("listed_owner", file = file.0).entered();
    listing(db).owners.get(&file).copied()
}

/// The module that an import of a name means.
#[salsa::tracked(returns(copy))]
pub(crate) fn listed_name<'db>(db: &'db dyn Db, key: NameKey<'db>) -> Option<ModuleId> {
    let name = key.name(db);
    let _span = debug_span!("listed_name", name = %name).entered();
    listing(db).by_name.get(name)?.first().copied()
}
