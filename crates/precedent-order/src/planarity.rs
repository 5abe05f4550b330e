//! The left-right planarity test of de Fraysseix and Rosenstiehl, in Brandes's formulation.
//!
//! A depth-first search gives each edge a direction. A *tree edge* leads to a new node, and a *back
//! edge* returns to an ancestor. Picture the tree growing upwards, so that a node's *height* is its
//! distance from the root. Each back edge must then run down the left or the right of the tree, and
//! two that overlap would cross if they ran down the same side. The graph is planar if and only if
//! there is a choice of sides without such a crossing.
//!
//! [`Forest`] is the first search, and [`Constraints`] a second one that looks for that choice.

use alloc::{vec, vec::Vec};

type Node = usize;
type EdgeId = usize;
type Height = usize;

/// Whether the undirected graph on `0..len` can be drawn without crossings.
pub fn is_planar(len: usize, edges: &[(u32, u32)]) -> bool {
    // Loops and repeated edges never force a crossing.
    let mut simple = Vec::new();
    for &(a, b) in edges {
        if a != b {
            simple.push((a.min(b) as Node, a.max(b) as Node));
        }
    }
    simple.sort_unstable();
    simple.dedup();

    let forest = Forest::new(len, &simple);
    let mut constraints =
        Constraints { forest: &forest, stack: Vec::new(), next_lower: vec![None; simple.len()] };
    forest.roots.iter().all(|&root| constraints.check_tree(root).is_ok())
}

/// An edge with the direction in which the search followed it.
#[derive(Clone, Copy, Default)]
struct DirectedEdge {
    from: Node,
    to: Node,
    /// The lowest height that it, or a back edge beyond it, returns to. At most that of `from`.
    lowpoint: Height,
    /// The second lowest such height.
    second_lowpoint: Height,
}

/// The trees of a depth-first search.
struct Forest {
    roots: Vec<Node>,
    height: Vec<Height>,
    /// For each node but the roots, the tree edge that leads to it.
    parent_edge: Vec<Option<EdgeId>>,
    edges: Vec<DirectedEdge>,
    /// For each node, the edges that leave it, with the outermost in a drawing first.
    outgoing: Vec<Vec<EdgeId>>,
}

impl Forest {
    fn new(len: usize, edges: &[(Node, Node)]) -> Self {
        // For each node, its edges, each with its other end.
        let mut unexplored = vec![Vec::new(); len];
        for (edge, &(a, b)) in edges.iter().enumerate() {
            unexplored[a].push((edge, b));
            unexplored[b].push((edge, a));
        }
        let mut forest = Self {
            roots: Vec::new(),
            height: vec![0; len],
            parent_edge: vec![None; len],
            edges: vec![DirectedEdge::default(); edges.len()],
            outgoing: vec![Vec::new(); len],
        };
        let mut followed = vec![false; edges.len()];
        for node in 0..len {
            if forest.parent_edge[node].is_none() {
                forest.grow_tree(node, &mut unexplored, &mut followed);
            }
        }
        forest.sort_by_nesting();
        forest
    }

    fn grow_tree(
        &mut self,
        root: Node,
        unexplored: &mut [Vec<(EdgeId, Node)>],
        followed: &mut [bool],
    ) {
        self.roots.push(root);
        let mut path = vec![root];
        while let Some(&from) = path.last() {
            let Some((edge, to)) = unexplored[from].pop() else {
                path.pop();
                if let Some(edge) = self.parent_edge[from] {
                    self.pass_lowpoints_to_parent(edge);
                }
                continue;
            };
            if followed[edge] {
                continue;
            }
            followed[edge] = true;

            let height = self.height[from];
            self.edges[edge] = DirectedEdge { from, to, lowpoint: height, second_lowpoint: height };
            self.outgoing[from].push(edge);
            let is_back_edge = to == root || self.parent_edge[to].is_some();
            if is_back_edge {
                self.edges[edge].lowpoint = self.height[to];
                self.pass_lowpoints_to_parent(edge);
            } else {
                self.height[to] = height + 1;
                self.parent_edge[to] = Some(edge);
                path.push(to);
            }
        }
    }

    /// Hands the lowpoints of a finished edge to the tree edge before it.
    fn pass_lowpoints_to_parent(&mut self, edge: EdgeId) {
        let child = self.edges[edge];
        let Some(parent) = self.parent_edge[child.from] else { return };
        let parent = &mut self.edges[parent];
        let heights =
            [parent.lowpoint, parent.second_lowpoint, child.lowpoint, child.second_lowpoint];
        let lowest = parent.lowpoint.min(child.lowpoint);
        let second_lowest = heights.into_iter().filter(|&height| height > lowest).min();
        parent.lowpoint = lowest;
        parent.second_lowpoint = second_lowest.unwrap_or(lowest);
    }

    /// An edge that returns lower must be drawn around one that returns higher. Of two that return
    /// equally low, one that also returns to a second height must be the inner one.
    fn sort_by_nesting(&mut self) {
        for (outgoing, &height) in self.outgoing.iter_mut().zip(&self.height) {
            outgoing.sort_by_key(|&edge| {
                let edge = self.edges[edge];
                (edge.lowpoint, edge.second_lowpoint < height)
            });
        }
    }

    fn lowpoint(&self, edge: EdgeId) -> Height {
        self.edges[edge].lowpoint
    }
}

/// Back edges that must share a side. [`Constraints::next_lower`] links them from the one that returns
/// highest to the one that returns lowest.
#[derive(Clone, Copy)]
struct Interval {
    highest: EdgeId,
    lowest: EdgeId,
}

/// Two intervals that must take opposite sides. Which of them takes the left does not matter.
#[derive(Clone, Copy, Default)]
struct ConflictPair {
    left: Option<Interval>,
    right: Option<Interval>,
}

impl ConflictPair {
    fn is_empty(self) -> bool {
        self.left.is_none() && self.right.is_none()
    }
}

/// Some back edges cross, whichever sides they take.
struct Crossing;

/// What is known about the sides of the back edges that return below the current node.
struct Constraints<'a> {
    forest: &'a Forest,
    stack: Vec<ConflictPair>,
    /// For each back edge, the next one in its interval.
    next_lower: Vec<Option<EdgeId>>,
}

/// A node on the path of the second search.
struct Visit {
    node: Node,
    /// How many of its outgoing edges the search has followed.
    followed: usize,
    /// The size of the stack before the search followed the last of those.
    stack_base: usize,
}

impl Constraints<'_> {
    fn check_tree(&mut self, root: Node) -> Result<(), Crossing> {
        let forest = self.forest;
        let mut path = vec![Visit { node: root, followed: 0, stack_base: 0 }];
        while let Some(visit) = path.last_mut() {
            let outgoing = &forest.outgoing[visit.node];
            let parent_edge = forest.parent_edge[visit.node];

            // The search has come back from an edge. Unless that was the node's first, whatever
            // returns from it to below the node must fit in with what returns from the earlier ones.
            if visit.followed > 1 {
                let edge = outgoing[visit.followed - 1];
                let returns_below = forest.lowpoint(edge) < forest.height[visit.node];
                if returns_below && let Some(parent_edge) = parent_edge {
                    self.add_constraints(edge, parent_edge, visit.stack_base)?;
                }
            }

            let Some(&edge) = outgoing.get(visit.followed) else {
                path.pop();
                if let Some(parent_edge) = parent_edge {
                    self.drop_back_edges_to(forest.edges[parent_edge].from);
                }
                continue;
            };
            visit.followed += 1;
            visit.stack_base = self.stack.len();
            let to = forest.edges[edge].to;
            let is_tree_edge = forest.parent_edge[to] == Some(edge);
            if is_tree_edge {
                path.push(Visit { node: to, followed: 0, stack_base: 0 });
            } else {
                let alone = Interval { highest: edge, lowest: edge };
                self.stack.push(ConflictPair { left: None, right: Some(alone) });
            }
        }
        Ok(())
    }

    /// Puts the back edges beyond `edge` on one side, and the earlier ones that they overlap on the
    /// other. The former are on the stack from `stack_base` up.
    fn add_constraints(
        &mut self,
        edge: EdgeId,
        parent_edge: EdgeId,
        stack_base: usize,
    ) -> Result<(), Crossing> {
        let forest = self.forest;
        let mut merged = ConflictPair::default();

        for pair in self.stack.split_off(stack_base).into_iter().rev() {
            // They must all share a side, which the two halves of a pair cannot.
            let interval = pair.left.xor(pair.right).ok_or(Crossing)?;
            // One that returns as low as any can run beside the outermost, and constrains nothing.
            if forest.lowpoint(interval.lowest) > forest.lowpoint(parent_edge) {
                merged.right = self.concatenate(merged.right, Some(interval));
            }
        }

        let overlaps = |side: Option<Interval>| {
            side.is_some_and(|interval| forest.lowpoint(interval.highest) > forest.lowpoint(edge))
        };
        while let Some(pair) = self.stack.pop_if(|pair| overlaps(pair.left) || overlaps(pair.right))
        {
            let (overlapping, clear) = match (overlaps(pair.left), overlaps(pair.right)) {
                (true, true) => return Err(Crossing),
                (true, false) => (pair.left, pair.right),
                (false, _) => (pair.right, pair.left),
            };
            merged.left = self.concatenate(merged.left, overlapping);
            merged.right = self.concatenate(merged.right, clear);
        }

        if !merged.is_empty() {
            self.stack.push(merged);
        }
        Ok(())
    }

    fn concatenate(
        &mut self,
        upper: Option<Interval>,
        lower: Option<Interval>,
    ) -> Option<Interval> {
        let (Some(upper), Some(lower)) = (upper, lower) else { return upper.or(lower) };
        self.next_lower[upper.lowest] = Some(lower.highest);
        Some(Interval { highest: upper.highest, lowest: lower.lowest })
    }

    /// Once the search is back at `node`, the back edges that end there can cross no further ones.
    /// They return highest, so they are at the top of the stack.
    fn drop_back_edges_to(&mut self, node: Node) {
        while let Some(pair) = self.stack.pop() {
            let left = pair.left.and_then(|interval| self.without_edges_to(node, interval));
            let right = pair.right.and_then(|interval| self.without_edges_to(node, interval));
            let rest = ConflictPair { left, right };
            if !rest.is_empty() {
                self.stack.push(rest);
                return;
            }
        }
    }

    fn without_edges_to(&self, node: Node, mut interval: Interval) -> Option<Interval> {
        while self.forest.edges[interval.highest].to == node {
            interval.highest = self.next_lower[interval.highest]?;
        }
        Some(interval)
    }
}
