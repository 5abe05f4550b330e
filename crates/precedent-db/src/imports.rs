//! The graph of imports, and which modules a scope can see.

use precedent_order::{Reachability, components, shortest_path};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Db, Declaration, DeclarationId, Declared, FileId, Name};

/// A point of view for lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    File(FileId),
    /// As if all of the module were one file.
    Module(u32),
    /// As if from outside, importing every module that is not a dependency.
    All,
}

/// One import declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportEdge {
    pub declared: Declared,
    pub name: Name,
    /// `None` if the module is missing.
    pub target: Option<u32>,
    pub reexport: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ModuleNode {
    pub name: Name,
    pub prelude: Option<u32>,
    pub dependency: bool,
    /// The imports of all files, in file order.
    pub imports: Vec<ImportEdge>,
    /// The positions in `imports` of the re-exports.
    reexports: Vec<usize>,
}

impl ModuleNode {
    pub fn reexports(&self) -> impl Iterator<Item = &ImportEdge> {
        self.reexports.iter().map(|&index| &self.imports[index])
    }
}

#[derive(Debug, PartialEq, Eq)]
struct FileNode {
    module: u32,
    /// Its position among the module's files.
    position: u32,
    imports: std::ops::Range<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ImportGraph {
    pub modules: Vec<ModuleNode>,
    files: FxHashMap<FileId, FileNode>,
    by_reexports: Reachability,
    by_imports: Reachability,
    /// For each module, a number that is higher than those of its imports, except within a cycle.
    pub layer: Vec<u32>,
}

#[salsa::tracked]
pub fn import_graph(db: &dyn Db) -> ImportGraph {
    let given = db.modules();
    let mut by_name = FxHashMap::<&str, Vec<u32>>::default();
    for (index, module) in (0..).zip(given) {
        by_name.entry(&module.name).or_default().push(index);
    }
    let (mut modules, mut files) = (Vec::new(), FxHashMap::default());
    let (mut all_edges, mut reexport_edges) = (Vec::new(), Vec::new());
    for (index, module) in (0..).zip(given) {
        let mut imports = Vec::new();
        for (position, &file) in (0..).zip(&module.files) {
            let start = imports.len();
            for (id, declaration) in db.declarations(file).arena.iter() {
                let Declaration::Import(import) = declaration else { continue };
                let alias = module.aliases.iter().find(|(written, _)| *written == import.module);
                let named = by_name
                    .get(alias.map_or(&import.module, |(_, meant)| meant).as_str())
                    .map_or(&[][..], Vec::as_slice);
                let target = named.iter().copied().find(|&target| target != index);
                // A module that imports itself gains nothing by it.
                if target.is_some() || named.is_empty() {
                    let (declared, name) =
                        (Declared { module: index, position, file, id }, import.module.clone());
                    imports.push(ImportEdge { declared, name, target, reexport: import.reexport });
                    all_edges.extend(target.map(|target| (index, target)));
                    reexport_edges
                        .extend(target.filter(|_| import.reexport).map(|target| (index, target)));
                }
            }
            files.insert(file, FileNode { module: index, position, imports: start..imports.len() });
        }
        let prelude =
            module.prelude.filter(|&p| p < given.len() && p != index as usize).map(|p| p as u32);
        all_edges.extend(prelude.map(|prelude| (index, prelude)));
        let reexports = (0..imports.len()).filter(|&at| imports[at].reexport).collect();
        let (name, dependency) = (module.name.clone(), module.dependency);
        modules.push(ModuleNode { name, prelude, dependency, imports, reexports });
    }
    ImportGraph {
        by_reexports: Reachability::new(modules.len(), &reexport_edges),
        by_imports: Reachability::new(modules.len(), &all_edges),
        layer: components(modules.len(), all_edges),
        modules,
        files,
    }
}

impl ImportGraph {
    pub fn module(&self, index: u32) -> &ModuleNode {
        &self.modules[index as usize]
    }

    pub fn module_of(&self, scope: Scope) -> Option<u32> {
        match scope {
            Scope::File(file) => self.files.get(&file).map(|file| file.module),
            Scope::Module(module) => Some(module),
            Scope::All => None,
        }
    }

    /// A declaration of a file that is in a module.
    pub fn declared(&self, file: FileId, id: DeclarationId) -> Option<Declared> {
        self.files.get(&file).map(|&FileNode { module, position, .. }| Declared {
            module,
            position,
            file,
            id,
        })
    }

    pub(crate) fn position_of(&self, file: FileId) -> Option<u32> {
        self.files.get(&file).map(|file| file.position)
    }

    /// The import declarations of the scope itself.
    pub fn imports_of(&self, scope: Scope) -> &[ImportEdge] {
        match scope {
            Scope::File(file) => (self.files.get(&file))
                .map_or(&[], |file| &self.module(file.module).imports[file.imports.clone()]),
            Scope::Module(module) => &self.module(module).imports,
            Scope::All => &[],
        }
    }

    /// The modules that the scope imports directly, the prelude last, each once.
    pub fn direct(&self, scope: Scope) -> Vec<u32> {
        let mut direct: Vec<u32> = match self.module_of(scope) {
            Some(own) => {
                let imported = self.imports_of(scope).iter().filter_map(|import| import.target);
                imported.chain(self.module(own).prelude).collect()
            }
            None if scope == Scope::All => (0..)
                .zip(&self.modules)
                .filter(|(_, module)| !module.dependency)
                .flat_map(|(index, _)| [index].into_iter().chain(self.direct(Scope::Module(index))))
                .collect(),
            None => Vec::new(),
        };
        let mut seen = FxHashSet::default();
        direct.retain(|&module| seen.insert(module));
        direct
    }

    /// The modules whose re-exports, with themselves, are all that the scope sees beyond its module.
    pub(crate) fn roots(&self, scope: Scope) -> Vec<u32> {
        let mut roots = self.direct(scope);
        if let Some(own) = self.module_of(scope) {
            roots.extend(self.module(own).reexports().filter_map(|import| import.target));
        }
        roots
    }

    /// Whether `from` is `to`, or passes it on through re-exports.
    pub(crate) fn reexports(&self, from: u32, to: u32) -> bool {
        self.by_reexports.reaches(from, to)
    }

    /// Whether `from` is `to`, or imports it however indirectly.
    pub fn depends_on(&self, from: u32, to: u32) -> bool {
        self.by_imports.reaches(from, to)
    }

    /// Whether the scope sees the declarations of `module`.
    pub fn sees(&self, scope: Scope, module: u32) -> bool {
        self.module_of(scope) == Some(module)
            || self.roots(scope).into_iter().any(|root| self.reexports(root, module))
    }

    /// The modules that the scope sees beyond its own, nearest first. The walk does not pass
    /// through a module for which `stop` holds.
    pub fn visible(&self, scope: Scope, stop: impl Fn(u32) -> bool) -> impl Iterator<Item = u32> {
        let mut queue = std::collections::VecDeque::from(self.roots(scope));
        let mut seen = FxHashSet::from_iter(self.module_of(scope));
        std::iter::from_fn(move || {
            let module =
                std::iter::from_fn(|| queue.pop_front()).find(|&next| seen.insert(next))?;
            if !stop(module) {
                queue.extend(self.module(module).reexports().filter_map(|import| import.target));
            }
            Some(module)
        })
    }

    /// The names of the first few missing modules that the scope would see.
    pub fn missing(&self, scope: Scope) -> Vec<Name> {
        const ENOUGH: usize = 32;
        let passed_on = self.module_of(scope).into_iter().chain(self.visible(scope, |_| false));
        let passed_on = passed_on.flat_map(|module| self.module(module).reexports());
        let mut seen = FxHashSet::default();
        (self.imports_of(scope).iter().chain(passed_on))
            .filter(|import| import.target.is_none() && seen.insert(&import.name))
            .map(|import| import.name.clone())
            .take(ENOUGH)
            .collect()
    }

    /// A shortest chain of imports by which the scope sees `module`. A prelude adds no link.
    pub fn route(&self, scope: Scope, module: u32) -> Vec<&ImportEdge> {
        let start = self.modules.len() as u32;
        let own = self.module_of(scope);
        let path = shortest_path(start, module, |node| {
            let imports: Vec<&ImportEdge> = match node {
                _ if node == start => self.imports_of(scope).iter().collect(),
                _ => self.module(node).reexports().collect(),
            };
            let steps =
                imports.into_iter().filter_map(|import| Some((Some(import), import.target?)));
            let mut steps: Vec<_> = steps.collect();
            if node == start {
                steps.extend(self.direct(scope).into_iter().chain(own).map(|next| (None, next)));
            }
            steps
        });
        path.into_iter().flatten().flatten().collect()
    }
}
