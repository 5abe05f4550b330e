//! The Hasse diagram of an order: its covering edges, bundled at junctions.
//!
//! A group *covers* another if it is above it with no group between them. Where several groups all
//! cover several others, one junction replaces the lines between each pair:
//!
//! ```text
//! A   B        A   B
//! | X |   =>     o
//! C   D        C   D
//! ```

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

/// Every group of `higher` covers every group of `lower`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Junction {
    /// The groups above the junction.
    pub higher: Vec<u32>,
    /// The groups below it.
    pub lower: Vec<u32>,
}

impl Junction {
    /// It draws `h + l` lines in place of `h * l`. The larger this number, the more that saves.
    fn saving(&self) -> usize {
        (self.higher.len() - 1) * (self.lower.len() - 1)
    }
}

/// A Hasse diagram. All pairs are `(higher, lower)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hasse {
    /// The covering edges that no junction stands for.
    pub edges: Vec<(u32, u32)>,
    /// The junctions, which stand for the other covering edges.
    pub junctions: Vec<Junction>,
    /// Declared edges that others imply, each with a group that lies between its ends.
    pub implied: Vec<((u32, u32), u32)>,
}

impl Hasse {
    /// Reduces the `declared` edges among `0..len`, whose closure is the strict order `is_above`.
    pub fn new(
        len: usize,
        declared: impl IntoIterator<Item = (u32, u32)>,
        is_above: impl Fn(u32, u32) -> bool,
    ) -> Self {
        let mut graph = Graph::new(len, declared);

        let mut implied = Vec::new();
        for (higher, lower) in graph.edges() {
            if let Some(between) = graph.group_between(higher, lower, &is_above) {
                implied.push(((higher, lower), between));
            }
        }
        for &((higher, lower), _) in &implied {
            graph.remove(higher, lower);
        }

        // The junctions are chosen greedily, so they may not be the fewest possible.
        let mut junctions = Vec::new();
        for group in 0..len as u32 {
            while let Some(junction) = graph.best_junction_below(group) {
                graph.remove_edges_of(&junction);
                junctions.push(junction);
            }
        }
        Self { edges: graph.edges().collect(), junctions, implied }
    }

    /// The lines of the drawing. Junction `n` is node `len + n`.
    pub fn lines(&self, len: usize) -> Vec<(u32, u32)> {
        let mut lines = self.edges.clone();
        for (node, junction) in (len as u32..).zip(&self.junctions) {
            lines.extend(junction.higher.iter().map(|&higher| (higher, node)));
            lines.extend(junction.lower.iter().map(|&lower| (node, lower)));
        }
        lines
    }
}

/// The edges that remain to be drawn, from both of their ends.
struct Graph {
    below: Vec<BTreeSet<u32>>,
    above: Vec<BTreeSet<u32>>,
}

impl Graph {
    fn new(len: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut below = vec![BTreeSet::new(); len];
        let mut above = vec![BTreeSet::new(); len];
        for (higher, lower) in edges {
            below[higher as usize].insert(lower);
            above[lower as usize].insert(higher);
        }
        Self { below, above }
    }

    fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        let groups = (0..).zip(&self.below);
        groups.flat_map(|(higher, below)| below.iter().map(move |&lower| (higher, lower)))
    }

    fn remove(&mut self, higher: u32, lower: u32) {
        self.below[higher as usize].remove(&lower);
        self.above[lower as usize].remove(&higher);
    }

    fn remove_edges_of(&mut self, junction: &Junction) {
        for &higher in &junction.higher {
            for &lower in &junction.lower {
                self.remove(higher, lower);
            }
        }
    }

    /// A group by which another path leads from `higher` to `lower` than the edge between them.
    fn group_between(
        &self,
        higher: u32,
        lower: u32,
        is_above: impl Fn(u32, u32) -> bool,
    ) -> Option<u32> {
        // Another path would need another edge into `lower`.
        if self.above[lower as usize].len() == 1 {
            return None;
        }
        let mut others = self.below[higher as usize].iter().copied();
        others.find(|&other| other != lower && is_above(other, lower))
    }

    /// The junction that saves most, of those with `group` and another above, and two or more below.
    fn best_junction_below(&self, group: u32) -> Option<Junction> {
        if self.below[group as usize].len() < 2 {
            return None;
        }
        // For each peer, the groups that both it and `group` cover. `group` is its own peer.
        let mut shared_with = BTreeMap::<u32, Vec<u32>>::new();
        for &lower in &self.below[group as usize] {
            for &peer in &self.above[lower as usize] {
                shared_with.entry(peer).or_default().push(lower);
            }
        }

        let lower_sets: BTreeSet<&Vec<u32>> =
            shared_with.values().filter(|shared| shared.len() >= 2).collect();
        let mut junctions = Vec::new();
        for lower in lower_sets {
            let peers = shared_with.keys().copied();
            let higher: Vec<u32> = peers.filter(|&peer| self.covers_all(peer, lower)).collect();
            if higher.len() >= 2 {
                junctions.push(Junction { higher, lower: lower.clone() });
            }
        }
        junctions.into_iter().max_by_key(Junction::saving)
    }

    fn covers_all(&self, higher: u32, groups: &[u32]) -> bool {
        groups.iter().all(|lower| self.below[higher as usize].contains(lower))
    }
}
