//! The affected files: the only results that are kept outside salsa.
//!
//! salsa *pulls*. To learn that a result still holds, it walks everything that the result has read.
//! For one file that is quick. For every file of a large workspace it takes a hundred times as long
//! as the edit's real work. So the diagnostics of each file are remembered here, and each edit
//! *pushes*: it drops those that it can reach. The next report asks salsa about those files alone.
//!
//! To drop too much only costs time, since salsa still decides what runs. To drop too little gives a
//! stale report, so every rule here errs on the side of dropping. An edit reaches:
//!
//! 1. the edited file, always;
//! 2. if it changes declarations or signatures, the files that see the module and use one of the
//!    changed names (`interface.rs`, `spread.rs` and `footprint.rs`);
//! 3. if it changes more than names can tell, as a new import does, every file that sees the module.
//!
//! A seeded test compares the reports after random edits with those of a fresh database.

pub(crate) mod footprint;
pub(crate) mod interface;
mod spread;

use std::sync::Arc;

use precedent_core::internal::ModuleId;
use precedent_core::{Diagnostic, Rules};
use precedent_order::reachable;
use rustc_hash::{FxHashMap, FxHashSet};

use self::footprint::Footprint;
use self::interface::{Change, Interface};
use self::spread::spread;
use crate::anchor::Anchor;
use crate::inputs::Source;

/// A result of the `diagnostics` query.
pub(crate) type FileDiagnostics = Arc<[Diagnostic<Anchor>]>;

#[derive(Default)]
pub(crate) struct AffectedFiles {
    /// The modules whose edits are followed. Whatever one of them imports is here too.
    known: FxHashMap<ModuleId, KnownModule>,
    /// The imports of the known modules, backwards. An edit travels in this direction.
    importers: FxHashMap<ModuleId, FxHashSet<ModuleId>>,
    /// The diagnostics that still hold. Only a file of a known module has any here.
    remembered: FxHashMap<Source, Remembered>,
}

pub(crate) struct KnownModule {
    /// The modules that it imports, its prelude included.
    pub(crate) imports: Vec<ModuleId>,
    /// The one among them that its files see without an import.
    pub(crate) prelude: Option<ModuleId>,
    /// What each file showed to others before the next edit. salsa keeps no old values, so these are
    /// needed to tell what that edit changes.
    pub(crate) interfaces: FxHashMap<Source, Interface>,
}

struct Remembered {
    diagnostics: FileDiagnostics,
    /// What the diagnostics rest on in other files.
    footprint: Footprint,
}

/// A file that was written or removed.
pub(crate) struct FileEdit {
    pub(crate) module: ModuleId,
    pub(crate) source: Source,
    /// What the file shows to others now, or `None` if it is gone.
    pub(crate) interface: Option<Interface>,
}

impl AffectedFiles {
    pub(crate) fn knows(&self, module: ModuleId) -> bool {
        self.known.contains_key(&module)
    }

    pub(crate) fn known_modules(&self) -> impl Iterator<Item = (ModuleId, &KnownModule)> {
        self.known.iter().map(|(&module, known)| (module, known))
    }

    /// Starts to follow the edits of a module. Its imports must be known too before the next edit.
    pub(crate) fn learn(&mut self, module: ModuleId, known: KnownModule) {
        for &imported in &known.imports {
            self.importers.entry(imported).or_default().insert(module);
        }
        self.known.insert(module, known);
    }

    /// The diagnostics of a file, unless it is affected.
    pub(crate) fn remembered(&self, source: Source) -> Option<&FileDiagnostics> {
        Some(&self.remembered.get(&source)?.diagnostics)
    }

    /// Keeps the diagnostics of a file of `module` until an edit reaches them.
    pub(crate) fn remember(
        &mut self,
        module: ModuleId,
        source: Source,
        diagnostics: FileDiagnostics,
        footprint: Footprint,
    ) {
        // Of any other module, nothing would tell when they go stale.
        if self.knows(module) {
            self.remembered.insert(source, Remembered { diagnostics, footprint });
        }
    }

    /// Drops the diagnostics that `edits` can reach. Returns the modules that are no longer known,
    /// since what they import may have changed.
    pub(crate) fn apply(&mut self, edits: Vec<FileEdit>, rules: Rules) -> Vec<ModuleId> {
        let mut change = Change::default();
        // The files whose interfaces changed, as they were before.
        let mut old_interfaces = Vec::new();
        for FileEdit { module, source, interface } in edits {
            let Some(known) = self.known.get_mut(&module) else { continue };
            self.remembered.remove(&source);
            // A file that is not there shows as little as an empty one.
            let old = known.interfaces.remove(&source).unwrap_or_default();
            let new = interface.clone().unwrap_or_default();
            if let Some(interface) = interface {
                known.interfaces.insert(source, interface);
            }
            if !old.looks_like(&new) {
                change.add(&old, &new, rules);
                old_interfaces.push((module, old));
            }
        }

        let edited = old_interfaces.iter().map(|&(module, _)| module);
        let reached = reachable(edited, |module| self.importers_of(module));
        if change.declarations && !change.beyond_names {
            let mut interfaces = self.interfaces_seen_by(&reached);
            interfaces.extend(old_interfaces.iter().map(|(module, old)| (*module, old)));
            spread(&mut change, &interfaces);
        }
        if change.beyond_names {
            return self.forget_with_importers(&reached);
        }
        for &module in &reached {
            self.drop_users(module, &change);
        }
        Vec::new()
    }

    fn importers_of(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        self.importers.get(&module).into_iter().flatten().copied()
    }

    /// The interfaces of all files in `modules`, and in what those import however indirectly.
    fn interfaces_seen_by(&self, modules: &[ModuleId]) -> Vec<(ModuleId, &Interface)> {
        let imports_of = |module: ModuleId| self.known[&module].imports.iter().copied();
        let mut interfaces = Vec::new();
        for module in reachable(modules.iter().copied(), imports_of) {
            interfaces.extend(self.known[&module].interfaces.values().map(|one| (module, one)));
        }
        interfaces
    }

    /// Drops the diagnostics of those files of `module` that use something in `change`.
    fn drop_users(&mut self, module: ModuleId, change: &Change) {
        for source in self.known[&module].interfaces.keys() {
            let remembered = self.remembered.get(source);
            if remembered.is_some_and(|remembered| remembered.footprint.meets(change)) {
                self.remembered.remove(source);
            }
        }
    }

    /// Drops all that is kept of `modules` and of those that import them, and returns all of these.
    pub(crate) fn forget_with_importers(&mut self, modules: &[ModuleId]) -> Vec<ModuleId> {
        let reached = reachable(modules.iter().copied(), |module| self.importers_of(module));
        for &module in &reached {
            self.forget(module);
        }
        reached
    }

    fn forget(&mut self, module: ModuleId) {
        let Some(known) = self.known.remove(&module) else { return };
        for source in known.interfaces.keys() {
            self.remembered.remove(source);
        }
        for imported in known.imports {
            if let Some(importers) = self.importers.get_mut(&imported) {
                importers.remove(&module);
            }
        }
    }

    pub(crate) fn forget_all(&mut self) {
        *self = Self::default();
    }
}
