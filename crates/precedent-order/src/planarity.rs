//! The left-right planarity test of de Fraysseix and Rosenstiehl, in Brandes's formulation.
//!
//! A depth-first search orients the graph. It is planar if every back edge can be put to the left
//! or the right of the search tree so that no two that overlap share a side.

use alloc::{vec, vec::Vec};

/// Whether the undirected graph on `0..len` can be drawn without crossings.
pub fn is_planar(len: usize, edges: &[(u32, u32)]) -> bool {
    let mut simple: Vec<(usize, usize)> = edges
        .iter()
        .filter(|(a, b)| a != b)
        .map(|&(a, b)| (a.min(b) as usize, a.max(b) as usize))
        .collect();
    simple.sort_unstable();
    simple.dedup();
    let forest = Forest::new(len, &simple);
    let mut sides = Sides { forest: &forest, stack: Vec::new(), next: vec![None; simple.len()] };
    forest.roots.iter().all(|&root| sides.assign(root).is_some())
}

/// An oriented edge, with the two lowest heights that back edges from its subtree return to.
#[derive(Clone, Copy, Default)]
struct Arc {
    from: usize,
    to: usize,
    low: usize,
    second_low: usize,
}

struct Forest {
    roots: Vec<usize>,
    height: Vec<usize>,
    parent_arc: Vec<Option<usize>>,
    arcs: Vec<Arc>,
    /// Each node's arcs, outermost first.
    outgoing: Vec<Vec<usize>>,
}

impl Forest {
    fn new(len: usize, edges: &[(usize, usize)]) -> Self {
        const UNSEEN: usize = usize::MAX;
        let mut incident = vec![Vec::new(); len];
        for (edge, &(a, b)) in edges.iter().enumerate() {
            incident[a].push((edge, b));
            incident[b].push((edge, a));
        }
        let mut forest = Self {
            roots: Vec::new(),
            height: vec![UNSEEN; len],
            parent_arc: vec![None; len],
            arcs: vec![Arc::default(); edges.len()],
            outgoing: vec![Vec::new(); len],
        };
        let mut oriented = vec![false; edges.len()];
        for root in 0..len {
            if forest.height[root] != UNSEEN {
                continue;
            }
            forest.height[root] = 0;
            forest.roots.push(root);
            let mut path = vec![root];
            while let Some(&from) = path.last() {
                let Some((arc, to)) = incident[from].pop() else {
                    path.pop();
                    if let Some(arc) = forest.parent_arc[from] {
                        forest.finish(arc);
                    }
                    continue;
                };
                if core::mem::replace(&mut oriented[arc], true) {
                    continue;
                }
                let height = forest.height[from];
                forest.arcs[arc] = Arc { from, to, low: height, second_low: height };
                forest.outgoing[from].push(arc);
                if forest.height[to] == UNSEEN {
                    forest.height[to] = height + 1;
                    forest.parent_arc[to] = Some(arc);
                    path.push(to);
                } else {
                    forest.arcs[arc].low = forest.height[to];
                    forest.finish(arc);
                }
            }
        }
        for (arcs, &height) in forest.outgoing.iter_mut().zip(&forest.height) {
            arcs.sort_by_key(|&arc| (forest.arcs[arc].low, forest.arcs[arc].second_low < height));
        }
        forest
    }

    /// Hands the return heights of a finished arc to the tree arc before it.
    fn finish(&mut self, arc: usize) {
        let child = self.arcs[arc];
        let Some(parent) = self.parent_arc[child.from] else { return };
        let parent = &mut self.arcs[parent];
        let low = parent.low.min(child.low);
        let heights = [parent.low, parent.second_low, child.low, child.second_low];
        parent.second_low = heights.into_iter().filter(|&h| h > low).min().unwrap_or(low);
        parent.low = low;
    }
}

/// Back arcs that must share a side, as the ends of a list linked from highest to lowest return.
#[derive(Clone, Copy)]
struct Interval {
    high: usize,
    low: usize,
}

/// Two intervals that must take opposite sides.
#[derive(Clone, Copy, Default)]
struct Pair {
    left: Option<Interval>,
    right: Option<Interval>,
}

struct Sides<'a> {
    forest: &'a Forest,
    stack: Vec<Pair>,
    next: Vec<Option<usize>>,
}

impl Sides<'_> {
    /// `None` if the tree at `root` has no consistent choice of sides.
    fn assign(&mut self, root: usize) -> Option<()> {
        let forest = self.forest;
        // A node, how many of its arcs were started, and the stack's size before the last of them.
        let mut path = vec![(root, 0, 0)];
        while let Some((node, started, base)) = path.last_mut() {
            let (node, arcs) = (*node, &forest.outgoing[*node]);
            if *started > 1 && forest.arcs[arcs[*started - 1]].low < forest.height[node] {
                let floor = forest.arcs[forest.parent_arc[node]?].low;
                self.constrain(arcs[*started - 1], *base, floor)?;
            }
            let Some(&arc) = arcs.get(*started) else {
                path.pop();
                if let Some(arc) = forest.parent_arc[node] {
                    self.drop_returns_to(forest.arcs[arc].from);
                }
                continue;
            };
            (*started, *base) = (*started + 1, self.stack.len());
            let to = forest.arcs[arc].to;
            if forest.parent_arc[to] == Some(arc) {
                path.push((to, 0, 0));
            } else {
                self.stack.push(Pair { left: None, right: Some(Interval { high: arc, low: arc }) });
            }
        }
        Some(())
    }

    /// Puts the back arcs of `arc` on one side, and the earlier ones they overlap on the other.
    fn constrain(&mut self, arc: usize, base: usize, floor: usize) -> Option<()> {
        let arcs = &self.forest.arcs;
        let mut merged = Pair::default();
        while self.stack.len() > base {
            let pair = self.stack.pop()?;
            let interval = pair.left.xor(pair.right)?;
            if arcs[interval.low].low > floor {
                merged.right = self.join(merged.right, Some(interval));
            }
        }
        let overlaps =
            |side: Option<Interval>| side.is_some_and(|i| arcs[i.high].low > arcs[arc].low);
        while let Some(pair) = self.stack.pop_if(|pair| overlaps(pair.left) || overlaps(pair.right))
        {
            let (overlapping, clear) = match (overlaps(pair.left), overlaps(pair.right)) {
                (true, true) => return None,
                (true, false) => (pair.left, pair.right),
                (false, _) => (pair.right, pair.left),
            };
            merged.right = self.join(merged.right, clear);
            merged.left = self.join(merged.left, overlapping);
        }
        if merged.left.is_some() || merged.right.is_some() {
            self.stack.push(merged);
        }
        Some(())
    }

    fn join(&mut self, upper: Option<Interval>, lower: Option<Interval>) -> Option<Interval> {
        let (Some(upper), Some(lower)) = (upper, lower) else { return upper.or(lower) };
        self.next[upper.low] = Some(lower.high);
        Some(Interval { high: upper.high, low: lower.low })
    }

    fn drop_returns_to(&mut self, node: usize) {
        while let Some(pair) = self.stack.pop() {
            let trim = |side: Option<Interval>| {
                let side = side?;
                let mut arcs = core::iter::successors(Some(side.high), |&arc| self.next[arc]);
                Some(Interval { high: arcs.find(|&arc| self.forest.arcs[arc].to != node)?, ..side })
            };
            let pair = Pair { left: trim(pair.left), right: trim(pair.right) };
            if pair.left.is_some() || pair.right.is_some() {
                self.stack.push(pair);
                return;
            }
        }
    }
}
