//! Breadth-first searches that are cut into segments, so that many searches can share them.
//!
//! Take a chain of 10,000 modules, each of which imports the next. If each searched all the way down,
//! time and memory would grow with the square of the length. If each asked a query of the next, the
//! stack would overflow.
//!
//! But what a search has yet to find depends only on its queue, or [`Frontier`]. So a search pauses now
//! and then, and its frontier is the key of a query for the next segment. Two rules make different
//! searches pause with the same frontier, and from there on they share everything:
//!
//! - A segment ends at a *checkpoint*, which is chosen by its hash, as the tall nodes of a skip list
//!   are. Searches that enter a chain at different places soon pause at the same one.
//! - A node with more successors than the segment is long, such as an umbrella module, waits for a
//!   later segment. The many searches that lead to it are soon left with that node alone.
//!
//! Each segment is about four times as long as the one before, so a search has only a few.
//!
//! ```text
//! from M900:  900…881 | 880…769 | 768…
//! from M905:  905…881 | 880…769 | 768…      the second and the third are computed once
//! ```
//!
//! A segment does not know what earlier ones found, so a node may be in several of them.

use alloc::borrow::Cow;
use alloc::collections::{BTreeSet, VecDeque};
use core::hash::{BuildHasher, Hash, Hasher};

use precedent_order::FxBuildHasher;

use crate::prelude::*;

/// The least length of a first segment. Most searches of most programs end within it.
const FIRST_LENGTH: usize = 8;

/// How many times as long as the one before each further segment is.
const GROWTH: usize = 4;

/// The nodes that a search has yet to visit. It is cheap to clone and to hash, however many they are.
#[derive(Clone, Debug)]
pub struct Frontier<N> {
    nodes: Arc<[N]>,
    /// The usual length of the segment that starts here: one node in this many can end it.
    length: usize,
    hash: u64,
}

impl<N: Clone + Eq + Hash> Frontier<N> {
    /// The start of a search from one node.
    pub fn of(node: N) -> Self {
        Self::new([node].into(), FIRST_LENGTH)
    }

    /// The start of a search from several nodes, which must be distinct.
    pub fn of_all(nodes: &[N]) -> Self {
        Self::new(nodes.into(), FIRST_LENGTH)
    }

    fn new(nodes: Arc<[N]>, length: usize) -> Self {
        let hash = FxBuildHasher.hash_one((&nodes, length));
        Self { nodes, length, hash }
    }

    pub fn nodes(&self) -> &[N] {
        &self.nodes
    }

    /// Searches for the length of one segment. Returns the nodes that it visited, nearest first, and
    /// the frontier of the next segment if the search is not over.
    pub fn advance<I: IntoIterator<Item = N>>(
        &self,
        mut successors_of: impl FnMut(&N) -> I,
    ) -> (Vec<N>, Option<Self>) {
        let mut queue: VecDeque<N> = self.nodes.iter().cloned().collect();
        let mut seen: Set<N> = self.nodes.iter().cloned().collect();
        let mut visited = Vec::new();
        let mut postponed = Vec::new();
        let mut successors = Vec::new();
        // A segment that ends too soon is not worth its query. But one that passes a checkpoint does
        // again what the search from there does, so it need only be as long as the one before.
        let least_length = FIRST_LENGTH.max(self.length / GROWTH);
        while let Some(node) = queue.pop_front() {
            if visited.len() >= least_length && self.is_checkpoint(&node) {
                postponed.push(node);
                break;
            }
            successors.clear();
            successors.extend(successors_of(&node).into_iter().take(self.length + 1));
            if successors.len() > self.length {
                postponed.push(node);
                continue;
            }
            for successor in successors.drain(..) {
                if seen.insert(successor.clone()) {
                    queue.push_back(successor);
                }
            }
            visited.push(node);
        }

        postponed.extend(queue);
        if postponed.is_empty() {
            return (visited, None);
        }
        (visited, Some(Self::new(postponed.into(), self.length * GROWTH)))
    }

    fn is_checkpoint(&self, node: &N) -> bool {
        FxBuildHasher.hash_one(node).is_multiple_of(self.length as u64)
    }
}

impl<N: PartialEq> PartialEq for Frontier<N> {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash
            && self.length == other.length
            && (Arc::ptr_eq(&self.nodes, &other.nodes) || self.nodes == other.nodes)
    }
}

impl<N: Eq> Eq for Frontier<N> {}

impl<N> Hash for Frontier<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// One segment of a search that only asks which nodes can be reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment<N> {
    pub nodes: BTreeSet<N>,
    /// Where the search goes on, unless this is its last segment.
    pub next: Option<Frontier<N>>,
}

impl<N: Clone + Ord + Hash> Segment<N> {
    pub(crate) fn new<I: IntoIterator<Item = N>>(
        start: &Frontier<N>,
        successors_of: impl FnMut(&N) -> I,
    ) -> Self {
        let (visited, next) = start.advance(successors_of);
        Self { nodes: visited.into_iter().collect(), next }
    }

    /// All the segments of a search. The first is short, and is not worth a query. Each later one is
    /// only computed if it is not `cached`.
    pub(crate) fn all_from<'a>(
        start: &Frontier<N>,
        compute: impl Fn(&Frontier<N>) -> Self,
        cached: impl Fn(&Frontier<N>) -> Option<&'a Self>,
    ) -> Vec<Cow<'a, Self>> {
        let mut segments = vec![Cow::<Self>::Owned(compute(start))];
        while let Some(frontier) = segments.last().and_then(|last| last.next.as_ref()) {
            let segment = match cached(frontier) {
                Some(segment) => Cow::Borrowed(segment),
                None => Cow::Owned(compute(frontier)),
            };
            segments.push(segment);
        }
        segments
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Graph = Vec<Vec<usize>>;

    /// Searches from every node with one cache. Returns how many nodes the cached segments hold.
    fn search_from_each(graph: &Graph, mut check: impl FnMut(usize, &[&Segment<usize>])) -> usize {
        let mut cache = Map::<Frontier<usize>, Segment<usize>>::default();
        for start in 0..graph.len() {
            let mut frontiers = Vec::new();
            let mut next = Some(Frontier::of(start));
            while let Some(frontier) = next {
                let compute = || Segment::new(&frontier, |&node| graph[node].iter().copied());
                next = cache.entry(frontier.clone()).or_insert_with(compute).next.clone();
                frontiers.push(frontier);
            }
            let segments: Vec<_> = frontiers.iter().map(|frontier| &cache[frontier]).collect();
            check(start, &segments);
        }
        cache.iter().map(|(start, segment)| start.nodes.len() + segment.nodes.len()).sum()
    }

    #[test]
    fn the_segments_together_hold_what_a_plain_search_finds() {
        for seed in 0..20 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let len = rng.usize(1..150);
            let mut graph = Graph::new();
            for _ in 0..len {
                let degree = if rng.u8(..20) == 0 { rng.usize(..100) } else { rng.usize(..3) };
                graph.push((0..degree).map(|_| rng.usize(..len)).collect());
            }
            search_from_each(&graph, |start, segments| {
                let expected = precedent_order::reachable([start], |node| graph[node].clone());
                let found = segments.iter().flat_map(|segment| &segment.nodes).copied();
                assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(expected), "{seed}");
            });
        }
    }

    #[test]
    fn searches_share_their_work_in_chains_ladders_and_umbrellas() {
        const LEN: usize = 3000;
        const HALF: usize = LEN / 2;
        let chain = |node: usize| (node.saturating_sub(1)..node).collect();
        let ladder = |node: usize| (node.saturating_sub(2)..node).collect();
        // The nodes of the second half each lead to the umbrella or the root, and to one leaf.
        let umbrella = |node: usize| match node {
            0 => (1..HALF).collect(),
            1..HALF => Vec::new(),
            _ => vec![0, node - HALF],
        };
        let tree = |node: usize| match node {
            0..HALF => (2 * node + 1..HALF).take(2).collect(),
            _ => vec![0, HALF - 1 - node % (HALF / 2)],
        };
        let shapes: [&dyn Fn(usize) -> Vec<usize>; 4] = [&chain, &ladder, &umbrella, &tree];
        for (shape, successors) in shapes.into_iter().enumerate() {
            let graph: Graph = (0..LEN).map(successors).collect();
            let work = search_from_each(&graph, |_, segments| assert!(segments.len() <= 6));
            // Without sharing, it would be 750 for each node or more.
            assert!(work < 100 * LEN, "shape {shape}: {} for each node", work / LEN);
        }
    }
}
