//! Folding a flat sequence into a tree, with a stack of pending operators.

use crate::Associativity;

/// One part of a flat sequence. A ternary operator is a prefix or infix one that carries its
/// inner operands inside `Op`.
#[derive(Clone, Debug)]
pub enum Element<Op, Node> {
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
    Unordered,
}

/// Why two operators need parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conflict {
    Unordered,
    NonAssociative,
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
    fn build(&mut self, op: Self::Op, operands: Operands<Self::Node>) -> Self::Node;
}

/// The operands on either side of an operator.
#[derive(Clone, Debug)]
pub enum Operands<Node> {
    Left(Node),
    Right(Node),
    Both(Node, Node),
}

/// Operands and operators do not alternate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed {
    /// The index of the element that is out of place, or the length if the sequence stops short.
    pub index: usize,
}

/// Folds `elements` in time and space linear in their number.
pub fn fold<F: Folder>(
    folder: &mut F,
    strategy: Strategy,
    elements: impl IntoIterator<Item = Element<F::Op, F::Node>>,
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
    Closed,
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
    pub fn push(
        &mut self,
        folder: &mut F,
        element: Element<F::Op, F::Node>,
    ) -> Result<(), Malformed> {
        match (element, self.operand.take()) {
            (Element::Operand(node), None) => self.operand = Some(node),
            (Element::Prefix(op), None) => self.prefix(folder, op),
            (Element::Infix(op), Some(left)) => self.binary(folder, left, op, Shape::Infix),
            (Element::Closed(op), Some(left)) => self.binary(folder, left, op, Shape::Closed),
            (Element::Postfix(op), Some(left)) => {
                self.operand = Some(self.postfix(folder, left, op))
            }
            _ => return Err(Malformed { index: self.index }),
        }
        self.index += 1;
        Ok(())
    }

    #[inline]
    pub fn finish(mut self, folder: &mut F) -> Result<F::Node, Malformed> {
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
        let (operand, associated) = self.left_operand(folder, operand, &op, Strategy::Strict);
        self.pending.push(Pending { op, shape: Shape::Postfix, left: None, associated });
        operand
    }

    #[inline]
    fn binary(&mut self, folder: &mut F, operand: F::Node, op: F::Op, shape: Shape) {
        let (left, associated) = self.left_operand(folder, operand, &op, self.strategy);
        self.pending.push(Pending { op, shape, left: Some(left), associated });
    }

    /// Completes the pending operations that belong to the left operand of `op`, and returns that
    /// operand with the `associated` flag of the depth that `op` lands on.
    #[inline]
    fn left_operand(
        &mut self,
        folder: &mut F,
        mut node: F::Node,
        op: &F::Op,
        mode: Strategy,
    ) -> (F::Node, bool) {
        // The flag of the binary operator completed last, whose place `op` would take.
        let mut replaces = None;
        while let Some((top, below)) = self.pending.split_last() {
            let binary = matches!(top.shape, Shape::Infix | Shape::Closed);
            if binary && mode == Strategy::Climbing {
                let leaves =
                    below.last().is_some_and(|parent| match folder.compare(&parent.op, op) {
                        Comparison::Higher => true,
                        Comparison::Same(_) => !top.associated,
                        Comparison::Lower | Comparison::Unordered => false,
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
                    (Comparison::Lower, _) => return (node, false),
                    (Comparison::Same(Associativity::Right), _) => return (node, true),
                    (other, _) => {
                        folder.conflict(&top.op, op, conflict_of(other));
                        // Recover with the tree that climbing gives.
                        if let (Comparison::Unordered, Some(associated)) = (other, replaces) {
                            return (node, associated);
                        }
                    }
                }
            }
            let associated = top.associated;
            node = self.reduce(folder, node);
            if binary && mode == Strategy::Climbing {
                return (node, associated);
            }
            replaces = if binary { Some(associated) } else { replaces };
        }
        (node, false)
    }

    #[inline]
    fn reduce(&mut self, folder: &mut F, node: F::Node) -> F::Node {
        match self.pending.pop() {
            Some(Pending { op, shape: Shape::Postfix, .. }) => {
                folder.build(op, Operands::Left(node))
            }
            Some(Pending { op, left: Some(left), .. }) => {
                folder.build(op, Operands::Both(left, node))
            }
            Some(Pending { op, .. }) => folder.build(op, Operands::Right(node)),
            None => node,
        }
    }
}

fn conflict_of(comparison: Comparison) -> Conflict {
    match comparison {
        Comparison::Unordered => Conflict::Unordered,
        Comparison::Same(Associativity::None) => Conflict::NonAssociative,
        _ => Conflict::LooseOperand,
    }
}
