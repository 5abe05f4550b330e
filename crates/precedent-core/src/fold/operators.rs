//! All that can be done with a set of operators, wherever they come from.

use core::fmt::Display;

use crate::declarations::Fixity;
use crate::fold::elements::{build_unless_failed, fold_elements};
use crate::fold::environment::Environment;
use crate::fold::print::{self, Piece, Shape, Side};
use crate::fold::questions::{self, DeclaredGroup, DeclaredOperator, OperatorRelation};
use crate::fold::read::read;
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken, Position};
use crate::fold::tokens::Tokens;
use crate::prelude::*;
use crate::resolve::meaning::Meaning;

/// The operators that are visible in one place: those of a [`Table`](crate::Table), or of a file in
/// a salsa database. Only precedent's own types implement it.
///
/// ```
/// use precedent_core::{Declarations, Fixity::Infix, Operands, Operator, Operators, Shape, Table};
///
/// enum Tree { Number(i32), Binary(&'static str, Box<Tree>, Box<Tree>) }
/// let binary = |name, a, b| Tree::Binary(name, Box::new(a), Box::new(b));
///
/// let table = Table::new(Declarations::new()
///     .with(Operator::new(Infix, "-").at_level(6).left())
///     .with(Operator::new(Infix, "*").at_level(7).left()))?;
///
/// let product = binary("*", Tree::Number(1), Tree::Number(2));
/// let tree = binary("-", product, binary("-", Tree::Number(3), Tree::Number(4)));
/// let text = table.print(&tree, |tree| match tree {
///     Tree::Number(number) => Shape::Leaf(number),
///     Tree::Binary(name, a, b) => Shape::Operation(*name, Operands::Infix(&**a, &**b)),
/// });
/// assert_eq!(text, "1 * 2 - (3 - 4)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Operators: Environment {
    /// Folds a flat sequence that is a whole statement, calling `build` for each operation from the
    /// leaves up.
    ///
    /// It uses no recursion, and time linear in the sequence. `build` is also called for the
    /// best-effort tree of a sequence with errors, and so may meet an unknown operator.
    #[inline]
    fn fold<N, O: OperatorToken>(
        &self,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        self.fold_at(Position::Statement, elements, build)
    }

    /// Like [`fold`](Self::fold), for a sequence that stands somewhere else.
    #[inline]
    fn fold_at<N, O: OperatorToken>(
        &self,
        position: Position<O>,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        let lookup = |token: &O, fixity| self.resolve(token.name(), fixity);
        fold_elements(self, position, elements, lookup, build)
    }

    /// Like [`fold_at`](Self::fold_at), for a `build` that may fail. An error in the sequence comes
    /// before a failure of `build`.
    fn try_fold<N, O: OperatorToken, E: From<FoldError<N, O>>>(
        &self,
        position: Position<O>,
        elements: impl IntoIterator<Item = Element<N, O>>,
        mut build: impl FnMut(O, Operands<N>) -> Result<N, E>,
    ) -> Result<N, E> {
        let elements = elements.into_iter().map(|element| element.map(Ok));
        let folded = self.fold_at(position, elements, |token, operands| {
            build_unless_failed(operands, |operands| build(token, operands))
        });
        folded.map_err(FoldError::without_build_failure)?
    }

    /// Like [`fold_at`](Self::fold_at), for a compiler that resolves names itself. `lookup` gives the
    /// meaning of each token, or `None` for an unknown one, and messages keep the token's spelling.
    ///
    /// A meaning is a [numbered level](Meaning::infix), or comes from a [`group`](Self::group) or an
    /// [`operator`](Self::operator) of this table or database. One whose group is not declared here
    /// counts as unknown.
    fn fold_resolved<N, O: OperatorToken>(
        &self,
        position: Position<O>,
        elements: impl IntoIterator<Item = Element<N, O>>,
        mut lookup: impl FnMut(&O, Fixity) -> Option<Meaning>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        let lookup = |token: &O, fixity| match lookup(token, fixity) {
            Some(meaning) if meaning.groups().all(|group| self.has_group(group)) => {
                meaning.with_fixity(fixity)
            }
            _ => Meaning::unknown(fixity),
        };
        fold_elements(self, position, elements, lookup, build)
    }

    /// Reads one expression from a hand-written parser, and folds it.
    ///
    /// Before an operand, a token is a prefix operator. After one it is infix or postfix, and if it
    /// can be both, it is infix when an operand follows. The expression ends at the first token that
    /// is no operator there.
    ///
    /// Each operation is built before the operator after it is consumed, so `build` can close a node
    /// at the parser's position. The one exception is a token that can be both infix and postfix: it
    /// must be consumed to tell which, so an operation that only one of the two ends is built after it.
    fn read<T: Tokens>(
        &self,
        position: Position<T::Operator>,
        tokens: &mut T,
    ) -> Result<T::Node, T::Error> {
        read(self, position, tokens)
    }

    /// Whether an operation of `child` needs parentheses as the operand on this `side` of `parent`.
    ///
    /// That must also hold for each operator further along the edge of that operand which faces
    /// `parent`: in `(a * return b) + c` it is `return` that would swallow the rest.
    /// [`pieces`](Self::pieces) takes care of that.
    fn needs_parentheses(&self, parent: (&str, Fixity), child: (&str, Fixity), side: Side) -> bool {
        let parent = self.resolve(parent.0, parent.1);
        let child = self.resolve(child.0, child.1);
        !print::stays_inside(self, parent, child, side)
    }

    /// Flattens your tree, with the fewest parentheses that make it fold back to itself. `shape`
    /// opens one node. It uses no recursion.
    fn pieces<T, O: OperatorToken, L>(
        &self,
        root: T,
        shape: impl FnMut(T) -> Shape<T, O, L>,
    ) -> Vec<Piece<O, L>> {
        print::pieces(self, root, shape)
    }

    /// The [`pieces`](Self::pieces) of your tree as one line of text.
    fn print<T, O: OperatorToken, L: Display>(
        &self,
        root: T,
        shape: impl FnMut(T) -> Shape<T, O, L>,
    ) -> String {
        print::text(self, &self.pieces(root, shape))
    }

    /// The operator that a name means; `None` if it is unknown or ambiguous.
    fn operator(&self, name: &str, fixity: Fixity) -> Option<DeclaredOperator> {
        questions::operator(self, name, fixity)
    }

    /// Every visible operator that is not ambiguous, sorted by name.
    fn operators(&self) -> Vec<DeclaredOperator> {
        questions::operators(self)
    }

    /// The group or numbered level that a name means; `None` if it is unknown or ambiguous.
    fn group(&self, name: &str) -> Option<DeclaredGroup> {
        questions::group(self, name)
    }

    /// Every visible group, and the groups and levels of the visible operators.
    fn groups(&self) -> Vec<DeclaredGroup> {
        questions::groups(self)
    }

    /// How two operators stand to each other, with the proof; `None` if either is not known.
    fn compare(&self, left: (&str, Fixity), right: (&str, Fixity)) -> Option<OperatorRelation> {
        let left = self.resolve(left.0, left.1);
        let right = self.resolve(right.0, right.1);
        questions::relation(self, left.as_ref(), right.as_ref())
    }
}

impl<E: Environment> Operators for E {}
