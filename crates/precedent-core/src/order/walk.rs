//! All the groups that chains of clauses lead to from one group, up or down.

use alloc::borrow::Cow;

use crate::prelude::*;
use crate::program::relations::{Direction, GroupId};
use crate::program::segment::{Frontier, Segment};
use crate::resolve::resolver::Resolver;

/// One segment of a walk.
pub fn walk_segment(
    resolver: Resolver<'_>,
    direction: Direction,
    start: &Frontier<GroupId>,
) -> Segment<GroupId> {
    Segment::new(start, |group| {
        // A numbered level has no clauses, so a walk ends there.
        let steps = resolver.relations_around(group).map(|all| all.steps(group, direction));
        steps.into_iter().flatten().cloned()
    })
}

/// The groups that a walk reaches, the first included.
pub(crate) struct Walk<'a> {
    segments: Vec<Cow<'a, Segment<GroupId>>>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(resolver: Resolver<'a>, start: &GroupId, direction: Direction) -> Self {
        let cache = resolver.program.search_cache();
        let segments = Segment::all_from(
            &Frontier::of(start.clone()),
            |frontier| walk_segment(resolver, direction, frontier),
            |frontier| cache.map(|cache| cache.walk(resolver.rules, direction, frontier)),
        );
        Self { segments }
    }

    /// Whether both reach one group.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.segments
            .iter()
            .any(|mine| other.segments.iter().any(|theirs| !mine.nodes.is_disjoint(&theirs.nodes)))
    }

    /// The numbers of the levels that it reaches.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        // Levels belong to no module, and so sort before all other groups.
        self.segments.iter().flat_map(|segment| segment.nodes.iter().map_while(GroupId::number))
    }
}
