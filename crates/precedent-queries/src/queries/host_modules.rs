//! The modules of a host, which gives them one at a time or as one list.
//!
//! Whatever a host reads to answer, each of the queries here picks out one fact, which most edits
//! leave as it was. They are firewalls: nothing else depends on all of a host's modules.

use precedent_core::internal::{ModuleId, ModuleInfo};
use precedent_core::{FileId, Name};
use rustc_hash::FxHashMap;
use salsa::plumbing::{AsId, FromId};
use tracing::{debug_span, info_span};

use crate::host::{Db, Module};
use crate::keys::{FileKey, ModuleKey, NameKey};

/// What a module's id is made from. Its position in a list would not do, since that changes when
/// another module is inserted before it.
#[salsa::interned(revisions = usize::MAX)]
struct ModuleIdentity<'db> {
    name: Name,
    /// How many earlier modules of the list have the same name.
    namesakes: usize,
}

fn module_id(db: &dyn Db, name: &Name, namesakes: usize) -> ModuleId {
    ModuleId(ModuleIdentity::new(db, name, namesakes).as_id().index())
}

fn name_of(db: &dyn Db, module: ModuleId) -> &Name {
    ModuleIdentity::from_id(salsa::Id::from_index(module.0)).name(db)
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct HostModule {
    pub(crate) info: ModuleInfo,
    pub(crate) prelude: Option<ModuleId>,
}

/// The name, files and prelude of one module. A module that the host no longer has is empty.
#[salsa::tracked]
pub(crate) fn host_module<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> HostModule {
    let id = key.module(db);
    let name = name_of(db, id);
    let _span = debug_span!("host_module", name = %name).entered();
    let listed = || Some(db.modules()[*listing(db).positions.get(&id)?].clone());
    let Some(Module { files, prelude, prelude_name, .. }) = db.module_named(name).or_else(listed)
    else {
        return HostModule::default();
    };
    let prelude = match prelude_name {
        Some(name) => host_module_named(db, NameKey::new(db, name)),
        None => prelude.and_then(|position| listing(db).ids.get(position).copied()),
    };
    HostModule { info: ModuleInfo { name: name.clone(), files, ..ModuleInfo::default() }, prelude }
}

/// The module that has a file.
#[salsa::tracked(returns(copy))]
pub(crate) fn host_owner<'db>(db: &'db dyn Db, key: FileKey<'db>) -> Option<ModuleId> {
    let file = key.file(db);
    let _span = debug_span!("host_owner", file = file.0).entered();
    match db.module_of_file(file) {
        Some(name) => Some(module_id(db, &name, 0)),
        None => listing(db).owners.get(&file).copied(),
    }
}

/// The module that an import of a name means.
#[salsa::tracked(returns(copy))]
pub(crate) fn host_module_named<'db>(db: &'db dyn Db, key: NameKey<'db>) -> Option<ModuleId> {
    let name = key.name(db);
    let _span = debug_span!("host_module_named", name = %name).entered();
    // An id is kept for good, so a name that is only half typed must not get one.
    let exists = db.module_named(name).is_some() || listing(db).counts.contains_key(name);
    exists.then(|| module_id(db, name, 0))
}

#[derive(Default, PartialEq, Eq)]
struct Listing {
    /// In the order of the list.
    ids: Vec<ModuleId>,
    positions: FxHashMap<ModuleId, usize>,
    /// How many modules have each name.
    counts: FxHashMap<Name, usize>,
    /// For each file, the first module that has it.
    owners: FxHashMap<FileId, ModuleId>,
}

/// The host's list of modules, indexed. It runs again after every edit to that list.
#[salsa::tracked]
fn listing(db: &dyn Db) -> Listing {
    let _span = info_span!("listing").entered();
    let mut listing = Listing::default();
    for (position, module) in db.modules().iter().enumerate() {
        let count = listing.counts.entry(module.name.clone()).or_default();
        let id = module_id(db, &module.name, *count);
        *count += 1;
        listing.ids.push(id);
        listing.positions.insert(id, position);
        for &file in &module.files {
            listing.owners.entry(file).or_insert(id);
        }
    }
    listing
}

/// The modules of the host's list. There are none if it gives them one at a time.
pub(crate) fn listed_modules(db: &dyn Db) -> &[ModuleId] {
    &listing(db).ids
}
