//! Breadth-first searches of a graph that is given as a function from a node to its successors.

use alloc::{collections::VecDeque, vec::Vec};
use core::hash::Hash;

use crate::collections::{Map, Set};

/// `starts` and every node that can be reached from them, nearest first, each once.
pub fn reachable<N: Copy + Eq + Hash, I: IntoIterator<Item = N>>(
    starts: impl IntoIterator<Item = N>,
    mut successors: impl FnMut(N) -> I,
) -> Vec<N> {
    let mut seen = Set::default();
    let mut found = Vec::new();
    for start in starts {
        if seen.insert(start) {
            found.push(start);
        }
    }
    // The result is also the queue: the nodes from `visited` on have yet to be followed.
    let mut visited = 0;
    while let Some(&node) = found.get(visited) {
        visited += 1;
        for next in successors(node) {
            if seen.insert(next) {
                found.push(next);
            }
        }
    }
    found
}

/// The labels along a shortest path. `edges_from` gives each edge that leaves a node, as its label and
/// the node that it leads to.
pub fn shortest_path<N: Copy + Eq + Hash, L: Copy, I: IntoIterator<Item = (L, N)>>(
    from: N,
    to: N,
    mut edges_from: impl FnMut(N) -> I,
) -> Option<Vec<L>> {
    // For each node but the first, the label and the start of the edge that reached it.
    let mut reached_by = Map::<N, (L, N)>::default();
    let mut queue = VecDeque::from([from]);
    while from != to && !reached_by.contains_key(&to) {
        let node = queue.pop_front()?;
        for (label, next) in edges_from(node) {
            if next != from && !reached_by.contains_key(&next) {
                reached_by.insert(next, (label, node));
                queue.push_back(next);
            }
        }
    }

    let mut labels = Vec::new();
    let mut node = to;
    while let Some(&(label, previous)) = reached_by.get(&node) {
        labels.push(label);
        node = previous;
    }
    labels.reverse();
    Some(labels)
}
