//! The fold of a sequence, with its checks. Tables, queries and workspaces all run this, and differ
//! only in their [`Sink`].
//!
//! The fold reads from left to right. It holds the last operand *in hand*, and keeps a stack of the
//! operators that are *waiting* for the end of their right operand. Each new operator first completes
//! the waiting ones that go before it. Here is `a + b * c - d`:
//!
//! | Next | What happens | Waiting | In hand |
//! | --- | --- | --- | --- |
//! | `a + b` | Nothing is waiting, so `+` takes `a` | `a +` | `b` |
//! | `* c` | `*` goes before `+`, and takes `b` | `a +`, `b *` | `c` |
//! | `-` | `*` goes before `-`, so it is completed | `a +` | `b * c` |
//! | | So does `+` | | `a + (b * c)` |
//! | `d` | `-` takes what is in hand | `(a + (b * c)) -` | `d` |
//! | The end | All that wait are completed | | `(a + (b * c)) - d` |
//!
//! A fault never stops the fold. It is reported, and there is always a tree.
//!
//! What runs for every operator is `inline(always)`. Left to itself, the compiler passes the operands
//! through memory, and a fold takes a third longer.

use precedent_fold::Reason;
use precedent_fold::internal::{Meeting, SmallStack};

use crate::fold::checks::SequenceChecks;
use crate::fold::fault::Enclosure;
use crate::fold::sink::{OuterOperands, Sink};
use crate::rules::Strategy;

/// All that an operator takes on its left.
pub struct LeftOperand<N> {
    node: N,
    /// Whether it is a chain that the operator continues.
    is_chain: bool,
}

/// An operator whose operation is not built yet.
struct Waiting<O, N> {
    operator: O,
    kind: WaitingKind<N>,
}

enum WaitingKind<N> {
    Prefix,
    /// Its operand is the one in hand. It waits only so that the next operator meets it.
    Postfix,
    /// With its left operand.
    Infix(N),
    /// With the chain that it continues.
    Link(N),
}

impl<O, N> Waiting<O, N> {
    fn is_infix(&self) -> bool {
        matches!(self.kind, WaitingKind::Infix(_) | WaitingKind::Link(_))
    }
}

/// A fold in progress, over operators `O` and nodes `N`. The caller holds the operand in hand, so it
/// cannot give operands and operators in an order that makes no tree.
pub struct CheckedFold<O, N> {
    strategy: Strategy,
    waiting: SmallStack<Waiting<O, N>>,
    checks: SequenceChecks<O>,
}

impl<O: Clone, N> CheckedFold<O, N> {
    /// The fold of a sequence that stands in `enclosure`.
    #[inline]
    pub fn new(strategy: Strategy, enclosure: Enclosure<O>) -> Self {
        Self { strategy, waiting: SmallStack::default(), checks: SequenceChecks::new(enclosure) }
    }

    /// Reads a prefix operator.
    #[inline]
    pub fn prefix(&mut self, sink: &mut impl Sink<Operator = O, Node = N>, operator: O) {
        self.checks.check_meaning(sink, &operator);
        if let Some(top) = self.waiting.peek(0) {
            self.checks.meet(sink, &top.operator, &operator);
        }
        self.waiting.push(Waiting { operator, kind: WaitingKind::Prefix });
    }

    /// Completes the operations that go before an infix operator. Give the result to [`Self::infix`].
    #[inline(always)]
    pub fn before_infix(
        &mut self,
        sink: &mut impl Sink<Operator = O, Node = N>,
        in_hand: N,
        operator: &O,
    ) -> LeftOperand<N> {
        self.checks.check_meaning(sink, operator);
        match self.strategy {
            Strategy::Strict => self.strict_left_operand(sink, in_hand, operator),
            Strategy::Climbing => self.climbing_left_operand(sink, in_hand, operator),
        }
    }

    /// Reads an infix operator.
    #[inline]
    pub fn infix(&mut self, left: LeftOperand<N>, operator: O) {
        let kind = if left.is_chain {
            WaitingKind::Link(left.node)
        } else {
            WaitingKind::Infix(left.node)
        };
        self.waiting.push(Waiting { operator, kind });
    }

    /// Completes the operations that go before a postfix operator. Give the result to [`Self::postfix`].
    #[inline]
    pub fn before_postfix(
        &mut self,
        sink: &mut impl Sink<Operator = O, Node = N>,
        in_hand: N,
        operator: &O,
    ) -> LeftOperand<N> {
        self.checks.check_meaning(sink, operator);
        self.strict_left_operand(sink, in_hand, operator)
    }

    /// Reads a postfix operator, and returns what is now in hand.
    #[inline]
    pub fn postfix(&mut self, operand: LeftOperand<N>, operator: O) -> N {
        self.waiting.push(Waiting { operator, kind: WaitingKind::Postfix });
        operand.node
    }

    /// Completes every operation, and returns the tree.
    #[inline]
    pub fn finish(&mut self, sink: &mut impl Sink<Operator = O, Node = N>, mut in_hand: N) -> N {
        while let Some(top) = self.waiting.pop() {
            let is_root = self.waiting.peek(0).is_none();
            self.checks.check_position(sink, &top.operator, is_root);
            in_hand = build(sink, top, in_hand);
        }
        self.checks.report_misplaced(sink);
        in_hand
    }

    /// False if the sequence has a fault, or an operator whose precedence is not known.
    #[inline]
    pub fn is_certain(&self) -> bool {
        self.checks.is_certain()
    }

    /// The waiting operator that has `depth` others after it.
    pub fn waiting(&self, depth: usize) -> Option<&O> {
        Some(&self.waiting.peek(depth)?.operator)
    }

    /// Completes the last waiting operation, of which `in_hand` is the last operand.
    #[inline(always)]
    pub(crate) fn complete(
        &mut self,
        sink: &mut impl Sink<Operator = O, Node = N>,
        in_hand: N,
    ) -> N {
        let Some(top) = self.waiting.pop() else { return in_hand };
        self.checks.check_position(sink, &top.operator, false);
        build(sink, top, in_hand)
    }

    /// Takes the last waiting operator back, with its left operand if it has one.
    pub(crate) fn take_back(&mut self) -> Option<(O, Option<LeftOperand<N>>)> {
        let top = self.waiting.pop()?;
        match top.kind {
            WaitingKind::Prefix | WaitingKind::Postfix => Some((top.operator, None)),
            WaitingKind::Infix(node) | WaitingKind::Link(node) => {
                Some((top.operator, Some(LeftOperand { node, is_chain: false })))
            }
        }
    }

    /// The strict fold compares the `later` operator with each waiting one, until one goes after it.
    /// So every operator is compared with its parent in the tree, as the proposals ask.
    #[inline(always)]
    fn strict_left_operand(
        &mut self,
        sink: &mut impl Sink<Operator = O, Node = N>,
        mut node: N,
        later: &O,
    ) -> LeftOperand<N> {
        let mut completed_infix = false;
        while let Some(top) = self.waiting.peek(0) {
            match self.checks.meet(sink, &top.operator, later) {
                Meeting::LaterFirst => break,
                Meeting::Chain => {
                    return LeftOperand { node: self.complete(sink, node), is_chain: true };
                }
                // After this error, go on with the tree that climbing would have accepted.
                Meeting::Conflict(Reason::Unordered) if completed_infix => break,
                Meeting::EarlierFirst | Meeting::Conflict(_) => {}
            }
            completed_infix |= top.is_infix();
            node = self.complete(sink, node);
        }
        LeftOperand { node, is_chain: false }
    }

    /// swiftc folds by precedence climbing, which compares fewer pairs. In `a || b * c <> d`, it asks
    /// whether `<>` ends the right operand of `||`. If the two are unordered it does not, and that is no
    /// error. Then `<>` meets only `*`, and takes its place: `a || ((b * c) <> d)`.
    fn climbing_left_operand(
        &mut self,
        sink: &mut impl Sink<Operator = O, Node = N>,
        mut node: N,
        later: &O,
    ) -> LeftOperand<N> {
        while let Some(top) = self.waiting.peek(0) {
            let top_is_infix = top.is_infix();
            if top_is_infix
                && let Some(parent) = self.waiting.peek(1)
                && self.checks.ends_right_operand(sink, &parent.operator, &top.operator, later)
            {
                node = self.complete(sink, node);
                continue;
            }
            match self.checks.meet(sink, &top.operator, later) {
                Meeting::LaterFirst => break,
                Meeting::Chain => {
                    return LeftOperand { node: self.complete(sink, node), is_chain: true };
                }
                Meeting::EarlierFirst | Meeting::Conflict(_) => node = self.complete(sink, node),
            }
            if top_is_infix {
                break;
            }
        }
        LeftOperand { node, is_chain: false }
    }
}

#[inline(always)]
fn build<S: Sink>(sink: &mut S, waiting: Waiting<S::Operator, S::Node>, last: S::Node) -> S::Node {
    let operands = match waiting.kind {
        WaitingKind::Prefix => OuterOperands::Right(last),
        WaitingKind::Postfix => OuterOperands::Left(last),
        WaitingKind::Infix(left) => OuterOperands::Both(left, last),
        WaitingKind::Link(chain) => OuterOperands::Chain(chain, last),
    };
    sink.build(waiting.operator, operands)
}
