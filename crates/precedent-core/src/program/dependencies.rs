//! The modules that a module imports, however indirectly.

use alloc::borrow::Cow;

use crate::prelude::*;
use crate::program::Program;
use crate::program::module_map::ModuleId;
use crate::program::segment::{Frontier, Segment};

/// One segment of a search along imports.
pub fn dependency_segment(program: &dyn Program, start: &Frontier<ModuleId>) -> Segment<ModuleId> {
    Segment::new(start, |&module| program.imports(module).targets.iter().copied())
}

/// The modules of `start`, and all that they import.
pub(crate) fn dependency_segments<'a>(
    program: &'a dyn Program,
    start: &Frontier<ModuleId>,
) -> Vec<Cow<'a, Segment<ModuleId>>> {
    Segment::all_from(
        start,
        |frontier| dependency_segment(program, frontier),
        |frontier| program.search_cache().map(|cache| cache.dependencies(frontier)),
    )
}

/// Whether a chain of imports leads from `module` back to itself.
pub(crate) fn is_on_import_cycle(program: &dyn Program, module: ModuleId) -> bool {
    if let Some(importers) = cached_closing_importers(program, module) {
        return !importers.is_empty();
    }
    let imported = Frontier::of_all(&program.imports(module).targets);
    dependency_segments(program, &imported).iter().any(|segment| segment.nodes.contains(&module))
}

/// False only if it is certain that `module` is not the first by name on any cycle of imports.
pub(crate) fn may_be_first_on_cycle(program: &dyn Program, module: ModuleId) -> bool {
    let is_not_earlier = |&other: &ModuleId| program.sort_key(other) >= program.sort_key(module);
    match cached_closing_importers(program, module) {
        Some(importers) => importers.iter().any(is_not_earlier),
        None => is_on_import_cycle(program, module),
    }
}

fn cached_closing_importers(program: &dyn Program, module: ModuleId) -> Option<&[ModuleId]> {
    program.search_cache()?.closing_importers(module)
}
