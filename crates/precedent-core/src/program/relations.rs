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

use precedent_order::{Associativity, Edge};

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
    pub name: Name,
    /// How many earlier groups of its module have the same name.
    pub(crate) namesakes: u32,
}

impl GroupId {
    /// The level that a name such as `6` or `6.5` stands for.
    pub fn level(name: &str) -> Option<Self> {
        let digits =
            name.strip_prefix('-').unwrap_or(name).starts_with(|c: char| c.is_ascii_digit());
        let number: f64 = name.parse().ok().filter(|number: &f64| digits && number.is_finite())?;
        // Adding zero makes one level of `0` and `-0`.
        Some(Self { module: None, name: (number + 0.0).to_string().into(), namesakes: 0 })
    }

    /// The number of a level.
    pub fn number(&self) -> Option<f64> {
        self.module.is_none().then(|| self.name.parse().ok()).flatten()
    }
}

/// What a comparison needs to know of one group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    pub associativity: Associativity,
    pub repeatable: bool,
    pub chains: bool,
    pub loose: bool,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Down,
    Up,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Relations {
    /// In the order of their declarations.
    pub(crate) groups: Vec<(GroupId, Traits)>,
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
    let (same_module, strict) = (owner.module == other.module, kind != ClauseKind::EqualTo);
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
    /// Each group comes with the targets of its clauses.
    pub(crate) fn new<'a>(
        policy: &Policy,
        groups: impl Iterator<Item = (GroupId, &'a Group, Vec<ResolvedGroup>)>,
    ) -> Self {
        let mut this = Self::default();
        for (owner, (id, group, targets)) in groups.enumerate() {
            let Group { associativity, repeatable, chains, loose, broken, .. } = *group;
            let mut traits =
                Traits { associativity, repeatable, chains, loose, broken, ..Traits::default() };
            let first = this.edges.len();
            traits.incomplete = group.broken || targets.iter().any(|target| !target.certain);
            for (clause, (stated, target)) in group.clauses.iter().zip(targets).enumerate() {
                let Some(other) = target.group else { continue };
                let edges = edges_of(policy, &id, stated.kind, &other);
                this.entered_from_outside |=
                    edges.iter().any(|edge| edge.higher.module != id.module);
                this.edges.extend(edges.into_iter().map(|edge| StatedEdge { edge, owner, clause }));
                traits.numbered |= stated.kind == ClauseKind::EqualTo && other.module.is_none();
                traits.admits.extend((stated.kind == ClauseKind::Admits).then_some(other));
            }
            traits.own = first..this.edges.len();
            this.positions.insert(id.clone(), owner);
            this.groups.push((id, traits));
        }
        for (index, StatedEdge { edge, .. }) in this.edges.iter().enumerate() {
            if let Some(&higher) = this.positions.get(&edge.higher).filter(|_| edge.known_above) {
                this.groups[higher].1.down.push(index);
            }
            if let Some(&lower) = this.positions.get(&edge.lower).filter(|_| edge.known_below) {
                this.groups[lower].1.up.push(index);
            }
        }
        this
    }

    pub fn traits(&self, group: &GroupId) -> Option<&Traits> {
        Some(&self.groups[*self.positions.get(group)?].1)
    }

    /// Where a walk goes from `group`, and whether each step is strict.
    pub(crate) fn steps(
        &self,
        group: &GroupId,
        direction: Direction,
    ) -> impl Iterator<Item = (&GroupId, bool)> + use<'_> {
        let edges = self.traits(group).map_or(&[][..], |traits| match direction {
            Direction::Down => &traits.down,
            Direction::Up => &traits.up,
        });
        edges.iter().map(|&index| &self.edges[index].edge).map(move |edge| match direction {
            Direction::Down => (&edge.lower, edge.strict),
            Direction::Up => (&edge.higher, edge.strict),
        })
    }

    /// Both ends of each edge that the clauses of `group` declare.
    pub(crate) fn mentions(&self, group: &GroupId) -> impl Iterator<Item = &GroupId> + use<'_> {
        let own = self.traits(group).map_or(0..0, |traits| traits.own.clone());
        self.edges[own].iter().flat_map(|stated| [&stated.edge.higher, &stated.edge.lower])
    }
}
