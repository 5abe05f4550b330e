//! `.prec` files, each a module named by its path, and the files that they import.

use std::path::{Path, PathBuf};

use precedent_core::internal::nearest;
use rustc_hash::FxHashMap;

use crate::paths::{has_extension, identity, join};
use crate::{Error, Layout, ModulePlan, Request};

pub(crate) fn plan(file: PathBuf, dependency: bool) -> ModulePlan {
    ModulePlan {
        name: file.display().to_string(),
        files: vec![file],
        dependency,
        aliases: Vec::new(),
    }
}

fn file_of(module: &ModulePlan) -> Option<&PathBuf> {
    module.files.first().filter(|file| has_extension(file, &["prec"]))
}

/// Returns the name of the module or built-in table that `table` stands for.
pub(crate) fn choose(
    layout: &mut Layout,
    request: &Request,
    base: &Path,
    table: String,
) -> Result<String, Error> {
    if request.builtin_tables.contains(&table.as_str()) {
        return Ok(table);
    }
    let file = join(base, &table);
    if let Err(error) = crate::read(&file) {
        if file.extension().is_some() || file.exists() {
            return Err(error);
        }
        let hint = match nearest(&table, request.builtin_tables.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the built-in tables are {}", request.builtin_tables.join(", ")),
        };
        return Err(Error::Other(format!(
            "`{table}` is neither a built-in table nor a file; {hint}"
        )));
    }
    if !has_extension(&file, &["prec"]) {
        return Err(Error::read(&file, "the name of a table's file must end in `.prec`"));
    }
    let same = |module: &&ModulePlan| {
        file_of(module).is_some_and(|known| identity(known) == identity(&file))
    };
    if let Some(module) = layout.modules.iter().find(same) {
        return Ok(module.name.clone());
    }
    layout.roots.push(file.clone());
    let module = plan(file, false);
    let name = module.name.clone();
    layout.modules.push(module);
    Ok(name)
}

/// Resolves `import name` to `name.prec` beside the importer or in an import path. What is left
/// over may be a built-in table.
pub(crate) fn follow_imports(layout: &mut Layout, import_paths: &[PathBuf]) {
    let tables = layout
        .modules
        .iter()
        .filter_map(|module| Some((identity(file_of(module)?), module.name.clone())));
    let mut known: FxHashMap<PathBuf, String> = tables.collect();
    let mut next = 0;
    while let Some(module) = layout.modules.get(next) {
        next += 1;
        let Some(file) = file_of(module).cloned() else { continue };
        let Ok(source) = crate::read(&file) else { continue };
        let (own, dependency) = (identity(&file), module.dependency);
        for import in precedent_table::parse(&source.text).declarations.imports() {
            let name = format!("{}.prec", import.module.trim_end_matches(".prec"));
            let folders =
                file.parent().into_iter().chain(import_paths.iter().map(PathBuf::as_path));
            let mut candidates = folders.map(|folder| join(folder, &name));
            let Some(target) =
                candidates.find(|target| target.is_file() && identity(target) != own)
            else {
                continue;
            };
            let meant = known.entry(identity(&target)).or_insert_with(|| {
                layout.roots.push(target.clone());
                layout.modules.push(plan(target.clone(), dependency));
                target.display().to_string()
            });
            layout.modules[next - 1].aliases.push((import.module.to_string(), meant.clone()));
        }
    }
}
