//! `.prec` files, each a module named by its path, and the files that they import.

use std::path::{Path, PathBuf};

use precedent_core::internal::nearest;
use rustc_hash::FxHashMap;

use super::file_table::FileTable;
use crate::config::Config;
use crate::error::LoadError;
use crate::fs::disk::Disk;
use crate::fs::naming::Naming;
use crate::fs::paths::{TABLES, has_extension, parent, real_path};
use crate::model::{LoadRequest, ModulePlan};

/// The module of the table at this position in `files`.
pub(super) fn table_module(file: usize, files: &FileTable<'_>, naming: &Naming) -> ModulePlan {
    let name = naming.without_revision(&files[file].path).display().to_string();
    ModulePlan { name, files: vec![file], ..ModulePlan::default() }
}

/// Adds the tables that are not named, but that what is named needs. A mistake in one of them bears
/// on the named files, so they are reported on.
pub(super) struct TableLoader<'a, 'b> {
    disk: &'a Disk<'a>,
    files: &'a mut FileTable<'b>,
    modules: &'a mut Vec<ModulePlan>,
    /// For the position of each table's file, that of its module.
    known: FxHashMap<usize, usize>,
}

impl<'a, 'b> TableLoader<'a, 'b> {
    pub(super) fn new(
        disk: &'a Disk<'a>,
        files: &'a mut FileTable<'b>,
        modules: &'a mut Vec<ModulePlan>,
    ) -> Self {
        let mut loader = Self { disk, files, modules, known: FxHashMap::default() };
        for module in 0..loader.modules.len() {
            if let Some(file) = loader.table_file_of(module) {
                loader.known.insert(file, module);
            }
        }
        loader
    }

    fn table_file_of(&self, module: usize) -> Option<usize> {
        let &file = self.modules[module].files.first()?;
        has_extension(&self.files[file].path, TABLES).then_some(file)
    }

    /// The name of the module or built-in table to put under every module, if one is asked for.
    pub(super) fn choose(
        &mut self,
        request: &LoadRequest,
        configs: &[Config],
    ) -> Result<Option<String>, LoadError> {
        let requested = request.table.as_ref().map(|table| (&request.start, table));
        let configured =
            configs.iter().find_map(|config| Some((&config.root, config.table.as_ref()?)));
        let Some((base, table)) = requested.or(configured) else { return Ok(None) };
        if request.builtin_tables.contains(&table.as_str()) {
            return Ok(Some(table.clone()));
        }
        let file = self.disk.locate(base, table);
        if let Err(error) = self.disk.read(&file) {
            let means_file = file.extension().is_some() || file.exists();
            return Err(if means_file {
                error
            } else {
                unknown_table(table, &request.builtin_tables)
            });
        }
        if !has_extension(&file, TABLES) {
            return Err(LoadError::read(&file, "the name of a table's file must end in `.prec`"));
        }
        Ok(Some(self.module_of(&file)))
    }

    /// Resolves each `import name` to `name.prec` beside the importer or in an import path. What is
    /// left over may be a built-in table.
    pub(super) fn follow_imports(&mut self, import_paths: &[PathBuf]) {
        // The list grows as imports are followed.
        let mut module = 0;
        while module < self.modules.len() {
            if let Some(file) = self.table_file_of(module) {
                let path = self.files[file].path.clone();
                self.modules[module].aliases = self.imports_of(&path, import_paths);
            }
            module += 1;
        }
    }

    /// Each name that a table imports and that is a file, with the name of that file's module.
    fn imports_of(&mut self, table: &Path, import_paths: &[PathBuf]) -> Vec<(String, String)> {
        let disk = self.disk;
        let mut aliases = Vec::new();
        for import in precedent_table::parse(&disk.load(table).text).declarations.imports() {
            let file_name = format!("{}.prec", import.module.trim_end_matches(".prec"));
            let folders =
                [parent(table)].into_iter().chain(import_paths.iter().map(PathBuf::as_path));
            let mut candidates = folders.map(|folder| disk.locate(folder, &file_name));
            // A file `swift.prec` that says `import swift` means the built-in table.
            let found =
                candidates.find(|file| disk.is_file(file) && real_path(file) != real_path(table));
            if let Some(file) = found {
                aliases.push((import.module.to_string(), self.module_of(&file)));
            }
        }
        aliases
    }

    /// The name of the module of the table at `path`, which is added if it is new.
    fn module_of(&mut self, path: &Path) -> String {
        self.disk.find_source(path);
        let file = self.files.intern(path);
        self.files[file].is_reported = true;
        if let Some(&module) = self.known.get(&file) {
            return self.modules[module].name.clone();
        }
        let mut module = table_module(file, self.files, &self.disk.naming);
        // `[modules]` can give any name to a module.
        if self.modules.iter().any(|other| other.name == module.name) {
            module.name.insert_str(0, "./");
        }
        let name = module.name.clone();
        self.known.insert(file, self.modules.len());
        self.modules.push(module);
        name
    }
}

fn unknown_table(name: &str, builtin: &[&str]) -> LoadError {
    let hint = match nearest(name, builtin.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("the built-in tables are {}", builtin.join(", ")),
    };
    LoadError::Other(format!("`{name}` is neither a built-in table nor a file; {hint}"))
}
