//! All that a table keeps for run time.

use super::order::StaticOrder;
use super::rows::Row;
use super::section::Section;
use crate::error::Label;
use crate::handle::OperatorId;
use crate::meet::{Affix, Meeting};

/// The answers for `N` rows. A position past them is from another table, and counts as no operator.
pub struct Compiled<const N: usize> {
    /// By the earlier operator, and then by the later.
    meetings: [[Meeting; N]; N],
    labels: [Label<'static>; N],
    floors: [Floors; N],
    /// The optimiser reads this, and leaves the code for postfix operators out of a parser with none.
    has_postfix: bool,
}

#[derive(Clone, Copy)]
struct Floors {
    first: u16,
    count: u16,
}

impl<const N: usize> Compiled<N> {
    pub const fn new<const GROUPS: usize>(
        sections: &[Section],
        order: &StaticOrder<GROUPS>,
        rows: &[Row; N],
    ) -> Self {
        let mut table = Self {
            meetings: [[Meeting::EarlierFirst; N]; N],
            labels: [Label::NONE; N],
            floors: [Floors { first: 0, count: 0 }; N],
            has_postfix: false,
        };
        let mut earlier = 0;
        while earlier < N {
            let row = &rows[earlier];
            table.labels[earlier] = row.label;
            table.floors[earlier] = Floors { first: row.first_floor, count: row.floor_count };
            table.has_postfix |= matches!(row.label.affix, Affix::Postfix);

            let mut later = 0;
            while later < N {
                let facing = row.facing(&rows[later]);
                let side_order = order.compare(facing.earlier, facing.later);
                table.meetings[earlier][later] = row.meet(&rows[later], side_order, sections);
                later += 1;
            }
            earlier += 1;
        }
        table
    }

    #[inline]
    pub fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        if earlier.index() < N && later.index() < N {
            self.meetings[earlier.index()][later.index()]
        } else {
            Meeting::EarlierFirst
        }
    }

    #[inline]
    pub fn is_postfix(&self, operator: OperatorId) -> bool {
        self.has_postfix && self.label(operator).affix == Affix::Postfix
    }

    #[inline]
    pub fn label(&self, operator: OperatorId) -> Label<'static> {
        self.labels.get(operator.index()).copied().unwrap_or(Label::NONE)
    }

    #[inline]
    pub fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId {
        match self.floors.get(operator.index()) {
            // A single floor holds for every inner operand.
            Some(&Floors { first, count: 1 }) => OperatorId(first.into()),
            Some(&Floors { first, count }) if inner < count.into() => {
                OperatorId(u32::from(first) + inner as u32)
            }
            _ => OperatorId::NONE,
        }
    }
}
