//! The order of a table's groups and levels.
//!
//! Two groups are ordered if a chain of clauses leads from one to the other, or if the levels put
//! one above the other. So each group has [`GroupBounds`]: the levels that it lies between.

use super::section::{Section, HIGHEST};
use super::strings::{compile_error, equal, level, Message};
use crate::meet::{Associativity, SideOrder};

/// A place in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    /// The position of the section that declares the group.
    Group(usize),
    Level(i64),
    Highest,
}

impl Rank {
    /// What `name` means in a table with these sections.
    pub(crate) const fn find(sections: &[Section], name: &str) -> Option<Self> {
        if equal(name, HIGHEST) {
            return Some(Self::Highest);
        }
        let mut position = 0;
        while position < sections.len() {
            if sections[position].declares_group && equal(sections[position].name, name) {
                return Some(Self::Group(position));
            }
            position += 1;
        }
        None
    }

    /// The group or level that `name` must be.
    pub(crate) const fn named(sections: &[Section], name: &str) -> Self {
        if let Some(level) = level(name) {
            return Self::Level(level);
        }
        match Self::find(sections, name) {
            Some(rank) => rank,
            None => compile_error(&["unknown precedence group `", name, "`"]),
        }
    }

    pub(crate) const fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Group(first), Self::Group(second)) => first == second,
            (Self::Level(first), Self::Level(second)) => first == second,
            (Self::Highest, Self::Highest) => true,
            _ => false,
        }
    }

    pub(crate) const fn bounds(self, of_groups: &[GroupBounds]) -> GroupBounds {
        match self {
            Self::Group(group) => of_groups[group],
            Self::Level(level) => GroupBounds::exactly(level),
            Self::Highest => GroupBounds::exactly(i64::MAX / 4),
        }
    }
}

/// The lowest and the highest point among the levels that a group can have.
///
/// Level `n` is the point `2 * n`. The odd points are "just above" and "just below" a level.
#[derive(Clone, Copy, Debug)]
pub struct GroupBounds {
    lowest: i64,
    highest: i64,
}

impl GroupBounds {
    /// Both are odd, since no level lies on them.
    const ANYWHERE: Self = Self { lowest: i64::MIN + 1, highest: i64::MAX };

    const fn exactly(level: i64) -> Self {
        Self { lowest: 2 * level, highest: 2 * level }
    }

    /// The bounds that remain for a group that stands in this way to one with the bounds `other`.
    const fn narrowed(self, order: SideOrder, other: Self) -> Self {
        let above = other.lowest | 1;
        let below = (other.highest - 1) | 1;
        let allowed = match order {
            SideOrder::Higher => Self { lowest: above, ..Self::ANYWHERE },
            SideOrder::Lower => Self { highest: below, ..Self::ANYWHERE },
            SideOrder::Equal => other,
            SideOrder::Unordered => Self::ANYWHERE,
        };
        Self {
            lowest: if allowed.lowest > self.lowest { allowed.lowest } else { self.lowest },
            highest: if allowed.highest < self.highest { allowed.highest } else { self.highest },
        }
    }

    /// How the levels order two groups.
    pub(crate) const fn compare(self, other: Self) -> SideOrder {
        let same_level = self.lowest == self.highest
            && other.lowest == other.highest
            && self.lowest % 2 == 0
            && self.lowest == other.lowest;
        if same_level {
            SideOrder::Equal
        } else if self.lowest > other.highest {
            SideOrder::Higher
        } else if self.highest < other.lowest {
            SideOrder::Lower
        } else {
            SideOrder::Unordered
        }
    }
}

/// The strongest chain of clauses from one group down to another.
#[derive(Clone, Copy)]
enum Path {
    None,
    /// All its clauses say "equal".
    Level,
    Down,
}

impl Path {
    /// The stronger of this path and the one that goes by `first` and then `second`.
    const fn or_by(self, first: Self, second: Self) -> Self {
        match (self, first, second) {
            (Self::Down, _, _) | (_, Self::None, _) | (_, _, Self::None) => self,
            (_, Self::Level, Self::Level) => Self::Level,
            _ => Self::Down,
        }
    }
}

/// The order of the groups of `N` sections. A section that declares no group has no relations.
pub struct StaticOrder<const N: usize> {
    paths: [[Path; N]; N],
    pub bounds: [GroupBounds; N],
}

impl<const N: usize> StaticOrder<N> {
    pub const fn new(sections: &[Section]) -> Self {
        let mut order = Self { paths: [[Path::None; N]; N], bounds: [GroupBounds::ANYWHERE; N] };
        let mut group = 0;
        while group < N {
            let section = &sections[group];
            if section.declares_group && !Rank::named(sections, section.name).is(Rank::Group(group))
            {
                compile_error(&["precedence group `", section.name, "` is declared twice"]);
            }
            order.paths[group][group] = Path::Level;
            order = order.with_clauses(sections, group, SideOrder::Higher, section.higher_than);
            order = order.with_clauses(sections, group, SideOrder::Lower, section.lower_than);
            order = order.with_clauses(sections, group, SideOrder::Equal, section.equal_to);
            group += 1;
        }
        order = order.closed().with_shared_bounds();
        order.check_for_cycles(sections);
        order
    }

    /// Notes that `group` stands in this way to each of `others`.
    const fn with_clauses(
        mut self,
        sections: &[Section],
        group: usize,
        order: SideOrder,
        mut others: &[&str],
    ) -> Self {
        while let [name, rest @ ..] = others {
            match (Rank::named(sections, name), order) {
                (Rank::Highest, _) => compile_error(&["no group can be related to `highest`"]),
                (Rank::Level(level), _) => {
                    self.bounds[group] =
                        self.bounds[group].narrowed(order, GroupBounds::exactly(level));
                }
                (Rank::Group(other), SideOrder::Higher) => self.paths[group][other] = Path::Down,
                (Rank::Group(other), SideOrder::Lower) => self.paths[other][group] = Path::Down,
                (Rank::Group(other), _) => {
                    check_same_associativity(&sections[group], &sections[other]);
                    let level = Path::Level;
                    self.paths[group][other] = self.paths[group][other].or_by(level, level);
                    self.paths[other][group] = self.paths[other][group].or_by(level, level);
                }
            }
            others = rest;
        }
        self
    }

    /// The transitive closure, by Warshall's algorithm.
    const fn closed(mut self) -> Self {
        let mut middle = 0;
        while middle < N {
            let mut from = 0;
            while from < N {
                let first = self.paths[from][middle];
                let mut to = 0;
                while to < N && !matches!(first, Path::None) {
                    self.paths[from][to] =
                        self.paths[from][to].or_by(first, self.paths[middle][to]);
                    to += 1;
                }
                from += 1;
            }
            middle += 1;
        }
        self
    }

    /// A group that is above another is above that one's levels too, and so on.
    const fn with_shared_bounds(mut self) -> Self {
        let mut group = 0;
        while group < N {
            let mut other = 0;
            while other < N {
                let order = self.by_clauses(group, other);
                self.bounds[group] = self.bounds[group].narrowed(order, self.bounds[other]);
                other += 1;
            }
            group += 1;
        }
        self
    }

    const fn check_for_cycles(&self, sections: &[Section]) {
        let mut group = 0;
        while group < N {
            if matches!(self.paths[group][group], Path::Down) {
                self.report_cycle(sections, group);
            }
            if self.bounds[group].lowest > self.bounds[group].highest {
                let name = sections[group].name;
                compile_error(&["precedence group `", name, "` is on a cycle through the levels"]);
            }
            group += 1;
        }
    }

    /// `first` is the first group that is above itself.
    const fn report_cycle(&self, sections: &[Section], first: usize) -> ! {
        let start = ["precedence groups form a cycle: `", sections[first].name, "`"];
        let mut message = Message::EMPTY.with(&start);
        let mut other = first + 1;
        while other < N {
            if let (Path::Down, Path::Down) = (self.paths[first][other], self.paths[other][first]) {
                message = message.with(&[", `", sections[other].name, "`"]);
            }
            other += 1;
        }
        message.fail()
    }

    /// How the clauses order two groups, levels aside.
    pub const fn by_clauses(&self, first: usize, second: usize) -> SideOrder {
        match (self.paths[first][second], self.paths[second][first]) {
            (Path::Level, _) => SideOrder::Equal,
            (Path::Down, _) => SideOrder::Higher,
            (Path::None, Path::None) => SideOrder::Unordered,
            (Path::None, _) => SideOrder::Lower,
        }
    }

    pub(crate) const fn compare(&self, first: Rank, second: Rank) -> SideOrder {
        let by_clauses = match (first, second) {
            (Rank::Group(first), Rank::Group(second)) => self.by_clauses(first, second),
            _ => SideOrder::Unordered,
        };
        or_by_levels(by_clauses, first, second, &self.bounds)
    }
}

/// The order that the clauses give two ranks, or if they give none, that of their levels.
pub(crate) const fn or_by_levels(
    by_clauses: SideOrder,
    first: Rank,
    second: Rank,
    bounds: &[GroupBounds],
) -> SideOrder {
    match by_clauses {
        SideOrder::Unordered => first.bounds(bounds).compare(second.bounds(bounds)),
        _ => by_clauses,
    }
}

const fn check_same_associativity(group: &Section, other: &Section) {
    use Associativity::{Left, Right};

    match (group.associativity, other.associativity) {
        (Some(Left), Some(Left)) | (Some(Right), Some(Right)) => {}
        (Some(Left | Right), _) | (_, Some(Left | Right)) => compile_error(&[
            "`",
            group.name,
            "` cannot be equal to `",
            other.name,
            "`: they differ in associativity",
        ]),
        _ => {}
    }
}
