//! A fixed set of operators, with no database in sight.

use std::ops::{Deref, Range};

use chumsky::Parser;
use chumsky::extra::ParserExtra;
use chumsky::input::Input;
use precedent_core::internal::{
    Environment, GroupComparison, GroupId, IndexedMeaning, OperatorComparison, Resolver, Strategy,
    TableFile, Viewpoint,
};
use precedent_core::precedent_fold::OperatorTable;
use precedent_core::precedent_fold::internal::{Label, Meeting, OperatorId};

use crate::{
    Declarations, Diagnostic, Element, Fixity, FoldError, Operands, OperatorToken, Position,
    Relation, Severity, TableError,
};

/// Operators in partially ordered groups, checked and ready to fold with.
///
/// This is [`precedent_core::Table`], to which it dereferences, with the `.prec` notation and the
/// built-in tables. More methods come from [`Operators`](crate::Operators).
///
/// ```
/// use precedent::{Code, Declarations, Element::{Infix, Operand}, Group, Operands, Operator, Table};
///
/// let table = Table::new(Declarations::new()
///     .with(Group::new("Sum").left())
///     .with(Group::new("Mask").left())
///     .with(Operator::infix("+", "Sum"))
///     .with(Operator::infix("&", "Mask")))?;
///
/// // Each operator carries the caller's span.
/// let sequence = [Operand(1), Infix(("+", 2..3)), Operand(2), Infix(("&", 6..7)), Operand(3)];
/// let error = table.fold(sequence, |_, _| 0).unwrap_err();
/// assert_eq!(error.diagnostics[0].code, Code::UnorderedGroups);
/// assert_eq!(error.diagnostics[0].location.1, 6..7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table(precedent_core::Table);

fn builtin_text(name: &str) -> Option<&'static str> {
    crate::builtin_tables().find(|(known, _)| *known == name).map(|(_, text)| text)
}

impl Table {
    /// Builds a table in code. It may import the built-in tables. An error is located at the
    /// position of its declaration.
    pub fn new(declarations: Declarations) -> Result<Self, TableError<usize>> {
        let own =
            TableFile { name: "table".into(), declarations: declarations.into(), source: None };
        precedent_table::build(own, builtin_text, |site| site.declaration).map(Self)
    }

    /// Reads a table in the `.prec` notation. It may import the built-in tables. An error is located
    /// at a range of bytes in `text`.
    pub fn parse(text: &str) -> Result<Self, TableError<Range<usize>>> {
        let text = text.into();
        let syntax = precedent_table::parse(&text);
        let errors = syntax.diagnostics.iter().filter(|found| found.severity == Severity::Error);
        let errors: Vec<_> = errors.map(|error| error.clone().map(|span| span.range())).collect();
        if !errors.is_empty() {
            return Err(TableError::new(errors));
        }
        let own = precedent_table::table_file("table", text, &syntax);
        precedent_table::build(own, builtin_text, |site| syntax.span_of(site).range()).map(Self)
    }

    /// One of the [built-in tables](crate::builtin_tables).
    pub fn builtin(name: &str) -> Option<Self> {
        Self::parse(builtin_text(name)?).ok()
    }

    /// The table inside a block with these declarations, which hide those of the same names.
    pub fn with_local(&self, declarations: &Declarations) -> Result<Self, TableError<usize>> {
        self.0.with_local(declarations).map(Self)
    }

    /// Whether the table has this operator. A parser can ask it to tell the fixities apart.
    pub fn has_operator(&self, name: &str, fixity: Fixity) -> bool {
        self.0.has_operator(name, fixity)
    }

    /// The name of an operator's group; `None` if it is unknown, or unary with no group.
    pub fn group_of(&self, name: &str, fixity: Fixity) -> Option<&str> {
        self.0.group_of(name, fixity)
    }

    /// How one group or level stands to another; `None` if either is unknown.
    pub fn relation(&self, left: &str, right: &str) -> Option<Relation> {
        self.0.relation(left, right)
    }

    /// Folds a flat sequence, calling `build` for each operation from the leaves up.
    ///
    /// It uses no recursion, and time linear in the sequence. `build` is also called for the
    /// best-effort tree of a sequence with errors, and so may meet an unknown operator.
    #[inline]
    pub fn fold<N, O: OperatorToken>(
        &self,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        self.0.fold(elements, build)
    }

    /// The [`chumsky_parser`](precedent_core::Table::chumsky_parser) for a whole statement.
    pub fn parser<'src, I, E, N, O>(
        &self,
        operand: impl Parser<'src, I, N, E> + Clone,
        operator: impl Parser<'src, I, O, E> + Clone,
        build: impl Fn(O, Operands<N>) -> N + Clone,
        error: impl Fn(Diagnostic<O>) -> E::Error + Clone,
    ) -> impl Parser<'src, I, N, E> + Clone
    where
        I: Input<'src>,
        E: ParserExtra<'src, I>,
        O: OperatorToken,
    {
        self.0.chumsky_parser(Position::Statement, operand, operator, build, error)
    }
}

impl Deref for Table {
    type Target = precedent_core::Table;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl From<precedent_core::Table> for Table {
    fn from(table: precedent_core::Table) -> Self {
        Self(table)
    }
}

impl Environment for Table {
    type Resolved = IndexedMeaning;

    fn resolver(&self) -> Resolver<'_> {
        self.0.resolver()
    }

    fn viewpoint(&self) -> Viewpoint {
        self.0.viewpoint()
    }

    #[inline]
    fn strategy(&self) -> Strategy {
        self.0.strategy()
    }

    #[inline]
    fn resolve(&self, name: &str, fixity: Fixity) -> &IndexedMeaning {
        self.0.resolve(name, fixity)
    }

    fn compare_groups(&self, left: &GroupId, right: &GroupId) -> GroupComparison {
        self.0.compare_groups(left, right)
    }

    #[inline]
    fn compare_resolved(
        &self,
        earlier: &IndexedMeaning,
        later: &IndexedMeaning,
    ) -> OperatorComparison {
        self.0.compare_resolved(earlier, later)
    }

    fn has_group(&self, group: &GroupId) -> bool {
        self.0.has_group(group)
    }
}

impl OperatorTable for Table {
    type Base = Self;

    #[inline]
    fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        self.0.meeting(earlier, later)
    }

    #[inline]
    fn is_postfix(&self, operator: OperatorId) -> bool {
        self.0.is_postfix(operator)
    }

    fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId {
        self.0.floor(operator, inner)
    }

    fn label(&self, operator: OperatorId) -> Label<'_> {
        self.0.label(operator)
    }
}
