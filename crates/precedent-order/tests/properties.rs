//! Seeded comparisons of the order, the fold and the diagram with naive references.

use fastrand::Rng;
use precedent_order::{
    Associativity, Comparison, Conflict, Edge, Folder, GroupIndex, Hasse, Malformed, Order, Part,
    Relation, Sides, Strategy, fold, is_planar,
};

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

/// Operators are group numbers, and trees are parenthesised text.
struct Groups {
    order: Order,
    sides: Vec<Associativity>,
    conflicts: usize,
}

impl Groups {
    fn random(rng: &mut Rng) -> Self {
        let len = rng.u32(1..6);
        let mut edges = random_edges(rng, len, true);
        edges.extend(random_edges(rng, len, true));
        let sides = [Associativity::None, Associativity::Left, Associativity::Right];
        let sides = (0..len).map(|_| sides[rng.usize(0..3)]).collect();
        Self { order: Order::new(len as usize, edges), sides, conflicts: 0 }
    }

    fn run(&mut self, strategy: Strategy, elements: &[Part<u32, String>]) -> Option<String> {
        self.conflicts = 0;
        let tree = fold(self, strategy, elements.iter().cloned()).unwrap();
        (self.conflicts == 0).then_some(tree)
    }

    /// Every tree in which each operator is above its parent, or level on the associative side.
    fn valid_trees(&mut self, elements: &[Part<u32, String>]) -> Vec<(Option<u32>, String)> {
        let mut trees = Vec::new();
        for (at, element) in elements.iter().enumerate() {
            let (before, after) = (&elements[..at], &elements[at + 1..]);
            let op = match element {
                Part::Operand(name) if elements.len() == 1 => return vec![(None, name.clone())],
                Part::Prefix(op) if before.is_empty() => *op,
                Part::Postfix(op) if after.is_empty() => *op,
                Part::Infix(op) => *op,
                _ => continue,
            };
            let mut children = |part: &[Part<u32, String>], side| match part {
                [] => vec![None],
                _ => (self.valid_trees(part).into_iter())
                    .filter(|(root, _)| {
                        let nests = [Comparison::Higher, Comparison::Same(side)];
                        root.is_none_or(|root| nests.contains(&self.compare(&root, &op)))
                    })
                    .map(|(_, text)| Some(text))
                    .collect(),
            };
            let lefts = children(before, Associativity::Left);
            for right in children(after, Associativity::Right) {
                for left in &lefts {
                    trees.push((Some(op), node(left.clone(), op, right.clone())));
                }
            }
        }
        trees
    }

    /// Recursive precedence climbing over `x op x op …`; `bound` is a group and whether it is strict.
    fn climb(
        &mut self,
        mut left: String,
        ops: &mut &[u32],
        bound: Option<(u32, bool)>,
    ) -> Option<String> {
        let inside = |this: &mut Self, ops: &[u32]| {
            ops.first().copied().filter(|op| {
                bound.is_none_or(|(group, strict)| match this.compare(&group, op) {
                    Comparison::Higher => false,
                    Comparison::Same(_) => !strict,
                    _ => true,
                })
            })
        };
        while let Some(op) = inside(self, ops) {
            *ops = &ops[1..];
            let mut right = "x".to_owned();
            while let Some(next) = inside(self, ops) {
                match self.compare(&op, &next) {
                    Comparison::Higher | Comparison::Same(Associativity::Left) => break,
                    Comparison::Lower => right = self.climb(right, ops, Some((op, true)))?,
                    Comparison::Same(Associativity::Right) => {
                        right = self.climb(right, ops, Some((op, false)))?
                    }
                    _ => return None,
                }
            }
            left = node(Some(left), op, Some(right));
        }
        Some(left)
    }
}

impl Folder for Groups {
    type Op = u32;
    type Node = String;

    fn compare(&mut self, left: &u32, right: &u32) -> Comparison {
        match self.order.relation(GroupIndex(*left), GroupIndex(*right)) {
            Relation::Higher => Comparison::Higher,
            Relation::Lower => Comparison::Lower,
            Relation::Equal => Comparison::Same(self.sides[*left as usize]),
            _ => Comparison::Unordered,
        }
    }

    fn conflict(&mut self, _: &u32, _: &u32, _: Conflict) {
        self.conflicts += 1;
    }

    fn build(&mut self, op: u32, operands: Sides<String>) -> String {
        match operands {
            Sides::Left(left) => node(Some(left), op, None),
            Sides::Right(right) => node(None, op, Some(right)),
            Sides::Both(left, right) | Sides::Chain(left, right) => {
                node(Some(left), op, Some(right))
            }
        }
    }
}

fn node(left: Option<String>, op: u32, right: Option<String>) -> String {
    format!("({}{op}{})", left.unwrap_or_default(), right.unwrap_or_default())
}

fn x() -> Part<u32, String> {
    Part::Operand("x".to_owned())
}

#[test]
fn the_strict_fold_finds_the_one_valid_tree_with_all_fixities() {
    let mut accepted = 0;
    for seed in 0..4000 {
        let rng = &mut Rng::with_seed(seed);
        let mut groups = Groups::random(rng);
        let len = groups.sides.len() as u32;
        let mut elements = Vec::new();
        for operand in 0..rng.usize(1..5) {
            elements.extend((operand > 0).then(|| Part::Infix(rng.u32(0..len))));
            while rng.u8(0..5) == 0 {
                elements.push(Part::Prefix(rng.u32(0..len)));
            }
            elements.push(x());
            while rng.u8(0..5) == 0 {
                elements.push(Part::Postfix(rng.u32(0..len)));
            }
        }
        let expected: Vec<_> =
            groups.valid_trees(&elements).into_iter().map(|tree| tree.1).collect();
        let found = Vec::from_iter(groups.run(Strategy::Strict, &elements));
        assert_eq!(found, expected, "seed {seed}: {elements:?}");
        accepted += found.len();
    }
    assert!((1000..3000).contains(&accepted), "{accepted} accepted: the sample is lopsided");
}

#[test]
fn the_climbing_fold_matches_recursive_precedence_climbing() {
    let mut lenient = 0;
    for seed in 0..20_000 {
        let rng = &mut Rng::with_seed(seed);
        let mut groups = Groups::random(rng);
        let ops: Vec<u32> =
            (0..rng.usize(0..7)).map(|_| rng.u32(0..groups.sides.len() as u32)).collect();
        let elements: Vec<_> =
            [x()].into_iter().chain(ops.iter().flat_map(|&op| [Part::Infix(op), x()])).collect();
        let expected = groups.climb("x".to_owned(), &mut &ops[..], None);
        assert_eq!(groups.run(Strategy::Climbing, &elements), expected, "seed {seed}: {ops:?}");
        lenient += usize::from(expected != groups.run(Strategy::Strict, &elements));
    }
    assert!(lenient > 0, "no case tells the strategies apart");
}

#[test]
fn a_malformed_sequence_names_the_element() {
    let groups = &mut Groups::random(&mut Rng::with_seed(0));
    assert_eq!(fold(groups, Strategy::Strict, []), Err(Malformed { index: 0 }));
    assert_eq!(fold(groups, Strategy::Strict, [x(), x()]), Err(Malformed { index: 1 }));
    assert_eq!(fold(groups, Strategy::Strict, [x(), Part::Infix(0)]), Err(Malformed { index: 2 }));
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
