//! The diagram of modules and their imports.

use precedent_core::internal::{ModuleGraph, ModuleId, Resolver};
use precedent_core::{Fixity, Name};
use precedent_order::Reachability;
use rustc_hash::FxHashSet;

use crate::workspace::WholeProgram;

/// A module in the graph of imports.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleNode {
    /// Its name.
    pub name: Name,
    /// Whether it only supplies declarations, as a built-in table does.
    pub dependency: bool,
    /// Whether it is a table that a language brings.
    pub builtin: bool,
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

/// All modules with their imports, sorted by name, with the built-in tables last.
pub fn import_graph(program: &impl WholeProgram) -> Vec<ModuleNode> {
    let resolver = program.name_resolver();
    let graph = &program.global_index().graph;
    let mut nodes: Vec<ModuleNode> =
        graph.modules.iter().map(|&module| module_node(resolver, graph, module)).collect();
    mark_implied_imports(&mut nodes);
    nodes
}

fn module_node(resolver: Resolver<'_>, graph: &ModuleGraph, module: ModuleId) -> ModuleNode {
    let program = resolver.program;
    let info = program.module(module);
    let operators = program.symbols(module).operators.iter();
    let operators = operators.filter_map(|declared| declared.operator(program));
    ModuleNode {
        name: info.name.clone(),
        dependency: info.dependency,
        builtin: info.builtin,
        files: info.files.len(),
        imports: import_edges(resolver, graph, module),
        operators: operators.map(|operator| (operator.name.clone(), operator.fixity)).collect(),
    }
}

/// One edge for each module that any file of `module` imports, sorted by name.
fn import_edges(resolver: Resolver<'_>, graph: &ModuleGraph, module: ModuleId) -> Vec<ImportEdge> {
    let imports = resolver.program.imports(module);
    let reexported: FxHashSet<&Name> =
        imports.reexports.iter().map(|import| &import.written.module).collect();

    let mut edges = Vec::new();
    let mut seen = FxHashSet::default();
    for import in &imports.all {
        let written_name = &import.written.module;
        if !seen.insert(written_name) {
            continue;
        }
        // A module may be imported under an alias. The diagram shows its own name.
        let name = import.target.map_or(written_name, |target| resolver.module_name(target));
        edges.push(ImportEdge {
            name: name.clone(),
            target: import.target.and_then(|target| graph.position(target)),
            reexport: reexported.contains(written_name),
            system: import.target.is_none() && import.written.system,
            implied: false,
        });
    }
    edges.sort_by(|a, b| a.name.cmp(&b.name));
    edges
}

fn mark_implied_imports(nodes: &mut [ModuleNode]) {
    let mut edges = Vec::new();
    for (importer, node) in (0..).zip(&*nodes) {
        edges.extend(imported_positions(node).map(|imported| (importer, imported)));
    }
    let reachability = Reachability::new(nodes.len(), &edges);

    for (importer, node) in (0..).zip(nodes) {
        let all_imported: Vec<u32> = imported_positions(node).collect();
        for import in &mut node.imports {
            let Some(target) = import.target else { continue };
            let target = target as u32;
            // Within a cycle, each import leads to every other. If that counted, none would be left.
            let leads_to_target = |&other: &u32| {
                reachability.reaches(other, target)
                    && !reachability.reaches(target, other)
                    && !reachability.reaches(other, importer)
            };
            import.implied = !import.reexport && all_imported.iter().any(leads_to_target);
        }
    }
}

fn imported_positions(node: &ModuleNode) -> impl Iterator<Item = u32> {
    node.imports.iter().filter_map(|import| import.target).map(|position| position as u32)
}
