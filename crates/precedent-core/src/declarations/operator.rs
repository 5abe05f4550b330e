//! Operators.

use precedent_fold::{Associativity, Ties};

use crate::declarations::clause::{self, Clause, ClauseKind, named_by};
use crate::declarations::fixity::Fixity;
use crate::declarations::name::Name;
use crate::declarations::wildcard::{SpellingStart, Wildcard};
use crate::prelude::*;

/// An operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operator {
    /// Its symbol or keyword.
    pub name: Name,
    /// Where it stands.
    pub fixity: Fixity,
    /// Whether it ends at its right operand, so that it is not compared with the next operator.
    pub cast: bool,
    /// How it nests, if that is its own and not its group's.
    pub associativity: Option<Associativity>,
    /// Whether its words may be written in any case.
    pub any_case: bool,
    /// Whether it may follow an equal unary operator, even if its group is not repeatable.
    pub repeatable: bool,
    /// Whether it forms a chain with an equal that does, even if its group does not.
    pub chains: bool,
    /// Whether its unary operation may be an operand in any group, even if its group is not loose.
    pub loose: bool,
    /// Whether it only forms whole statements, even if its group does not say so.
    pub statement: bool,
    /// Whether it moves into an optional chain on its left, even if its group does not say so.
    pub assignment: bool,
    /// Whether an equal may stand on the left side. With `None`, the associativity decides.
    pub left_equal: Option<bool>,
    /// The same for the right side.
    pub right_equal: Option<bool>,
    /// How a tie goes that nothing else settles. With `None`, it needs parentheses.
    pub ties: Option<Ties>,
    /// Whether importers do not see it.
    pub private: bool,
    /// The class or type with whose members an import list can bring it.
    pub owner: Option<Name>,
    /// Each mention of a group but that of its own. As sites, they count from 1.
    #[doc(hidden)]
    pub clauses: Vec<Clause>,
    #[doc(hidden)]
    pub group: GroupChoice,
    /// Its tokens, if it has several. An inner operand stands between each and the next.
    #[doc(hidden)]
    pub tokens: Vec<Name>,
    /// The call that it stands for, with `$lhs`, `$rhs` or `$operand` for the operands.
    #[doc(hidden)]
    pub rewrite: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GroupChoice {
    /// A unary operator then binds tightest, and any other is in the default group.
    Unstated,
    Named(Name),
    /// The declaration has an error that hides its group.
    Broken,
}

impl Operator {
    /// The name of the infix operator that stands, unwritten, between two adjacent operands.
    pub const JUXTAPOSITION: &str = "(juxtaposition)";

    /// An operator of this name stands for every one of its fixity that is not declared.
    pub const UNDECLARED: &str = "(undeclared)";

    /// Among the [floors](Self::with_floors) of an operator, that of an inner operand with none.
    pub const NO_FLOOR: &str = clause::NO_FLOOR;

    /// An operator with no group. A unary one binds tightest; any other is in the default group.
    pub fn new(fixity: Fixity, name: impl Into<Name>) -> Self {
        Self {
            name: name.into(),
            fixity,
            cast: false,
            associativity: None,
            any_case: false,
            private: false,
            owner: None,
            repeatable: false,
            chains: false,
            loose: false,
            statement: false,
            assignment: false,
            left_equal: None,
            right_equal: None,
            ties: None,
            clauses: Vec::new(),
            group: GroupChoice::Unstated,
            tokens: Vec::new(),
            rewrite: None,
        }
    }

    /// `a first b second c`. It is named by its first token if that is a word, and else by both, as
    /// `?:` is.
    pub fn ternary(first: &str, second: &str) -> Self {
        Self::with_tokens(Fixity::Ternary, &[first, second], false)
    }

    /// `first a second b third c`, as in `if a then b else c`. It is named by its first token.
    pub fn leading_ternary(first: &str, second: &str, third: &str) -> Self {
        Self::with_tokens(Fixity::Ternary, &[first, second, third], true)
    }

    /// An operator of any form, given as its tokens with `"_"` for each operand, such as
    /// `["with", "_", ";", "_"]`.
    ///
    /// With three operands, of which one comes last, it is ternary. Any other is prefix, infix or
    /// postfix, by its ends. It is named as a ternary operator is. The result is `None` unless tokens and
    /// operands alternate, with a token among them and an operand at one end.
    pub fn form(parts: &[&str]) -> Option<Self> {
        let is_operand = |part: &str| part == "_";
        let alternates = parts.windows(2).all(|pair| is_operand(pair[0]) != is_operand(pair[1]));
        if !alternates || parts.len() < 2 {
            return None;
        }
        let tokens: Vec<&str> = parts.iter().copied().filter(|part| !is_operand(part)).collect();
        let operand_count = parts.len() - tokens.len();
        let has_left = is_operand(parts[0]);
        let has_right = is_operand(parts[parts.len() - 1]);
        let fixity = match (has_left, has_right) {
            (false, false) => return None,
            (true, false) => Fixity::Postfix,
            (_, true) if operand_count == 3 => Fixity::Ternary,
            (true, true) => Fixity::Infix,
            (false, true) => Fixity::Prefix,
        };
        match tokens[..] {
            [token] => Some(Self::new(fixity, token)),
            _ => Some(Self::with_tokens(fixity, &tokens, !has_left)),
        }
    }

    fn with_tokens(fixity: Fixity, tokens: &[&str], starts_with_token: bool) -> Self {
        let mut operator = if starts_with_token || tokens[0].starts_with(char::is_alphabetic) {
            Self::new(fixity, tokens[0])
        } else {
            Self::new(fixity, tokens.concat())
        };
        operator.tokens = tokens.iter().copied().map(Name::from).collect();
        operator
    }

    /// Stands for each operator that is not declared, and whose spelling has this start and this
    /// end. Either may be empty, and has at most 8 characters. The most specific one that fits wins.
    pub fn undeclared(fixity: Fixity, start: &str, end: &str) -> Self {
        let start = if start.is_empty() { SpellingStart::Any } else { SpellingStart::Text(start) };
        Self::new(fixity, Wildcard { start, end }.name())
    }

    /// As [`undeclared`](Self::undeclared), for the spellings that start with a letter or `_`.
    pub fn undeclared_word(fixity: Fixity, end: &str) -> Self {
        Self::new(fixity, Wildcard { start: SpellingStart::Letter, end }.name())
    }

    /// An infix operator in `group`.
    pub fn infix(name: impl Into<Name>, group: impl Into<Name>) -> Self {
        Self::new(Fixity::Infix, name).in_group(group)
    }

    /// Puts the operator in `group`.
    #[must_use]
    pub fn in_group(self, group: impl Into<Name>) -> Self {
        Self { group: GroupChoice::Named(group.into()), ..self }
    }

    /// Makes an infix operator end at its right operand, as a cast ends at its type.
    #[must_use]
    pub fn cast(self) -> Self {
        Self { cast: true, ..self }
    }

    /// Puts the operator on a numbered level, which may be a fraction. Higher numbers bind tighter.
    #[must_use]
    pub fn at_level(self, level: impl Into<f64>) -> Self {
        self.in_group(level.into().to_string())
    }

    /// Gives it an associativity of its own, in place of its group's.
    #[must_use]
    pub fn associating(self, associativity: Associativity) -> Self {
        Self { associativity: Some(associativity), ..self }
    }

    /// Makes it left-associative, whatever its group is.
    #[must_use]
    pub fn left(self) -> Self {
        self.associating(Associativity::Left)
    }

    /// Makes it right-associative, whatever its group is.
    #[must_use]
    pub fn right(self) -> Self {
        self.associating(Associativity::Right)
    }

    /// Lets no operation below `group` stand between its tokens.
    #[must_use]
    pub fn with_floor(self, group: impl Into<Name>) -> Self {
        self.with_floors([group])
    }

    /// Gives each of its inner operands a floor of its own, or [`NO_FLOOR`](Self::NO_FLOOR).
    #[must_use]
    pub fn with_floors(mut self, groups: impl IntoIterator<Item = impl Into<Name>>) -> Self {
        self.clauses.retain(|clause| clause.kind != ClauseKind::Floor);
        for group in groups {
            self.clauses.push(Clause { kind: ClauseKind::Floor, group: group.into() });
        }
        self
    }

    /// Lets it follow an equal unary operator, as in `- - a`.
    #[must_use]
    pub fn repeatable(self) -> Self {
        Self { repeatable: true, ..self }
    }

    /// Makes it one operation with an equal that chains too, as in `a < b <= c`.
    #[must_use]
    pub fn chaining(self) -> Self {
        Self { chains: true, ..self }
    }

    /// Lets its unary operation be an operand in any group.
    #[must_use]
    pub fn loose(self) -> Self {
        Self { loose: true, ..self }
    }

    /// Lets it only form whole statements.
    #[must_use]
    pub fn statement(self) -> Self {
        Self { statement: true, ..self }
    }

    /// Lets it take the unary operations of `group` as operands, whatever the order of the two.
    #[must_use]
    pub fn admitting(self, group: impl Into<Name>) -> Self {
        self.with_clause(ClauseKind::Admits, group.into())
    }

    /// Puts the left side of the operator in another group, on a level such as `"6"`, or at
    /// [`Group::HIGHEST`](crate::Group::HIGHEST). That side then meets the operator before it as a member of that group.
    ///
    /// With its left side highest, Ruby's `=` makes `a + b = c` mean `a + (b = c)`. A prefix operator may
    /// follow any operator that is lower than its left side.
    #[must_use]
    pub fn left_at(self, group: impl Into<Name>) -> Self {
        self.with_only_clause(ClauseKind::Left, group.into())
    }

    /// As [`left_at`](Self::left_at), for the right side.
    #[must_use]
    pub fn right_at(self, group: impl Into<Name>) -> Self {
        self.with_only_clause(ClauseKind::Right, group.into())
    }

    /// Says whether an equal may stand on the left of the operator, whatever the associativity. These
    /// are Prolog's `y` and `x`.
    #[must_use]
    pub fn left_equal(self, allowed: bool) -> Self {
        Self { left_equal: Some(allowed), ..self }
    }

    /// As [`left_equal`](Self::left_equal), for the right side.
    #[must_use]
    pub fn right_equal(self, allowed: bool) -> Self {
        Self { right_equal: Some(allowed), ..self }
    }

    /// Lets the operator follow any equal, and says how the two group if nothing else does.
    #[must_use]
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties: Some(ties), ..self }
    }

    /// The group or level that its left side is [put in](Self::left_at).
    pub fn left_side(&self) -> Option<&str> {
        named_by(&self.clauses, ClauseKind::Left).next().map(Name::as_str)
    }

    /// The group or level that its right side is [put in](Self::right_at).
    pub fn right_side(&self) -> Option<&str> {
        named_by(&self.clauses, ClauseKind::Right).next().map(Name::as_str)
    }

    /// Lets its words be written in any case.
    #[must_use]
    pub fn any_case(self) -> Self {
        Self { any_case: true, ..self }
    }

    /// Hides it from importers.
    #[must_use]
    pub fn private(self) -> Self {
        Self { private: true, ..self }
    }

    /// Makes it a member of a class or a type, so that a list of names which has
    /// [`Import::members_of`](crate::Import::members_of) that owner has this operator.
    #[must_use]
    pub fn member_of(self, owner: impl Into<Name>) -> Self {
        Self { owner: Some(owner.into()), ..self }
    }

    /// The group or level that it names.
    pub fn group(&self) -> Option<&str> {
        match &self.group {
            GroupChoice::Named(name) => Some(name),
            GroupChoice::Unstated | GroupChoice::Broken => None,
        }
    }

    /// The first of its [`floors`](Self::floors) that is a group or a level.
    pub fn floor(&self) -> Option<&str> {
        self.floors().find(|floor| *floor != Self::NO_FLOOR)
    }

    /// The [floors](Self::with_floors) of its inner operands: none, one for all, or one for each.
    pub fn floors(&self) -> impl Iterator<Item = &str> {
        named_by(&self.clauses, ClauseKind::Floor).map(Name::as_str)
    }

    /// The groups that it is [`admitting`](Self::admitting).
    pub fn admitted(&self) -> impl Iterator<Item = &str> {
        named_by(&self.clauses, ClauseKind::Admits).map(Name::as_str)
    }

    /// Whether the two say the same of how they nest, apart from the groups that they name.
    pub(crate) fn has_attributes_of(&self, other: &Self) -> bool {
        self.associativity == other.associativity
            && self.left_equal == other.left_equal
            && self.right_equal == other.right_equal
            && self.ties == other.ties
            && self.repeatable == other.repeatable
            && self.chains == other.chains
            && self.loose == other.loose
            && self.statement == other.statement
            && self.assignment == other.assignment
    }

    /// Whether the notation makes it a cast unless it says otherwise.
    #[doc(hidden)]
    pub fn is_cast_by_default(name: &str, fixity: Fixity) -> bool {
        fixity == Fixity::Infix && matches!(name, "is" | "as" | "as?" | "as!")
    }

    /// Whether no token has this name.
    #[doc(hidden)]
    pub fn is_unwritten(name: &str) -> bool {
        name == Self::JUXTAPOSITION || Wildcard::from_name(name).is_some()
    }

    #[doc(hidden)]
    pub fn is_keyword(&self) -> bool {
        self.name.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    fn with_clause(mut self, kind: ClauseKind, group: Name) -> Self {
        self.clauses.push(Clause { kind, group });
        self
    }

    fn with_only_clause(mut self, kind: ClauseKind, group: Name) -> Self {
        self.clauses.retain(|clause| clause.kind != kind);
        self.with_clause(kind, group)
    }
}
