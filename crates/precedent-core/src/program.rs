//! What is derived once for each module.

use crate::exports::Exports;
use crate::imports::Imports;
use crate::layout::{Layout, ModuleId};
use crate::prelude::*;
use crate::relations::{Direction, GroupId, Relations};
use crate::rules::Rules;
use crate::symbols::Symbols;
use crate::walk::Shortcut;

/// All that lookup and the checks read. A database answers each method with a query, and a table
/// from what it worked out in advance.
pub trait Program: Layout {
    fn imports(&self, module: ModuleId) -> &Imports;
    fn symbols(&self, module: ModuleId) -> &Arc<Symbols>;
    fn exports(&self, module: ModuleId) -> &Exports;
    fn relations(&self, rules: Rules, module: ModuleId) -> &Relations;

    /// `None` if the program does not keep them. A walk then takes each step itself.
    fn shortcut(&self, _: Rules, _: &GroupId, _: Direction) -> Option<&Shortcut> {
        None
    }

    /// `modules` and all that they import however indirectly, nearest first.
    fn with_dependencies(&self, modules: &[ModuleId]) -> Vec<ModuleId> {
        let targets = |module| self.imports(module).targets.iter().copied();
        precedent_order::reachable(modules.iter().copied(), targets)
    }
}
