//! Operators that are declared by how their spelling starts and ends.
//!
//! A wildcard is an ordinary [`Operator`](crate::Operator) with a reserved name, such as
//! `(undeclared starts * ends :)`. So it is imported, hidden and looked up as any other is.

use core::fmt;

use crate::declarations::name::Name;
use crate::prelude::*;

/// A set of spellings: those with a certain start and a certain end. The two may overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wildcard<'a> {
    /// How the spellings start.
    pub start: SpellingStart<'a>,
    /// The text that they end with. It is empty if they may end in any way.
    pub end: &'a str,
}

/// How the spellings of a [`Wildcard`] start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpellingStart<'a> {
    /// In any way.
    Any,
    /// With a letter or `_`.
    Letter,
    /// With this text.
    Text(&'a str),
}

fn starts_with_letter(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

impl SpellingStart<'_> {
    /// Whether each spelling that starts as `other` says also starts as this says.
    fn covers(self, other: SpellingStart<'_>) -> bool {
        match (self, other) {
            (Self::Any, _) | (Self::Letter, SpellingStart::Letter) => true,
            (Self::Letter, SpellingStart::Text(text)) => starts_with_letter(text),
            (Self::Text(start), SpellingStart::Text(text)) => text.starts_with(start),
            _ => false,
        }
    }
}

impl<'a> Wildcard<'a> {
    /// The most characters that a start or an end may have. This bounds the cost of a lookup.
    const MAX_AFFIX: usize = 8;

    /// The most wildcards that a module may see. They are checked in pairs.
    pub const MAX_VISIBLE: usize = 1024;

    /// It stands for every spelling. Its name is `Operator::UNDECLARED`.
    pub const EVERY: Self = Self { start: SpellingStart::Any, end: "" };

    /// An alias of every other wildcard. One lookup of it tells whether there is any to try.
    pub(crate) const ALIAS: &'static str = "(wildcard)";

    /// The reserved name of the operator that stands for these spellings.
    pub fn name(self) -> Name {
        let mut name = String::from("(undeclared");
        match self.start {
            SpellingStart::Any => {}
            SpellingStart::Letter => name.push_str(" word"),
            SpellingStart::Text(start) => name.extend([" starts ", start]),
        }
        if !self.end.is_empty() {
            name.extend([" ends ", self.end]);
        }
        name.push(')');
        name.into()
    }

    /// The wildcard of this name, or `None` for the name of an ordinary operator.
    pub fn from_name(name: &'a str) -> Option<Self> {
        let conditions = name.strip_prefix("(undeclared")?.strip_suffix(')')?;
        let (before_end, end) = conditions.rsplit_once(" ends ").unwrap_or((conditions, ""));
        let start = match before_end {
            "" => SpellingStart::Any,
            " word" => SpellingStart::Letter,
            _ => SpellingStart::Text(before_end.strip_prefix(" starts ")?),
        };
        Some(Self { start, end })
    }

    /// What is wrong with its start or its end, if anything is.
    pub(crate) fn mistake(self) -> Option<String> {
        let is_valid = |text: &str| {
            text.chars().count() <= Self::MAX_AFFIX && !text.contains(char::is_whitespace)
        };
        let start_is_valid = match self.start {
            SpellingStart::Any | SpellingStart::Letter => true,
            SpellingStart::Text(start) => !start.is_empty() && is_valid(start),
        };
        if start_is_valid && is_valid(self.end) {
            return None;
        }
        let limit = Self::MAX_AFFIX;
        Some(format!("a start or an end must have 1 to {limit} characters, and no space"))
    }

    /// Whether it stands for all the spellings that `other` does.
    pub(crate) fn covers(self, other: Wildcard<'_>) -> bool {
        self.start.covers(other.start) && other.end.ends_with(self.end)
    }

    /// The spellings that both stand for, if there are any.
    pub(crate) fn overlap(self, other: Self) -> Option<Self> {
        let start = if self.start.covers(other.start) { other.start } else { self.start };
        let end = if other.end.ends_with(self.end) { other.end } else { self.end };
        let overlap = Self { start, end };
        (self.covers(overlap) && other.covers(overlap)).then_some(overlap)
    }

    /// Every wildcard that would stand for `spelling`. Each comes before all that cover it.
    pub fn all_matching(spelling: &'a str) -> Vec<Self> {
        let mut starts = vec![SpellingStart::Any];
        if starts_with_letter(spelling) {
            starts.push(SpellingStart::Letter);
        }
        for (offset, last) in spelling.char_indices().take(Self::MAX_AFFIX) {
            starts.push(SpellingStart::Text(&spelling[..offset + last.len_utf8()]));
        }
        let mut ends = vec![""];
        for (offset, _) in spelling.char_indices().rev().take(Self::MAX_AFFIX) {
            ends.push(&spelling[offset..]);
        }

        let mut all = Vec::new();
        for &start in starts.iter().rev() {
            for &end in ends.iter().rev() {
                all.push(Self { start, end });
            }
        }
        all
    }
}

/// Describes the spellings, as a clause to put after "an operator".
impl fmt::Display for Wildcard<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut conditions = Vec::new();
        match self.start {
            SpellingStart::Any => {}
            SpellingStart::Letter => conditions.push("starts with a letter".to_owned()),
            SpellingStart::Text(start) => conditions.push(format!("starts with `{start}`")),
        }
        if !self.end.is_empty() {
            conditions.push(format!("ends with `{}`", self.end));
        }
        if conditions.is_empty() {
            return f.write_str("of any spelling");
        }
        write!(f, "that {}", conditions.join(" and "))
    }
}
