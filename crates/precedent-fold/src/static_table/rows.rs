//! A row for each operator of a table, with both of its sides worked out.
//!
//! Row 0 is [`OperatorId::NONE`](crate::handle::OperatorId::NONE). The operators follow in the order of
//! the text, and after them comes a row for each floor of each operator that has floors.

use super::order::Rank;
use super::section::{Listed, Section, NO_FLOOR};
use super::strings::{compile_error, equal, first_token, has_several_tokens};
use crate::error::Label;
use crate::meet::{meet, meet_floor, Affix, Meeting, OperatorSide, SideOrder};

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub(crate) label: Label<'static>,
    pub(crate) kind: RowKind,
    /// The row of its first floor.
    pub(crate) first_floor: u16,
    /// None, one for all its inner operands, or one for each.
    pub(crate) floor_count: u16,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum RowKind {
    /// No operator. Also an inner operand with no floor, which is like the start of an expression.
    None,
    Operator {
        group: Rank,
        left: RankedSide,
        right: RankedSide,
    },
    Floor(Rank),
}

/// One side of an operator, with its place in the order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RankedSide {
    side: OperatorSide,
    rank: Rank,
    /// What the operator admits, and what the group of this side does.
    admits: [&'static [&'static str]; 2],
}

impl RankedSide {
    /// The side as it faces `other`.
    const fn facing(&self, other: Rank, sections: &[Section]) -> OperatorSide {
        let [own, of_group] = self.admits;
        let listed = lists(own, other, sections) || lists(of_group, other, sections);
        let in_groups = !self.side.highest && !matches!(other, Rank::Highest);
        OperatorSide { admits_other: self.side.admits_other || (listed && in_groups), ..self.side }
    }
}

const fn lists(mut names: &[&str], rank: Rank, sections: &[Section]) -> bool {
    while let [name, rest @ ..] = names {
        if Rank::named(sections, name).is(rank) {
            return true;
        }
        names = rest;
    }
    false
}

/// The two places whose order decides a meeting.
pub(crate) struct Facing {
    pub(crate) earlier: Rank,
    pub(crate) later: Rank,
}

impl Row {
    const NONE: Self =
        Self { label: Label::NONE, kind: RowKind::None, first_floor: 0, floor_count: 0 };

    /// The places to compare when `later` follows this row.
    pub(crate) const fn facing(&self, later: &Self) -> Facing {
        match (&self.kind, &later.kind) {
            (RowKind::Operator { right, .. }, RowKind::Operator { left, .. }) => {
                Facing { earlier: right.rank, later: left.rank }
            }
            (RowKind::Floor(floor), RowKind::Operator { group, .. }) => {
                Facing { earlier: *floor, later: *group }
            }
            _ => Facing { earlier: Rank::Highest, later: Rank::Highest },
        }
    }

    /// What happens when `later` follows this row, given the `order` of the two that are [`Facing`].
    pub(crate) const fn meet(
        &self,
        later: &Self,
        order: SideOrder,
        sections: &[Section],
    ) -> Meeting {
        match (&self.kind, &later.kind) {
            (_, RowKind::None | RowKind::Floor(_)) => Meeting::EarlierFirst,
            (RowKind::None, _)
            | (RowKind::Floor(_), RowKind::Operator { group: Rank::Highest, .. }) => {
                Meeting::LaterFirst
            }
            (RowKind::Floor(_), _) => meet_floor(order, later.label.affix),
            (RowKind::Operator { right, .. }, RowKind::Operator { left, .. }) => {
                meet(&right.facing(left.rank, sections), &left.facing(right.rank, sections), order)
            }
        }
    }

    /// The row of an operator that is in `group`, and is listed in `section`.
    pub(crate) const fn of_operator(
        sections: &[Section],
        section: &Section,
        group: Rank,
        label: Label<'static>,
        has_inner_operands: bool,
    ) -> Self {
        // What an operator says itself comes before what its group says.
        let own = if section.declares_group { &Section::EMPTY } else { section };
        let home = declaration_of(group, sections);
        let is_plain_infix = matches!(label.affix, Affix::Infix) && !has_inner_operands;
        let cast = is_plain_infix && (own.cast || home.cast);

        let left_rank = rank_of_side(sections, first(own.left_at, home.left_at), group);
        let mut left = side_at(left_rank, sections, own, label.affix);
        left.side.equal = first(own.left_equal, home.left_equal);
        left.side.ties = first(own.ties, home.ties);

        let right_rank = match cast {
            true => Rank::Highest,
            false => rank_of_side(sections, first(own.right_at, home.right_at), group),
        };
        let mut right = side_at(right_rank, sections, own, label.affix);
        right.side.equal = first(own.right_equal, home.right_equal);
        right.side.admits_other = cast;

        if cast || has_inner_operands {
            left.side.chains = false;
            right.side.chains = false;
        }
        if has_inner_operands {
            left.side.repeatable = false;
            right.side.repeatable = false;
        }
        Self { label, kind: RowKind::Operator { group, left, right }, ..Self::NONE }
    }
}

const fn first<T: Copy>(preferred: Option<T>, otherwise: Option<T>) -> Option<T> {
    match preferred {
        Some(_) => preferred,
        None => otherwise,
    }
}

const fn declaration_of(rank: Rank, sections: &[Section]) -> &Section {
    match rank {
        Rank::Group(position) => &sections[position],
        Rank::Level(_) | Rank::Highest => &Section::EMPTY,
    }
}

const fn rank_of_side(sections: &[Section], stated: Option<&str>, group: Rank) -> Rank {
    match stated {
        Some(name) => Rank::named(sections, name),
        None => group,
    }
}

/// A side behaves as a member of the group that it stands in, unless the operator says otherwise.
const fn side_at(rank: Rank, sections: &[Section], own: &Section, affix: Affix) -> RankedSide {
    let group = declaration_of(rank, sections);
    let mut side = OperatorSide::plain(affix);
    side.highest = matches!(rank, Rank::Highest);
    if let Some(associativity) = first(own.associativity, group.associativity) {
        side.associativity = associativity;
    }
    side.repeatable = own.repeatable || group.repeatable;
    side.chains = (own.chains || group.chains) && matches!(affix, Affix::Infix);
    side.loose = own.loose || group.loose;
    RankedSide { side, rank, admits: [own.admits, group.admits] }
}

/// The floors of the operators of a section.
const fn floors_of(section: &Section, sections: &[Section]) -> &'static [&'static str] {
    if section.floors.is_empty() {
        declaration_of(Rank::named(sections, section.name), sections).floors
    } else {
        section.floors
    }
}

const fn operator_count(mut sections: &[Section]) -> usize {
    let mut count = 0;
    while let [section, rest @ ..] = sections {
        count += section.operators.len();
        sections = rest;
    }
    count
}

pub const fn row_count(sections: &[Section]) -> usize {
    let mut count = 1 + operator_count(sections);
    let mut remaining = sections;
    while let [section, rest @ ..] = remaining {
        count += section.operators.len() * floors_of(section, sections).len();
        remaining = rest;
    }
    count
}

/// `N` is the [`row_count`].
pub const fn rows<const N: usize>(sections: &[Section]) -> [Row; N] {
    let mut rows = [Row::NONE; N];
    let mut next_operator = 1;
    let mut next_floor = 1 + operator_count(sections);
    let mut remaining = sections;
    while let [section, rest @ ..] = remaining {
        // Looking a name up reports it if it is unknown, even where no operator would ask.
        lists(section.admits, Rank::Highest, sections);

        let mut operators = section.operators;
        while let [listed, others @ ..] = operators {
            let mut row = listed_row(sections, section, listed);
            let mut floors = floors_of(section, sections);
            row.first_floor = next_floor as u16;
            row.floor_count = floors.len() as u16;
            while let [floor, later @ ..] = floors {
                rows[next_floor] =
                    Row { label: row.label, kind: floor_kind(sections, floor), ..Row::NONE };
                next_floor += 1;
                floors = later;
            }
            rows[next_operator] = row;
            next_operator += 1;
            operators = others;
        }
        remaining = rest;
    }
    rows
}

const fn listed_row(sections: &[Section], section: &Section, listed: &Listed) -> Row {
    let group = Rank::named(sections, section.name);
    if let (Rank::Highest, Affix::Infix) = (group, listed.affix) {
        compile_error(&["the infix operator `", listed.spelling, "` needs a group or a level"]);
    }
    let spelling = first_token(listed.spelling);
    let label = Label { spelling, affix: listed.affix };
    Row::of_operator(sections, section, group, label, has_several_tokens(listed.spelling))
}

const fn floor_kind(sections: &[Section], floor: &str) -> RowKind {
    if equal(floor, NO_FLOOR) {
        RowKind::None
    } else {
        RowKind::Floor(Rank::named(sections, floor))
    }
}
