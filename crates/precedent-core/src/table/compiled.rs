//! A fixed set of operators, ready to fold with.

use precedent_fold::StaticTable;
use precedent_order::Relation;

use crate::declarations::{Declarations, Fixity};
use crate::fold::environment::Environment;
use crate::fold::operators::Operators;
use crate::fold::sequence::{Element, FoldError, Operands, OperatorToken};
use crate::order::compare::GroupComparison;
use crate::order::operators::OperatorComparison;
use crate::prelude::*;
use crate::program::module_map::{Site, Viewpoint};
use crate::program::relations::GroupId;
use crate::resolve::resolver::Resolver;
use crate::rules::Strategy;
use crate::table::files::{CheckedFiles, TableError, TableFile};
use crate::table::index::{IndexedMeaning, OperatorIndex};
use crate::table::sections::declarations_of;

/// Operators in partially ordered groups, checked and ready to fold with.
///
/// Most of its methods are those of [`Operators`]. For a parser that keeps its own loop, it also has
/// those of [`OperatorTable`](precedent_fold::OperatorTable).
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) files: CheckedFiles,
    pub(super) index: OperatorIndex,
}

impl Table {
    /// Builds a table in code. An error is located at the position of its declaration.
    pub fn new(declarations: Declarations) -> Result<Self, TableError<usize>> {
        let own =
            TableFile { name: "table".into(), declarations: declarations.into(), source: None };
        Self::from_files(vec![own], |site| site.declaration)
    }

    /// Converts a [`table!`](precedent_fold::table), for its reports, its printer and its text.
    ///
    /// The macro has checked the groups, so this only fails if two tokens of one fixity have the same
    /// spelling.
    ///
    /// ```
    /// precedent_core::precedent_fold::table! {
    ///     struct Operators for char;
    ///     group Sum: left { infix '+' = "+" }
    /// }
    /// let table = precedent_core::Table::from_static(Operators)?;
    /// let text = "precedencegroup Sum { associativity: left }\ninfix operator + : Sum\n";
    /// assert_eq!(table.declarations().to_string(), text);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_static<T: StaticTable>(_: T) -> Result<Self, TableError<usize>> {
        Self::new(declarations_of(T::SECTIONS))
    }

    /// The table inside a block with these declarations, which hide those of the same names. An
    /// error is located at the position of its declaration among them.
    pub fn with_local(&self, declarations: &Declarations) -> Result<Self, TableError<usize>> {
        let mut files = self.files.all.clone();
        let own = Arc::make_mut(&mut files[0].declarations);
        let outer_count = own.len();
        let block = own.push_block(self.files.block, declarations.iter().cloned());
        let locate = |site: Site| site.declaration.checked_sub(outer_count);
        CheckedFiles::new(files, Some(block), locate).map(Self::indexed)
    }

    /// The first file is the table, and the others are there for it to import.
    #[doc(hidden)]
    pub fn from_files<L>(
        files: Vec<TableFile>,
        locate: impl Fn(Site) -> L,
    ) -> Result<Self, TableError<L>> {
        CheckedFiles::new(files, None, |site| Some(locate(site))).map(Self::indexed)
    }

    fn indexed(files: CheckedFiles) -> Self {
        Self { index: OperatorIndex::new(&files), files }
    }

    /// The table's own declarations, which display as `.prec`.
    pub fn declarations(&self) -> &Declarations {
        &self.files.all[0].declarations
    }

    /// Whether the table has this operator. A parser can ask it to tell the fixities apart.
    pub fn has_operator(&self, name: &str, fixity: Fixity) -> bool {
        self.resolve(name, fixity).as_ref().unresolved.is_none()
    }

    /// The name of an operator's group; `None` if it is unknown, or unary with no group.
    pub fn group_of(&self, name: &str, fixity: Fixity) -> Option<&str> {
        let group = self.resolve(name, fixity).as_ref().group.as_ref()?;
        Some(&group.name)
    }

    /// How one group or level stands to another; `None` if either is unknown.
    pub fn relation(&self, left: &str, right: &str) -> Option<Relation> {
        let left = self.resolver().group_named(self.viewpoint(), &left.into())?;
        let right = self.resolver().group_named(self.viewpoint(), &right.into())?;
        Some(self.files.relation(&left, &right))
    }

    /// As [`Operators::fold`], without importing that trait.
    #[inline]
    pub fn fold<N, O: OperatorToken>(
        &self,
        elements: impl IntoIterator<Item = Element<N, O>>,
        build: impl FnMut(O, Operands<N>) -> N,
    ) -> Result<N, FoldError<N, O>> {
        Operators::fold(self, elements, build)
    }
}

impl Environment for Table {
    type Resolved = IndexedMeaning;

    fn resolver(&self) -> Resolver<'_> {
        self.files.resolver()
    }

    fn viewpoint(&self) -> Viewpoint {
        self.files.viewpoint()
    }

    #[inline]
    fn strategy(&self) -> Strategy {
        Strategy::Strict
    }

    #[inline(always)]
    fn resolve(&self, name: &str, fixity: Fixity) -> &IndexedMeaning {
        self.index.resolve(name, fixity)
    }

    fn compare_groups(&self, first: &GroupId, second: &GroupId) -> GroupComparison {
        self.files.compare_groups(first, second)
    }

    fn has_group(&self, group: &GroupId) -> bool {
        self.files.has_group(group)
    }

    #[inline]
    fn compare_resolved(
        &self,
        earlier: &IndexedMeaning,
        later: &IndexedMeaning,
    ) -> OperatorComparison {
        match earlier.known_comparison(later) {
            Some(comparison) => comparison,
            None => self.compare_meanings(earlier.as_ref(), later.as_ref()),
        }
    }
}
