//! The way back: from a tree to a flat sequence, with the fewest parentheses.
//!
//! A fold compares an operator with every operator on the near edge of each operand. So an operand
//! needs parentheses exactly if one of the operators on that edge would not stay inside it. The edge
//! ends at parentheses, and at a unary operator that faces the parent.

use core::fmt::{Display, Write};

use precedent_order::{Associativity, Comparison};

use crate::declarations::name::Name;
use crate::declarations::{Fixity, Operator};
use crate::fold::Environment;
use crate::fold::checked::below_floor;
use crate::fold::sequence::{Operands, OperatorToken};
use crate::prelude::*;
use crate::resolve::meaning::Meaning;

/// One node of your tree `T`, as the printer sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape<T, O, L> {
    /// Whatever never needs parentheses: a name, a literal, a call.
    Leaf(L),
    /// An operator with its operands.
    Operation(O, Operands<T>),
}

/// One part of a printed tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece<O, L> {
    /// A leaf of the tree.
    Leaf(L),
    /// An operator, or the first token of a ternary one.
    Operator(O, Fixity),
    /// A later token of a ternary operator.
    Separator(Name),
    /// `(`
    Open,
    /// `)`
    Close,
}

/// Where an operand stands to its operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// Before it.
    Left,
    /// After it, or after the last token of a ternary operator.
    Right,
    /// Between the tokens of a ternary operator.
    Inner,
}

/// Whether `child`, on the edge of an operand of `parent`, would be folded as part of that operand.
pub(crate) fn stays_inside<J: Environment + ?Sized>(
    environment: &J,
    parent: &Meaning,
    child: &Meaning,
    side: Side,
) -> bool {
    let nests = |left, right, wanted: [Comparison; 2]| {
        let verdict = environment.compare_meanings(left, right);
        verdict.known && wanted.contains(&verdict.comparison)
    };
    match side {
        Side::Left => {
            child.cast
                || nests(child, parent, [Comparison::Higher, Comparison::Same(Associativity::Left)])
        }
        Side::Right if parent.cast => child.fixity == Fixity::Prefix || child.leads(),
        Side::Right => {
            nests(parent, child, [Comparison::Lower, Comparison::Same(Associativity::Right)])
        }
        Side::Inner => !below_floor(parent, child, |a, b| environment.compare_groups(a, b)),
    }
}

struct Node<'a, O, L> {
    /// Taken when it is printed.
    piece: Option<Piece<O, L>>,
    meaning: Option<&'a Meaning>,
    left: Option<usize>,
    inner: [Option<usize>; 2],
    right: Option<usize>,
    /// Whether it continues the chain that is its left operand.
    link: bool,
    enclosed: bool,
}

pub(crate) fn pieces<J: Environment + ?Sized, T, O: OperatorToken, L>(
    environment: &J,
    root: T,
    shape: impl FnMut(T) -> Shape<T, O, L>,
) -> Vec<Piece<O, L>> {
    let mut nodes = flatten(environment, root, shape);
    // Operands come after their parents, so going backwards settles the inner parentheses first.
    for parent in (0..nodes.len()).rev() {
        let Node { left, inner: [first, second], right, .. } = nodes[parent];
        for (child, side) in
            [(left, Side::Left), (first, Side::Inner), (second, Side::Inner), (right, Side::Right)]
        {
            let Some(child) =
                child.filter(|&child| escapes(environment, &nodes, parent, child, side))
            else {
                continue;
            };
            // Parentheses would end a chain, so they go around its last operand.
            let last = nodes[child].right.filter(|_| nodes[parent].link && side == Side::Left);
            nodes[last.unwrap_or(child)].enclosed = true;
        }
    }
    write_out(nodes)
}

/// The nodes breadth first.
fn flatten<'a, J: Environment + ?Sized, T, O: OperatorToken, L>(
    environment: &'a J,
    root: T,
    mut shape: impl FnMut(T) -> Shape<T, O, L>,
) -> Vec<Node<'a, O, L>> {
    let (mut nodes, mut waiting) = (Vec::new(), alloc::collections::VecDeque::from([root]));
    while let Some(tree) = waiting.pop_front() {
        let mut node = Node {
            piece: None,
            meaning: None,
            left: None,
            inner: [None; 2],
            right: None,
            link: false,
            enclosed: false,
        };
        let mut add = |operand: T| {
            waiting.push_back(operand);
            Some(nodes.len() + waiting.len())
        };
        node.piece = Some(match shape(tree) {
            Shape::Leaf(leaf) => Piece::Leaf(leaf),
            Shape::Operation(token, operands) => {
                let fixity = match operands {
                    Operands::Prefix(_) => Fixity::Prefix,
                    Operands::Postfix(_) => Fixity::Postfix,
                    Operands::Infix(..) | Operands::Chain(..) => Fixity::Infix,
                    Operands::Ternary(..) => Fixity::Ternary,
                };
                let meaning = environment.resolve(token.name(), fixity);
                (node.meaning, node.link) =
                    (Some(meaning), matches!(operands, Operands::Chain(..)));
                match operands {
                    Operands::Prefix(a) => node.right = add(a),
                    Operands::Postfix(a) => node.left = add(a),
                    Operands::Infix(a, b) | Operands::Chain(a, b) => {
                        (node.left, node.right) = (add(a), add(b))
                    }
                    Operands::Ternary(a, b, c) if meaning.leads() => {
                        (node.inner, node.right) = ([add(a), add(b)], add(c))
                    }
                    Operands::Ternary(a, b, c) => {
                        (node.left, node.inner[0], node.right) = (add(a), add(b), add(c))
                    }
                }
                Piece::Operator(token, fixity)
            }
        });
        nodes.push(node);
    }
    nodes
}

/// Whether some operator on the edge of `child` that faces `parent` would leave that operand.
fn escapes<J: Environment + ?Sized, O, L>(
    environment: &J,
    nodes: &[Node<'_, O, L>],
    parent: usize,
    child: usize,
    side: Side,
) -> bool {
    let Some(outer) = nodes[parent].meaning else { return false };
    let inward = |&at: &usize| match side {
        Side::Left => nodes[at].right,
        Side::Right => nodes[at].left,
        Side::Inner => None,
    };
    let edge =
        core::iter::successors(Some(child), |at| inward(at).filter(|&next| !nodes[next].enclosed));
    let linked = usize::from(nodes[parent].link && side == Side::Left);
    edge.skip(linked)
        .filter_map(|at| nodes[at].meaning)
        .any(|inner| !stays_inside(environment, outer, inner, side))
}

fn write_out<O, L>(mut nodes: Vec<Node<'_, O, L>>) -> Vec<Piece<O, L>> {
    enum Step<O, L> {
        Node(usize),
        Piece(Piece<O, L>),
    }
    let (mut pieces, mut pending) = (Vec::new(), vec![Step::Node(0)]);
    while let Some(step) = pending.pop() {
        let node = match step {
            Step::Node(index) => &mut nodes[index],
            Step::Piece(piece) => {
                pieces.push(piece);
                continue;
            }
        };
        let start = pending.len();
        pending.extend(node.enclosed.then_some(Step::Piece(Piece::Open)));
        pending.extend(
            node.left.map(Step::Node).into_iter().chain(node.piece.take().map(Step::Piece)),
        );
        for (count, inner) in node.inner.into_iter().flatten().enumerate() {
            let token = node.meaning.and_then(|meaning| meaning.tokens.get(count + 1));
            pending.extend([
                Step::Node(inner),
                Step::Piece(Piece::Separator(token.cloned().unwrap_or(":".into()))),
            ]);
        }
        pending.extend(node.right.map(Step::Node));
        pending.extend(node.enclosed.then_some(Step::Piece(Piece::Close)));
        pending[start..].reverse();
    }
    pieces
}

/// Joins pieces by spaces, except inside parentheses and between a unary symbol and a plain operand.
pub(crate) fn text<J: Environment + ?Sized, O: OperatorToken, L: Display>(
    environment: &J,
    pieces: &[Piece<O, L>],
) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut text, mut previous) = (String::new(), None::<&Piece<O, L>>);
    for piece in pieces {
        let touches = match (previous, piece) {
            (_, Piece::Operator(token, _)) if token.name() == Operator::JUXTAPOSITION => continue,
            (None | Some(&Piece::Open), _) | (_, Piece::Close) => true,
            (Some(Piece::Operator(token, Fixity::Prefix)), Piece::Leaf(_) | Piece::Open) => {
                !token.name().ends_with(is_word)
            }
            (Some(Piece::Leaf(_) | Piece::Close), Piece::Operator(token, Fixity::Postfix)) => {
                !token.name().starts_with(is_word)
            }
            _ => false,
        };
        text.extend((!touches).then_some(' '));
        match piece {
            Piece::Leaf(leaf) => _ = write!(text, "{leaf}"),
            Piece::Operator(token, fixity) => {
                let first = environment.resolve(token.name(), *fixity).tokens.first();
                text += first.map_or(token.name(), Name::as_str);
            }
            Piece::Separator(token) => text += token,
            Piece::Open => text.push('('),
            Piece::Close => text.push(')'),
        }
        previous = Some(piece);
    }
    text
}
