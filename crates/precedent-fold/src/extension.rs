//! Operators that are added to a compile-time table at run time.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::error::Label;
use crate::handle::{handle, Handle, OperatorId};
use crate::meet::{Affix, Associativity, Meeting, SideOrder, Ties};
use crate::static_table::order::{or_by_levels, Rank};
use crate::static_table::rows::Row;
use crate::static_table::section::Section;
use crate::static_table::strings::PARTS;
use crate::static_table::StaticTable;
use crate::step::OperatorTable;

/// A [`table!`](crate::table) with further operators, for an engine whose users add their own.
///
/// It takes the same tokens as the table, and the [`Handle`] of each added operator. An empty one costs
/// nothing to make. New operators join the table's groups, or stand on any level. For new groups, convert
/// the table to a `precedent_core::Table`.
///
/// ```
/// use precedent_fold::{Context, CustomOperator, Extension, OperatorTable, Step};
///
/// precedent_fold::table! {
///     struct Builtin for char;
///     level 150: left { infix '+' = "+" }
///     level 180: left { infix '*' = "*" }
/// }
///
/// let mut table = Extension::new(Builtin);
/// let max = table.add(CustomOperator::infix("max").at_level(160).left()).unwrap();
///
/// // `max` takes the right operand of `+`, and leaves that of `*`.
/// assert!(matches!(table.after_operand(&mut table.operand_of('+'), max), Ok(Some(Step::Infix(_)))));
/// assert_eq!(table.after_operand(&mut table.operand_of('*'), max), Ok(None));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Extension<T> {
    base: T,
    /// Their positions follow those of the base's rows.
    added: Vec<Added>,
}

#[derive(Clone, Debug)]
struct Added {
    spelling: String,
    row: Row,
}

/// An operator for [`Extension::add`]. Its methods are attributes of [`table!`](crate::table).
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CustomOperator<'a> {
    label: Label<'a>,
    group: GroupName<'a>,
    attributes: Section,
}

#[derive(Clone, Copy, Debug)]
enum GroupName<'a> {
    Unstated,
    Named(&'a str),
    Level(u32),
}

impl<'a> CustomOperator<'a> {
    /// An operator before its operand. With no group or level, it binds tightest.
    pub fn prefix(spelling: &'a str) -> Self {
        Self::new(spelling, Affix::Prefix)
    }

    /// An operator between two operands. It needs a group or a level.
    pub fn infix(spelling: &'a str) -> Self {
        Self::new(spelling, Affix::Infix)
    }

    /// An operator after its operand. With no group or level, it binds tightest.
    pub fn postfix(spelling: &'a str) -> Self {
        Self::new(spelling, Affix::Postfix)
    }

    fn new(spelling: &'a str, affix: Affix) -> Self {
        let label = Label { spelling, affix };
        Self { label, group: GroupName::Unstated, attributes: Section::EMPTY }
    }

    /// Puts it in one of the table's groups.
    pub fn in_group(self, name: &'a str) -> Self {
        Self { group: GroupName::Named(name), ..self }
    }

    /// Puts it on a level, which the table need not have.
    pub fn at_level(self, level: u32) -> Self {
        Self { group: GroupName::Level(level), ..self }
    }

    /// Makes it left-associative.
    pub fn left(mut self) -> Self {
        self.attributes.associativity = Some(Associativity::Left);
        self
    }

    /// Makes it right-associative.
    pub fn right(mut self) -> Self {
        self.attributes.associativity = Some(Associativity::Right);
        self
    }

    /// Lets it follow an equal unary operator.
    pub fn repeatable(mut self) -> Self {
        self.attributes.repeatable = true;
        self
    }

    /// Lets its unary operation be an operand of any operator.
    pub fn loose(mut self) -> Self {
        self.attributes.loose = true;
        self
    }

    /// Lets it follow any operator of its level without parentheses.
    pub fn ties(mut self, ties: Ties) -> Self {
        self.attributes.ties = Some(ties);
        self
    }
}

/// An added operator that has no place in the table's order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownGroup {
    /// `None` for an infix operator that names none.
    name: Option<String>,
}

impl fmt::Display for UnknownGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.name {
            Some(name) => write!(f, "unknown precedence group `{name}`"),
            None => f.write_str("an infix operator needs a group or a level"),
        }
    }
}

#[cfg(feature = "std")]
impl std::error::Error for UnknownGroup {}

impl<T: StaticTable> Extension<T> {
    /// The table `base`, with no further operators yet.
    pub const fn new(base: T) -> Self {
        Self { base, added: Vec::new() }
    }

    /// Adds an operator, and returns the handle to pass for its token. [`Handle::or`] joins the handles
    /// of a token that is several operators.
    pub fn add(&mut self, operator: CustomOperator<'_>) -> Result<Handle, UnknownGroup> {
        let Label { spelling, affix } = operator.label;
        let group = match operator.group {
            GroupName::Level(level) => Rank::Level(i64::from(level) * PARTS),
            GroupName::Named(name) => match Rank::find(T::SECTIONS, name) {
                Some(group) => group,
                None => return Err(UnknownGroup { name: Some(name.into()) }),
            },
            GroupName::Unstated if affix == Affix::Infix => {
                return Err(UnknownGroup { name: None })
            }
            GroupName::Unstated => Rank::Highest,
        };
        // A row borrows its spelling for ever, so that of an added operator is kept beside it.
        let label = Label { spelling: "", affix };
        let row = Row::of_operator(T::SECTIONS, &operator.attributes, group, label, false);
        let id = OperatorId((T::ROWS.len() + self.added.len()) as u32);
        self.added.push(Added { spelling: spelling.into(), row });

        let none = OperatorId::NONE;
        Ok(match affix {
            Affix::Prefix => handle(id, none, none),
            Affix::Infix => handle(none, id, none),
            Affix::Postfix => handle(none, id, id),
        })
    }

    #[inline]
    fn added(&self, operator: OperatorId) -> Option<&Added> {
        self.added.get(operator.index().checked_sub(T::ROWS.len())?)
    }

    fn row(&self, operator: OperatorId) -> Option<&Row> {
        match self.added(operator) {
            Some(added) => Some(&added.row),
            None => T::ROWS.get(operator.index()),
        }
    }

    /// Works out a meeting that the base has no answer for, by the rule that made its answers.
    #[inline(never)]
    fn meeting_with_added(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        let (Some(earlier), Some(later)) = (self.row(earlier), self.row(later)) else {
            return Meeting::EarlierFirst;
        };
        let facing = earlier.facing(later);
        let by_clauses = match (facing.earlier, facing.later) {
            (Rank::Group(first), Rank::Group(second)) => T::by_clauses(first, second),
            _ => SideOrder::Unordered,
        };
        let order = or_by_levels(by_clauses, facing.earlier, facing.later, T::BOUNDS);
        earlier.meet(later, order, T::SECTIONS)
    }
}

impl<T: StaticTable> OperatorTable for Extension<T> {
    type Base = T::Base;

    #[inline]
    fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        if earlier.index() < T::ROWS.len() && later.index() < T::ROWS.len() {
            self.base.meeting(earlier, later)
        } else {
            self.meeting_with_added(earlier, later)
        }
    }

    #[inline]
    fn is_postfix(&self, operator: OperatorId) -> bool {
        match self.added(operator) {
            Some(added) => added.row.label.affix == Affix::Postfix,
            None => self.base.is_postfix(operator),
        }
    }

    #[inline]
    fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId {
        self.base.floor(operator, inner)
    }

    fn label(&self, operator: OperatorId) -> Label<'_> {
        match self.added(operator) {
            Some(added) => Label { spelling: &added.spelling, ..added.row.label },
            None => self.base.label(operator),
        }
    }
}
