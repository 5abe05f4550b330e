//! What is derived once for each module.
//!
//! Each query wraps a plain function of `precedent-core`. That function reads other modules through
//! the trait `Program`, which [`QueryProgram`] implements by calling these same queries. That is how
//! salsa learns what a result depends on, though the core knows nothing of salsa.

use std::collections::BTreeSet;
use std::sync::Arc;

use precedent_core::internal::{
    self as plain, Components, Direction, Exports, Frontier, GroupId, Imports, ModuleId,
    ModuleInfo, ModuleMap, Program, Relations, Resolver, SearchCache, Segment, Symbols,
};
use precedent_core::{Declarations, FileId, Name, Rules};
use rustc_hash::{FxHashMap, FxHashSet};
use tracing::{debug_span, info_span};

use crate::host::Db;
use crate::keys::{
    FileKey, FrontierKey, FrontierRulesKey, ModuleDepthKey, ModuleKey, ModuleRulesKey, NameKey,
    RulesKey, WalkKey,
};
use crate::labels::{groups_label, module_label, modules_label};
use crate::queries::host_modules::{host_module, host_module_named, host_owner, listed_modules};

/// The module's imports, each with the module that it means. It stays the same when operators and
/// groups are edited in place.
#[salsa::tracked]
pub fn imports<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Imports {
    let module = key.module(db);
    let _span = info_span!("imports", module = %module_label(db, module)).entered();
    Imports::new(&QueryProgram(db), module)
}

/// The declaration that each of the module's names stands for. It stays the same when an operator
/// changes its group, or a group its relations.
#[salsa::tracked]
pub fn symbols<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Arc<Symbols> {
    let module = key.module(db);
    let _span = info_span!("symbols", module = %module_label(db, module)).entered();
    Arc::new(Symbols::new(&QueryProgram(db), module))
}

/// The clauses of the module's groups, with their names resolved. It stays the same when operators
/// are edited.
#[salsa::tracked]
pub fn relations<'db>(db: &'db dyn Db, key: ModuleRulesKey<'db>) -> Relations {
    let module = key.module(db);
    let _span = info_span!("relations", module = %module_label(db, module)).entered();
    Resolver::new(&QueryProgram(db), key.rules(db)).relations_of(module)
}

// The next queries each keep one segment of a long search across modules, so that other searches can
// share it. The key is the frontier at which the segment starts. None calls itself for the next
// segment: a chain of thousands of queries would overflow the stack.

/// What an importer of some modules gets: their symbols, and those of the modules that they re-export.
/// All files with the same imports share it.
#[salsa::tracked]
pub fn exports<'db>(db: &'db dyn Db, key: FrontierKey<'db>) -> Exports {
    let start = key.start(db);
    let _span = debug_span!("exports", start = %modules_label(db, start.nodes())).entered();
    let program = QueryProgram(db);
    Exports::new(start, |module| program.imports(module), |module| program.symbols(module))
}

/// The modules that a long search along imports reaches.
#[salsa::tracked]
pub fn dependencies<'db>(db: &'db dyn Db, key: FrontierKey<'db>) -> Segment<ModuleId> {
    let start = key.start(db);
    let _span = debug_span!("dependencies", start = %modules_label(db, start.nodes())).entered();
    plain::dependency_segment(&QueryProgram(db), start)
}

/// The groups that a long walk up or down the order reaches.
#[salsa::tracked]
pub fn walk<'db>(db: &'db dyn Db, key: WalkKey<'db>) -> Segment<GroupId> {
    let start = key.start(db);
    let _span = debug_span!("walk", start = %groups_label(start.nodes())).entered();
    plain::walk_segment(Resolver::new(&QueryProgram(db), key.rules(db)), key.direction(db), start)
}

/// Those dependencies that may order groups which they import. A correct program has none, so this
/// keeps edits to relations from reaching the checks of other modules.
#[salsa::tracked]
pub fn joining_modules<'db>(db: &'db dyn Db, key: FrontierRulesKey<'db>) -> Segment<ModuleId> {
    let start = key.start(db);
    let rules = key.rules(db);
    let _span = debug_span!("joining_modules", start = %modules_label(db, start.nodes())).entered();
    let is_joining = |module| may_join(db, ModuleRulesKey::new(db, module, rules));
    plain::joining_modules(&QueryProgram(db), start, is_joining)
}

/// Whether one module may order groups that it imports. Many segments hold the same module.
#[salsa::tracked(returns(copy))]
fn may_join<'db>(db: &'db dyn Db, key: ModuleRulesKey<'db>) -> bool {
    let module = key.module(db);
    let _span = debug_span!("may_join", module = %module_label(db, module)).entered();
    plain::may_join(Resolver::new(&QueryProgram(db), key.rules(db)), module)
}

// Two questions are asked of nearly every module: is it on a cycle of imports, and does it bring two
// joins together? In a wide graph, searches for that have no segment in common, and would take
// quadratic time. So they are the last resort.
//
// A *shallow* module asks the same of each import. That reads nothing but its dependencies. But a query
// can call itself only so deeply, and a deeper module reads one pass over the whole graph.

/// The importers of `module` that it depends on in turn, unless that takes a search.
pub fn closing_importers(db: &dyn Db, module: ModuleId) -> Option<&[ModuleId]> {
    if is_shallow(db, module) {
        return Some(&[]);
    }
    if !whole_graph(db).contains(module) {
        return None;
    }
    Some(modules_on_cycles(db).get(&module).map_or(&[], Vec::as_slice))
}

/// Whether `module` imports two that may join groups, unless that takes a search.
pub fn joins_meet(db: &dyn Db, rules: Rules, module: ModuleId) -> Option<bool> {
    if is_shallow(db, module) {
        return Some(joining_below(db, ModuleRulesKey::new(db, module, rules)).len() >= 2);
    }
    if !whole_graph(db).contains(module) {
        return None;
    }
    Some(modules_where_joins_meet(db, RulesKey::new(db, rules)).contains(&module))
}

/// How deeply a query may call itself. A module has a result for each depth that it is asked about.
const MAX_DEPTH: u8 = 16;

/// Whether every chain of imports from `module` is short enough for a query to follow it.
fn is_shallow(db: &dyn Db, module: ModuleId) -> bool {
    imports_end(db, ModuleDepthKey::new(db, module, MAX_DEPTH))
}

/// Whether every chain of imports from a module ends within `depth` steps. Each call is for a lesser
/// depth than its caller, so it never waits for itself, even if modules import each other.
#[salsa::tracked(returns(copy))]
fn imports_end<'db>(db: &'db dyn Db, key: ModuleDepthKey<'db>) -> bool {
    let module = key.module(db);
    let _span = debug_span!("imports_end", module = %module_label(db, module)).entered();
    let targets = &imports(db, ModuleKey::new(db, module)).targets;
    let Some(remaining) = key.depth(db).checked_sub(1) else { return targets.is_empty() };
    targets.iter().all(|&target| imports_end(db, ModuleDepthKey::new(db, target, remaining)))
}

/// Of the dependencies of a shallow module, the first two that may order groups which they import.
/// None of them is on a cycle of imports, so `may_join` alone decides.
#[salsa::tracked]
fn joining_below<'db>(db: &'db dyn Db, key: ModuleRulesKey<'db>) -> Vec<ModuleId> {
    let module = key.module(db);
    let _span = debug_span!("joining_below", module = %module_label(db, module)).entered();
    let mut joining = BTreeSet::new();
    for &target in &imports(db, ModuleKey::new(db, module)).targets {
        let imported = ModuleRulesKey::new(db, target, key.rules(db));
        if may_join(db, imported) {
            joining.insert(target);
        }
        joining.extend(joining_below(db, imported));
    }
    joining.into_iter().take(2).collect()
}

/// The modules that a whole check reads: those that are reported on, and all that they import. It is
/// empty for a host that has no list of its modules.
#[salsa::tracked]
fn whole_graph(db: &dyn Db) -> Components {
    let _span = info_span!("whole_graph").entered();
    match db.workspace_modules() {
        Some(workspace) => Components::new(&QueryProgram(db), &workspace.reported_modules()),
        None => Components::new(&QueryProgram(db), listed_modules(db)),
    }
}

/// The modules that are on a cycle of imports, each with the importers that close its cycles.
#[salsa::tracked]
fn modules_on_cycles(db: &dyn Db) -> FxHashMap<ModuleId, Vec<ModuleId>> {
    let _span = info_span!("modules_on_cycles").entered();
    whole_graph(db).closing_importers(&QueryProgram(db)).into_iter().collect()
}

/// The modules that import two which may join groups. In a correct program there are none, so an edit
/// to a relation reaches no check by this way.
#[salsa::tracked]
fn modules_where_joins_meet<'db>(db: &'db dyn Db, key: RulesKey<'db>) -> FxHashSet<ModuleId> {
    let _span = info_span!("modules_where_joins_meet").entered();
    let is_joining = |module| may_join(db, ModuleRulesKey::new(db, module, key.rules(db)));
    plain::where_joins_meet(&QueryProgram(db), whole_graph(db), is_joining).into_iter().collect()
}

/// A database as `precedent-core` sees it. Every method calls a query or reads an input.
#[derive(Clone, Copy)]
pub struct QueryProgram<'db>(pub &'db dyn Db);

impl Program for QueryProgram<'_> {
    fn imports(&self, module: ModuleId) -> &Imports {
        imports(self.0, ModuleKey::new(self.0, module))
    }

    fn symbols(&self, module: ModuleId) -> &Arc<Symbols> {
        symbols(self.0, ModuleKey::new(self.0, module))
    }

    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations {
        relations(self.0, ModuleRulesKey::new(self.0, module, rules))
    }

    fn exports(&self, modules: &Frontier<ModuleId>) -> &Exports {
        exports(self.0, FrontierKey::new(self.0, modules))
    }

    fn search_cache(&self) -> Option<&dyn SearchCache> {
        Some(self)
    }
}

impl SearchCache for QueryProgram<'_> {
    fn closing_importers(&self, module: ModuleId) -> Option<&[ModuleId]> {
        closing_importers(self.0, module)
    }

    fn joins_meet(&self, rules: Rules, module: ModuleId) -> Option<bool> {
        joins_meet(self.0, rules, module)
    }

    fn dependencies(&self, start: &Frontier<ModuleId>) -> &Segment<ModuleId> {
        dependencies(self.0, FrontierKey::new(self.0, start))
    }

    fn walk(
        &self,
        rules: Rules,
        direction: Direction,
        start: &Frontier<GroupId>,
    ) -> &Segment<GroupId> {
        walk(self.0, WalkKey::new(self.0, rules, start, direction))
    }

    fn joining_modules(&self, rules: Rules, start: &Frontier<ModuleId>) -> &Segment<ModuleId> {
        joining_modules(self.0, FrontierRulesKey::new(self.0, start, rules))
    }
}

/// A workspace has a module map of its own. For any other host, the queries of `host_modules.rs`
/// derive one.
impl ModuleMap for QueryProgram<'_> {
    fn module(&self, module: ModuleId) -> &ModuleInfo {
        match self.0.workspace_modules() {
            Some(map) => map.module(module),
            None => &host_module(self.0, ModuleKey::new(self.0, module)).info,
        }
    }

    fn owner(&self, file: FileId) -> Option<ModuleId> {
        match self.0.workspace_modules() {
            Some(map) => map.owner(file),
            None => host_owner(self.0, FileKey::new(self.0, file)),
        }
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        self.0.declarations(file)
    }

    fn target(&self, importer: ModuleId, name: &Name) -> Option<ModuleId> {
        match self.0.workspace_modules() {
            Some(map) => map.target(importer, name),
            None => host_module_named(self.0, NameKey::new(self.0, name)),
        }
    }

    fn prelude(&self, module: ModuleId) -> Option<ModuleId> {
        match self.0.workspace_modules() {
            Some(map) => map.prelude(module),
            None => host_module(self.0, ModuleKey::new(self.0, module)).prelude,
        }
    }
}
