//! All the groups that chains of clauses lead to from one group, up or down.

use alloc::collections::VecDeque;

use crate::prelude::*;
use crate::program::relations::{Direction, GroupId};
use crate::program::skip_list::{NEAR, Stretch, rank};
use crate::resolve::resolver::Resolver;

/// Each group is looked for in every shortcut, so a walk that branches widely takes only this many.
const MAX_SHORTCUTS: usize = 16;

/// The stretch of a walk that starts at a group of a landmark.
#[derive(Debug, PartialEq, Eq)]
pub struct WalkSegment {
    groups: Set<GroupId>,
    /// Those of `groups` that are numbered levels.
    levels: Vec<GroupId>,
    onward: Vec<GroupId>,
}

impl WalkSegment {
    pub fn new(resolver: Resolver<'_>, start: &GroupId, direction: Direction) -> Self {
        let Stretch { covered, onward } = Stretch::new(
            start,
            |group| rank_of(resolver, group),
            |group| steps(resolver, group, direction),
        );
        Self {
            levels: covered
                .iter()
                .copied()
                .filter(|group| group.module.is_none())
                .cloned()
                .collect(),
            groups: covered.into_iter().cloned().collect(),
            onward: onward.into_iter().cloned().collect(),
        }
    }
}

/// The groups that were reached, the first included.
#[derive(Default)]
pub(crate) struct Walk<'a> {
    /// Those that were reached step by step.
    stepped: Set<&'a GroupId>,
    shortcuts: Vec<&'a WalkSegment>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(resolver: Resolver<'a>, start: &'a GroupId, direction: Direction) -> Self {
        let (mut this, mut pending) = (Self::default(), VecDeque::from([start]));
        while let Some(group) = pending.pop_front() {
            if this.contains(group) {
                continue;
            }
            let may_skip = this.stepped.len() >= NEAR
                && this.shortcuts.len() < MAX_SHORTCUTS
                && group.module != start.module
                && rank_of(resolver, group) > 0;
            let shortcut = || resolver.program.shortcut(resolver.rules, group, direction);
            match may_skip.then(shortcut).flatten() {
                Some(shortcut) => {
                    this.shortcuts.push(shortcut);
                    pending.extend(&shortcut.onward);
                }
                None => {
                    this.stepped.insert(group);
                    pending.extend(steps(resolver, group, direction));
                }
            }
        }
        this
    }

    fn contains(&self, group: &GroupId) -> bool {
        self.stepped.contains(group)
            || self.shortcuts.iter().any(|shortcut| shortcut.groups.contains(group))
    }

    /// Whether both reach one group.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        let overlaps = |mine: &&WalkSegment| {
            other.stepped.iter().any(|&group| mine.groups.contains(group))
                || other.shortcuts.iter().any(|theirs| !theirs.groups.is_disjoint(&mine.groups))
        };
        self.stepped.iter().any(|group| other.contains(group))
            || self.shortcuts.iter().any(overlaps)
    }

    /// The numbers of the levels that it reaches.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        let skipped = self.shortcuts.iter().flat_map(|shortcut| &shortcut.levels);
        self.stepped.iter().copied().chain(skipped).filter_map(GroupId::number)
    }
}

fn rank_of(resolver: Resolver<'_>, group: &GroupId) -> u32 {
    group.module.map_or(0, |module| rank(resolver.program, module))
}

fn steps<'a>(
    resolver: Resolver<'a>,
    group: &GroupId,
    direction: Direction,
) -> impl Iterator<Item = &'a GroupId> + use<'a> {
    let steps = resolver.relations_around(group).map(|all| all.steps(group, direction));
    steps.into_iter().flatten().map(|(next, _)| next)
}
