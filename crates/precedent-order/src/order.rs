//! The order that declared relations put on groups.
//!
//! A chain of relations counts if it first runs over *descending* edges and then over *ascending*
//! ones. When every edge is both, that is plain transitivity. Withholding a direction from some
//! edges is how a caller keeps a module from ordering two groups that it only imports.

use crate::{Reachability, shortest_path};

/// One declared relation: `higher` is above `lower`, or level with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub higher: u32,
    pub lower: u32,
    /// False for each of the two edges of an equality.
    pub strict: bool,
    /// May stand in the first part of a chain.
    pub descending: bool,
    /// May stand in the second part of a chain.
    pub ascending: bool,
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

/// An order on the groups `0..len`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    edges: Vec<Edge>,
    /// For each group, the indices of the edges that lead down from it.
    outgoing: Vec<Vec<u32>>,
    /// Both over two nodes for each group, one for each part of a chain.
    at_least: Reachability,
    level: Option<Reachability>,
}

fn first_part(group: u32) -> u32 {
    2 * group
}

fn second_part(group: u32) -> u32 {
    2 * group + 1
}

fn chains<'a>(len: usize, edges: impl Iterator<Item = &'a Edge>) -> Reachability {
    let mut steps = Vec::new();
    for edge in edges {
        if edge.descending {
            steps.push((first_part(edge.higher), first_part(edge.lower)));
        }
        if edge.ascending {
            steps.push((second_part(edge.higher), second_part(edge.lower)));
        }
    }
    steps.extend((0..len as u32).map(|group| (first_part(group), second_part(group))));
    Reachability::new(2 * len, &steps)
}

impl Order {
    pub fn new(len: usize, edges: Vec<Edge>) -> Self {
        let mut outgoing = vec![Vec::new(); len];
        for (index, edge) in (0..).zip(&edges) {
            outgoing[edge.higher as usize].push(index);
        }
        let equalities = || edges.iter().filter(|edge| !edge.strict);
        let level = equalities().next().map(|_| chains(len, equalities()));
        Self { at_least: chains(len, edges.iter()), level, outgoing, edges }
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges that lead down from `group`, with their indices.
    pub fn edges_from(&self, group: u32) -> impl Iterator<Item = (u32, Edge)> {
        self.outgoing[group as usize].iter().map(|&index| (index, self.edges[index as usize]))
    }

    /// Whether `higher` is above `lower` or level with it.
    pub fn at_least(&self, higher: u32, lower: u32) -> bool {
        self.at_least.reaches(first_part(higher), second_part(lower))
    }

    pub fn relation(&self, left: u32, right: u32) -> Relation {
        let level = |level: &Reachability| level.reaches(first_part(left), second_part(right));
        if left == right || self.level.as_ref().is_some_and(level) {
            return Relation::Equal;
        }
        match (self.at_least(left, right), self.at_least(right, left)) {
            (true, false) => Relation::Higher,
            (false, true) => Relation::Lower,
            (false, false) => Relation::Unordered,
            (true, true) => Relation::Cyclic,
        }
    }

    /// The indices of the edges in a shortest chain from `higher` down to `lower`.
    pub fn proof(&self, higher: u32, lower: u32) -> Option<Vec<u32>> {
        shortest_path(first_part(higher), second_part(lower), |node| {
            let (group, in_first) = (node / 2, node % 2 == 0);
            let steps = self.edges_from(group).flat_map(move |(index, edge)| {
                let down = (in_first && edge.descending).then_some(first_part(edge.lower));
                let up = (!in_first && edge.ascending).then_some(second_part(edge.lower));
                down.or(up).map(|next| (Some(index), next))
            });
            steps.chain([(None, second_part(group))])
        })
        .map(|path| path.into_iter().flatten().collect())
    }

    /// Whether edge `index` is strict and starts a chain that comes back to its higher group.
    pub fn starts_cycle(&self, index: u32) -> bool {
        let edge = self.edges[index as usize];
        edge.strict && edge.descending && self.at_least(edge.lower, edge.higher)
    }
}
