//! Folding a flat sequence into a tree, with a stack of pending operators.

use alloc::vec::Vec;

pub use precedent_fold::Associativity;

/// One part of a flat sequence. A ternary operator is a prefix or infix one that carries its
/// inner operands inside `Op`.
#[derive(Clone, Debug)]
pub enum Part<Op, Node> {
    Operand(Node),
    Prefix(Op),
    Postfix(Op),
    Infix(Op),
    /// An infix operator that ends at its next operand, and so is never compared with what follows.
    Closed(Op),
}

/// How the operator on the left stands to the one on the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Higher,
    Lower,
    Same(Associativity),
    /// They are links of one chain, as in `a < b <= c`.
    Chain,
    /// They share a level and lean different ways.
    Opposed,
    Unordered,
}

/// Why two operators need parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conflict {
    Unordered,
    NonAssociative,
    Opposed,
    /// They are ordered, but a unary operator would be an operand where it does not bind tighter.
    LooseOperand,
}

/// Which pairs of operators must be ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Every operator and its parent in the tree.
    Strict,
    /// Only those that precedence climbing sets side by side. An operator that is unordered with
    /// the one whose right operand is being built stays inside that operand.
    Climbing,
}

/// The caller's side of a fold.
pub trait Folder {
    type Op;
    type Node;

    fn compare(&mut self, left: &Self::Op, right: &Self::Op) -> Comparison;
    /// The fold carries on afterwards, so that there is always a tree.
    fn conflict(&mut self, left: &Self::Op, right: &Self::Op, conflict: Conflict);
    /// Called in postorder.
    fn build(&mut self, op: Self::Op, operands: Sides<Self::Node>) -> Self::Node;
}

/// The operands on either side of an operator.
#[derive(Clone, Debug)]
pub enum Sides<Node> {
    Left(Node),
    Right(Node),
    Both(Node, Node),
    /// The chain so far, and its next operand.
    Chain(Node, Node),
}

/// Sides and operators do not alternate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed {
    /// The index of the element that is out of place, or the length if the sequence stops short.
    pub index: usize,
}

/// Folds `elements` in time and space linear in their number.
pub fn fold<F: Folder>(
    folder: &mut F,
    strategy: Strategy,
    elements: impl IntoIterator<Item = Part<F::Op, F::Node>>,
) -> Result<F::Node, Malformed> {
    let mut fold = Fold::new(strategy);
    elements.into_iter().try_for_each(|element| fold.push(folder, element))?;
    fold.finish(folder)
}

/// A fold in progress, for a caller that needs its folder between elements.
pub struct Fold<F: Folder> {
    strategy: Strategy,
    pending: Vec<Pending<F::Op, F::Node>>,
    /// The operand just read, if an operator is due.
    operand: Option<F::Node>,
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Prefix,
    Postfix,
    Infix,
    /// Infix, and continuing the chain that is its left operand.
    Link,
    Closed,
}

/// Where an operator comes to stand, once the operations to its left are complete.
struct Landing<Node> {
    left: Node,
    /// The `associated` flag of that depth.
    associated: bool,
    /// Whether `left` is a chain that the operator continues.
    linked: bool,
}

impl<Node> Landing<Node> {
    fn new(left: Node, associated: bool) -> Self {
        Self { left, associated, linked: false }
    }
}

/// An operator that still waits to learn where its operation ends.
struct Pending<Op, Node> {
    op: Op,
    shape: Shape,
    /// The left operand of a binary operator.
    left: Option<Node>,
    /// Whether this depth was entered through right associativity, not through a higher group.
    associated: bool,
}

impl<F: Folder> Fold<F> {
    pub fn new(strategy: Strategy) -> Self {
        Self { strategy, pending: Vec::new(), operand: None, index: 0 }
    }

    #[inline]
    pub fn push(&mut self, folder: &mut F, element: Part<F::Op, F::Node>) -> Result<(), Malformed> {
        match (element, self.operand.take()) {
            (Part::Operand(node), None) => self.operand = Some(node),
            (Part::Prefix(op), None) => self.prefix(folder, op),
            (Part::Infix(op), Some(left)) => self.binary(folder, left, op, Shape::Infix),
            (Part::Closed(op), Some(left)) => self.binary(folder, left, op, Shape::Closed),
            (Part::Postfix(op), Some(left)) => self.operand = Some(self.postfix(folder, left, op)),
            _ => return Err(Malformed { index: self.index }),
        }
        self.index += 1;
        Ok(())
    }

    /// The operator that was read last, unless its operation is complete.
    pub fn last_operator(&self) -> Option<&F::Op> {
        self.pending.last().map(|top| &top.op)
    }

    #[inline]
    pub fn finish(&mut self, folder: &mut F) -> Result<F::Node, Malformed> {
        let mut node = self.operand.take().ok_or(Malformed { index: self.index })?;
        while !self.pending.is_empty() {
            node = self.reduce(folder, node);
        }
        Ok(node)
    }

    #[inline]
    fn prefix(&mut self, folder: &mut F, op: F::Op) {
        if let Some(top) = self.pending.last().filter(|top| top.shape != Shape::Closed) {
            match folder.compare(&top.op, &op) {
                Comparison::Lower | Comparison::Same(Associativity::Right) => {}
                other => folder.conflict(&top.op, &op, conflict_of(other)),
            }
        }
        self.pending.push(Pending { op, shape: Shape::Prefix, left: None, associated: false });
    }

    #[inline]
    fn postfix(&mut self, folder: &mut F, operand: F::Node, op: F::Op) -> F::Node {
        let Landing { left, associated, .. } =
            self.left_operand(folder, operand, &op, Strategy::Strict);
        self.pending.push(Pending { op, shape: Shape::Postfix, left: None, associated });
        left
    }

    #[inline]
    fn binary(&mut self, folder: &mut F, operand: F::Node, op: F::Op, shape: Shape) {
        let Landing { left, associated, linked } =
            self.left_operand(folder, operand, &op, self.strategy);
        let shape = if linked && shape == Shape::Infix { Shape::Link } else { shape };
        self.pending.push(Pending { op, shape, left: Some(left), associated });
    }

    /// Completes the pending operations that belong to the left operand of `op`.
    #[inline]
    fn left_operand(
        &mut self,
        folder: &mut F,
        mut node: F::Node,
        op: &F::Op,
        mode: Strategy,
    ) -> Landing<F::Node> {
        // The flag of the binary operator completed last, whose place `op` would take.
        let mut replaces = None;
        while let Some((top, below)) = self.pending.split_last() {
            let binary = matches!(top.shape, Shape::Infix | Shape::Link | Shape::Closed);
            if binary && mode == Strategy::Climbing {
                let leaves =
                    below.last().is_some_and(|parent| match folder.compare(&parent.op, op) {
                        Comparison::Higher | Comparison::Chain => true,
                        Comparison::Same(_) => !top.associated,
                        Comparison::Lower | Comparison::Opposed | Comparison::Unordered => false,
                    });
                if leaves {
                    node = self.reduce(folder, node);
                    continue;
                }
            }
            if top.shape != Shape::Closed {
                match (folder.compare(&top.op, op), top.shape) {
                    (Comparison::Higher | Comparison::Same(Associativity::Left), _) => {}
                    (other, Shape::Postfix) => folder.conflict(&top.op, op, conflict_of(other)),
                    (Comparison::Lower, _) => return Landing::new(node, false),
                    (Comparison::Same(Associativity::Right), _) => return Landing::new(node, true),
                    (Comparison::Chain, Shape::Infix | Shape::Link) => {
                        let associated = top.associated;
                        return Landing {
                            left: self.reduce(folder, node),
                            associated,
                            linked: true,
                        };
                    }
                    (other, _) => {
                        folder.conflict(&top.op, op, conflict_of(other));
                        // Recover with the tree that climbing gives.
                        if let (Comparison::Unordered, Some(associated)) = (other, replaces) {
                            return Landing::new(node, associated);
                        }
                    }
                }
            }
            let associated = top.associated;
            node = self.reduce(folder, node);
            if binary && mode == Strategy::Climbing {
                return Landing::new(node, associated);
            }
            replaces = if binary { Some(associated) } else { replaces };
        }
        Landing::new(node, false)
    }

    #[inline]
    fn reduce(&mut self, folder: &mut F, node: F::Node) -> F::Node {
        match self.pending.pop() {
            Some(Pending { op, shape: Shape::Postfix, .. }) => folder.build(op, Sides::Left(node)),
            Some(Pending { op, left: Some(left), shape: Shape::Link, .. }) => {
                folder.build(op, Sides::Chain(left, node))
            }
            Some(Pending { op, left: Some(left), .. }) => folder.build(op, Sides::Both(left, node)),
            Some(Pending { op, .. }) => folder.build(op, Sides::Right(node)),
            None => node,
        }
    }
}

fn conflict_of(comparison: Comparison) -> Conflict {
    match comparison {
        Comparison::Unordered => Conflict::Unordered,
        Comparison::Same(Associativity::None) => Conflict::NonAssociative,
        Comparison::Opposed => Conflict::Opposed,
        _ => Conflict::LooseOperand,
    }
}
