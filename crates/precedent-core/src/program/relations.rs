//! The relations that one module's groups declare.
//!
//! # The central rule
//!
//! A clause is known to the group that declares it. The group that it names knows of it only if both
//! are in one module. `A` is above `B` if a walk down from `A` meets a walk up from `B`, each along
//! the clauses that it knows of.
//!
//! Say that a module imports the unordered groups `Sum` and `Pipe`, and declares
//!
//! ```text
//! precedencegroup Middle { lowerThan: Sum  higherThan: Pipe }
//! ```
//!
//! Then `Sum` is above `Middle`, since the walk up from `Middle` reaches `Sum`, and `Middle` is above
//! `Pipe`. But neither `Sum` nor `Pipe` knows of `Middle`, so the two stay unordered. A walk only ever
//! moves into imported modules, which is why the order can be kept module by module.

use precedent_fold::Associativity;
use precedent_order::Edge;

use crate::declarations::name::Name;
use crate::declarations::{ClauseKind, Group};
use crate::prelude::*;
use crate::program::module_map::ModuleId;
use crate::rules::Policy;

/// A group's identity, which stays the same when declarations move.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupId {
    /// `None` for a numbered level, which every module shares.
    pub module: Option<ModuleId>,
    /// Its name; of a level, the number.
    pub name: Name,
    /// How many earlier groups of its module have the same name.
    pub(crate) namesakes: u32,
}

impl GroupId {
    /// The level that a name such as `6` or `6.5` stands for.
    pub fn level(name: &str) -> Option<Self> {
        // Rust would also read `inf` and `.5` as numbers.
        let unsigned = name.strip_prefix('-').unwrap_or(name);
        if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let number: f64 = name.parse().ok()?;
        if !number.is_finite() {
            return None;
        }
        // Adding zero makes one level of `0` and `-0`.
        Some(Self { module: None, name: (number + 0.0).to_string().into(), namesakes: 0 })
    }

    /// The number of a level.
    pub fn number(&self) -> Option<f64> {
        if self.module.is_none() { self.name.parse().ok() } else { None }
    }
}

/// What a comparison needs to know of one group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct GroupTraits {
    pub(crate) associativity: Associativity,
    pub(crate) repeatable: bool,
    pub(crate) chains: bool,
    pub(crate) loose: bool,
    pub(crate) admits: Vec<GroupId>,
    /// Whether one of its clauses did not resolve, or may resolve in several ways.
    pub(crate) incomplete: bool,
    /// Whether a syntax error may hide its associativity.
    pub(crate) broken: bool,
    /// Whether it is declared level with a number.
    pub(crate) numbered: bool,
    /// The edges that a walk follows from here, as positions among the module's.
    down: Vec<usize>,
    up: Vec<usize>,
    /// The edges of its own clauses.
    own: core::ops::Range<usize>,
}

/// An edge, and the clause that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StatedEdge {
    pub(crate) edge: Edge<GroupId>,
    /// The position of the declaring group among the module's.
    pub(crate) owner: usize,
    pub(crate) clause: usize,
}

/// What the name in a clause means.
pub(crate) struct ResolvedGroup {
    pub(crate) group: Option<GroupId>,
    pub(crate) certain: bool,
}

/// The way that a walk goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Towards the groups that bind more loosely.
    Down,
    /// Towards the groups that bind tighter.
    Up,
}

/// The groups of one module, and the edges that their clauses declare.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Relations {
    /// In the order of their declarations.
    pub(crate) groups: Vec<(GroupId, GroupTraits)>,
    pub(crate) edges: Vec<StatedEdge>,
    positions: Map<GroupId, usize>,
    /// Whether a group from elsewhere is put above one of these. Only that can close a cycle
    /// through imported groups, or join two of them.
    pub(crate) entered_from_outside: bool,
}

/// The one or two edges of a clause by which `owner` names `other`.
fn edges_of(
    policy: &Policy,
    owner: &GroupId,
    kind: ClauseKind,
    other: &GroupId,
) -> Vec<Edge<GroupId>> {
    let same_module = owner.module == other.module;
    let strict = kind != ClauseKind::EqualTo;
    let edge = |higher: &GroupId, lower: &GroupId, known_above, known_below| Edge {
        higher: higher.clone(),
        lower: lower.clone(),
        strict,
        known_above,
        known_below,
    };
    let owner_above = |other_knows| edge(owner, other, true, other_knows);
    let owner_below = |other_knows| edge(other, owner, other_knows, true);
    match kind {
        ClauseKind::HigherThan => vec![owner_above(same_module && policy.clauses_reach_back)],
        ClauseKind::LowerThan | ClauseKind::Below => vec![owner_below(same_module)],
        ClauseKind::EqualTo => vec![owner_above(same_module), owner_below(same_module)],
        ClauseKind::Admits | ClauseKind::Left | ClauseKind::Right | ClauseKind::Floor => Vec::new(),
    }
}

impl Relations {
    /// Each group comes with what the name in each of its clauses means.
    pub(crate) fn new<'a>(
        policy: &Policy,
        groups: impl Iterator<Item = (GroupId, &'a Group, Vec<ResolvedGroup>)>,
    ) -> Self {
        let mut relations = Self::default();
        for (id, group, named) in groups {
            relations.add_group(policy, id, group, named);
        }
        // A clause may name a later group, so the ends learn of their edges only now.
        for (index, StatedEdge { edge, .. }) in relations.edges.iter().enumerate() {
            if edge.known_above
                && let Some(&higher) = relations.positions.get(&edge.higher)
            {
                let (_, traits) = &mut relations.groups[higher];
                traits.down.push(index);
            }
            if edge.known_below
                && let Some(&lower) = relations.positions.get(&edge.lower)
            {
                let (_, traits) = &mut relations.groups[lower];
                traits.up.push(index);
            }
        }
        relations
    }

    fn add_group(
        &mut self,
        policy: &Policy,
        id: GroupId,
        group: &Group,
        named: Vec<ResolvedGroup>,
    ) {
        let owner = self.groups.len();
        let first_edge = self.edges.len();
        let mut traits = GroupTraits {
            associativity: group.associativity,
            repeatable: group.repeatable,
            chains: group.chains,
            loose: group.loose,
            broken: group.broken,
            incomplete: group.broken,
            ..GroupTraits::default()
        };
        for (position, (clause, resolved)) in group.clauses.iter().zip(named).enumerate() {
            traits.incomplete |= clause.names_a_group() && !resolved.certain;
            let Some(other) = resolved.group else { continue };
            for edge in edges_of(policy, &id, clause.kind, &other) {
                self.entered_from_outside |= edge.higher.module != id.module;
                self.edges.push(StatedEdge { edge, owner, clause: position });
            }
            match clause.kind {
                ClauseKind::EqualTo if other.module.is_none() => traits.numbered = true,
                ClauseKind::Admits => traits.admits.push(other),
                _ => {}
            }
        }
        traits.own = first_edge..self.edges.len();
        self.positions.insert(id.clone(), owner);
        self.groups.push((id, traits));
    }

    pub(crate) fn traits(&self, group: &GroupId) -> Option<&GroupTraits> {
        let (_, traits) = &self.groups[*self.positions.get(group)?];
        Some(traits)
    }

    /// The groups that a walk reaches in one step from `group`.
    pub(crate) fn steps(
        &self,
        group: &GroupId,
        direction: Direction,
    ) -> impl Iterator<Item = &GroupId> + use<'_> {
        self.edges_from(group, direction).map(move |edge| far_end(edge, direction))
    }

    /// Those of the [`steps`](Self::steps) that are level with `group`.
    pub(crate) fn equals(
        &self,
        group: &GroupId,
        direction: Direction,
    ) -> impl Iterator<Item = &GroupId> + use<'_> {
        let equalities = self.edges_from(group, direction).filter(|edge| !edge.strict);
        equalities.map(move |edge| far_end(edge, direction))
    }

    fn edges_from(
        &self,
        group: &GroupId,
        direction: Direction,
    ) -> impl Iterator<Item = &Edge<GroupId>> + use<'_> {
        let positions: &[usize] = match (self.traits(group), direction) {
            (Some(traits), Direction::Down) => &traits.down,
            (Some(traits), Direction::Up) => &traits.up,
            (None, _) => &[],
        };
        positions.iter().map(|&position| &self.edges[position].edge)
    }

    /// Both ends of each edge that the clauses of `group` declare.
    pub(crate) fn mentions(&self, group: &GroupId) -> impl Iterator<Item = &GroupId> + use<'_> {
        let own = self.traits(group).map_or(0..0, |traits| traits.own.clone());
        self.edges[own].iter().flat_map(|stated| [&stated.edge.higher, &stated.edge.lower])
    }
}

fn far_end(edge: &Edge<GroupId>, direction: Direction) -> &GroupId {
    match direction {
        Direction::Down => &edge.lower,
        Direction::Up => &edge.higher,
    }
}
