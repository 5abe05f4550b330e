//! The graph of modules, ready to be drawn.

use precedent_core::internal::{ModuleId, ModuleMap, Program};
use precedent_core::{Fixity, Name};
use precedent_order::Reachability;
use rustc_hash::FxHashSet;

use crate::Survey;

/// A module in the graph of imports.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleNode {
    /// Its name.
    pub name: Name,
    /// Whether it only supplies declarations, as a built-in table does.
    pub dependency: bool,
    /// How many files it has.
    pub files: usize,
    /// What its files import, each module once.
    pub imports: Vec<ImportEdge>,
    /// The operators that it declares.
    pub operators: Vec<(Name, Fixity)>,
}

/// An import in the graph of modules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportEdge {
    /// The imported module's name.
    pub name: Name,
    /// Its position among the modules; `None` if it is missing.
    pub target: Option<usize>,
    /// Whether any file re-exports it.
    pub reexport: bool,
    /// Whether it is a module of an SDK or a toolchain, whose sources are not expected.
    pub system: bool,
    /// Whether it is no re-export, and another import leads to the same module.
    pub implied: bool,
}

impl Survey<'_> {
    pub fn module_graph(self) -> Vec<ModuleNode> {
        let mut nodes: Vec<ModuleNode> = self
            .db
            .global_index()
            .graph
            .modules
            .iter()
            .map(|&module| self.module_node(module))
            .collect();
        let targets = |node: &ModuleNode| {
            Vec::from_iter(node.imports.iter().filter_map(|import| Some(import.target? as u32)))
        };
        let edges = (0..)
            .zip(&nodes)
            .flat_map(|(from, node)| targets(node).into_iter().map(move |to| (from, to)));
        let reachability = Reachability::new(nodes.len(), &Vec::from_iter(edges));
        for (from, node) in (0..).zip(&mut nodes) {
            let others = targets(node);
            // Within a cycle every import is implied by another, so none is.
            let leads = |other: u32, to: u32| {
                reachability.reaches(other, to)
                    && !reachability.reaches(to, other)
                    && !reachability.reaches(other, from)
            };
            for import in node.imports.iter_mut().filter(|import| !import.reexport) {
                import.implied = import
                    .target
                    .is_some_and(|to| others.iter().any(|&other| leads(other, to as u32)));
            }
        }
        nodes
    }

    fn module_node(self, module: ModuleId) -> ModuleNode {
        let (db, info, written) = (self.db, self.db.module(module), self.db.imports(module));
        let reexported: FxHashSet<&Name> =
            written.reexports.iter().map(|import| &import.written.module).collect();
        let mut seen = FxHashSet::default();
        let imports =
            written.all.iter().filter(|import| seen.insert(&import.written.module)).map(|import| {
                ImportEdge {
                    name: import
                        .target
                        .map_or(&import.written.module, |target| &db.module(target).name)
                        .clone(),
                    target: import
                        .target
                        .and_then(|target| db.global_index().graph.position(target)),
                    reexport: reexported.contains(&import.written.module),
                    system: import.target.is_none() && import.written.system,
                    implied: false,
                }
            });
        let mut imports: Vec<_> = imports.collect();
        imports.sort_by(|a, b| a.name.cmp(&b.name));
        let operators =
            db.symbols(module).operators.iter().filter_map(|declared| declared.operator(db));
        let operators =
            operators.map(|operator| (operator.name.clone(), operator.fixity)).collect();
        ModuleNode {
            name: info.name.clone(),
            dependency: info.dependency,
            files: info.files.len(),
            imports,
            operators,
        }
    }
}
