//! The one question of precedence: two operators meet, so which gets the operand between them?
//!
//! In `a + b * c`, the *earlier* operator `+` and the *later* operator `*` both reach for `b`. Only the
//! two sides that face each other have a say: the right side of `+` and the left side of `*`. Each side
//! has a place in the order of groups, and the higher one gets the operand:
//!
//! | Text | Earlier's right side | Later's left side | Answer |
//! | --- | --- | --- | --- |
//! | `a * b + c` | `Product` | `Sum`, which is lower | [`Meeting::EarlierFirst`] |
//! | `a + b * c` | `Sum` | `Product`, which is higher | [`Meeting::LaterFirst`] |
//! | `a + b & c` | `Sum` | `Bits`, which is unordered | [`Meeting::Conflict`] |
//! | `a + b = c` in Ruby | `Sum` | Above every group | [`Meeting::LaterFirst`] |
//! | `a - b + c` | `Sum` | `Sum` | A tie, which associativity settles |
//!
//! A prefix operator has a left side too, though no operand stands there. It must win that side, or its
//! operation could not be an operand of the earlier operator: Python rejects `a == not b` because `not`
//! is lower than `==`. The right side of a postfix operator is the mirror image.
//!
//! Every way to fold in precedent is a loop around [`meet`].

use core::fmt;

/// How operators of one group nest when they meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Associativity {
    /// `a ∘ b ∘ c` needs parentheses.
    #[default]
    None,
    /// `a ∘ b ∘ c` is `(a ∘ b) ∘ c`.
    Left,
    /// `a ∘ b ∘ c` is `a ∘ (b ∘ c)`.
    Right,
}

impl fmt::Display for Associativity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}

/// How two operators of one level group where their associativities do not settle it.
///
/// Without such a rule they need parentheses. With one they never do, as in a Pratt parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ties {
    /// To the left.
    Left,
    /// To the right.
    Right,
    /// To the right if the earlier operator is right-associative, and else to the left.
    Earlier,
    /// To the right if the later operator is right-associative, and else to the left.
    Later,
}

impl fmt::Display for Ties {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Earlier => "earlier",
            Self::Later => "later",
        })
    }
}

/// On which sides an operator has an operand. Operands between its own tokens do not count, so
/// `a ? b : c` is infix and `if a then b else c` is prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Affix {
    /// On its right.
    Prefix,
    /// On both sides.
    Infix,
    /// On its left.
    Postfix,
}

/// What comes of it when two operators meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meeting {
    /// `(a + b) - c`
    EarlierFirst,
    /// `a + (b * c)`
    LaterFirst,
    /// `a < b <= c`, as one operation.
    Chain,
    /// They need parentheses.
    Conflict(Reason),
}

/// Why two operators need parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// Neither binds tighter than the other.
    Unordered,
    /// They share a level, and neither is associative.
    NonAssociative,
    /// They share a level, and differ in associativity.
    Opposed,
    /// A unary operation would be the operand of an operator that binds tighter.
    LooseOperand,
    /// An operation binds too loosely to stand between the tokens of an operator.
    BelowFloor,
}

/// How the group of the earlier operator's side stands to that of the later one's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SideOrder {
    /// The earlier binds tighter.
    Higher,
    /// The later binds tighter.
    Lower,
    /// They share a level.
    Equal,
    /// Nothing relates them.
    Unordered,
}

/// The side that one operator turns to another: all that [`meet`] needs to know of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OperatorSide {
    /// Where its operator has operands.
    pub affix: Affix,
    /// Whether it is above every group, and so in none.
    pub highest: bool,
    /// Whether an equal may stand on this side. With `None`, associativity decides.
    pub equal: Option<bool>,
    /// Its operator's own, or else that of the group that this side is in.
    pub associativity: Associativity,
    /// How a tie goes that nothing else settles. Only the later operator is asked.
    pub ties: Option<Ties>,
    /// Whether it may stand next to an equal unary operator of its own kind, as in `- - a`.
    pub repeatable: bool,
    /// Whether it forms one operation with an equal that also chains.
    pub chains: bool,
    /// Whether its unary operation may be an operand in any group.
    pub loose: bool,
    /// Whether it takes the other operator's unary operation, whatever their order.
    pub admits_other: bool,
}

impl OperatorSide {
    /// A side that is in a group, and says nothing more.
    pub const fn plain(affix: Affix) -> Self {
        Self {
            affix,
            highest: false,
            equal: None,
            associativity: Associativity::None,
            ties: None,
            repeatable: false,
            chains: false,
            loose: false,
            admits_other: false,
        }
    }

    /// Whether a `unary` operation may be this side's operand even if it is lower or unordered.
    const fn makes_exception_for(&self, unary: &Self) -> bool {
        self.admits_other || (unary.loose && !self.highest)
    }

    const fn is_prefix(&self) -> bool {
        matches!(self.affix, Affix::Prefix)
    }

    const fn is_postfix(&self) -> bool {
        matches!(self.affix, Affix::Postfix)
    }

    const fn allows_equal(&self) -> bool {
        matches!(self.equal, Some(true))
    }

    const fn refuses_equal(&self) -> bool {
        matches!(self.equal, Some(false))
    }
}

/// Decides between the right side of an `earlier` operator and the left side of a `later` one.
/// `groups` is ignored if either side is above every group.
pub const fn meet(earlier: &OperatorSide, later: &OperatorSide, groups: SideOrder) -> Meeting {
    if later.is_prefix() && earlier.makes_exception_for(later) {
        return Meeting::LaterFirst;
    }
    if earlier.is_postfix() && later.makes_exception_for(earlier) {
        return Meeting::EarlierFirst;
    }

    let by_order = match (earlier.highest, later.highest, groups) {
        (true, true, _) => tie_above_all_groups(earlier, later),
        (true, false, _) | (false, false, SideOrder::Higher) => Meeting::EarlierFirst,
        (false, true, _) | (false, false, SideOrder::Lower) => Meeting::LaterFirst,
        (false, false, SideOrder::Equal) => tie(earlier, later),
        (false, false, SideOrder::Unordered) => Meeting::Conflict(Reason::Unordered),
    };

    // With no operand between the two, the text has only one tree. If the order asks for the other
    // tree, the text is wrong.
    match by_order {
        Meeting::EarlierFirst if later.is_prefix() => Meeting::Conflict(Reason::LooseOperand),
        Meeting::LaterFirst if earlier.is_postfix() => Meeting::Conflict(Reason::LooseOperand),
        _ => by_order,
    }
}

/// Such sides never conflict. They group to the left, except that `-a!` is `-(a!)`.
const fn tie_above_all_groups(earlier: &OperatorSide, later: &OperatorSide) -> Meeting {
    if later.is_prefix() || (earlier.is_prefix() && later.is_postfix()) {
        Meeting::LaterFirst
    } else {
        Meeting::EarlierFirst
    }
}

/// Decides between two sides of one level.
const fn tie(earlier: &OperatorSide, later: &OperatorSide) -> Meeting {
    // Beside a unary operator there is only one tree, so any permission is enough for it.
    let both_repeat = earlier.repeatable && later.repeatable;
    let never_conflicts = later.ties.is_some();
    if later.is_prefix() {
        let repeats = both_repeat && earlier.is_prefix();
        if repeats || never_conflicts || later.allows_equal() {
            return Meeting::LaterFirst;
        }
    }
    if earlier.is_postfix() {
        let repeats = both_repeat && later.is_postfix();
        if repeats || never_conflicts || earlier.allows_equal() {
            return Meeting::EarlierFirst;
        }
    }

    // A side that allows an equal in so many words gets the other operation as its operand.
    if later.allows_equal() {
        return Meeting::EarlierFirst;
    }
    if earlier.allows_equal() {
        return Meeting::LaterFirst;
    }
    if earlier.chains && later.chains {
        return Meeting::Chain;
    }
    tie_by_associativity(earlier, later)
}

/// Associativity settles a tie only if both operators want the same tree.
const fn tie_by_associativity(earlier: &OperatorSide, later: &OperatorSide) -> Meeting {
    use Associativity::{Left, Right};

    // A side that allows no equal is content to be the other's operand, whatever its associativity.
    let earlier_wants = if earlier.refuses_equal() { Left } else { earlier.associativity };
    let later_wants = if later.refuses_equal() { Right } else { later.associativity };

    let direction = match (earlier_wants, later_wants, later.ties) {
        (Left, Left, _) => Left,
        (Right, Right, _) => Right,
        (_, _, Some(Ties::Left)) => Left,
        (_, _, Some(Ties::Right)) => Right,
        (_, _, Some(Ties::Earlier)) => earlier_wants,
        (_, _, Some(Ties::Later)) => later_wants,
        (_, _, None) => {
            return Meeting::Conflict(match (earlier.associativity, later.associativity) {
                (Associativity::None, Associativity::None) => Reason::NonAssociative,
                _ => Reason::Opposed,
            });
        }
    };
    match direction {
        Right => Meeting::LaterFirst,
        Left | Associativity::None => Meeting::EarlierFirst,
    }
}

/// What an operator of this `affix` meets at the start of an inner operand, such as the `b` of
/// `a if b else c`. `floor` is how the lowest group allowed there stands to the operator's own.
pub const fn meet_floor(floor: SideOrder, affix: Affix) -> Meeting {
    match (floor, affix) {
        (SideOrder::Lower | SideOrder::Equal, _) => Meeting::LaterFirst,
        (_, Affix::Prefix) => Meeting::Conflict(Reason::BelowFloor),
        // The inner operand ends here. The token may well be the next one of the outer operator, as
        // `AND` is in SQL's `a BETWEEN b AND c`.
        (_, Affix::Infix | Affix::Postfix) => Meeting::EarlierFirst,
    }
}
