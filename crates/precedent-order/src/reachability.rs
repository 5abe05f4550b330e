//! Reachability in a directed graph, in linear space and without recursion.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::hash::Hash;

use crate::collections::{Map, Set};

/// Numbers the strongly connected components, so that every edge leads to an equal or lower number.
pub fn strongly_connected_components(
    len: usize,
    edges: impl IntoIterator<Item = (u32, u32)>,
) -> Vec<u32> {
    const UNSET: u32 = u32::MAX;
    let mut successors = vec![Vec::new(); len];
    edges.into_iter().for_each(|(from, to)| successors[from as usize].push(to as usize));
    // Tarjan's algorithm. `open` holds the nodes that were reached and have no number yet.
    let (mut numbers, mut arrival, mut lowest) = (vec![UNSET; len], vec![UNSET; len], vec![0; len]);
    let (mut open, mut path, mut clock, mut count) = (Vec::new(), Vec::new(), 0, 0);
    for root in 0..len {
        path.extend((arrival[root] == UNSET).then(|| (root, successors[root].iter())));
        while let Some((node, rest)) = path.last_mut() {
            let node = *node;
            if arrival[node] == UNSET {
                (arrival[node], lowest[node], clock) = (clock, clock, clock + 1);
                open.push(node);
            }
            match rest.next() {
                Some(&next) if arrival[next] == UNSET => path.push((next, successors[next].iter())),
                Some(&next) if numbers[next] == UNSET => {
                    lowest[node] = lowest[node].min(arrival[next]);
                }
                Some(_) => {}
                None => {
                    path.pop();
                    if lowest[node] == arrival[node] {
                        while let Some(member) = open.pop_if(|last| arrival[*last] >= arrival[node])
                        {
                            numbers[member] = count;
                        }
                        count += 1;
                    } else if let Some(&(parent, _)) = path.last() {
                        lowest[parent] = lowest[parent].min(lowest[node]);
                    }
                }
            }
        }
    }
    numbers
}

/// `starts` and every node that `steps` leads to from them, nearest first, each once.
pub fn reachable<N: Copy + Eq + Hash, I: IntoIterator<Item = N>>(
    starts: impl IntoIterator<Item = N>,
    mut steps: impl FnMut(N) -> I,
) -> Vec<N> {
    let mut seen = Set::default();
    let mut found: Vec<N> = starts.into_iter().filter(|&start| seen.insert(start)).collect();
    let mut next = 0;
    while let Some(&node) = found.get(next) {
        next += 1;
        found.extend(steps(node).into_iter().filter(|&step| seen.insert(step)));
    }
    found
}

/// The labels along a shortest path, where `steps` gives the labelled edges that leave a node.
pub fn shortest_path<N: Copy + Eq + Hash, L: Copy, I: IntoIterator<Item = (L, N)>>(
    from: N,
    to: N,
    mut steps: impl FnMut(N) -> I,
) -> Option<Vec<L>> {
    let mut came_from = Map::from_iter([(from, None)]);
    let mut queue = VecDeque::from([from]);
    while !came_from.contains_key(&to) {
        let node = queue.pop_front()?;
        for (label, next) in steps(node) {
            came_from.entry(next).or_insert_with(|| {
                queue.push_back(next);
                Some((label, node))
            });
        }
    }
    let back = core::iter::successors(came_from[&to], |(_, node)| came_from[node]);
    let mut path: Vec<L> = back.map(|(label, _)| label).collect();
    path.reverse();
    Some(path)
}

/// Answers whether one node reaches another.
///
/// Each component is labelled with intervals of a depth-first postorder. They settle most questions
/// at once, and prune the search that settles the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reachability {
    component: Vec<u32>,
    successors: Vec<Vec<u32>>,
    labels: Vec<Label>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Label {
    post: u32,
    /// Every number in `subtree..=post` is reached.
    subtree: u32,
    /// No number outside `lowest..=post` is reached.
    lowest: u32,
}

impl Reachability {
    /// The edges of a node are explored in the order given; put those of long chains first.
    pub fn new(len: usize, edges: &[(u32, u32)]) -> Self {
        let component = strongly_connected_components(len, edges.iter().copied());
        let count = component.iter().max().map_or(0, |&last| last as usize + 1);
        let mut successors = vec![Vec::new(); count];
        for &(from, to) in edges {
            let (from, to) = (component[from as usize], component[to as usize]);
            if from != to {
                successors[from as usize].push(to);
            }
        }
        let labels = label(&successors);
        Self { component, successors, labels }
    }

    /// Whether a path of zero or more edges leads from `from` to `to`.
    pub fn reaches(&self, from: u32, to: u32) -> bool {
        let (from, to) = (self.component[from as usize], self.component[to as usize]);
        let target = self.labels[to as usize];
        let surely = |node: u32| {
            let label = self.labels[node as usize];
            (label.subtree..=label.post).contains(&target.post)
        };
        let maybe = |node: u32| {
            let label = self.labels[node as usize];
            node >= to && label.lowest <= target.lowest && target.post <= label.post
        };
        if surely(from) || !maybe(from) {
            return surely(from);
        }
        let mut seen = Set::default();
        let mut stack = vec![from];
        while let Some(node) = stack.pop() {
            for &next in &self.successors[node as usize] {
                if surely(next) {
                    return true;
                }
                if maybe(next) && seen.insert(next) {
                    stack.push(next);
                }
            }
        }
        false
    }
}

fn label(successors: &[Vec<u32>]) -> Vec<Label> {
    let mut labels = vec![Label::default(); successors.len()];
    let mut seen = vec![false; successors.len()];
    let mut post = 0;
    let mut stack = Vec::new();
    // Sources first, so that the trees are deep and their intervals wide.
    for root in (0..successors.len()).rev() {
        if !core::mem::replace(&mut seen[root], true) {
            stack.push((root, successors[root].iter(), post));
        }
        while let Some((node, rest, subtree)) = stack.last_mut() {
            if let Some(next) = rest.map(|&next| next as usize).find(|&next| !seen[next]) {
                seen[next] = true;
                stack.push((next, successors[next].iter(), post));
            } else {
                let below = successors[*node].iter().map(|&next| labels[next as usize].lowest);
                labels[*node] =
                    Label { post, subtree: *subtree, lowest: below.fold(post, u32::min) };
                post += 1;
                stack.pop();
            }
        }
    }
    labels
}
