//! Both strategies of the fold, against slow and obvious parsers.

use fastrand::Rng;
use precedent_core::internal::{
    Environment, GroupComparison, GroupId, IndexedMeaning, Resolver, Strategy, Viewpoint,
};
use precedent_core::{
    Associativity, Declarations, Element, Fixity, Group, Operands, Operator, Operators, Relation,
    Table,
};

/// Each names a group, and an operator of every fixity in that group.
const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

type Sequence = [Element<String, &'static str>];

struct Groups {
    table: Table,
    names: &'static [&'static str],
}

/// A tree, and the operator at its root.
struct Candidate {
    root: Option<&'static str>,
    text: String,
}

/// The group whose right operand is being parsed, and whether an equal ends that operand.
#[derive(Clone, Copy)]
struct Bound {
    group: &'static str,
    strict: bool,
}

impl Groups {
    fn random(rng: &mut Rng) -> Self {
        let names = &NAMES[..rng.usize(1..=NAMES.len())];
        let mut declarations = Declarations::new();
        for (position, &name) in names.iter().enumerate() {
            let mut group = Group::new(name);
            group.associativity =
                [Associativity::None, Associativity::Left, Associativity::Right][rng.usize(..3)];
            for &lower in &names[..position] {
                if rng.u8(..3) > 0 {
                    group = group.higher_than(lower);
                }
            }
            declarations.push(group);
            for fixity in [Fixity::Prefix, Fixity::Infix, Fixity::Postfix] {
                declarations.push(Operator::new(fixity, name).in_group(name));
            }
        }
        Self { table: Table::new(declarations).unwrap(), names }
    }

    fn any(&self, rng: &mut Rng) -> &'static str {
        self.names[rng.usize(..self.names.len())]
    }

    fn relation(&self, first: &str, second: &str) -> Relation {
        self.table.relation(first, second).unwrap()
    }

    fn associativity(&self, name: &str) -> Associativity {
        self.table.group(name).unwrap().associativity
    }

    /// Every tree in which each operator is above its parent, or level with it on the associative side.
    fn valid_trees(&self, elements: &Sequence) -> Vec<Candidate> {
        let mut trees = Vec::new();
        for (at, element) in elements.iter().enumerate() {
            let before = &elements[..at];
            let after = &elements[at + 1..];
            let root = match element {
                Element::Operand(text) if elements.len() == 1 => {
                    return vec![Candidate { root: None, text: text.clone() }];
                }
                Element::Prefix(name) if before.is_empty() => *name,
                Element::Postfix(name) if after.is_empty() => *name,
                Element::Infix(name) => *name,
                _ => continue,
            };
            let rights = self.valid_operands(after, root, Associativity::Right);
            for left in self.valid_operands(before, root, Associativity::Left) {
                for right in &rights {
                    trees.push(Candidate { root: Some(root), text: node(&left, root, right) });
                }
            }
        }
        trees
    }

    fn valid_operands(
        &self,
        elements: &Sequence,
        parent: &str,
        side: Associativity,
    ) -> Vec<String> {
        if elements.is_empty() {
            return vec![String::new()];
        }
        let nests = |child: &str| match self.relation(child, parent) {
            Relation::Higher => true,
            Relation::Equal => self.associativity(parent) == side,
            _ => false,
        };
        let trees = self.valid_trees(elements).into_iter();
        trees.filter(|tree| tree.root.is_none_or(nests)).map(|tree| tree.text).collect()
    }

    /// Recursive precedence climbing over `x op x op …`, as swiftc does it.
    fn climb(
        &self,
        mut left: String,
        rest: &mut &[&'static str],
        bound: Option<Bound>,
    ) -> Option<String> {
        while let Some(name) = self.next_within(rest, bound) {
            *rest = &rest[1..];
            let mut right = "x".to_owned();
            while let Some(next) = self.next_within(rest, bound) {
                let strict = match (self.relation(name, next), self.associativity(name)) {
                    (Relation::Higher, _) | (Relation::Equal, Associativity::Left) => break,
                    (Relation::Lower, _) => true,
                    (Relation::Equal, Associativity::Right) => false,
                    _ => return None,
                };
                right = self.climb(right, rest, Some(Bound { group: name, strict }))?;
            }
            left = node(&left, name, &right);
        }
        Some(left)
    }

    fn next_within(&self, rest: &[&'static str], bound: Option<Bound>) -> Option<&'static str> {
        let next = *rest.first()?;
        let Some(bound) = bound else { return Some(next) };
        match self.relation(bound.group, next) {
            Relation::Higher => None,
            Relation::Equal if bound.strict => None,
            _ => Some(next),
        }
    }
}

/// A table that folds as swiftc does.
struct Climbing<'a>(&'a Table);

impl Environment for Climbing<'_> {
    type Resolved = IndexedMeaning;

    fn resolver(&self) -> Resolver<'_> {
        self.0.resolver()
    }

    fn viewpoint(&self) -> Viewpoint {
        self.0.viewpoint()
    }

    fn strategy(&self) -> Strategy {
        Strategy::Climbing
    }

    fn resolve(&self, name: &str, fixity: Fixity) -> &IndexedMeaning {
        self.0.resolve(name, fixity)
    }

    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison {
        self.0.compare_groups(first, second)
    }
}

fn node(left: &str, name: &str, right: &str) -> String {
    format!("({left}{name}{right})")
}

fn x() -> Element<String, &'static str> {
    Element::Operand("x".to_owned())
}

fn fold(operators: &impl Operators, elements: &Sequence) -> Option<String> {
    let build = |name, operands: Operands<String>| match operands {
        Operands::Prefix(right) => node("", name, &right),
        Operands::Postfix(left) => node(&left, name, ""),
        Operands::Infix(left, right) => node(&left, name, &right),
        _ => unreachable!(),
    };
    operators.fold(elements.to_vec(), build).ok()
}

#[test]
fn the_strict_fold_finds_the_one_valid_tree_with_all_fixities() {
    let mut accepted = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let groups = Groups::random(rng);
        for _ in 0..20 {
            let mut elements = Vec::new();
            for position in 0..rng.usize(1..5) {
                if position > 0 {
                    elements.push(Element::Infix(groups.any(rng)));
                }
                while rng.u8(..5) == 0 {
                    elements.push(Element::Prefix(groups.any(rng)));
                }
                elements.push(x());
                while rng.u8(..5) == 0 {
                    elements.push(Element::Postfix(groups.any(rng)));
                }
            }
            let expected = groups.valid_trees(&elements).into_iter().map(|tree| tree.text);
            let found = Vec::from_iter(fold(&groups.table, &elements));
            assert_eq!(found, Vec::from_iter(expected), "seed {seed}: {elements:?}");
            accepted += found.len();
        }
    }
    assert!((1000..3000).contains(&accepted), "{accepted} accepted: the sample is lopsided");
}

#[test]
fn the_climbing_fold_matches_recursive_precedence_climbing() {
    let mut lenient = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let groups = Groups::random(rng);
        for _ in 0..50 {
            let names: Vec<&str> = (0..rng.usize(..7)).map(|_| groups.any(rng)).collect();
            let mut elements = vec![x()];
            for &name in &names {
                elements.extend([Element::Infix(name), x()]);
            }
            let expected = groups.climb("x".to_owned(), &mut &names[..], None);
            let found = fold(&Climbing(&groups.table), &elements);
            assert_eq!(found, expected, "seed {seed}: {names:?}");
            if expected != fold(&groups.table, &elements) {
                lenient += 1;
            }
        }
    }
    assert!(lenient > 0, "no case tells the strategies apart");
}

#[test]
fn a_malformed_sequence_names_the_element() {
    let table = Groups::random(&mut Rng::with_seed(0)).table;
    let malformed = |elements: &Sequence| {
        table.fold(elements.to_vec(), |_, _| String::new()).unwrap_err().malformed
    };
    assert_eq!(malformed(&[]), Some(0));
    assert_eq!(malformed(&[x(), x()]), Some(1));
    assert_eq!(malformed(&[x(), Element::Infix("a")]), Some(2));
    assert_eq!(malformed(&[x(), Element::Form(Fixity::Ternary, "a", Vec::new()), x()]), Some(1));
}

#[test]
fn three_hundred_levels_nest_at_any_depth() {
    let names: Vec<String> = (0..300).map(|level| format!("o{level}")).collect();
    let mut declarations = Declarations::new();
    for (level, name) in names.iter().enumerate() {
        declarations.push(Operator::new(Fixity::Infix, name).at_level(level as u32));
    }
    let table = Table::new(declarations).unwrap();
    for depth in 1..20 {
        // Each operator nests in the one before it, until the last ends them all.
        let mut elements = vec![Element::Operand(0)];
        for name in names[280..][..depth].iter().chain([&names[0]]) {
            elements.extend([Element::Infix(name.as_str()), Element::Operand(0)]);
        }
        let height = table.fold(elements, |_, operands| match operands {
            Operands::Infix(left, right) => usize::max(left, right) + 1,
            _ => unreachable!(),
        });
        assert_eq!(height, Ok(depth + 1));
    }
}
