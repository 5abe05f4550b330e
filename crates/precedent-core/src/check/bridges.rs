//! A quick test of whether a module can change the order among the groups that it imports.
//!
//! A *bridge* is a chain of a module's own clauses that leads from one imported group down to another:
//!
//! ```text
//! precedencegroup Scale { lowerThan: Product  higherThan: Sum }
//! ```
//!
//! This one is harmless, since `Product` is above `Sum` already. Only a bridge that says something new
//! can join two imported groups, or close a cycle through them. A correct program has none, and then
//! the checks on its order need not look beyond each module itself.

use alloc::collections::BTreeSet;

use precedent_order::{Relation, reachable};

use crate::order::compare::search;
use crate::prelude::*;
use crate::program::Program;
use crate::program::components::Components;
use crate::program::dependencies::dependency_segment;
use crate::program::module_map::ModuleId;
use crate::program::relations::GroupId;
use crate::program::segment::{Frontier, Segment};
use crate::resolve::resolver::Resolver;

/// Each imported group that starts a bridge costs a search of the module. With more than this, the full
/// check is quicker, and so the quick test leaves the answer to it.
const MAX_STARTS: usize = 64;

/// False only if it is certain that all the module's bridges are harmless.
pub fn may_join(resolver: Resolver<'_>, module: ModuleId) -> bool {
    let relations = resolver.program.relations(resolver.rules, module);
    if !relations.entered_from_outside {
        return false;
    }
    let mut below = Map::<&GroupId, Vec<&GroupId>>::default();
    for stated in &relations.edges {
        below.entry(&stated.edge.higher).or_default().push(&stated.edge.lower);
    }
    let is_imported = |group: &GroupId| group.module != Some(module);
    let starts: Vec<&GroupId> = below.keys().copied().filter(|group| is_imported(group)).collect();
    if starts.len() > MAX_STARTS {
        return true;
    }

    for start in starts {
        // A bridge ends at the first imported group that it comes to.
        let reached = reachable(below[start].iter().copied(), |group| match below.get(group) {
            Some(lower) if !is_imported(group) => lower.clone(),
            _ => Vec::new(),
        });
        for end in reached {
            if is_imported(end) && end != start && search(resolver, start, end) != Relation::Higher
            {
                return true;
            }
        }
    }
    false
}

/// Whether the module imports, however indirectly, two that may join groups. If they join the same
/// groups in opposite ways, there is a cycle that neither of them can see.
pub(super) fn brings_joins_together(resolver: Resolver<'_>, module: ModuleId) -> bool {
    let program = resolver.program;
    let imports = program.imports(module);
    // With a single import, whatever meets here has met there already.
    let written = imports.targets.iter().filter(|&&target| Some(target) != imports.prelude);
    if written.count() < 2 {
        return false;
    }
    if let Some(cache) = program.search_cache()
        && let Some(joins_meet) = cache.joins_meet(resolver.rules, module)
    {
        return joins_meet;
    }

    let mut joining = Set::<ModuleId>::default();
    let mut next = Some(Frontier::of_all(&imports.targets));
    while let Some(frontier) = next {
        let segment = match program.search_cache() {
            Some(cache) => cache.joining_modules(resolver.rules, &frontier),
            None => &joining_modules(program, &frontier, |other| may_join(resolver, other)),
        };
        joining.extend(&segment.nodes);
        if joining.len() >= 2 {
            return true;
        }
        next = segment.next.clone();
    }
    false
}

/// One segment of a search along imports, with only the modules that may join groups. `may_join`
/// lets a host keep the answers of [`may_join`].
pub fn joining_modules(
    program: &dyn Program,
    start: &Frontier<ModuleId>,
    may_join: impl Fn(ModuleId) -> bool,
) -> Segment<ModuleId> {
    let mut segment = dependency_segment(program, start);
    segment.nodes.retain(|&module| counts_as_joining(program, module, &may_join));
    segment
}

/// Those modules of a whole graph that import two which may join groups, however indirectly.
pub fn where_joins_meet(
    program: &dyn Program,
    components: &Components,
    may_join: impl Fn(ModuleId) -> bool,
) -> Set<ModuleId> {
    let mut meeting_places = Set::default();
    // For each component so far, up to two such modules that it has or imports.
    let mut joining_within: Vec<BTreeSet<ModuleId>> = Vec::new();
    for members in components.iter() {
        let mut joining = BTreeSet::new();
        for &imported in members.iter().flat_map(|&module| &program.imports(module).targets) {
            // An import within this component has no entry yet. Its members are added below.
            let position = components.position(imported);
            if let Some(below) = position.and_then(|position| joining_within.get(position)) {
                joining.extend(below);
            }
        }
        let imported_count = joining.len();
        for &member in members {
            if counts_as_joining(program, member, &may_join) {
                joining.insert(member);
            }
        }

        // The modules of a cycle import each other, and themselves.
        let count = if members.len() > 1 { joining.len() } else { imported_count };
        if count >= 2 {
            meeting_places.extend(members);
        }
        joining_within.push(joining.into_iter().take(2).collect());
    }
    meeting_places
}

/// Besides a module that may join groups, one with a recursive import counts. Modules that import each
/// other could each vouch for the other's bridge.
fn counts_as_joining(
    program: &dyn Program,
    module: ModuleId,
    may_join: impl Fn(ModuleId) -> bool,
) -> bool {
    may_join(module) || program.imports(module).all.iter().any(|import| import.written.recursive)
}
