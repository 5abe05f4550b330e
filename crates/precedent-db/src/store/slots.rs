//! Making and retiring the inputs of files and modules.
//!
//! salsa never frees an input. So that an editor can run for weeks, the input of a removed file or
//! module is emptied and kept, and the next new one takes it over.

use std::path::Path;
use std::sync::Arc;

use precedent_core::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::{Durability, Setter};

use crate::catalog::ModuleSettings;
use crate::database::Database;
use crate::document::Document;
use crate::inputs::{ModuleInput, ModuleList, ModuleOrigin, Source};

/// The inputs that are not in use.
#[derive(Default)]
pub(super) struct SpareInputs {
    sources: Vec<Source>,
    modules: Vec<ModuleInput>,
}

impl SpareInputs {
    /// Adds a module with no files to the list of modules.
    pub(super) fn add_module(
        &mut self,
        db: &mut Database,
        name: &Name,
        settings: &ModuleSettings,
    ) -> ModuleInput {
        let module = match self.modules.pop() {
            Some(spare) => {
                spare.set_name(db).to(name.clone());
                spare
            }
            None => {
                ModuleInput::builder(name.clone(), settings.language.clone(), origin_of(settings))
                    .durability(Durability::MEDIUM)
                    .new(db)
            }
        };
        update_module(db, module, settings);
        edit_module_list(db, |modules| modules.insert(name.clone(), module));
        module
    }

    /// Takes a module that has no files left off the list of modules.
    pub(super) fn remove_module(&mut self, db: &mut Database, module: ModuleInput) {
        let name = module.name(db).clone();
        edit_module_list(db, |modules| modules.remove(&name));
        self.modules.push(module);
    }

    /// Adds a file to a module. `is_copy` says whether an earlier module has the same file.
    pub(super) fn add_source(
        &mut self,
        db: &mut Database,
        module: ModuleInput,
        sort_key: Arc<Path>,
        document: Arc<Document>,
        is_copy: bool,
    ) -> Source {
        let path = document.path.clone();
        let text_durability = match module.origin(db) {
            ModuleOrigin::Own => Durability::LOW,
            ModuleOrigin::Dependency | ModuleOrigin::Builtin => Durability::MEDIUM,
        };
        let source = match self.sources.pop() {
            Some(spare) => {
                spare.set_path(db).to(path);
                spare.set_sort_key(db).to(sort_key);
                spare.set_document(db).with_durability(text_durability).to(document);
                spare.set_module(db).to(module);
                spare.set_is_copy(db).to(is_copy);
                spare
            }
            None => Source::builder(path, sort_key, document, module, is_copy)
                .durability(Durability::MEDIUM)
                .document_durability(text_durability)
                .new(db),
        };
        edit_files(db, module, |files| files.insert(source));
        source
    }

    /// Takes a file out of its module, and lets go of its text.
    pub(super) fn remove_source(&mut self, db: &mut Database, source: Source) {
        edit_files(db, source.module(db), |files| files.remove(&source));
        source.set_document(db).to(Document::new(Path::new(""), ""));
        self.sources.push(source);
    }
}

/// Sets those fields of a module that differ from `settings`.
pub(super) fn update_module(db: &mut Database, module: ModuleInput, settings: &ModuleSettings) {
    if *module.language(db) != settings.language {
        module.set_language(db).to(settings.language.clone());
    }
    if module.version(db) != settings.version {
        module.set_version(db).to(settings.version);
    }
    if module.conditions(db) != settings.conditions {
        module.set_conditions(db).to(settings.conditions);
    }
    if module.origin(db) != origin_of(settings) {
        module.set_origin(db).to(origin_of(settings));
    }
    if *module.aliases(db) != settings.aliases {
        module.set_aliases(db).to(settings.aliases.clone());
    }
}

fn origin_of(settings: &ModuleSettings) -> ModuleOrigin {
    if settings.dependency { ModuleOrigin::Dependency } else { ModuleOrigin::Own }
}

// A field cannot be changed in place, but its setter returns the old value. These two functions take
// a collection out, change it and put it back, and so need not copy it for each new element.

fn edit_files<T>(
    db: &mut Database,
    module: ModuleInput,
    edit: impl FnOnce(&mut FxHashSet<Source>) -> T,
) {
    let mut files = module.set_files(db).to(FxHashSet::default());
    edit(&mut files);
    module.set_files(db).to(files);
}

fn edit_module_list<T>(
    db: &mut Database,
    edit: impl FnOnce(&mut FxHashMap<Name, ModuleInput>) -> T,
) {
    let list = ModuleList::get(db);
    let mut modules = list.set_by_name(db).to(FxHashMap::default());
    edit(&mut modules);
    list.set_by_name(db).to(modules);
}
