//! Choosing the part of the module graph that is shown. A module is its position in the list.

use precedent::analysis::ModuleNode;
use precedent::{Analysis, Name};
use precedent_lsp::is_custom;
use rustc_hash::{FxHashMap, FxHashSet};

/// The modules that `module` imports, and that are not missing.
fn imported_by(module: &ModuleNode) -> impl Iterator<Item = usize> {
    module.imports.iter().filter_map(|import| import.target)
}

/// `start`, and all that can be reached from it by asking `next` again and again.
fn reachable<I: IntoIterator<Item = usize>>(
    start: impl IntoIterator<Item = usize>,
    next: impl Fn(usize) -> I,
) -> FxHashSet<usize> {
    let mut reached = FxHashSet::default();
    let mut pending: Vec<usize> = start.into_iter().collect();
    while let Some(module) = pending.pop() {
        if reached.insert(module) {
            pending.extend(next(module));
        }
    }
    reached
}

/// `start`, and all that it imports however indirectly.
pub(super) fn dependencies_of(modules: &[ModuleNode], start: usize) -> FxHashSet<usize> {
    reachable([start], |module| imported_by(&modules[module]))
}

/// The modules that declare a custom operator, pass one on or use one, and the built-in tables that
/// those import by name.
pub(super) fn with_custom_operators(
    analysis: Analysis<'_>,
    modules: &[ModuleNode],
) -> Result<FxHashSet<usize>, precedent::Error> {
    let mut shown = suppliers(modules);
    let users = users(analysis)?;
    for (position, module) in modules.iter().enumerate() {
        if users.contains(&module.name) && !module.builtin {
            shown.insert(position);
        }
    }
    let imported = shown.iter().flat_map(|&module| imported_by(&modules[module]));
    let tables: Vec<usize> = imported.filter(|&module| modules[module].builtin).collect();
    shown.extend(tables);
    Ok(shown)
}

/// The modules that declare a custom operator, or re-export one.
fn suppliers(modules: &[ModuleNode]) -> FxHashSet<usize> {
    let mut declarers = Vec::new();
    let mut reexporters = vec![Vec::new(); modules.len()];
    for (position, module) in modules.iter().enumerate() {
        if !module.operators.is_empty() && !module.builtin {
            declarers.push(position);
        }
        for import in &module.imports {
            if let Some(target) = import.target
                && import.reexport
            {
                reexporters[target].push(position);
            }
        }
    }
    reachable(declarers, |module| reexporters[module].iter().copied())
}

/// The names of the modules whose files use a custom operator.
fn users(analysis: Analysis<'_>) -> Result<FxHashSet<Name>, precedent::Error> {
    let mut users = FxHashSet::default();
    for path in analysis.files() {
        let mentions = analysis.mentions(path)?;
        if mentions.iter().any(|mention| mention.fixity.is_some() && is_custom(mention)) {
            users.extend(analysis.modules_of(path));
        }
    }
    Ok(users)
}

/// Keeps the `wanted` modules, and drops the imports of the others. Missing modules stay imported.
pub(super) fn retain(modules: Vec<ModuleNode>, wanted: &FxHashSet<usize>) -> Vec<ModuleNode> {
    let mut kept = Vec::new();
    let mut new_positions = FxHashMap::default();
    for (position, module) in modules.into_iter().enumerate() {
        if wanted.contains(&position) {
            new_positions.insert(position, kept.len());
            kept.push(module);
        }
    }
    for module in &mut kept {
        module.imports.retain(|import| import.target.is_none_or(|target| wanted.contains(&target)));
        for import in &mut module.imports {
            import.target = import.target.map(|target| new_positions[&target]);
        }
    }
    kept
}

/// Drops the imports of missing modules, and those that other imports imply.
pub(super) fn drop_needless_imports(modules: &mut [ModuleNode]) {
    let mut essential = Vec::new();
    for module in modules.iter() {
        let imports = module.imports.iter().filter(|import| !import.implied);
        essential.push(imports.filter_map(|import| import.target).collect::<Vec<usize>>());
    }
    for (position, module) in modules.iter_mut().enumerate() {
        module.imports.retain(|import| import.target.is_some());
        if module.imports.iter().any(|import| import.implied) {
            // An import may be implied through a module that is not shown, and then has to stay.
            let reached = reachable([position], |one| essential[one].iter().copied());
            module.imports.retain(|import| {
                let is_reached = import.target.is_some_and(|target| reached.contains(&target));
                !(import.implied && is_reached)
            });
        }
    }
}
