//! The one fold, with the one set of checks around it. Tables, queries and workspaces all run this,
//! and differ only in their [`Client`].

use precedent_order::{
    Associativity, Comparison, Conflict, Fold, Folder, Malformed, Part, Relation, Sides, Strategy,
};

use crate::declarations::Fixity;
use crate::declarations::name::Name;
use crate::order::compare::{GroupComparison, Verdict};
use crate::prelude::*;
use crate::program::relations::GroupId;
use crate::resolve::meaning::Meaning;

/// Where a fold gets its answers, and where its results go.
pub trait Client {
    type Op: Clone;
    type Node;

    fn name<'a>(&'a self, op: &'a Self::Op) -> &'a str;
    fn meaning<'a>(&'a self, op: &'a Self::Op) -> &'a Meaning;
    fn compare(&mut self, left: &Self::Op, right: &Self::Op) -> Verdict;
    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison;
    fn fault(&mut self, at: &Self::Op, fault: Fault<&Self::Op>);
    /// Called in postorder.
    fn build(&mut self, op: Self::Op, sides: Sides<Self::Node>) -> Self::Node;
}

/// What is wrong at an operator. `T` is another operator that bears on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault<T> {
    /// It is unknown or ambiguous.
    Unresolved,
    /// A mistake in a declaration hides its group, or how it compares with the one to its left.
    /// That declaration has a diagnostic of its own.
    Undecided(Option<T>),
    /// It needs parentheses beside the one to its left.
    Conflict(T, Conflict),
    StatementOnly,
    /// It does not bind tighter than the operator whose operand the sequence is.
    NotAbove(T),
    /// It is below the floor of the ternary operator whose inner operand the sequence is.
    BelowFloor(T),
}

impl<T> Fault<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Fault<U> {
        match self {
            Self::Unresolved => Fault::Unresolved,
            Self::Undecided(left) => Fault::Undecided(left.map(convert)),
            Self::Conflict(left, conflict) => Fault::Conflict(convert(left), conflict),
            Self::StatementOnly => Fault::StatementOnly,
            Self::NotAbove(host) => Fault::NotAbove(convert(host)),
            Self::BelowFloor(host) => Fault::BelowFloor(convert(host)),
        }
    }
}

/// What surrounds a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context<T> {
    Expression,
    Statement,
    /// The grammar has already made it an operand of this operator.
    OperandOf(T),
    /// It stands between the tokens of this ternary operator.
    Inside(T),
}

impl<T> Context<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Context<U> {
        match self {
            Self::Expression => Context::Expression,
            Self::Statement => Context::Statement,
            Self::OperandOf(host) => Context::OperandOf(convert(host)),
            Self::Inside(host) => Context::Inside(convert(host)),
        }
    }
}

/// The positions, among the elements of a sequence, of an operator and of the ends of its operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OperationRange {
    pub first: usize,
    pub operator: usize,
    pub last: usize,
}

impl OperationRange {
    /// The elements to enclose for each way to settle a conflict with the operation to the `right`.
    pub fn ways_to_enclose(
        self,
        right: Self,
    ) -> impl Iterator<Item = core::ops::RangeInclusive<usize>> {
        let left_first = (right.first < right.operator).then(|| self.first..=right.operator - 1);
        let right_first = (self.operator < self.last).then(|| self.operator + 1..=right.last);
        left_first.into_iter().chain(right_first)
    }
}

/// A fold in progress.
pub struct CheckedFold<C: Client> {
    fold: Fold<Checks<C>>,
    checks: Checks<C>,
}

struct Checks<C: Client> {
    client: C,
    context: Context<C::Op>,
    /// Whether every answer so far was known, and no fault was found.
    certain: bool,
    /// How many operators are still to be built, counting one more until the sequence has ended.
    open: usize,
    /// The first operator that does not fit where it stands. It only counts if all else is right.
    misplaced: Option<(C::Op, Fault<C::Op>)>,
    /// Each mistake is reported once, however often it recurs in the sequence.
    unresolved: Set<(Name, Fixity)>,
    conflicts: Set<[Option<GroupId>; 2]>,
}

impl<C: Client> CheckedFold<C> {
    #[inline]
    pub fn new(client: C, strategy: Strategy, context: Context<C::Op>) -> Self {
        let (unresolved, conflicts) = Default::default();
        let checks = Checks {
            client,
            context,
            certain: true,
            open: 1,
            misplaced: None,
            unresolved,
            conflicts,
        };
        Self { fold: Fold::new(strategy), checks }
    }

    #[inline]
    pub fn client(&mut self) -> &mut C {
        &mut self.checks.client
    }

    pub fn last_operator(&self) -> Option<&C::Op> {
        self.fold.last_operator()
    }

    #[inline(always)]
    pub fn push(&mut self, part: Part<C::Op, C::Node>) -> Result<(), Malformed> {
        let mut cast = false;
        if let Part::Prefix(op) | Part::Postfix(op) | Part::Infix(op) | Part::Closed(op) = &part {
            let meaning = self.checks.client.meaning(op);
            cast = meaning.cast;
            self.checks.open += 1;
            if !meaning.certain {
                self.checks.doubt(op);
            }
        }
        let part = match part {
            Part::Infix(op) if cast => Part::Closed(op),
            part => part,
        };
        self.fold.push(&mut self.checks, part)
    }

    #[inline]
    pub fn finish(&mut self) -> Result<C::Node, Malformed> {
        self.checks.open -= 1;
        let tree = self.fold.finish(&mut self.checks)?;
        if let Some((at, fault)) = self.checks.misplaced.take().filter(|_| self.checks.certain) {
            let mut host = None;
            self.checks.report(&at, fault.map(|op| &*host.insert(op)));
        }
        Ok(tree)
    }

    /// False if the sequence has a fault, or an operator whose precedence is not known.
    pub fn is_certain(&self) -> bool {
        self.checks.certain
    }
}

impl<C: Client> Checks<C> {
    fn report(&mut self, at: &C::Op, fault: Fault<&C::Op>) {
        self.certain = false;
        self.client.fault(at, fault);
    }

    #[cold]
    fn doubt(&mut self, op: &C::Op) {
        self.certain = false;
        let meaning = self.client.meaning(op);
        let fault = match meaning {
            Meaning { unresolved: Some(_), .. } => Fault::Unresolved,
            Meaning { group: None, .. } => Fault::Undecided(None),
            _ => return,
        };
        if self.unresolved.insert((self.client.name(op).into(), meaning.fixity)) {
            self.report(op, fault);
        }
    }

    #[cold]
    fn report_pair(&mut self, left: &C::Op, right: &C::Op, fault: Fault<&C::Op>) {
        self.certain = false;
        let mut groups = [left, right].map(|op| self.client.meaning(op).group.clone());
        groups.sort_unstable();
        let explained = matches!(fault, Fault::Undecided(_)) && groups[0].is_none();
        if !explained && self.conflicts.insert(groups) {
            self.report(right, fault);
        }
    }

    /// Checks an operation against what surrounds it.
    #[cold]
    fn misfit(&mut self, op: &C::Op, root: bool) -> Option<Fault<C::Op>> {
        let meaning = self.client.meaning(op);
        if meaning.statement && !(root && matches!(self.context, Context::Statement)) {
            return Some(Fault::StatementOnly);
        }
        match &self.context {
            Context::OperandOf(host) if root => {
                let Verdict { comparison, known } = self.client.compare(host, op);
                let nests = matches!(
                    comparison,
                    Comparison::Lower | Comparison::Same(Associativity::Right)
                );
                (known && !nests).then(|| Fault::NotAbove(host.clone()))
            }
            Context::Inside(host) if root => {
                let groups = |a: &GroupId, b: &GroupId| self.client.compare_groups(a, b);
                below_floor(self.client.meaning(host), meaning, groups)
                    .then(|| Fault::BelowFloor(host.clone()))
            }
            _ => None,
        }
    }
}

/// Whether an operation of `inner` needs parentheses between the tokens of the ternary `host`.
pub(crate) fn below_floor(
    host: &Meaning,
    inner: &Meaning,
    groups: impl FnOnce(&GroupId, &GroupId) -> GroupComparison,
) -> bool {
    let relation =
        inner.group.as_ref().zip(host.floor.as_ref()).and_then(|(a, b)| groups(a, b).relation);
    matches!(relation, Some(Relation::Lower | Relation::Unordered))
}

impl<C: Client> Folder for Checks<C> {
    type Op = C::Op;
    type Node = C::Node;

    #[inline]
    fn compare(&mut self, left: &C::Op, right: &C::Op) -> Comparison {
        let verdict = self.client.compare(left, right);
        if !verdict.known {
            self.report_pair(left, right, Fault::Undecided(Some(left)));
        }
        verdict.comparison
    }

    fn conflict(&mut self, left: &C::Op, right: &C::Op, conflict: Conflict) {
        self.report_pair(left, right, Fault::Conflict(left, conflict));
    }

    #[inline]
    fn build(&mut self, op: C::Op, sides: Sides<C::Node>) -> C::Node {
        self.open -= 1;
        let hosted =
            self.open == 0 && matches!(self.context, Context::OperandOf(_) | Context::Inside(_));
        if (hosted || self.client.meaning(&op).statement) && self.misplaced.is_none() {
            self.misplaced = self.misfit(&op, self.open == 0).map(|fault| (op.clone(), fault));
        }
        self.client.build(op, sides)
    }
}
