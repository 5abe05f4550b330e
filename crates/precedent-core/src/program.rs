//! What is derived once for each module.

pub(crate) mod exports;
pub(crate) mod global_index;
pub(crate) mod imports;
pub(crate) mod module_graph;
pub(crate) mod module_map;
pub(crate) mod relations;
pub(crate) mod skip_list;
pub(crate) mod symbols;

use crate::order::walk::WalkSegment;
use crate::prelude::*;
use crate::program::exports::Exports;
use crate::program::imports::Imports;
use crate::program::module_map::{ModuleId, ModuleMap};
use crate::program::relations::{Direction, GroupId, Relations};
use crate::program::symbols::Symbols;
use crate::rules::Rules;

/// All that lookup and the checks read. A database answers each method with a query, and a table
/// from what it worked out in advance.
pub trait Program: ModuleMap {
    fn imports(&self, module: ModuleId) -> &Imports;
    fn symbols(&self, module: ModuleId) -> &Arc<Symbols>;
    fn exports(&self, module: ModuleId) -> &Exports;
    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations;

    /// `None` if the program does not keep them. A walk then takes each step itself.
    fn shortcut(&self, _: Rules, _: &GroupId, _: Direction) -> Option<&WalkSegment> {
        None
    }

    /// `modules` and all that they import however indirectly, nearest first.
    fn with_dependencies(&self, modules: &[ModuleId]) -> Vec<ModuleId> {
        let targets = |module| self.imports(module).targets.iter().copied();
        precedent_order::reachable(modules.iter().copied(), targets)
    }
}
