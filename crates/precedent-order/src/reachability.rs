//! Whether one node of a directed graph reaches another, for many such questions.
//!
//! A table of all pairs would take quadratic space, and a search for each question linear time. This
//! index lies between the two. It merges each strongly connected component into one node, which
//! leaves a graph without cycles, and numbers that graph in depth-first postorder. Comparing the
//! numbers answers most questions at once, and prunes the search that answers the rest.

use alloc::{vec, vec::Vec};

use crate::collections::Set;
use crate::components::strongly_connected_components;

/// An index of a directed graph on the nodes `0..len`, in linear space.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reachability {
    /// For each node, its strongly connected component.
    component: Vec<u32>,
    /// For each component, the components that its edges lead to.
    successors: Vec<Vec<u32>>,
    /// For each component, its numbers in the postorder.
    labels: Vec<Label>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Label {
    /// The component's own number. All that it reaches has a number no higher than this.
    postorder: u32,
    /// The lowest number in its subtree of the search. It reaches every number from there to its own.
    first_in_subtree: u32,
    /// The lowest number that it reaches by any path.
    lowest_reached: u32,
}

impl Label {
    fn certainly_reaches(self, target: Self) -> bool {
        (self.first_in_subtree..=self.postorder).contains(&target.postorder)
    }

    /// Whatever reaches the target also reaches all that the target does.
    fn may_reach(self, target: Self) -> bool {
        self.lowest_reached <= target.lowest_reached && target.postorder <= self.postorder
    }
}

impl Reachability {
    /// The edges of a node are explored in the order given; put those of long chains first.
    pub fn new(len: usize, edges: &[(u32, u32)]) -> Self {
        let component = strongly_connected_components(len, edges.iter().copied());
        let component_count = component.iter().max().map_or(0, |&last| last as usize + 1);
        let mut successors = vec![Vec::new(); component_count];
        for &(from, to) in edges {
            let from = component[from as usize];
            let to = component[to as usize];
            if from != to {
                successors[from as usize].push(to);
            }
        }
        let labels = label_in_postorder(&successors);
        Self { component, successors, labels }
    }

    /// Whether a path of zero or more edges leads from `from` to `to`.
    pub fn reaches(&self, from: u32, to: u32) -> bool {
        let from = self.component[from as usize];
        let to = self.component[to as usize];
        let target = self.labels[to as usize];
        let certainly_reaches = |node: u32| self.labels[node as usize].certainly_reaches(target);
        // Edges only lead to components with lower numbers, which rules out some more.
        let may_reach = |node: u32| node >= to && self.labels[node as usize].may_reach(target);
        if certainly_reaches(from) {
            return true;
        }
        if !may_reach(from) {
            return false;
        }

        let mut seen = Set::default();
        let mut stack = vec![from];
        while let Some(node) = stack.pop() {
            for &next in &self.successors[node as usize] {
                if certainly_reaches(next) {
                    return true;
                }
                if may_reach(next) && seen.insert(next) {
                    stack.push(next);
                }
            }
        }
        false
    }
}

/// A node on the path of a depth-first search.
struct Visit<'a> {
    node: usize,
    unexplored: core::slice::Iter<'a, u32>,
    first_in_subtree: u32,
}

/// Labels a graph whose edges all lead to lower nodes.
fn label_in_postorder(successors: &[Vec<u32>]) -> Vec<Label> {
    let mut labels = vec![Label::default(); successors.len()];
    let mut seen = vec![false; successors.len()];
    let mut postorder = 0;
    let mut path = Vec::new();
    let visit = |node: usize, first_in_subtree| Visit {
        node,
        unexplored: successors[node].iter(),
        first_in_subtree,
    };

    // Starting from the sources makes the subtrees large, so that more answers are certain.
    for root in (0..successors.len()).rev() {
        if seen[root] {
            continue;
        }
        seen[root] = true;
        path.push(visit(root, postorder));
        while let Some(current) = path.last_mut() {
            if let Some(&next) = current.unexplored.find(|&&next| !seen[next as usize]) {
                seen[next as usize] = true;
                path.push(visit(next as usize, postorder));
                continue;
            }
            let mut lowest_reached = postorder;
            for &next in &successors[current.node] {
                lowest_reached = lowest_reached.min(labels[next as usize].lowest_reached);
            }
            labels[current.node] =
                Label { postorder, first_in_subtree: current.first_in_subtree, lowest_reached };
            postorder += 1;
            path.pop();
        }
    }
    labels
}
