//! Flat sequences over the caller's own types, and what a fold gives for them.

use core::fmt;
use core::ops::Range;

use crate::declarations::Fixity;
use crate::diagnostic::Diagnostic;
use crate::prelude::*;
use crate::program::module_map::Site;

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
    /// Any other operator of several tokens, with the operands between them: `with a ;` of
    /// `with a ; b`. The fixity is prefix, infix or postfix.
    Form(Fixity, O, Vec<N>),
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
    /// Of an operator that continues a chain: the chain so far, and its next operand.
    ///
    /// In a group that [`chains`](crate::Group::chains), `a < b <= c` is built as `<` with
    /// `Infix(a, b)`, and then `<=` with `Chain` of that and `c`. `(a < b) <= c` gives `Infix` twice.
    Chain(N, N),
    /// Of an operator of several tokens that is not ternary, such as `with a ; b`.
    Form {
        /// The operand before its first token.
        left: Option<N>,
        /// Those between its tokens.
        inner: Vec<N>,
        /// The operand after its last token.
        right: Option<N>,
    },
}

impl<N> Operands<N> {
    /// The operands of an operator of several tokens, as `Ternary` if it is one.
    pub(crate) fn of_form(left: Option<N>, inner: Vec<N>, right: Option<N>) -> Self {
        match (left, right) {
            (Some(left), Some(right)) => match <[N; 1]>::try_from(inner) {
                Ok([middle]) => Self::Ternary(left, middle, right),
                Err(inner) => Self::Form { left: Some(left), inner, right: Some(right) },
            },
            (None, Some(right)) => match <[N; 2]>::try_from(inner) {
                Ok([first, second]) => Self::Ternary(first, second, right),
                Err(inner) => Self::Form { left: None, inner, right: Some(right) },
            },
            (left, None) => Self::Form { left, inner, right: None },
        }
    }

    /// The fixity of an operator with these operands.
    pub(crate) fn fixity(&self) -> Fixity {
        match self {
            Self::Prefix(_) | Self::Form { left: None, .. } => Fixity::Prefix,
            Self::Postfix(_) | Self::Form { right: None, .. } => Fixity::Postfix,
            Self::Infix(..) | Self::Chain(..) | Self::Form { .. } => Fixity::Infix,
            Self::Ternary(..) => Fixity::Ternary,
        }
    }

    /// Converts each operand in source order, up to the first failure.
    pub fn try_map<M, E>(
        self,
        mut convert: impl FnMut(N) -> Result<M, E>,
    ) -> Result<Operands<M>, E> {
        Ok(match self {
            Self::Prefix(a) => Operands::Prefix(convert(a)?),
            Self::Postfix(a) => Operands::Postfix(convert(a)?),
            Self::Infix(a, b) => Operands::Infix(convert(a)?, convert(b)?),
            Self::Ternary(a, b, c) => Operands::Ternary(convert(a)?, convert(b)?, convert(c)?),
            Self::Chain(a, b) => Operands::Chain(convert(a)?, convert(b)?),
            Self::Form { left, inner, right } => Operands::Form {
                left: left.map(&mut convert).transpose()?,
                inner: inner.into_iter().map(&mut convert).collect::<Result<_, E>>()?,
                right: right.map(&mut convert).transpose()?,
            },
        })
    }
}

impl<N, O> Element<N, O> {
    /// `None` for an operand.
    pub(crate) fn operator(&self) -> Option<&O> {
        match self {
            Self::Operand(_) => None,
            Self::Prefix(token) | Self::Postfix(token) | Self::Infix(token) => Some(token),
            Self::Ternary(token, _) | Self::LeadingTernary(token, ..) => Some(token),
            Self::Form(_, token, _) => Some(token),
        }
    }

    #[inline]
    pub(crate) fn map<M>(self, convert: impl Fn(N) -> M) -> Element<M, O> {
        match self {
            Self::Operand(a) => Element::Operand(convert(a)),
            Self::Prefix(token) => Element::Prefix(token),
            Self::Postfix(token) => Element::Postfix(token),
            Self::Infix(token) => Element::Infix(token),
            Self::Ternary(token, a) => Element::Ternary(token, convert(a)),
            Self::LeadingTernary(token, a, b) => {
                Element::LeadingTernary(token, convert(a), convert(b))
            }
            Self::Form(fixity, token, inner) => {
                Element::Form(fixity, token, inner.into_iter().map(convert).collect())
            }
        }
    }
}

/// Where a sequence stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position<O> {
    /// It is a whole statement, so its outermost operator may be one that only forms statements.
    Statement,
    /// It is a value: an argument, an initial value, or in brackets.
    Expression,
    /// It is between the tokens of this ternary operator, and so must respect that one's floor.
    Inside(O),
    /// The same for any operator of several tokens, whose inner operands may each have a floor.
    InnerOperand {
        /// That operator.
        operator: O,
        /// Its fixity.
        fixity: Fixity,
        /// Which of its inner operands the sequence is, from 0.
        index: usize,
    },
}

/// A place in a [report](FoldError::reports). Numbers are positions among the sequence's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// An element.
    Element(usize),
    /// Just before an element, where a `(` would go.
    Before(usize),
    /// Just after an element, where a `)` would go.
    After(usize),
    /// A declaration.
    Declaration(Site),
}

impl Place {
    /// Its range of bytes, given that of each element. A declaration has none, and gives its site.
    pub fn range(self, elements: &[Range<usize>]) -> Result<Range<usize>, Site> {
        let end = elements.last().map_or(0, |last| last.end);
        let of = |index: usize| elements.get(index).cloned().unwrap_or(end..end);
        match self {
            Self::Element(index) => Ok(of(index)),
            Self::Before(index) => Ok(of(index).start..of(index).start),
            Self::After(index) => Ok(of(index).end..of(index).end),
            Self::Declaration(site) => Err(site),
        }
    }
}

/// A sequence that does not fold.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoldError<N, O> {
    /// What is wrong, at the operators concerned. All are warnings if the only cause is an
    /// [optional](crate::Import::optional) module that is missing.
    pub diagnostics: Vec<Diagnostic<O>>,
    /// The same in full: with the declarations of both groups, and each way to add parentheses as a
    /// fix. [`Diagnostic::map`] and [`Place::range`] turn the places into your spans.
    pub reports: Vec<Diagnostic<Place>>,
    /// A best-effort tree, unless the sequence is `malformed`.
    pub tree: Option<N>,
    /// If operands and operators do not alternate, the position of the element that is out of
    /// place, or the length of a sequence that stops short.
    pub malformed: Option<usize>,
}

impl<N, O, E> FoldError<Result<N, E>, O> {
    /// Drops a failure to build the best-effort tree, which may only be due to the fault.
    pub(crate) fn without_build_failure(self) -> FoldError<N, O> {
        let Self { diagnostics, reports, tree, malformed } = self;
        FoldError { diagnostics, reports, tree: tree.and_then(Result::ok), malformed }
    }
}

impl<N, O> fmt::Display for FoldError<N, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_lines(f, &self.reports)
    }
}

impl<N, O> fmt::Debug for FoldError<N, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<N, O> core::error::Error for FoldError<N, O> {}

pub(crate) fn write_lines<L>(
    f: &mut fmt::Formatter<'_>,
    diagnostics: &[Diagnostic<L>],
) -> fmt::Result {
    let lines: Vec<String> = diagnostics.iter().map(ToString::to_string).collect();
    f.write_str(&lines.join("\n"))
}
