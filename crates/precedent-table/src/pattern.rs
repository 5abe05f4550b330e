//! Matching the patterns of a `tokens` declaration.

use precedent_core::internal::{TokenClass, TokenPattern, TokenRule};
use regex_lite::{Regex, RegexBuilder};

/// How large a compiled pattern may be, in bytes. The time of a match grows with it.
const MAX_COMPILED_SIZE: usize = 1 << 16;

/// What a group of this name matches must follow the token, and is no part of it.
const LOOKAHEAD_GROUP: &str = "after";

/// A rule that is ready to match.
pub(crate) struct Matcher<'a> {
    pub(crate) class: TokenClass,
    pattern: Compiled<'a>,
}

enum Compiled<'a> {
    Literal(&'a str),
    /// It only matches at the start of a text.
    Regex(Regex),
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(rule: &'a TokenRule) -> Result<Self, regex_lite::Error> {
        let pattern = match &rule.pattern {
            TokenPattern::Literal(text) => Compiled::Literal(text),
            TokenPattern::Regex(source) => {
                // By itself first, since the parentheses below would hide the mistake in `a)(b`.
                compile(source)?;
                Compiled::Regex(compile(&format!(r"\A(?:{source})"))?)
            }
        };
        Ok(Self { class: rule.class, pattern })
    }

    /// The longest token that it may match, in bytes. Without a bound, a pattern that reads far ahead
    /// and then fails, at every token, would take quadratic time.
    pub(crate) fn max_length(&self) -> usize {
        if self.class == TokenClass::Operator { 256 } else { 4096 }
    }

    /// The length of the token that `text` starts with, which is 0 if there is none.
    pub(crate) fn length_in(&self, text: &str) -> usize {
        let regex = match &self.pattern {
            Compiled::Literal(literal) if text.starts_with(literal) => return literal.len(),
            Compiled::Literal(_) => return 0,
            Compiled::Regex(regex) => regex,
        };
        // A little more than the limit, so that a token which is too long can be told.
        let shown = &text[..text.ceil_char_boundary(self.max_length() + 1)];
        let Some(captures) = regex.captures(shown) else { return 0 };
        match captures.name(LOOKAHEAD_GROUP) {
            Some(after) => after.start(),
            None => captures[0].len(),
        }
    }
}

fn compile(source: &str) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(source).size_limit(MAX_COMPILED_SIZE).build()
}
