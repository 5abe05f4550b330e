//! Reachability in a directed graph, in linear space and without recursion.

use std::collections::VecDeque;

use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

/// Numbers the strongly connected components, so that every edge leads to an equal or lower number.
pub fn components(len: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Vec<u32> {
    let mut graph = DiGraph::<(), ()>::with_capacity(len, 0);
    for _ in 0..len {
        graph.add_node(());
    }
    graph.extend_with_edges(edges);
    let mut numbers = vec![0; len];
    for (number, members) in (0..).zip(petgraph::algo::kosaraju_scc(&graph)) {
        for member in members {
            numbers[member.index()] = number;
        }
    }
    numbers
}

/// The labels along a shortest path, where `steps` gives the labelled edges that leave a node.
pub fn shortest_path<L: Copy, I: IntoIterator<Item = (L, u32)>>(
    from: u32,
    to: u32,
    mut steps: impl FnMut(u32) -> I,
) -> Option<Vec<L>> {
    let mut came_from = FxHashMap::from_iter([(from, None)]);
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
    let back = std::iter::successors(came_from[&to], |(_, node)| came_from[node]);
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
        let component = components(len, edges.iter().copied());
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
        let mut seen = FxHashSet::default();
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
        if !std::mem::replace(&mut seen[root], true) {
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
