//! A database over declarations that never change.

use std::sync::Arc;

use precedent_db::{
    Db, Declarations, Diagnostic, FileId, Module, Rules, Severity, Site, check_declarations,
};
use rustc_hash::FxHashMap;

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Sandbox {
    storage: salsa::Storage<Self>,
    modules: Vec<Module>,
    files: FxHashMap<FileId, Arc<Declarations>>,
    rules: Rules,
}

impl Sandbox {
    pub(crate) fn new(
        modules: Vec<Module>,
        rules: Rules,
        declarations: impl Fn(FileId) -> Declarations,
    ) -> Self {
        let files = modules
            .iter()
            .flat_map(|module| &module.files)
            .map(|&file| (file, Arc::new(declarations(file))))
            .collect();
        Self { storage: salsa::Storage::default(), modules, files, rules }
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic<Site>> {
        let files = self.modules.iter().flat_map(|module| &module.files);
        files
            .flat_map(|&file| check_declarations(self, file))
            .filter(|found| found.severity == Severity::Error)
    }
}

#[salsa::db]
impl salsa::Database for Sandbox {}

#[salsa::db]
impl Db for Sandbox {
    fn modules(&self) -> &[Module] {
        &self.modules
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        &self.files[&file]
    }

    fn rules(&self) -> Rules {
        self.rules
    }
}
