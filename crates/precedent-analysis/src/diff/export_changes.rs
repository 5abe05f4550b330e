//! Names that still exist, but that the importers of some module no longer get.

use std::collections::BTreeSet;

use precedent_core::internal::{Viewpoint, quoted_list};
use precedent_db::{Database, SourceDb};

use crate::diff::change::{Change, ChangeKind};
use crate::workspace::own_modules;

pub(super) fn find(old: &Database, new: &Database) -> Vec<Change> {
    let old_resolver = old.resolver();
    let new_resolver = new.resolver();
    let mut changes = Vec::new();
    for old_module in own_modules(old) {
        let module_name = old_resolver.module_name(old_module);
        let Some(new_module) = new.catalog.modules.get(module_name) else { continue };

        let mut lost = BTreeSet::new();
        for symbol in old_resolver.symbols_in_reach(Viewpoint::Module(old_module)) {
            // A name that is gone altogether is a change of another kind.
            let still_exists = !new.global_index().get(&symbol).is_empty();
            if still_exists
                && old_resolver.exports(old_module, &symbol)
                && !new_resolver.exports(new_module.id, &symbol)
                && let Some(name) = symbol.name()
            {
                lost.insert(name.to_string());
            }
        }
        if !lost.is_empty() {
            let names = quoted_list(&lost, "and");
            let message = format!("`{module_name}` no longer gives its importers {names}");
            let change = Change::new(ChangeKind::ExportRemoved, module_name, message);
            changes.push(change.with_others(lost.into_iter().collect()));
        }
    }
    changes
}
