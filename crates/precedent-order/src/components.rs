//! Strongly connected components, by Tarjan's algorithm.
//!
//! A strongly connected component is a largest set of nodes that all reach each other. The search
//! keeps its path in a vector and does not recurse, since a graph may be deeper than the stack.

use alloc::{vec, vec::Vec};

/// For each of the nodes `0..len`, the number of its component. Every edge leads to a component with
/// an equal or lower number.
pub fn strongly_connected_components(
    len: usize,
    edges: impl IntoIterator<Item = (u32, u32)>,
) -> Vec<u32> {
    let mut successors = vec![Vec::new(); len];
    for (from, to) in edges {
        successors[from as usize].push(to as usize);
    }
    let mut search = Tarjan {
        successors: &successors,
        states: vec![State::Unvisited; len],
        open: Vec::new(),
        component_count: 0,
    };
    (0..len).map(|node| search.component_of(node)).collect()
}

#[derive(Clone, Copy)]
enum State {
    Unvisited,
    /// At this position in [`Tarjan::open`].
    Open(usize),
    /// In the component with this number.
    Closed(u32),
}

struct Tarjan<'a> {
    successors: &'a [Vec<usize>],
    states: Vec<State>,
    /// The nodes that have been visited and have no component yet, in the order of their visits.
    open: Vec<usize>,
    component_count: u32,
}

/// A node on the path of the depth-first search.
struct Visit<'a> {
    /// Its position among the open nodes.
    position: usize,
    /// The lowest position of an open node that it is known to reach.
    low_link: usize,
    unexplored: core::slice::Iter<'a, usize>,
}

impl<'a> Tarjan<'a> {
    fn component_of(&mut self, node: usize) -> u32 {
        if let State::Closed(component) = self.states[node] {
            return component;
        }
        self.search_from(node);
        // The root of a search is in the last component that it closes.
        self.component_count - 1
    }

    fn search_from(&mut self, root: usize) {
        let mut path = vec![self.open_node(root)];
        while let Some(current) = path.last_mut() {
            if let Some(&next) = current.unexplored.next() {
                match self.states[next] {
                    State::Unvisited => path.push(self.open_node(next)),
                    State::Open(position) => current.low_link = current.low_link.min(position),
                    State::Closed(_) => {}
                }
                continue;
            }
            let Visit { position, low_link, .. } = *current;
            path.pop();
            if low_link == position {
                // It reaches no earlier open node, so it and all later ones form a component.
                self.close_from(position);
            } else if let Some(parent) = path.last_mut() {
                parent.low_link = parent.low_link.min(low_link);
            }
        }
    }

    fn open_node(&mut self, node: usize) -> Visit<'a> {
        let position = self.open.len();
        self.open.push(node);
        self.states[node] = State::Open(position);
        Visit { position, low_link: position, unexplored: self.successors[node].iter() }
    }

    fn close_from(&mut self, position: usize) {
        for node in self.open.drain(position..) {
            self.states[node] = State::Closed(self.component_count);
        }
        self.component_count += 1;
    }
}
