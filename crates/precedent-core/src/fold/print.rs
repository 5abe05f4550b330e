//! The way back: from a tree to a flat sequence, with the fewest parentheses.
//!
//! A fold compares an operator with every operator on the near *edge* of each operand. In
//! `(a * return b) + c`, the right edge of the left operand has `*` and `return`. An operand needs
//! parentheses exactly if an operator on that edge would not stay inside it. The edge ends at
//! parentheses, and at a unary operator that faces the parent.

use alloc::collections::VecDeque;
use core::cmp::Ordering;
use core::fmt::{Display, Write};

use precedent_fold::Affix;
use precedent_fold::internal::Meeting;

use crate::declarations::name::Name;
use crate::declarations::{Fixity, Operator};
use crate::fold::environment::Environment;
use crate::fold::forms::{forms_of, is_token, token_count};
use crate::fold::sequence::{Operands, OperatorToken};
use crate::order::operators::is_below_floor;
use crate::prelude::*;
use crate::program::relations::GroupId;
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
    /// An operator, or the first token of one with several.
    Operator(O, Fixity),
    /// A later token of an operator with several.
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
pub(crate) fn stays_inside<E: Environment + ?Sized>(
    environment: &E,
    parent: &E::Resolved,
    child: &E::Resolved,
    side: Side,
) -> bool {
    let meets = |earlier, later, wanted: Meeting| {
        let comparison = environment.compare_resolved(earlier, later);
        comparison.known && comparison.meeting == wanted
    };
    match side {
        Side::Left => meets(child, parent, Meeting::EarlierFirst),
        Side::Right => meets(parent, child, Meeting::LaterFirst),
        Side::Inner => {
            let inner_count = (token_count(parent.as_ref()) - 1).max(1);
            (0..inner_count).all(|inner| !sinks_below_floor(environment, parent, inner, child))
        }
    }
}

fn sinks_below_floor<E: Environment + ?Sized>(
    environment: &E,
    host: &E::Resolved,
    inner: usize,
    root: &E::Resolved,
) -> bool {
    let groups = |first: &GroupId, second: &GroupId| environment.compare_groups(first, second);
    is_below_floor(host.as_ref(), inner, root.as_ref(), groups)
}

/// A position among the nodes of a [`FlatTree`].
type NodeId = usize;

/// The caller's tree in one list, breadth first. So a node comes before its operands.
struct FlatTree<'e, E: Environment + ?Sized, O, L> {
    environment: &'e E,
    nodes: Vec<FlatNode<'e, E, O, L>>,
}

struct FlatNode<'e, E: Environment + ?Sized, O, L> {
    /// Taken when it is printed.
    piece: Option<Piece<O, L>>,
    /// `None` for a leaf.
    meaning: Option<&'e E::Resolved>,
    left: Option<NodeId>,
    inner: Vec<NodeId>,
    right: Option<NodeId>,
    /// Whether it continues the chain that is its left operand.
    is_link: bool,
    enclosed: bool,
}

pub(crate) fn pieces<E: Environment + ?Sized, T, O: OperatorToken, L>(
    environment: &E,
    root: T,
    shape: impl FnMut(T) -> Shape<T, O, L>,
) -> Vec<Piece<O, L>> {
    let mut tree = FlatTree::new(environment, root, shape);
    // Parentheses end an edge, so the inner ones are decided first.
    for parent in (0..tree.nodes.len()).rev() {
        tree.enclose_operands_of(parent);
    }
    tree.into_pieces()
}

/// The operands of an operation by where they stand.
struct SplitOperands<T> {
    left: Option<T>,
    inner: Vec<T>,
    right: Option<T>,
}

impl<T> SplitOperands<T> {
    fn new(operands: Operands<T>, affix: Affix) -> Self {
        match operands {
            Operands::Prefix(a) => Self { left: None, inner: Vec::new(), right: Some(a) },
            Operands::Postfix(a) => Self { left: Some(a), inner: Vec::new(), right: None },
            Operands::Infix(a, b) | Operands::Chain(a, b) => {
                Self { left: Some(a), inner: Vec::new(), right: Some(b) }
            }
            Operands::Ternary(a, b, c) if affix == Affix::Prefix => {
                Self { left: None, inner: vec![a, b], right: Some(c) }
            }
            Operands::Ternary(a, b, c) => Self { left: Some(a), inner: vec![b], right: Some(c) },
            Operands::Form { left, inner, right } => Self { left, inner, right },
        }
    }
}

impl<'e, E: Environment + ?Sized, O: OperatorToken, L> FlatTree<'e, E, O, L> {
    fn new<T>(environment: &'e E, root: T, mut shape: impl FnMut(T) -> Shape<T, O, L>) -> Self {
        let mut nodes = Vec::new();
        let mut queue = VecDeque::from([root]);
        while let Some(tree) = queue.pop_front() {
            let (token, operands) = match shape(tree) {
                Shape::Operation(token, operands) => (token, operands),
                Shape::Leaf(leaf) => {
                    nodes.push(FlatNode {
                        piece: Some(Piece::Leaf(leaf)),
                        meaning: None,
                        left: None,
                        inner: Vec::new(),
                        right: None,
                        is_link: false,
                        enclosed: false,
                    });
                    continue;
                }
            };
            let fixity = operands.fixity();
            let meaning = environment.resolve(token.name(), fixity);
            let is_link = matches!(operands, Operands::Chain(..));
            let operands = SplitOperands::new(operands, meaning.as_ref().affix());
            // An operand's node will follow this one and those of all that are in the queue before it.
            let mut enqueue = |operand: T| {
                queue.push_back(operand);
                nodes.len() + queue.len()
            };
            let node = FlatNode {
                piece: Some(Piece::Operator(token, fixity)),
                meaning: Some(meaning),
                left: operands.left.map(&mut enqueue),
                inner: operands.inner.into_iter().map(&mut enqueue).collect(),
                right: operands.right.map(&mut enqueue),
                is_link,
                enclosed: false,
            };
            nodes.push(node);
        }
        Self { environment, nodes }
    }

    fn enclose_operands_of(&mut self, parent: NodeId) {
        let FlatNode { meaning: Some(meaning), left, right, is_link, .. } = self.nodes[parent]
        else {
            return;
        };
        // Parentheses around a chain would end it. So a link only meets the chain's last operand.
        let left = match left {
            Some(chain) if is_link => self.nodes[chain].right,
            _ => left,
        };
        if let Some(left) = left
            && self.edge_escapes(self.beginning(meaning), left, Side::Left)
        {
            self.nodes[left].enclosed = true;
        }
        if let Some(right) = right
            && self.edge_escapes(meaning, right, Side::Right)
        {
            self.nodes[right].enclosed = true;
        }
        for position in 0..self.nodes[parent].inner.len() {
            let inner = self.nodes[parent].inner[position];
            self.nodes[inner].enclosed = self.inner_escapes(meaning, position, inner);
        }
    }

    /// The form that a reader takes `form` for at its first token. `if a then b else c` starts as
    /// `if a then b`, whose left side and floors therefore count for it.
    fn beginning(&self, form: &'e E::Resolved) -> &'e E::Resolved {
        let Some(first_token) = form.as_ref().tokens().first() else { return form };
        match forms_of(self.environment, first_token, form.as_ref().affix()) {
            Some(forms) if forms.longer.is_some() => forms.first,
            _ => form,
        }
    }

    /// Whether some operator on the edge of `operand` that faces `parent` would leave that operand.
    fn edge_escapes(&self, parent: &E::Resolved, operand: NodeId, side: Side) -> bool {
        let mut next = Some(operand);
        while let Some(node) = next.map(|id| &self.nodes[id])
            && !node.enclosed
            && let Some(child) = node.meaning
        {
            // An operator before a chain meets only its first link.
            let is_met = !(node.is_link && side == Side::Right);
            let stays = |child| stays_inside(self.environment, parent, child, side);
            let begins_inside = side != Side::Right || stays(self.beginning(child));
            if is_met && !(stays(child) && begins_inside) {
                return true;
            }
            next = if side == Side::Left { node.right } else { node.left };
        }
        false
    }

    /// Whether the inner operand of `host` at this position needs parentheses.
    fn inner_escapes(&self, host: &'e E::Resolved, position: usize, operand: NodeId) -> bool {
        let Some(root) = self.nodes[operand].meaning else { return false };
        let beginning = self.beginning(host);
        let escapes = match (position + 1).cmp(&token_count(beginning.as_ref())) {
            Ordering::Less => sinks_below_floor(self.environment, beginning, position, root),
            // Until the next token comes, this is the right operand of the shorter form.
            Ordering::Equal if token_count(host.as_ref()) > 1 => {
                self.edge_escapes(beginning, operand, Side::Right)
            }
            _ => sinks_below_floor(self.environment, host, position, root),
        };
        let next_token = host.as_ref().tokens().get(position + 1);
        escapes || next_token.is_some_and(|token| self.would_take_token(operand, token))
    }

    /// Whether `operand` has, outside parentheses, an operator that could be confused with `token` or
    /// would be continued by it, as in `a ? (b : c) : d` and `if a then (if b then c) else d`.
    fn would_take_token(&self, operand: NodeId, token: &str) -> bool {
        let mut pending = vec![operand];
        while let Some(id) = pending.pop() {
            let node = &self.nodes[id];
            let (Some(Piece::Operator(written, _)), Some(meaning)) = (&node.piece, node.meaning)
            else {
                continue;
            };
            if node.enclosed {
                continue;
            }
            let meaning = meaning.as_ref();
            let first_token = first_token(written, meaning);
            if node.left.is_some() && first_token == token {
                return true;
            }
            if let Some(forms) = forms_of(self.environment, first_token, meaning.affix())
                && let Some(longer) = forms.longer
                && is_token(longer.as_ref(), token_count(meaning), token)
            {
                return true;
            }
            pending.extend(node.left);
            pending.extend(node.right);
        }
        false
    }

    fn into_pieces(mut self) -> Vec<Piece<O, L>> {
        enum Task<O, L> {
            Node(NodeId),
            Piece(Piece<O, L>),
        }
        let mut pieces = Vec::new();
        let mut tasks = vec![Task::Node(0)];
        while let Some(task) = tasks.pop() {
            let node = match task {
                Task::Node(id) => &mut self.nodes[id],
                Task::Piece(piece) => {
                    pieces.push(piece);
                    continue;
                }
            };
            // The node's parts are listed in the order of the text, and then turned over for the stack.
            let start = tasks.len();
            if node.enclosed {
                tasks.push(Task::Piece(Piece::Open));
            }
            tasks.extend(node.left.map(Task::Node));
            tasks.extend(node.piece.take().map(Task::Piece));
            for (position, &inner) in node.inner.iter().enumerate() {
                let tokens = node.meaning.map_or(&[][..], |meaning| meaning.as_ref().tokens());
                // A ternary operator that was declared without its tokens is written with a colon.
                let separator = tokens.get(position + 1).cloned().unwrap_or(":".into());
                tasks.push(Task::Node(inner));
                tasks.push(Task::Piece(Piece::Separator(separator)));
            }
            tasks.extend(node.right.map(Task::Node));
            if node.enclosed {
                tasks.push(Task::Piece(Piece::Close));
            }
            tasks[start..].reverse();
        }
        pieces
    }
}

/// How an operator starts in the text. That is its name, unless it has several tokens.
fn first_token<'a>(token: &'a impl OperatorToken, meaning: &'a Meaning) -> &'a str {
    meaning.tokens().first().map_or(token.name(), Name::as_str)
}

/// Joins pieces by spaces, except inside parentheses and between a unary symbol and a plain operand.
pub(crate) fn text<E: Environment + ?Sized, O: OperatorToken, L: Display>(
    environment: &E,
    pieces: &[Piece<O, L>],
) -> String {
    let meaning_of = |token: &O, fixity: Fixity| environment.resolve(token.name(), fixity).as_ref();
    let is_symbol = |token: &O, fixity: Fixity, facing_operand: Option<char>| {
        let in_word = facing_operand.is_some_and(|c| c.is_alphanumeric() || c == '_');
        !in_word && !meaning_of(token, fixity).has_inner_operands()
    };

    let mut text = String::new();
    let mut previous = None;
    for piece in pieces {
        let touches_previous = match (previous, piece) {
            (_, Piece::Operator(token, _)) if token.name() == Operator::JUXTAPOSITION => continue,
            (None | Some(&Piece::Open), _) | (_, Piece::Close) => true,
            (Some(Piece::Operator(token, Fixity::Prefix)), Piece::Leaf(_) | Piece::Open) => {
                is_symbol(token, Fixity::Prefix, token.name().chars().next_back())
            }
            (Some(Piece::Leaf(_) | Piece::Close), Piece::Operator(token, Fixity::Postfix)) => {
                is_symbol(token, Fixity::Postfix, token.name().chars().next())
            }
            _ => false,
        };
        if !touches_previous {
            text.push(' ');
        }
        match piece {
            // Writing to a string cannot fail.
            Piece::Leaf(leaf) => _ = write!(text, "{leaf}"),
            Piece::Operator(token, fixity) => {
                text += first_token(token, meaning_of(token, *fixity))
            }
            Piece::Separator(token) => text += token,
            Piece::Open => text.push('('),
            Piece::Close => text.push(')'),
        }
        previous = Some(piece);
    }
    text
}
