//! The text of a `table!`, as data. Each head and attribute of the macro is a method here.

use super::strings::{compile_error, equal, level};
use crate::meet::{Affix, Associativity, Ties};

type Names = &'static [&'static str];

/// The word for the place above every group.
pub const HIGHEST: &str = "highest";

/// The word for an inner operand that has no floor.
pub const NO_FLOOR: &str = "_";

/// The macro's words for the affixes.
#[allow(non_upper_case_globals)]
pub mod affixes {
    use crate::meet::Affix;

    pub const prefix: Affix = Affix::Prefix;
    pub const infix: Affix = Affix::Infix;
    pub const postfix: Affix = Affix::Postfix;
}

/// An operator of a section.
#[derive(Clone, Copy, Debug)]
pub struct Listed {
    pub affix: Affix,
    /// Its token, or its whole form, as in `_ ? _ : _`.
    pub spelling: &'static str,
}

/// Takes each operator's affix and the text of its pattern. Only one of two that are alike could match.
pub const fn reject_repeats(mut patterns: &[(Affix, &str)]) {
    while let [(affix, pattern), rest @ ..] = patterns {
        let mut others = rest;
        while let [(other_affix, other), later @ ..] = others {
            if *affix as u8 == *other_affix as u8 && equal(pattern, other) {
                compile_error(&["the token `", pattern, "` is listed twice for one position"]);
            }
            others = later;
        }
        patterns = rest;
    }
}

/// A head, its attributes and its operators.
#[derive(Clone, Copy, Debug)]
pub struct Section {
    /// The group or level that its operators are in.
    pub name: &'static str,
    /// Whether it declares that group. If not, its attributes are its operators' own.
    pub declares_group: bool,
    pub higher_than: Names,
    pub lower_than: Names,
    pub equal_to: Names,
    pub associativity: Option<Associativity>,
    pub repeatable: bool,
    pub chains: bool,
    pub loose: bool,
    pub cast: bool,
    pub admits: Names,
    pub floors: Names,
    pub left_at: Option<&'static str>,
    pub right_at: Option<&'static str>,
    pub left_equal: Option<bool>,
    pub right_equal: Option<bool>,
    pub ties: Option<Ties>,
    pub operators: &'static [Listed],
}

impl Section {
    /// It has no attributes, as a level has none.
    pub(crate) const EMPTY: Self = Self {
        name: "",
        declares_group: false,
        higher_than: &[],
        lower_than: &[],
        equal_to: &[],
        associativity: None,
        repeatable: false,
        chains: false,
        loose: false,
        cast: false,
        admits: &[],
        floors: &[],
        left_at: None,
        right_at: None,
        left_equal: None,
        right_equal: None,
        ties: None,
        operators: &[],
    };

    pub const fn group(name: &'static str) -> Self {
        if level(name).is_some() || equal(name, HIGHEST) || equal(name, NO_FLOOR) {
            compile_error(&["`", name, "` cannot be the name of a group"]);
        }
        Self { name, declares_group: true, ..Self::EMPTY }
    }

    pub const fn level(number: &'static str) -> Self {
        if level(number).is_none() {
            compile_error(&["`", number, "` is no level: write `group ", number, "`"]);
        }
        Self { name: number, ..Self::EMPTY }
    }

    pub const fn in_group(name: &'static str) -> Self {
        Self { name, ..Self::EMPTY }
    }

    pub const fn higher_than(self, groups: Names) -> Self {
        self.check_relation(self.higher_than, "higher_than");
        Self { higher_than: groups, ..self }
    }

    pub const fn lower_than(self, groups: Names) -> Self {
        self.check_relation(self.lower_than, "lower_than");
        Self { lower_than: groups, ..self }
    }

    pub const fn equal_to(self, groups: Names) -> Self {
        self.check_relation(self.equal_to, "equal_to");
        Self { equal_to: groups, ..self }
    }

    pub const fn left(self) -> Self {
        self.check_once(self.associativity.is_some(), "its associativity");
        Self { associativity: Some(Associativity::Left), ..self }
    }

    pub const fn right(self) -> Self {
        self.check_once(self.associativity.is_some(), "its associativity");
        Self { associativity: Some(Associativity::Right), ..self }
    }

    pub const fn non_associative(self) -> Self {
        self.check_once(self.associativity.is_some(), "its associativity");
        Self { associativity: Some(Associativity::None), ..self }
    }

    pub const fn repeatable(self) -> Self {
        Self { repeatable: true, ..self }
    }

    pub const fn chains(self) -> Self {
        Self { chains: true, ..self }
    }

    pub const fn loose(self) -> Self {
        Self { loose: true, ..self }
    }

    pub const fn cast(self) -> Self {
        Self { cast: true, ..self }
    }

    pub const fn admits(self, groups: Names) -> Self {
        self.check_once(!self.admits.is_empty(), "admits");
        Self { admits: groups, ..self }
    }

    pub const fn floor(self, groups: Names) -> Self {
        self.check_once(!self.floors.is_empty(), "floor");
        Self { floors: groups, ..self }
    }

    pub const fn left_at(self, &[group]: &[&'static str; 1]) -> Self {
        self.check_once(self.left_at.is_some(), "left_at");
        Self { left_at: Some(group), ..self }
    }

    pub const fn right_at(self, &[group]: &[&'static str; 1]) -> Self {
        self.check_once(self.right_at.is_some(), "right_at");
        Self { right_at: Some(group), ..self }
    }

    pub const fn left_equal(self, &[word]: &[&str; 1]) -> Self {
        self.check_once(self.left_equal.is_some(), "left_equal");
        Self { left_equal: Some(truth(word)), ..self }
    }

    pub const fn right_equal(self, &[word]: &[&str; 1]) -> Self {
        self.check_once(self.right_equal.is_some(), "right_equal");
        Self { right_equal: Some(truth(word)), ..self }
    }

    pub const fn ties(self, &[word]: &[&str; 1]) -> Self {
        self.check_once(self.ties.is_some(), "ties");
        let ties = match word.as_bytes() {
            b"left" => Ties::Left,
            b"right" => Ties::Right,
            b"earlier" => Ties::Earlier,
            b"later" => Ties::Later,
            _ => compile_error(&["`", word, "` is not `left`, `right`, `earlier` or `later`"]),
        };
        Self { ties: Some(ties), ..self }
    }

    pub const fn operators(self, operators: &'static [Listed]) -> Self {
        Self { operators, ..self }
    }

    const fn check_relation(&self, stated: Names, attribute: &str) {
        if !self.declares_group {
            compile_error(&["only a `group` has `", attribute, "`, not `", self.name, "` here"]);
        }
        self.check_once(!stated.is_empty(), attribute);
    }

    /// A second value would silently replace the first.
    const fn check_once(&self, stated: bool, attribute: &str) {
        if stated {
            compile_error(&["`", self.name, "` states ", attribute, " twice"]);
        }
    }
}

const fn truth(word: &str) -> bool {
    match word.as_bytes() {
        b"true" => true,
        b"false" => false,
        _ => compile_error(&["`", word, "` is not `true` or `false`"]),
    }
}
