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
    /// They are ordered, but a unary operator would be the operand of a higher one: `a * not b`.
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
    /// Called in postorder. A unary operator lacks one of the operands.
    fn build(
        &mut self,
        left: Option<Self::Node>,
        op: Self::Op,
        right: Option<Self::Node>,
    ) -> Self::Node;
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
    let mut stack = Stack { folder, strategy, pending: Vec::new() };
    let mut operand = None;
    let mut index = 0;
    for element in elements {
        operand = match (element, operand) {
            (Element::Operand(node), None) => Some(node),
            (Element::Prefix(op), None) => {
                stack.prefix(op);
                None
            }
            (Element::Infix(op), Some(left)) => {
                stack.binary(left, op, Shape::Infix);
                None
            }
            (Element::Closed(op), Some(left)) => {
                stack.binary(left, op, Shape::Closed);
                None
            }
            (Element::Postfix(op), Some(left)) => Some(stack.postfix(left, op)),
            _ => return Err(Malformed { index }),
        };
        index += 1;
    }
    let mut node = operand.ok_or(Malformed { index })?;
    while !stack.pending.is_empty() {
        node = stack.reduce(node);
    }
    Ok(node)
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

struct Stack<'a, F: Folder> {
    folder: &'a mut F,
    strategy: Strategy,
    pending: Vec<Pending<F::Op, F::Node>>,
}

impl<F: Folder> Stack<'_, F> {
    #[inline]
    fn prefix(&mut self, op: F::Op) {
        if let Some(top) = self.pending.last().filter(|top| top.shape != Shape::Closed) {
            match self.folder.compare(&top.op, &op) {
                Comparison::Lower | Comparison::Same(Associativity::Right) => {}
                other => self.folder.conflict(&top.op, &op, conflict_of(other)),
            }
        }
        self.pending.push(Pending { op, shape: Shape::Prefix, left: None, associated: false });
    }

    #[inline]
    fn postfix(&mut self, operand: F::Node, op: F::Op) -> F::Node {
        let (operand, associated) = self.left_operand(operand, &op, Strategy::Strict);
        self.pending.push(Pending { op, shape: Shape::Postfix, left: None, associated });
        operand
    }

    #[inline]
    fn binary(&mut self, operand: F::Node, op: F::Op, shape: Shape) {
        let (left, associated) = self.left_operand(operand, &op, self.strategy);
        self.pending.push(Pending { op, shape, left: Some(left), associated });
    }

    /// Completes the pending operations that belong to the left operand of `op`, and returns that
    /// operand with the `associated` flag of the depth that `op` lands on.
    #[inline]
    fn left_operand(&mut self, mut node: F::Node, op: &F::Op, mode: Strategy) -> (F::Node, bool) {
        // The flag of the binary operator completed last, whose place `op` would take.
        let mut replaces = None;
        while let Some((top, below)) = self.pending.split_last() {
            let binary = matches!(top.shape, Shape::Infix | Shape::Closed);
            if binary && mode == Strategy::Climbing {
                let leaves =
                    below.last().is_some_and(|parent| match self.folder.compare(&parent.op, op) {
                        Comparison::Higher => true,
                        Comparison::Same(_) => !top.associated,
                        Comparison::Lower | Comparison::Unordered => false,
                    });
                if leaves {
                    node = self.reduce(node);
                    continue;
                }
            }
            if top.shape != Shape::Closed {
                match (self.folder.compare(&top.op, op), top.shape) {
                    (Comparison::Higher | Comparison::Same(Associativity::Left), _) => {}
                    (other, Shape::Postfix) => {
                        self.folder.conflict(&top.op, op, conflict_of(other))
                    }
                    (Comparison::Lower, _) => return (node, false),
                    (Comparison::Same(Associativity::Right), _) => return (node, true),
                    (other, _) => {
                        self.folder.conflict(&top.op, op, conflict_of(other));
                        // Recover with the tree that climbing gives.
                        if let (Comparison::Unordered, Some(associated)) = (other, replaces) {
                            return (node, associated);
                        }
                    }
                }
            }
            let associated = top.associated;
            node = self.reduce(node);
            if binary && mode == Strategy::Climbing {
                return (node, associated);
            }
            replaces = if binary { Some(associated) } else { replaces };
        }
        (node, false)
    }

    #[inline]
    fn reduce(&mut self, node: F::Node) -> F::Node {
        match self.pending.pop() {
            Some(Pending { op, shape: Shape::Postfix, .. }) => {
                self.folder.build(Some(node), op, None)
            }
            Some(Pending { op, left, .. }) => self.folder.build(left, op, Some(node)),
            None => node,
        }
    }
}

fn conflict_of(comparison: Comparison) -> Conflict {
    match comparison {
        Comparison::Unordered => Conflict::Unordered,
        Comparison::Same(_) => Conflict::NonAssociative,
        Comparison::Higher | Comparison::Lower => Conflict::LooseOperand,
    }
}
