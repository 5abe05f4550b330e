//! The imports of one module, each with the module that it means.

use crate::declarations::{Declaration, Import};
use crate::prelude::*;
use crate::program::module_map::{Declared, FileId, ModuleId, ModuleMap};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResolvedImport {
    pub declared: Declared,
    pub written: Import,
    /// `None` if the module is missing.
    pub target: Option<ModuleId>,
}

impl ResolvedImport {
    /// Whether it names a missing module that may well declare operators.
    pub fn leaves_doubt(&self) -> bool {
        self.target.is_none() && !self.written.system
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Imports {
    pub prelude: Option<ModuleId>,
    /// Those of all files, in file order.
    pub all: Vec<ResolvedImport>,
    pub reexports: Vec<ResolvedImport>,
    /// The prelude and the modules that were found, each once.
    pub targets: Vec<ModuleId>,
    by_file: Map<FileId, core::ops::Range<usize>>,
}

impl Imports {
    pub fn new(layout: &dyn ModuleMap, module: ModuleId) -> Self {
        let prelude = layout.prelude(module).filter(|&prelude| prelude != module);
        let mut this = Self { prelude, ..Self::default() };
        for (declared, declaration) in layout.declared_in(module) {
            let Declaration::Import(import) = declaration else { continue };
            let target = layout.target(module, &import.module);
            // A module that imports itself gains nothing by it.
            if target != Some(module) {
                let at = this.all.len();
                this.by_file.entry(declared.file).or_insert(at..at).end += 1;
                this.all.push(ResolvedImport { declared, written: import.clone(), target });
            }
        }
        this.reexports =
            this.all.iter().filter(|import| import.written.reexport).cloned().collect();
        let (targets, mut seen) =
            (this.all.iter().filter_map(|import| import.target), Set::default());
        this.targets = targets.chain(prelude).filter(|&target| seen.insert(target)).collect();
        this
    }

    pub fn of_file(&self, file: FileId) -> &[ResolvedImport] {
        self.by_file.get(&file).map_or(&[], |range| &self.all[range.clone()])
    }
}
