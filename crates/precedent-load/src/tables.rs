//! `.prec` files, each a module named by its path, and the files that they import.

use std::path::{Path, PathBuf};

use precedent_core::internal::nearest;
use rustc_hash::FxHashMap;

use crate::disk::Disk;
use crate::paths::{has_extension, identity};
use crate::{Error, Layout, ModulePlan, Naming};

pub(crate) fn plan(file: PathBuf, dependency: bool, naming: &Naming) -> ModulePlan {
    ModulePlan {
        name: naming.plain(&file).display().to_string(),
        files: vec![file],
        dependency,
        ..ModulePlan::default()
    }
}

fn file_of(module: &ModulePlan) -> Option<&PathBuf> {
    module.files.first().filter(|file| has_extension(file, &["prec"]))
}

/// Returns the name of the module or built-in table that `table` stands for.
pub(crate) fn choose(
    disk: &Disk<'_>,
    layout: &mut Layout,
    builtin: &[&str],
    base: &Path,
    table: &str,
) -> Result<String, Error> {
    if builtin.contains(&table) {
        return Ok(table.to_owned());
    }
    let file = disk.locate(base, table);
    if let Err(error) = disk.read(&file) {
        if file.extension().is_some() || file.exists() {
            return Err(error);
        }
        let hint = match nearest(table, builtin.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the built-in tables are {}", builtin.join(", ")),
        };
        return Err(Error::Other(format!(
            "`{table}` is neither a built-in table nor a file; {hint}"
        )));
    }
    if !has_extension(&file, &["prec"]) {
        return Err(Error::read(&file, "the name of a table's file must end in `.prec`"));
    }
    let same = |module: &&mut ModulePlan| {
        file_of(module).is_some_and(|known| identity(known) == identity(&file))
    };
    if let Some(module) = layout.modules.iter_mut().find(same) {
        module.dependency = false;
        return Ok(module.name.clone());
    }
    let module = plan(file, false, &layout.naming);
    let name = module.name.clone();
    layout.modules.push(module);
    Ok(name)
}

/// Resolves `import name` to `name.prec` beside the importer or in an import path. What is left
/// over may be a built-in table.
pub(crate) fn follow_imports(disk: &Disk<'_>, layout: &mut Layout, import_paths: &[PathBuf]) {
    let tables = layout
        .modules
        .iter()
        .filter_map(|module| Some((identity(file_of(module)?), module.name.clone())));
    let mut known: FxHashMap<PathBuf, String> = tables.collect();
    let mut next = 0;
    while let Some(module) = layout.modules.get(next) {
        next += 1;
        let Some(file) = file_of(module).cloned() else { continue };
        let Ok(source) = disk.read(&file) else { continue };
        let (own, dependency) = (identity(&file), module.dependency);
        for import in precedent_table::parse(&source.text).declarations.imports() {
            let name = format!("{}.prec", import.module.trim_end_matches(".prec"));
            let folders =
                file.parent().into_iter().chain(import_paths.iter().map(PathBuf::as_path));
            let mut candidates = folders.map(|folder| disk.locate(folder, &name));
            let Some(target) =
                candidates.find(|target| disk.is_file(target) && identity(target) != own)
            else {
                continue;
            };
            let meant = known.entry(identity(&target)).or_insert_with(|| {
                let module = plan(target, dependency, &layout.naming);
                let name = module.name.clone();
                layout.modules.push(module);
                name
            });
            layout.modules[next - 1].aliases.push((import.module.to_string(), meant.clone()));
        }
    }
}
