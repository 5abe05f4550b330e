//! The Hasse diagram of an order: its covering edges, bundled at junctions.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

/// Every group of `higher` covers every group of `lower`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Junction {
    pub higher: Vec<u32>,
    pub lower: Vec<u32>,
}

/// A Hasse diagram. All pairs are `(higher, lower)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hasse {
    /// The covering edges that no junction stands for.
    pub edges: Vec<(u32, u32)>,
    pub junctions: Vec<Junction>,
    /// Declared edges that others imply, each with a group that lies between its ends.
    pub implied: Vec<((u32, u32), u32)>,
}

impl Hasse {
    /// Reduces the `declared` edges among `0..len`, whose closure is the strict order `above`.
    pub fn new(
        len: usize,
        declared: impl IntoIterator<Item = (u32, u32)>,
        above: impl Fn(u32, u32) -> bool,
    ) -> Self {
        let mut below = vec![BTreeSet::new(); len];
        for (higher, lower) in declared {
            below[higher as usize].insert(lower);
        }
        let mut parents = vec![0usize; len];
        below.iter().flatten().for_each(|&lower| parents[lower as usize] += 1);
        let mut hasse = Self::default();
        for (higher, lowers) in (0..).zip(&mut below) {
            let all = lowers.clone();
            lowers.retain(|&lower| {
                // Only an edge into a group that has another can be implied.
                if parents[lower as usize] == 1 {
                    return true;
                }
                let between = all.iter().find(|&&other| other != lower && above(other, lower));
                hasse.implied.extend(between.map(|&between| ((higher, lower), between)));
                between.is_none()
            });
        }
        hasse.junctions = bundle(&mut below);
        for (higher, lowers) in (0..).zip(below) {
            hasse.edges.extend(lowers.into_iter().map(|lower| (higher, lower)));
        }
        hasse
    }

    /// The lines of the drawing. Junction `n` is node `len + n`.
    pub fn lines(&self, len: usize) -> Vec<(u32, u32)> {
        let mut lines = self.edges.clone();
        for (dot, junction) in (len as u32..).zip(&self.junctions) {
            lines.extend(junction.higher.iter().map(|&higher| (higher, dot)));
            lines.extend(junction.lower.iter().map(|&lower| (dot, lower)));
        }
        lines
    }
}

/// Greedily moves complete bipartite subgraphs of at least two by two out of `below`.
fn bundle(below: &mut [BTreeSet<u32>]) -> Vec<Junction> {
    let mut above = vec![BTreeSet::new(); below.len()];
    for (higher, lowers) in (0..).zip(&*below) {
        for &lower in lowers {
            above[lower as usize].insert(higher);
        }
    }
    let mut junctions = Vec::new();
    for group in 0..below.len() {
        while below[group].len() >= 2 {
            let mut shared = BTreeMap::<u32, Vec<u32>>::new();
            for &lower in &below[group] {
                for &peer in &above[lower as usize] {
                    shared.entry(peer).or_default().push(lower);
                }
            }
            let choices: BTreeSet<&Vec<u32>> =
                shared.values().filter(|set| set.len() >= 2).collect();
            let best = choices
                .into_iter()
                .map(|lower| {
                    let covers =
                        |peer: &u32| lower.iter().all(|l| below[*peer as usize].contains(l));
                    let higher = shared.keys().copied().filter(covers).collect();
                    Junction { higher, lower: lower.clone() }
                })
                .filter(|junction| junction.higher.len() >= 2)
                .max_by_key(|junction| (junction.higher.len() - 1) * (junction.lower.len() - 1));
            let Some(junction) = best else { break };
            for &higher in &junction.higher {
                for &lower in &junction.lower {
                    below[higher as usize].remove(&lower);
                    above[lower as usize].remove(&higher);
                }
            }
            junctions.push(junction);
        }
    }
    junctions
}
