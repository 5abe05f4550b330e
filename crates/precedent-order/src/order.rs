//! The order that declared relations put on groups, indexed for many questions.
//!
//! An edge need not be known at both of its ends. `A` is at least as high as `B` if a walk down from
//! `A` meets a walk up from `B`, where each walk only follows edges that it knows of. When every
//! edge is known at both ends, that is plain transitivity.
//!
//! Read from `A` to `B`, the two walks are one *chain*: first edges that are known at their higher
//! end, then edges that are known at their lower end. To find chains with an ordinary graph search,
//! each group becomes two nodes, one for each [`Half`] of a chain.

use alloc::{vec, vec::Vec};

use crate::breadth_first::shortest_path;
use crate::reachability::Reachability;

/// A position among the groups of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupIndex(pub u32);

/// A position among the edges of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeIndex(pub u32);

impl GroupIndex {
    /// The position as a number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeIndex {
    /// The position as a number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One declared relation: `higher` is above `lower`, or level with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<G = GroupIndex> {
    /// The group that binds tighter.
    pub higher: G,
    /// The group that binds less tightly.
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

/// The part of a chain that a group is in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Half {
    /// Before the two walks meet, where edges must be known at their higher end.
    Upper,
    /// After they meet, where edges must be known at their lower end.
    Lower,
}

impl Half {
    fn follows(self, edge: &Edge) -> bool {
        match self {
            Self::Upper => edge.known_above,
            Self::Lower => edge.known_below,
        }
    }

    /// The node that stands for `group` in this half.
    fn node(self, group: GroupIndex) -> u32 {
        match self {
            Self::Upper => 2 * group.0,
            Self::Lower => 2 * group.0 + 1,
        }
    }
}

/// An index of the chains that some edges form.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Chains(Reachability);

impl Chains {
    fn new(len: usize, edges: &[Edge]) -> Self {
        let mut steps = Vec::new();
        for edge in edges {
            for half in [Half::Upper, Half::Lower] {
                if half.follows(edge) {
                    steps.push((half.node(edge.higher), half.node(edge.lower)));
                }
            }
        }
        // The two walks may meet at any group.
        for group in (0..len as u32).map(GroupIndex) {
            steps.push((Half::Upper.node(group), Half::Lower.node(group)));
        }
        Self(Reachability::new(2 * len, &steps))
    }

    fn connect(&self, higher: GroupIndex, lower: GroupIndex) -> bool {
        self.0.reaches(Half::Upper.node(higher), Half::Lower.node(lower))
    }
}

/// An order on the groups `0..len`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    edges: Vec<Edge>,
    /// For each group, the edges that lead down from it.
    outgoing: Vec<Vec<EdgeIndex>>,
    chains: Chains,
    /// The chains that consist of equalities alone. Most orders have no equality.
    equalities: Option<Chains>,
}

impl Order {
    /// The order that `edges` put on the groups `0..len`.
    pub fn new(len: usize, edges: Vec<Edge>) -> Self {
        let mut outgoing = vec![Vec::new(); len];
        for (index, edge) in edges.iter().enumerate() {
            outgoing[edge.higher.index()].push(EdgeIndex(index as u32));
        }
        let chains = Chains::new(len, &edges);
        let equal: Vec<Edge> = edges.iter().copied().filter(|edge| !edge.strict).collect();
        let equalities = if equal.is_empty() { None } else { Some(Chains::new(len, &equal)) };
        Self { edges, outgoing, chains, equalities }
    }

    /// The edge at `index`.
    pub fn edge(&self, index: EdgeIndex) -> Edge {
        self.edges[index.index()]
    }

    /// All edges, in the order given.
    pub fn edges(&self) -> impl Iterator<Item = (EdgeIndex, Edge)> {
        (0..).map(EdgeIndex).zip(self.edges.iter().copied())
    }

    /// The edges that lead down from `group`.
    pub fn edges_from(&self, group: GroupIndex) -> impl Iterator<Item = (EdgeIndex, Edge)> {
        self.outgoing[group.index()].iter().map(|&index| (index, self.edge(index)))
    }

    /// Whether `higher` is above `lower` or level with it.
    pub fn at_least(&self, higher: GroupIndex, lower: GroupIndex) -> bool {
        self.chains.connect(higher, lower)
    }

    /// How `left` stands to `right`.
    pub fn relation(&self, left: GroupIndex, right: GroupIndex) -> Relation {
        let declared_equal = |equalities: &Chains| equalities.connect(left, right);
        if left == right || self.equalities.as_ref().is_some_and(declared_equal) {
            return Relation::Equal;
        }
        Relation::from_chains(self.at_least(left, right), self.at_least(right, left))
    }

    /// The edges of a shortest chain from `higher` down to `lower`.
    pub fn proof(&self, higher: GroupIndex, lower: GroupIndex) -> Option<Vec<EdgeIndex>> {
        let steps_from = |(group, half): (GroupIndex, Half)| {
            let mut steps = Vec::new();
            for (index, edge) in self.edges_from(group) {
                if half.follows(&edge) {
                    steps.push((Some(index), (edge.lower, half)));
                }
            }
            // The two walks may meet here, which takes no edge.
            steps.push((None, (group, Half::Lower)));
            steps
        };
        let steps = shortest_path((higher, Half::Upper), (lower, Half::Lower), steps_from)?;
        Some(steps.into_iter().flatten().collect())
    }

    /// Whether the edge is strict and starts a chain that comes back to its higher group.
    pub fn starts_cycle(&self, index: EdgeIndex) -> bool {
        let edge = self.edge(index);
        edge.strict && edge.known_above && self.at_least(edge.lower, edge.higher)
    }
}
