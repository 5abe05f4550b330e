//! From the paths and names that a user gives to the files and viewpoints of a database.

use std::path::Path;

use precedent_core::internal::{ModuleId, ModuleMap, Program, Viewpoint};
use precedent_db::{Database, LanguageRef, Source, SourceDb};

use crate::error::Error;

/// The file at a path.
pub fn source_at(db: &Database, path: &Path) -> Result<Source, Error> {
    db.source_at(path)
        .ok_or_else(|| Error::new(format!("`{}` is no file of the workspace", path.display())))
}

/// The viewpoint of the file at a path.
pub fn file_viewpoint(db: &Database, path: &Path) -> Result<Viewpoint, Error> {
    let source = source_at(db, path)?;
    Ok(Viewpoint::File(source.id()))
}

/// The viewpoint of a module. A table is named by its path, or by its file's name without `.prec`.
pub fn module_viewpoint(db: &Database, name: &str) -> Result<Viewpoint, Error> {
    if let Some(entry) = db.catalog.modules.get(name) {
        return Ok(Viewpoint::Module(entry.id));
    }
    // The catalog lacks the built-in tables that are in use, but the index of all modules has them.
    let modules = &db.global_index().graph.modules;
    let name_of = |module: ModuleId| db.module(module).name.as_str();
    let by_full_name = modules.iter().find(|&&module| name_of(module) == name);
    let by_file_name = modules.iter().find(|&&module| is_table_named(name_of(module), name));
    match by_full_name.or(by_file_name) {
        Some(&module) => Ok(Viewpoint::Module(module)),
        None => Err(Error::unknown("module", name, modules.iter().copied().map(name_of))),
    }
}

fn is_table_named(module_name: &str, name: &str) -> bool {
    module_name.strip_suffix(".prec").is_some_and(|path| Path::new(path).ends_with(name))
}

/// What all of the user's own modules see together. If there is just one, that is its viewpoint.
///
/// A table that another module imports does not count, since the import may hide a part of it.
pub fn workspace_viewpoint(db: &Database) -> Viewpoint {
    let is_imported_table = |&module: &ModuleId| {
        db.language_of(module) == db.table_notation()
            && own_modules(db)
                .any(|other| other != module && db.imports(other).targets.contains(&module))
    };
    let first_two: Vec<ModuleId> =
        own_modules(db).filter(|module| !is_imported_table(module)).take(2).collect();
    match first_two[..] {
        [only] => Viewpoint::Module(only),
        _ => Viewpoint::All,
    }
}

/// The modules that are no dependencies, sorted by name.
pub fn own_modules(db: &Database) -> impl Iterator<Item = ModuleId> {
    let entries = db.catalog.modules.values();
    entries.filter(|entry| !entry.settings.dependency).map(|entry| entry.id)
}

/// Whether the user may edit a file. Dependencies and built-in tables are not theirs to change.
pub fn is_users_own(db: &Database, source: Source) -> bool {
    !db.module(source.owner(db)).dependency
}

/// The files that a viewpoint is made of.
pub(crate) fn sources_at(db: &Database, viewpoint: Viewpoint) -> Vec<Source> {
    match viewpoint {
        Viewpoint::File(file) | Viewpoint::Block(file, _) => vec![Source::of(file)],
        Viewpoint::Module(module) => {
            db.module(module).files.iter().map(|&file| Source::of(file)).collect()
        }
        Viewpoint::All => db.reported_files().to_vec(),
    }
}

/// The notation of expressions at a viewpoint. Where there are several, source code wins over tables.
pub(crate) fn language_at(db: &Database, viewpoint: Viewpoint) -> &LanguageRef {
    if let Some(module) = db.resolver().module_of(viewpoint) {
        return db.language_of(module);
    }
    let table = db.table_notation();
    let mut languages = own_modules(db).map(|module| db.language_of(module));
    languages.find(|&language| language != table).unwrap_or(table)
}
