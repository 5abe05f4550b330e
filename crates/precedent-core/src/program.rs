//! Modules and files: who imports whom, and which names each module declares.
//!
//! A host says which modules and files there are, through [`ModuleMap`]. This step derives a few values
//! from that for each module, and all later steps read them through [`Program`].
//!
//! ```text
//! // Module Lib                  // Module App
//! @_exported import Base         import Lib
//! infix operator <*> : Scale
//! ```
//!
//! | Value | In this example |
//! | --- | --- |
//! | [`Symbols`] | `Lib` declares the infix operator `<*>` |
//! | [`Imports`] | `App` imports `Lib`, and `Lib` re-exports `Base` |
//! | [`Exports`] | Whoever imports `Lib` gets the symbols of `Lib` and of `Base` |
//! | [`Relations`] | The clauses of each module's groups, once `resolve` has looked up their names |
//!
//! Some questions take a search across many modules. [`segment`] explains how such searches share
//! their work.

pub(crate) mod components;
pub(crate) mod dependencies;
pub(crate) mod exports;
pub(crate) mod global_index;
pub(crate) mod imports;
pub(crate) mod module_graph;
pub(crate) mod module_map;
pub(crate) mod relations;
pub(crate) mod segment;
pub(crate) mod symbols;

use crate::prelude::*;
use crate::program::exports::Exports;
use crate::program::imports::Imports;
use crate::program::module_map::{ModuleId, ModuleMap};
use crate::program::relations::{Direction, GroupId, Relations};
use crate::program::segment::{Frontier, Segment};
use crate::program::symbols::Symbols;
use crate::rules::Rules;

/// All that lookup and the checks read. A database answers each method with a query, and a table
/// from what it worked out in advance.
pub trait Program: ModuleMap {
    fn imports(&self, module: ModuleId) -> &Imports;
    fn symbols(&self, module: ModuleId) -> &Arc<Symbols>;
    fn exports(&self, modules: &Frontier<ModuleId>) -> &Exports;
    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations;

    /// It only saves work. Without one, each caller searches for itself.
    fn search_cache(&self) -> Option<&dyn SearchCache> {
        None
    }

    /// `modules` and all that they import however indirectly, nearest first.
    fn with_dependencies(&self, modules: &[ModuleId]) -> Vec<ModuleId> {
        let targets = |module| self.imports(module).targets.iter().copied();
        precedent_order::reachable(modules.iter().copied(), targets)
    }
}

/// The results of searches across many modules, as a database keeps them.
pub trait SearchCache {
    /// The module's part of [`closing_importers`](components::Components::closing_importers), if the
    /// cache covers the module.
    fn closing_importers(&self, module: ModuleId) -> Option<&[ModuleId]>;

    /// Whether the module is among [`where_joins_meet`](crate::check::bridges::where_joins_meet), if
    /// the cache covers the module.
    fn joins_meet(&self, rules: Rules, module: ModuleId) -> Option<bool>;

    /// The result of [`dependency_segment`](dependencies::dependency_segment).
    fn dependencies(&self, start: &Frontier<ModuleId>) -> &Segment<ModuleId>;

    /// The result of [`walk_segment`](crate::order::walk::walk_segment).
    fn walk(
        &self,
        rules: Rules,
        direction: Direction,
        start: &Frontier<GroupId>,
    ) -> &Segment<GroupId>;

    /// The result of [`joining_modules`](crate::check::bridges::joining_modules).
    fn joining_modules(&self, rules: Rules, start: &Frontier<ModuleId>) -> &Segment<ModuleId>;
}
