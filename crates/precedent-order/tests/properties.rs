//! Seeded comparisons of the order, the fold and the diagram with naive references.

use fastrand::Rng;
use precedent_order::{Edge, GroupIndex, Hasse, Order, is_planar};

fn random_edges(rng: &mut Rng, len: u32, acyclic: bool) -> Vec<Edge> {
    let pairs: Vec<_> =
        (0..rng.u32(0..3 * len)).map(|_| (rng.u32(0..len), rng.u32(0..len))).collect();
    let pairs = pairs.into_iter().filter(|(higher, lower)| !acyclic || higher > lower);
    let edge = |(higher, lower)| Edge {
        higher: GroupIndex(higher),
        lower: GroupIndex(lower),
        strict: true,
        known_above: true,
        known_below: true,
    };
    pairs.map(edge).collect()
}

/// The reflexive and transitive closure, by Warshall's algorithm.
fn closure<'a>(len: u32, edges: impl Iterator<Item = &'a Edge>) -> Vec<Vec<bool>> {
    let len = len as usize;
    let mut reach: Vec<Vec<bool>> = (0..len).map(|a| (0..len).map(|b| a == b).collect()).collect();
    edges.for_each(|edge| reach[edge.higher.index()][edge.lower.index()] = true);
    for via in 0..len {
        for a in 0..len {
            for b in 0..len {
                reach[a][b] |= reach[a][via] && reach[via][b];
            }
        }
    }
    reach
}

#[test]
fn the_order_is_descent_followed_by_ascent() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let len = rng.u32(1..14);
        let mut edges = random_edges(rng, len, seed % 2 == 0);
        for edge in &mut edges {
            (edge.known_above, edge.known_below) =
                [(true, true), (true, false), (false, true)][rng.usize(0..3)];
        }
        let down = closure(len, edges.iter().filter(|edge| edge.known_above));
        let up = closure(len, edges.iter().filter(|edge| edge.known_below));
        let order = Order::new(len as usize, edges.clone());
        for (a, b) in (0..len).flat_map(|a| (0..len).map(move |b| (a, b))) {
            let expected = (0..len as usize).any(|c| down[a as usize][c] && up[c][b as usize]);
            let (a, b) = (GroupIndex(a), GroupIndex(b));
            assert_eq!(order.at_least(a, b), expected, "seed {seed}: {a:?} over {b:?}");
            let end = order.proof(a, b).map(|proof| {
                proof.iter().fold(a, |group, &index| {
                    assert_eq!(order.edge(index).higher, group, "seed {seed}");
                    order.edge(index).lower
                })
            });
            assert_eq!(end, expected.then_some(b), "seed {seed}: proof of {a:?} over {b:?}");
        }
    }
}

#[test]
fn the_diagram_draws_exactly_the_covering_edges() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let len = rng.u32(1..12);
        let edges = [random_edges(rng, len, true), random_edges(rng, len, true)].concat();
        let reach = closure(len, edges.iter());
        let above = |a: u32, b: u32| a != b && reach[a as usize][b as usize];
        let hasse =
            Hasse::new(len as usize, edges.iter().map(|edge| (edge.higher.0, edge.lower.0)), above);
        let mut drawn = hasse.edges.clone();
        for junction in &hasse.junctions {
            drawn.extend(
                junction.higher.iter().flat_map(|&a| junction.lower.iter().map(move |&b| (a, b))),
            );
        }
        drawn.sort_unstable();
        let pairs = (0..len).flat_map(|a| (0..len).map(move |b| (a, b)));
        let covers =
            pairs.filter(|&(a, b)| above(a, b) && !(0..len).any(|c| above(a, c) && above(c, b)));
        assert_eq!(drawn, covers.collect::<Vec<_>>(), "seed {seed}");
    }
}

/// The covering edges of the subsets of a set of `bits` members.
fn boolean_lattice(bits: u32) -> Vec<(u32, u32)> {
    (0..1 << bits).flat_map(|set| (0..bits).map(move |bit| (set | 1 << bit, set))).collect()
}

#[test]
fn planarity_of_known_graphs() {
    let complete = |n: u32| (0..n).flat_map(|a| (0..a).map(move |b| (a, b))).collect::<Vec<_>>();
    let three_by_three: Vec<_> = (0..3).flat_map(|a| (3..6).map(move |b| (a, b))).collect();
    let petersen: Vec<_> =
        (0..5).flat_map(|n| [(n, (n + 1) % 5), (n, n + 5), (n + 5, (n + 2) % 5 + 5)]).collect();
    assert!(is_planar(4, &complete(4)));
    assert!(is_planar(5, &complete(5)[1..]));
    assert!(is_planar(8, &boolean_lattice(3)));
    assert!(!is_planar(5, &complete(5)));
    assert!(!is_planar(6, &three_by_three));
    assert!(!is_planar(10, &petersen));
    assert!(!is_planar(16, &boolean_lattice(4)));

    let hasse = Hasse::new(6, three_by_three, |a, b| a < 3 && b >= 3);
    assert!(is_planar(7, &hasse.lines(6)), "one junction removes the crossings");
}

/// A triangulation is planar, as is any part of it, and one more edge breaks Euler's bound.
#[test]
fn planarity_of_random_triangulations() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let len = rng.u32(5..30);
        let (mut edges, mut faces) = (vec![(1, 0), (2, 0), (2, 1)], vec![[0, 1, 2], [0, 1, 2]]);
        for node in 3..len {
            let [a, b, c] = faces.swap_remove(rng.usize(..faces.len()));
            edges.extend([(node, a), (node, b), (node, c)]);
            faces.extend([[a, b, node], [a, c, node], [b, c, node]]);
        }
        let pairs = (0..len).flat_map(|a| (0..a).map(move |b| (a, b)));
        let missing: Vec<_> = pairs.filter(|pair| !edges.contains(pair)).collect();
        edges.push(missing[rng.usize(..missing.len())]);
        let mut names: Vec<u32> = (0..len).collect();
        rng.shuffle(&mut names);
        let mut edges: Vec<_> =
            edges.iter().map(|&(a, b)| (names[a as usize], names[b as usize])).collect();
        assert!(!is_planar(len as usize, &edges), "seed {seed}");
        edges.pop();
        rng.shuffle(&mut edges);
        assert!(is_planar(len as usize, &edges), "seed {seed}");
        assert!(is_planar(len as usize, &edges[rng.usize(..edges.len())..]), "seed {seed}");
    }
}
