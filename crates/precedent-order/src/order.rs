//! The order that declared relations put on groups, indexed for many questions.
//!
//! An edge need not be known at both of its ends. `A` is at least as high as `B` if a walk down from
//! `A` meets a walk up from `B`, where each walk only follows edges that it knows of. When every
//! edge is known at both ends, that is plain transitivity.

use alloc::{vec, vec::Vec};

use crate::reachability::{Reachability, shortest_path};

/// A position among the groups of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupIndex(pub u32);

/// A position among the edges of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeIndex(pub u32);

impl GroupIndex {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeIndex {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One declared relation: `higher` is above `lower`, or level with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<G = GroupIndex> {
    pub higher: G,
    pub lower: G,
    /// False for each of the two edges of an equality.
    pub strict: bool,
    /// Whether a walk down from `higher` follows it.
    pub known_above: bool,
    /// Whether a walk up from `lower` follows it.
    pub known_below: bool,
}

/// How one group stands to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// The first binds tighter.
    Higher,
    /// The second binds tighter.
    Lower,
    /// They are one group, or declared equal.
    Equal,
    /// Neither binds tighter: they need parentheses.
    Unordered,
    /// Each is above the other, which is an error in the declarations.
    Cyclic,
}

impl Relation {
    /// How the second stands to the first.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Higher => Self::Lower,
            Self::Lower => Self::Higher,
            other => other,
        }
    }

    /// Of two groups that are not equal, given whether each is at least as high as the other.
    #[doc(hidden)]
    pub fn from_chains(first_over_second: bool, second_over_first: bool) -> Self {
        match (first_over_second, second_over_first) {
            (true, false) => Self::Higher,
            (false, true) => Self::Lower,
            (false, false) => Self::Unordered,
            (true, true) => Self::Cyclic,
        }
    }
}

/// An order on the groups `0..len`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    edges: Vec<Edge>,
    /// For each group, the edges that lead down from it.
    outgoing: Vec<Vec<EdgeIndex>>,
    /// Both over two nodes for each group: before the two walks meet, and after.
    at_least: Reachability,
    level: Option<Reachability>,
}

fn before_meeting(group: GroupIndex) -> u32 {
    2 * group.0
}

fn after_meeting(group: GroupIndex) -> u32 {
    2 * group.0 + 1
}

fn chains<'a>(len: usize, edges: impl Iterator<Item = &'a Edge>) -> Reachability {
    let mut steps = Vec::new();
    for edge in edges {
        if edge.known_above {
            steps.push((before_meeting(edge.higher), before_meeting(edge.lower)));
        }
        if edge.known_below {
            steps.push((after_meeting(edge.higher), after_meeting(edge.lower)));
        }
    }
    let groups = (0..len as u32).map(GroupIndex);
    steps.extend(groups.map(|group| (before_meeting(group), after_meeting(group))));
    Reachability::new(2 * len, &steps)
}

impl Order {
    pub fn new(len: usize, edges: Vec<Edge>) -> Self {
        let mut outgoing = vec![Vec::new(); len];
        for (index, edge) in (0..).map(EdgeIndex).zip(&edges) {
            outgoing[edge.higher.index()].push(index);
        }
        let equalities = || edges.iter().filter(|edge| !edge.strict);
        let level = equalities().next().map(|_| chains(len, equalities()));
        Self { at_least: chains(len, edges.iter()), level, outgoing, edges }
    }

    pub fn edge(&self, index: EdgeIndex) -> Edge {
        self.edges[index.index()]
    }

    pub fn edges(&self) -> impl Iterator<Item = (EdgeIndex, Edge)> {
        (0..).map(EdgeIndex).zip(self.edges.iter().copied())
    }

    /// The edges that lead down from `group`.
    pub fn edges_from(&self, group: GroupIndex) -> impl Iterator<Item = (EdgeIndex, Edge)> {
        self.outgoing[group.index()].iter().map(|&index| (index, self.edge(index)))
    }

    /// Whether `higher` is above `lower` or level with it.
    pub fn at_least(&self, higher: GroupIndex, lower: GroupIndex) -> bool {
        self.at_least.reaches(before_meeting(higher), after_meeting(lower))
    }

    pub fn relation(&self, left: GroupIndex, right: GroupIndex) -> Relation {
        let level =
            |level: &Reachability| level.reaches(before_meeting(left), after_meeting(right));
        if left == right || self.level.as_ref().is_some_and(level) {
            return Relation::Equal;
        }
        Relation::from_chains(self.at_least(left, right), self.at_least(right, left))
    }

    /// The edges of a shortest chain from `higher` down to `lower`.
    pub fn proof(&self, higher: GroupIndex, lower: GroupIndex) -> Option<Vec<EdgeIndex>> {
        shortest_path(before_meeting(higher), after_meeting(lower), |node| {
            let (group, met) = (GroupIndex(node / 2), node % 2 == 1);
            let steps = self.edges_from(group).filter_map(move |(index, edge)| match met {
                false => edge.known_above.then(|| (Some(index), before_meeting(edge.lower))),
                true => edge.known_below.then(|| (Some(index), after_meeting(edge.lower))),
            });
            steps.chain([(None, after_meeting(group))])
        })
        .map(|path| path.into_iter().flatten().collect())
    }

    /// Whether the edge is strict and starts a chain that comes back to its higher group.
    pub fn starts_cycle(&self, index: EdgeIndex) -> bool {
        let edge = self.edge(index);
        edge.strict && edge.known_above && self.at_least(edge.lower, edge.higher)
    }
}
