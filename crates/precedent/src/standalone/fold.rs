//! The fold over the caller's types.

use std::fmt;

use precedent_db::{Code, Diagnostic, Fixity, conflict_code, conflict_message};
use precedent_order::{Comparison, Conflict, Element as Part, Folder, Strategy};
use rustc_hash::FxHashSet;

/// The caller's token for an operator. Diagnostics have a clone of it as their location, so a token
/// that holds a span gives diagnostics with that span.
pub trait OperatorToken: Clone {
    /// The operator's name as declared: `+`, `not`, `?:`.
    fn name(&self) -> &str;
}

impl OperatorToken for &str {
    fn name(&self) -> &str {
        self
    }
}

impl OperatorToken for String {
    fn name(&self) -> &str {
        self
    }
}

/// A name with a span.
impl<T: AsRef<str> + Clone, S: Clone> OperatorToken for (T, S) {
    fn name(&self) -> &str {
        self.0.as_ref()
    }
}

/// One part of a flat sequence of operands `N` and operators `O`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element<N, O> {
    /// Anything that the caller has parsed as a unit, such as a name or a parenthesised expression.
    Operand(N),
    /// An operator before its operand.
    Prefix(O),
    /// An operator after its operand.
    Postfix(O),
    /// An operator between two operands.
    Infix(O),
    /// `? b :` of `a ? b : c`, with its middle operand.
    Ternary(O, N),
    /// `if a then b else` of `if a then b else c`, with its first two operands.
    LeadingTernary(O, N, N),
}

/// The operands of one operation, in source order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operands<N> {
    /// Of a prefix operator.
    Prefix(N),
    /// Of a postfix operator.
    Postfix(N),
    /// Of an infix operator.
    Infix(N, N),
    /// Of a ternary operator.
    Ternary(N, N, N),
}

/// A sequence that does not fold.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoldError<N, O> {
    /// What is wrong, at the operators concerned. Empty if the sequence is `malformed`.
    pub diagnostics: Vec<Diagnostic<O>>,
    /// A best-effort tree, unless the sequence is `malformed`.
    pub tree: Option<N>,
    /// If operands and operators do not alternate, the position of the element that is out of
    /// place, or the length of a sequence that stops short.
    pub malformed: Option<usize>,
}

impl<N, O> fmt::Display for FoldError<N, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.malformed {
            Some(index) => write!(f, "operands and operators do not alternate at element {index}"),
            None => write_lines(f, &self.diagnostics),
        }
    }
}

impl<N, O> fmt::Debug for FoldError<N, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<N, O> std::error::Error for FoldError<N, O> {}

pub(super) fn write_lines<L>(
    f: &mut fmt::Formatter<'_>,
    diagnostics: &[Diagnostic<L>],
) -> fmt::Result {
    f.write_str(&diagnostics.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))
}

/// What an operator resolved to.
#[derive(Clone, Copy)]
pub(crate) struct Meaning<Id> {
    pub(crate) id: Id,
    pub(crate) cast: bool,
    /// `UnknownOperator`, `AmbiguousOperator`, or `UnknownGroup` for a broken declaration.
    pub(crate) failure: Option<Code>,
}

/// Where a fold gets its answers.
pub(crate) trait Precedence {
    type Id: Copy;

    fn resolve(&mut self, name: &str, fixity: Fixity) -> Meaning<Self::Id>;
    fn compare(&mut self, left: Self::Id, right: Self::Id) -> Comparison;
    fn group_name(&self, operator: Self::Id) -> &str;
}

pub(crate) fn fold<P: Precedence, N, O: OperatorToken>(
    precedence: P,
    strategy: Strategy,
    elements: impl IntoIterator<Item = Element<N, O>>,
    build: impl FnMut(O, Operands<N>) -> N,
) -> Result<N, FoldError<N, O>> {
    let mut builder = Builder {
        precedence,
        build,
        inner: Vec::new(),
        diagnostics: Vec::new(),
        reported: FxHashSet::default(),
    };
    let mut fold = precedent_order::Fold::new(strategy);
    let pushed = elements.into_iter().try_for_each(|element| {
        let part = builder.part(element);
        fold.push(&mut builder, part)
    });
    match pushed.and_then(|()| fold.finish(&mut builder)) {
        Ok(tree) if builder.diagnostics.is_empty() => Ok(tree),
        Ok(tree) => {
            Err(FoldError { diagnostics: builder.diagnostics, tree: Some(tree), malformed: None })
        }
        Err(malformed) => {
            Err(FoldError { diagnostics: Vec::new(), tree: None, malformed: Some(malformed.index) })
        }
    }
}

struct Builder<P, N, O, B> {
    precedence: P,
    build: B,
    /// The inner operands of each ternary operator, until it is built.
    inner: Vec<Option<(N, Option<N>)>>,
    diagnostics: Vec<Diagnostic<O>>,
    /// Each mistake is reported once, however often it recurs in the sequence.
    reported: FxHashSet<String>,
}

struct Pending<O, Id> {
    token: O,
    id: Id,
    /// For a ternary operator, the position of its inner operands counted from 1; else 0.
    inner: u32,
}

impl<P: Precedence, N, O: OperatorToken, B> Builder<P, N, O, B> {
    #[inline]
    fn part(&mut self, element: Element<N, O>) -> Part<Pending<O, P::Id>, N> {
        match element {
            Element::Operand(node) => Part::Operand(node),
            Element::Prefix(token) => Part::Prefix(self.resolve(token, Fixity::Prefix).0),
            Element::Postfix(token) => Part::Postfix(self.resolve(token, Fixity::Postfix).0),
            Element::Infix(token) => match self.resolve(token, Fixity::Infix) {
                (operator, true) => Part::Closed(operator),
                (operator, false) => Part::Infix(operator),
            },
            Element::Ternary(token, middle) => Part::Infix(self.ternary(token, middle, None)),
            Element::LeadingTernary(token, first, second) => {
                Part::Prefix(self.ternary(token, first, Some(second)))
            }
        }
    }

    fn ternary(&mut self, token: O, first: N, second: Option<N>) -> Pending<O, P::Id> {
        self.inner.push(Some((first, second)));
        Pending { inner: self.inner.len() as u32, ..self.resolve(token, Fixity::Ternary).0 }
    }

    /// The flag is whether the operator is a cast.
    #[inline]
    fn resolve(&mut self, token: O, fixity: Fixity) -> (Pending<O, P::Id>, bool) {
        let meaning = self.precedence.resolve(token.name(), fixity);
        if let Some(code) = meaning.failure {
            self.unresolved(&token, fixity, code);
        }
        (Pending { token, id: meaning.id, inner: 0 }, meaning.cast)
    }

    #[cold]
    fn unresolved(&mut self, token: &O, fixity: Fixity, code: Code) {
        let name = token.name();
        let message = match code {
            Code::UnknownOperator => format!("unknown {fixity} operator `{name}`"),
            Code::AmbiguousOperator => {
                format!("ambiguous {fixity} operator `{name}`: it has several declarations")
            }
            _ => format!("the precedence group of {fixity} operator `{name}` is not known"),
        };
        self.report(Diagnostic::error(code, token.clone(), message));
    }

    fn report(&mut self, diagnostic: Diagnostic<O>) {
        if self.reported.insert(diagnostic.message.clone()) {
            self.diagnostics.push(diagnostic);
        }
    }
}

impl<P: Precedence, N, O: OperatorToken, B: FnMut(O, Operands<N>) -> N> Folder
    for Builder<P, N, O, B>
{
    type Op = Pending<O, P::Id>;
    type Node = N;

    #[inline]
    fn compare(&mut self, left: &Self::Op, right: &Self::Op) -> Comparison {
        self.precedence.compare(left.id, right.id)
    }

    #[cold]
    fn conflict(&mut self, left: &Self::Op, right: &Self::Op, conflict: Conflict) {
        let (a, b) = (self.precedence.group_name(left.id), self.precedence.group_name(right.id));
        let message = conflict_message(conflict, (left.token.name(), a), (right.token.name(), b));
        let error = Diagnostic::error(conflict_code(conflict), right.token.clone(), message)
            .with_label(format!("in `{b}`"))
            .with_related(left.token.clone(), format!("in `{a}`"));
        self.report(error);
    }

    #[inline]
    fn build(&mut self, op: Self::Op, operands: precedent_order::Operands<N>) -> N {
        use precedent_order::Operands::{Both, Left, Right};
        let inner = op.inner.checked_sub(1).and_then(|index| self.inner[index as usize].take());
        let operands = match (operands, inner) {
            (Both(left, right), None) => Operands::Infix(left, right),
            (Both(left, right), Some((middle, _))) => Operands::Ternary(left, middle, right),
            (Right(last), Some((first, Some(second)))) => Operands::Ternary(first, second, last),
            (Right(operand), _) => Operands::Prefix(operand),
            (Left(operand), _) => Operands::Postfix(operand),
        };
        (self.build)(op.token, operands)
    }
}
