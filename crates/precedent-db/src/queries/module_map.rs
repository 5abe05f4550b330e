//! The modules of a workspace: their files, the module that a name means, and the table that stands
//! under each.

use precedent_core::Name;
use precedent_core::internal::{ModuleId, ModuleInfo};
use precedent_queries::Db;
use precedent_queries::internal::NameKey;
use rustc_hash::FxHashSet;
use tracing::{debug_span, info_span};

use crate::inputs::{Builtins, ModuleInput, ModuleList, ModuleOrigin, Settings, Source};
use crate::path_order::compare_paths;

/// A module as the core wants it. Its files are sorted by path, so that no result depends on the
/// order in which they were added.
#[salsa::tracked]
pub(crate) fn module_info(db: &dyn Db, module: ModuleInput) -> ModuleInfo {
    let _span = info_span!("module_info", module = %module.name(db)).entered();
    let mut files: Vec<_> =
        module.files(db).iter().map(|&file| (file.sort_key(db), file)).collect();
    files.sort_unstable_by(|(a, _), (b, _)| compare_paths(a, b));
    ModuleInfo {
        name: module.name(db).clone(),
        files: files.into_iter().map(|(_, file)| file.id()).collect(),
        dependency: module.origin(db) != ModuleOrigin::Own,
        builtin: module.origin(db) == ModuleOrigin::Builtin,
    }
}

/// The module that the user added under a name.
///
/// This is a firewall in front of the list of all modules. It runs again whenever that list changes,
/// but its result changes only when a module of this very name comes or goes.
#[salsa::tracked(returns(copy))]
fn module_named<'db>(db: &'db dyn Db, key: NameKey<'db>) -> Option<ModuleId> {
    let _span = debug_span!("module_named", name = %key.name(db)).entered();
    let module = ModuleList::get(db).by_name(db).get(key.name(db))?;
    Some(module.id())
}

fn added_module(db: &dyn Db, name: &str) -> Option<ModuleId> {
    module_named(db, NameKey::new(db, Name::from(name)))
}

fn builtin_table(db: &dyn Db, name: &str) -> Option<ModuleId> {
    let table = Builtins::get(db).tables(db).get(name)?;
    Some(table.module.id())
}

/// Whether the module is written in the notation of tables.
pub(crate) fn is_table(db: &dyn Db, module: ModuleId) -> bool {
    ModuleInput::of(module).language(db) == Builtins::get(db).table_notation(db)
}

/// The module that `importer` means by the name in an import.
pub(crate) fn import_target(db: &dyn Db, importer: ModuleId, written: &Name) -> Option<ModuleId> {
    let aliases = ModuleInput::of(importer).aliases(db);
    let name = match aliases.iter().find(|(alias, _)| alias == written) {
        Some((_, meant)) => meant,
        None => written,
    };
    if let Some(module) = added_module(db, name) {
        return Some(module);
    }
    // Only a table can import the tables of other languages. In code, `import python` is some other
    // module.
    let table = Builtins::get(db).tables(db).get(name.as_str())?;
    let is_own = table.brought_by == *ModuleInput::of(importer).language(db);
    (is_own || is_table(db, importer)).then(|| table.module.id())
}

/// The table that the settings put under every module.
pub(crate) fn chosen_table(db: &dyn Db) -> Option<ModuleId> {
    let name = Settings::get(db).table(db).as_ref()?;
    match added_module(db, name) {
        Some(module) if is_table(db, module) => Some(module),
        _ => builtin_table(db, name),
    }
}

/// The module that every file of `module` imports without saying so.
pub(crate) fn prelude(db: &dyn Db, module: ModuleId) -> Option<ModuleId> {
    let input = ModuleInput::of(module);
    if input.origin(db) == ModuleOrigin::Builtin {
        return None;
    }
    if Settings::get(db).table(db).is_some() {
        // The chosen table cannot stand under itself, or under a table that it is built on.
        if is_table(db, module) && chosen_table_parts(db).contains(&module) {
            return None;
        }
        return chosen_table(db);
    }
    let language = input.language(db);
    let replacement = language.standard_module().and_then(|name| added_module(db, name));
    replacement.or_else(|| builtin_table(db, language.standard_table()?))
}

/// The chosen table, and all that it imports by way of tables.
#[salsa::tracked]
fn chosen_table_parts(db: &dyn Db) -> FxHashSet<ModuleId> {
    let _span = info_span!("chosen_table_parts").entered();
    // The query `imports` cannot serve here. It includes the prelude, which depends on this query.
    let written_imports = |module: ModuleId| {
        let mut targets = Vec::new();
        if is_table(db, module) {
            for &file in &module_info(db, ModuleInput::of(module)).files {
                for import in db.declarations(file).imports() {
                    targets.extend(import_target(db, module, &import.module));
                }
            }
        }
        targets
    };
    precedent_order::reachable(chosen_table(db), written_imports).into_iter().collect()
}

/// The modules that the user added, sorted by name, and then the chosen table if it is built in.
pub(crate) fn all_modules(db: &dyn Db) -> Vec<ModuleId> {
    let mut added: Vec<_> = ModuleList::get(db).by_name(db).iter().collect();
    added.sort_unstable_by_key(|&(name, _)| name);
    let mut modules: Vec<ModuleId> = added.into_iter().map(|(_, module)| module.id()).collect();
    if let Some(table) = chosen_table(db)
        && !modules.contains(&table)
    {
        modules.push(table);
    }
    modules
}

/// The files of a module, sorted by path.
pub(crate) fn sources_of(db: &dyn Db, module: ModuleId) -> impl Iterator<Item = Source> {
    module_info(db, ModuleInput::of(module)).files.iter().map(|&file| Source::of(file))
}
