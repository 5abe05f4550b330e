//! The fold over the caller's types.

pub(crate) mod checked;
pub(crate) mod head_start;
pub(crate) mod nestings;
pub(crate) mod operators;
pub(crate) mod print;
pub(crate) mod questions;
pub(crate) mod read;
pub(crate) mod sequence;
pub(crate) mod wording;

use core::borrow::Borrow;

use precedent_order::{Malformed, Part, Sides};

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::fold::checked::{CheckedFold, Client, Context, Fault, OperationRange};
use crate::fold::head_start::{PlacedElement, Progress, head_start};
use crate::fold::nestings::Nestings;
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, Place, Position};
use crate::fold::wording::{OperatorUse, explain_fault};
use crate::order::compare::{GroupComparison, Verdict, compare_operators};
use crate::prelude::*;
use crate::program::module_map::Viewpoint;
use crate::program::relations::GroupId;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::resolver::Resolver;

/// The two questions that a fold asks: what an operator means, and how two groups compare.
pub trait Environment {
    /// For wording and for listing. A fold without faults never calls it.
    fn resolver(&self) -> Resolver<'_>;
    fn viewpoint(&self) -> Viewpoint;
    fn strategy(&self) -> precedent_order::Strategy;
    fn resolve(&self, name: &str, fixity: Fixity) -> &Meaning;
    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison;

    #[inline]
    fn compare_meanings(&self, left: &Meaning, right: &Meaning) -> Verdict {
        compare_operators(left, right, |a, b| self.compare_groups(a, b))
    }

    /// The same answers worked out in advance, if the operators are fixed.
    fn nestings(&self) -> Option<Nestings<'_>>;
}

/// Folds with the meanings that `environment` gives the operators' names.
#[inline]
pub(crate) fn fold_by_name<J: Environment + ?Sized, N, O: OperatorToken>(
    environment: &J,
    position: Position<O>,
    elements: impl IntoIterator<Item = Element<N, O>>,
    mut build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>> {
    let mut elements = elements.into_iter().fuse();
    let read = match environment.nestings().filter(|_| !matches!(position, Position::Inside(_))) {
        Some(nestings) => match head_start(nestings, &mut elements, &mut build) {
            Progress::Finished(tree) => return Ok(tree),
            Progress::Stopped(read) => read,
        },
        None => Vec::new(),
    };
    let lookup = |token: &O, fixity| environment.resolve(token.name(), fixity);
    fold(environment, position, read, elements, lookup, build)
}

/// Folds what a head start has `read`, and then `elements`. `lookup` gives each operator's meaning,
/// owned or borrowed.
#[inline(never)]
pub(crate) fn fold<J: Environment + ?Sized, M: Borrow<Meaning> + Clone, N, O: OperatorToken>(
    environment: &J,
    position: Position<O>,
    read: Vec<PlacedElement<N, O>>,
    elements: impl IntoIterator<Item = Element<N, O>>,
    mut lookup: impl FnMut(&O, Fixity) -> M,
    build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>> {
    let mut pending = |token: O, fixity, index| Pending {
        meaning: lookup(&token, fixity),
        token,
        index,
        inner: 0,
    };
    let context = match position {
        Position::Statement => Context::Statement,
        Position::Expression => Context::Expression,
        Position::Inside(host) => Context::Inside(pending(host, Fixity::Ternary, OUTSIDE)),
    };
    let builder =
        Builder { environment, build, inner: Vec::new(), faults: Vec::new(), extents: Vec::new() };
    let mut fold = CheckedFold::new(builder, environment.strategy(), context);
    let (mut index, mut expects_operand) = (0, true);
    let unread = read.last().map_or(0, |placed| placed.last + 1);
    let rest =
        elements.into_iter().zip(unread..).map(|(element, last)| PlacedElement { element, last });
    for PlacedElement { element, last } in read.into_iter().chain(rest) {
        let part = match element {
            Element::Operand(node) => Part::Operand(Spanning { node, first: index, last }),
            Element::Prefix(token) => Part::Prefix(pending(token, Fixity::Prefix, index)),
            Element::Postfix(token) => Part::Postfix(pending(token, Fixity::Postfix, index)),
            Element::Infix(token) => Part::Infix(pending(token, Fixity::Infix, index)),
            Element::Ternary(token, middle) => Part::Infix(fold.client().with_inner(
                pending(token, Fixity::Ternary, index),
                middle,
                None,
            )),
            Element::LeadingTernary(token, a, b) => Part::Prefix(fold.client().with_inner(
                pending(token, Fixity::Ternary, index),
                a,
                Some(b),
            )),
        };
        if expects_operand != matches!(part, Part::Operand(_) | Part::Prefix(_)) {
            let culprit = match &part {
                Part::Prefix(op) | Part::Postfix(op) | Part::Infix(op) | Part::Closed(op) => {
                    Some(op)
                }
                Part::Operand(_) => fold.last_operator(),
            };
            return Err(malformed(index as usize, expects_operand, culprit.map(|op| &op.token)));
        }
        (index, expects_operand) = (last + 1, matches!(part, Part::Prefix(_) | Part::Infix(_)));
        _ = fold.push(part);
    }
    match fold.finish() {
        Ok(tree) if fold.client().faults.is_empty() => Ok(tree.node),
        Ok(tree) => Err(fold.client().error(tree.node)),
        Err(Malformed { .. }) => {
            Err(malformed(index as usize, true, fold.last_operator().map(|op| &op.token)))
        }
    }
}

/// Like [`fold_by_name`], for a `build` that may fail. A fault of the sequence comes before such a
/// failure, which may only be due to the best-effort tree.
#[inline]
pub(crate) fn try_fold<J: Environment + ?Sized, N, O: OperatorToken, E>(
    environment: &J,
    position: Position<O>,
    elements: impl IntoIterator<Item = Element<N, O>>,
    mut build: impl FnMut(O, Operands<N>) -> Result<N, E>,
) -> Result<Result<N, E>, FoldError<N, O>> {
    let elements = elements.into_iter().map(|element| element.map(Ok));
    let build = |token, operands: Operands<Result<N, E>>| {
        build(token, operands.try_map(|operand| operand)?)
    };
    fold_by_name(environment, position, elements, build).map_err(|error| {
        let FoldError { diagnostics, reports, tree, malformed } = error;
        FoldError { diagnostics, reports, tree: tree.and_then(Result::ok), malformed }
    })
}

#[cold]
fn malformed<N, O: Clone>(
    index: usize,
    expects_operand: bool,
    nearest: Option<&O>,
) -> FoldError<N, O> {
    let missing = if expects_operand { "an operand" } else { "an operator" };
    let message =
        format!("operands and operators do not alternate at element {index}: {missing} is missing");
    malformed_at(index, message, nearest)
}

pub(crate) fn malformed_at<N, O: Clone>(
    index: usize,
    message: String,
    nearest: Option<&O>,
) -> FoldError<N, O> {
    let report = Diagnostic::error(Code::MalformedSequence, Place::Element(index), message);
    let diagnostics = Vec::from_iter(nearest.map(|token| report.clone().map(|_| token.clone())));
    FoldError { diagnostics, reports: vec![report], tree: None, malformed: Some(index) }
}

/// The index of an operator that is no element of the sequence.
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone)]
struct Pending<O, M> {
    token: O,
    meaning: M,
    index: u32,
    /// For a ternary operator, the position of its inner operands counted from 1; else 0.
    inner: u32,
}

/// A node with the first and last element that it covers.
struct Spanning<N> {
    node: N,
    first: u32,
    last: u32,
}

struct Found<O, M> {
    at: Pending<O, M>,
    fault: Fault<Pending<O, M>>,
}

struct Builder<'a, J: ?Sized, M, N, O, B> {
    environment: &'a J,
    build: B,
    /// The inner operands of each ternary operator, until it is built.
    inner: Vec<Option<(N, Option<N>)>>,
    faults: Vec<Found<O, M>>,
    /// Of the operations built since the first fault. Both sides of a conflict are among them.
    extents: Vec<OperationRange>,
}

impl<J: Environment + ?Sized, M: Borrow<Meaning>, N, O: OperatorToken, B>
    Builder<'_, J, M, N, O, B>
{
    fn with_inner(&mut self, op: Pending<O, M>, first: N, second: Option<N>) -> Pending<O, M> {
        self.inner.push(Some((first, second)));
        Pending { inner: self.inner.len() as u32, ..op }
    }

    #[cold]
    fn error(&mut self, tree: N) -> FoldError<N, O> {
        let (mut reports, mut diagnostics) = (Vec::new(), Vec::new());
        self.extents.sort_unstable_by_key(|extent| extent.operator);
        for Found { at, fault } in core::mem::take(&mut self.faults) {
            let mut other = None;
            let fault = fault.map(|op| &*other.insert(op));
            let Some(report) = self.report(&at, fault) else { continue };
            let mut brief = Diagnostic { fixes: Vec::new(), ..report.clone() };
            brief.related.retain(|related| matches!(related.location, Place::Element(_)));
            let token = |place| {
                let other = other.as_ref().filter(|op| place == Place::Element(op.index as usize));
                other.unwrap_or(&at).token.clone()
            };
            diagnostics.push(brief.map(token));
            reports.push(report);
        }
        FoldError { diagnostics, reports, tree: Some(tree), malformed: None }
    }

    fn report(
        &self,
        at: &Pending<O, M>,
        fault: Fault<&Pending<O, M>>,
    ) -> Option<Diagnostic<Place>> {
        let party = |op: &Pending<O, M>| OperatorUse {
            operator: OperatorRef::new(op.token.name(), op.meaning.borrow().fixity),
            meaning: op.meaning.borrow().clone(),
            place: (op.index != OUTSIDE).then_some(Place::Element(op.index as usize)),
        };
        let (resolver, viewpoint) = (self.environment.resolver(), self.environment.viewpoint());
        let report =
            explain_fault(resolver, viewpoint, party(at), fault.map(party), Place::Declaration)?;
        let Fault::Conflict(left, _) = fault else { return Some(report) };
        let extent = |op: &Pending<O, M>| {
            let found =
                self.extents.binary_search_by_key(&(op.index as usize), |extent| extent.operator);
            Some(self.extents[found.ok()?])
        };
        let ways = extent(left)?.ways_to_enclose(extent(at)?);
        Some(ways.fold(report, |report, way| {
            let first = if way.contains(&(left.index as usize)) { left } else { at };
            let edits = [(Place::Before(*way.start()), "("), (Place::After(*way.end()), ")")];
            report.with_suggestion(
                format!("add parentheses to apply `{}` first", first.token.name()),
                edits,
            )
        }))
    }
}

impl<J, M, N, O, B> Client for Builder<'_, J, M, N, O, B>
where
    J: Environment + ?Sized,
    M: Borrow<Meaning> + Clone,
    O: OperatorToken,
    B: FnMut(O, Operands<N>) -> N,
{
    type Op = Pending<O, M>;
    type Node = Spanning<N>;

    fn name<'a>(&'a self, op: &'a Self::Op) -> &'a str {
        op.token.name()
    }

    #[inline]
    fn meaning<'a>(&'a self, op: &'a Self::Op) -> &'a Meaning {
        op.meaning.borrow()
    }

    #[inline]
    fn compare(&mut self, left: &Self::Op, right: &Self::Op) -> Verdict {
        self.environment.compare_meanings(left.meaning.borrow(), right.meaning.borrow())
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        self.environment.compare_groups(left, right)
    }

    fn fault(&mut self, at: &Self::Op, fault: Fault<&Self::Op>) {
        self.faults.push(Found { at: at.clone(), fault: fault.map(Clone::clone) });
    }

    #[inline]
    fn build(&mut self, op: Self::Op, sides: Sides<Self::Node>) -> Self::Node {
        let (first, last) = match &sides {
            Sides::Left(left) => (left.first, op.index),
            Sides::Right(right) => (op.index, right.last),
            Sides::Both(left, right) | Sides::Chain(left, right) => (left.first, right.last),
        };
        if !self.faults.is_empty() {
            self.extents.push(OperationRange {
                first: first as usize,
                operator: op.index as usize,
                last: last as usize,
            });
        }
        let inner = op.inner.checked_sub(1).and_then(|index| self.inner[index as usize].take());
        let operands = match (sides, inner) {
            (Sides::Both(left, right), None) => Operands::Infix(left.node, right.node),
            (Sides::Both(left, right), Some((middle, _))) => {
                Operands::Ternary(left.node, middle, right.node)
            }
            (Sides::Chain(left, right), _) => Operands::Chain(left.node, right.node),
            (Sides::Right(last), Some((a, Some(b)))) => Operands::Ternary(a, b, last.node),
            (Sides::Right(operand), _) => Operands::Prefix(operand.node),
            (Sides::Left(operand), _) => Operands::Postfix(operand.node),
        };
        Spanning { node: (self.build)(op.token, operands), first, last }
    }
}
