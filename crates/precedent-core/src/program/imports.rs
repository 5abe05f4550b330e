//! The imports of one module, each with the module that it means.

use core::ops::Range;

use precedent_order::without_repeats;

use crate::declarations::name::Name;
use crate::declarations::{Declaration, Import, Owner};
use crate::prelude::*;
use crate::program::module_map::{Declared, FileId, ModuleId, ModuleMap};
use crate::program::segment::Frontier;
use crate::program::symbols::Symbol;

/// An import declaration, with the module that it means.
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

/// The symbols of an imported module that the importer knows as `symbol`. An import that leaves the
/// name out gives none, and one that renames may give others.
pub(crate) fn original_symbols(import: &Import, symbol: &Symbol, owner: Owner<'_>) -> Vec<Symbol> {
    match symbol.name() {
        Some(name) if import.is_selective() => {
            import.originals(name, owner).map(|original| symbol.renamed(original)).collect()
        }
        _ => vec![symbol.clone()],
    }
}

/// Some imports that hold together, such as those of one file, sorted by how a lookup follows them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ImportSet {
    /// The modules that are imported with all their names. One search covers them all.
    pub(crate) whole: Frontier<ModuleId>,
    /// The imports that select or rename. Each needs a search of its own.
    pub(crate) selective: Vec<SelectiveImport>,
    /// The modules that are missing, and may well declare operators.
    pub(crate) missing: Vec<Name>,
    /// What the imports of those let through.
    pub(crate) from_missing: Vec<NameFilter>,
    /// Each imported module with the position of its import in [`Imports::all`], sorted.
    by_target: Vec<(ModuleId, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SelectiveImport {
    pub(crate) filter: NameFilter,
    /// The imported module, as the start of a search.
    pub(crate) target: Frontier<ModuleId>,
}

/// Whose lookups follow a set of imports.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Audience {
    OwnModule,
    Importers,
}

impl Audience {
    /// Whether it gets only what the import's export list has, and that without the qualifier.
    fn goes_by_export_list(self, import: &Import) -> bool {
        self == Self::Importers && !import.reexport
    }

    fn gets_all_names_of(self, import: &Import) -> bool {
        !import.is_selective() && !self.goes_by_export_list(import)
    }
}

/// The names that one import lets through to one audience.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NameFilter {
    /// It keeps its export list only if that applies to the audience.
    pub(crate) import: Import,
    /// Whether the answer for a name can depend on its owner.
    pub(crate) lists_members: bool,
}

impl NameFilter {
    fn new(written: &Import, audience: Audience) -> Self {
        let mut import = written.clone();
        if audience.goes_by_export_list(written) {
            import.qualifier = None;
        } else {
            import.export_list = None;
        }
        Self { lists_members: import.lists_members(), import }
    }

    /// The symbols of the imported module that the audience knows as `symbol`.
    pub(crate) fn originals(&self, symbol: &Symbol, owner: Owner<'_>) -> Vec<Symbol> {
        if let Some(export_list) = &self.import.export_list
            && let Some(name) = symbol.name()
            && !owner.may_be_listed(name, export_list)
        {
            return Vec::new();
        }
        original_symbols(&self.import, symbol, owner)
    }
}

impl ImportSet {
    /// The imports at `positions` of `all`, and then the prelude.
    fn new(
        all: &[ResolvedImport],
        positions: impl Iterator<Item = usize>,
        prelude: Option<ModuleId>,
        audience: Audience,
    ) -> Self {
        let mut whole = Vec::new();
        let mut selective = Vec::new();
        let mut missing = Vec::new();
        let mut from_missing = Vec::new();
        let mut by_target = Vec::new();
        for position in positions {
            let import = &all[position];
            let Some(target) = import.target else {
                if import.leaves_doubt() {
                    missing.push(import.written.module.clone());
                    from_missing.push(NameFilter::new(&import.written, audience));
                }
                continue;
            };
            by_target.push((target, position));
            if audience.gets_all_names_of(&import.written) {
                whole.push(target);
            } else {
                let filter = NameFilter::new(&import.written, audience);
                selective.push(SelectiveImport { filter, target: Frontier::of(target) });
            }
        }
        whole.extend(prelude);
        by_target.sort_unstable();
        let whole = Frontier::of_all(&without_repeats(whole));
        Self { whole, selective, missing: without_repeats(missing), from_missing, by_target }
    }

    /// The positions in [`Imports::all`] of those that import `module`.
    pub(crate) fn imports_of(&self, module: ModuleId) -> impl Iterator<Item = usize> {
        let first = self.by_target.partition_point(|&(target, _)| target < module);
        let found = self.by_target[first..].iter().take_while(move |(target, _)| *target == module);
        found.map(|&(_, position)| position)
    }
}

/// The imports of one module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imports {
    /// The module that every file imports without saying so.
    pub prelude: Option<ModuleId>,
    /// Those of all files, in file order.
    pub all: Vec<ResolvedImport>,
    /// Those by which importers of the module get names too.
    pub reexports: Vec<ResolvedImport>,
    /// The modules that were found and the prelude, each once.
    pub targets: Vec<ModuleId>,
    /// The set of all, with the prelude.
    pub(crate) of_module: ImportSet,
    /// The set of the re-exports, as importers follow them.
    pub(crate) reexported: Arc<ImportSet>,
    /// Those of them that all files of the module see. One with an export list is not among them.
    pub(crate) shared: Arc<ImportSet>,
    /// Only for the files that have an import.
    files: Map<FileId, FileImports>,
    /// For the other files.
    prelude_alone: ImportSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct FileImports {
    /// In [`Imports::all`].
    positions: Range<usize>,
    set: ImportSet,
}

impl Imports {
    pub fn new(modules: &dyn ModuleMap, module: ModuleId) -> Self {
        let prelude = modules.prelude(module).filter(|&prelude| prelude != module);
        let all = resolve_imports(modules, module);

        let mut files = Map::default();
        let mut start = 0;
        for of_file in all.chunk_by(|a, b| a.declared.file == b.declared.file) {
            let positions = start..start + of_file.len();
            start = positions.end;
            let set = ImportSet::new(&all, positions.clone(), prelude, Audience::OwnModule);
            files.insert(of_file[0].declared.file, FileImports { positions, set });
        }

        let reexporting = (0..all.len()).filter(|&position| all[position].written.passes_on());
        let reexported =
            Arc::new(ImportSet::new(&all, reexporting.clone(), None, Audience::Importers));
        let shared = if all.iter().any(|import| import.written.export_list.is_some()) {
            let positions = (0..all.len()).filter(|&position| all[position].written.reexport);
            Arc::new(ImportSet::new(&all, positions, None, Audience::OwnModule))
        } else {
            reexported.clone()
        };
        let targets = all.iter().filter_map(|import| import.target).chain(prelude);
        Self {
            prelude,
            reexports: reexporting.map(|position| all[position].clone()).collect(),
            targets: without_repeats(targets.collect()),
            of_module: ImportSet::new(&all, 0..all.len(), prelude, Audience::OwnModule),
            reexported,
            shared,
            files,
            prelude_alone: ImportSet::new(&all, 0..0, prelude, Audience::OwnModule),
            all,
        }
    }

    /// The import declarations in one of the module's files.
    pub fn of_file(&self, file: FileId) -> &[ResolvedImport] {
        self.files.get(&file).map_or(&[], |imports| &self.all[imports.positions.clone()])
    }

    /// The same as a set, with the prelude.
    pub(crate) fn set_of_file(&self, file: FileId) -> &ImportSet {
        self.files.get(&file).map_or(&self.prelude_alone, |imports| &imports.set)
    }

    /// Every set that a lookup can start from, in no order.
    pub(crate) fn sets(&self) -> impl Iterator<Item = &ImportSet> {
        let of_files = self.files.values().map(|imports| &imports.set);
        of_files.chain([&self.of_module, &self.reexported, &self.shared, &self.prelude_alone])
    }
}

fn resolve_imports(modules: &dyn ModuleMap, module: ModuleId) -> Vec<ResolvedImport> {
    let declarations = modules.declared_in(module);
    let mut all = Vec::with_capacity(declarations.len());
    for (declared, declaration) in declarations {
        let Declaration::Import(import) = declaration else { continue };
        let target = modules.target(module, &import.module);
        // A module that imports itself gains nothing by it.
        if target != Some(module) {
            all.push(ResolvedImport { declared, written: import.clone(), target });
        }
    }
    all.shrink_to_fit();
    all
}
