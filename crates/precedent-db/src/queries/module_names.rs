//! Which module a name means, and which table stands under a module, read from the inputs.

use precedent_core::Name;
use precedent_core::internal::ModuleId;
use rustc_hash::FxHashSet;

use crate::inputs::Settings;
use crate::queries::parse::SourceDb;

fn bound(db: &dyn SourceDb, name: &Name) -> Option<ModuleId> {
    db.inputs().binding(db, name).module(db)
}

fn is_table(db: &dyn SourceDb, module: ModuleId) -> bool {
    db.inputs().module(module).language(db) == db.inputs().languages.table
}

fn builtin(db: &dyn SourceDb, name: &str) -> Option<ModuleId> {
    db.inputs().builtins.get(name).copied()
}

/// The module that `importer` means by `name`. Only a table can import a built-in one.
pub(crate) fn target(db: &dyn SourceDb, importer: ModuleId, name: &Name) -> Option<ModuleId> {
    let alias =
        db.inputs().module(importer).aliases(db).iter().find(|(written, _)| written == name);
    let name = alias.map_or(name, |(_, meant)| meant);
    bound(db, name).or_else(|| builtin(db, name).filter(|_| is_table(db, importer)))
}

/// The table that the settings put under every module.
pub(crate) fn chosen_table(db: &dyn SourceDb) -> Option<ModuleId> {
    let name = Settings::get(db).table(db).as_ref()?;
    bound(db, name).filter(|&module| is_table(db, module)).or_else(|| builtin(db, name))
}

pub(crate) fn prelude(db: &dyn SourceDb, module: ModuleId) -> Option<ModuleId> {
    if db.inputs().is_builtin(module) {
        return None;
    }
    if Settings::get(db).table(db).is_some() {
        return chosen_table(db)
            .filter(|_| !(is_table(db, module) && foundation(db).contains(&module)));
    }
    let language = db.inputs().module(module).language(db);
    let replacement = language.standard_module().and_then(|name| bound(db, &name.into()));
    replacement.or_else(|| builtin(db, language.standard_table()?))
}

/// The chosen table and the tables that it imports, under none of which it can stand.
#[salsa::tracked]
fn foundation(db: &dyn SourceDb) -> FxHashSet<ModuleId> {
    let imported = |module| {
        let files =
            db.inputs().module(module).info(db).files.iter().filter(move |_| is_table(db, module));
        files
            .flat_map(|&file| db.declarations(file).imports())
            .filter_map(move |import| target(db, module, &import.module))
    };
    precedent_order::reachable(chosen_table(db), imported).into_iter().collect()
}
