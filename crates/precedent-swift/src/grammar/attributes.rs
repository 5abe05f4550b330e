//! Attributes, such as `@available(*, deprecated)` and `@Clamped(to: 0...9)`.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, seq, when};

use super::primitives::{
    Boxed, Rule, any_word, note_macro_arguments, parens, skip, skip_if, skipped_parens,
};
use super::{RecursiveRules, arguments};
use crate::lookahead::{after_effects, is_dot, is_special_attribute};
use crate::notation::Cursor;
use crate::token::TokenKind::*;

pub(super) fn attribute(rules: &RecursiveRules) -> Boxed {
    let special = seq((skip_if(is_special_attribute), skipped_parens()));
    let custom = seq((path(rules), attribute_arguments(rules).optional()));
    seq((skip(At), special.or(custom))).boxed()
}

/// `Outer.Wrapper<T>`.
fn path(rules: &RecursiveRules) -> impl Rule {
    let opens_generics = when(|cursor: Cursor<'_>| cursor.is(Less) && !cursor.has_space_before());
    let generic_arguments = seq((opens_generics, rules.generic_arguments.clone()));
    let dot = skip_if(|cursor| is_dot(cursor) && cursor.continues_line());
    seq((any_word(), generic_arguments.optional())).separated_by(dot).at_least(1)
}

fn attribute_arguments(rules: &RecursiveRules) -> impl Rule {
    let expressions = parens(arguments::arguments(rules)).boxed();
    // A name in lower case may be that of a built-in attribute that Swift does not have yet, whose
    // arguments could be anything.
    let may_be_built_in =
        when(|paren: Cursor<'_>| !paren.previous().text().starts_with(char::is_uppercase));
    let anything = attempt(expressions.clone()).or(skipped_parens());
    seq((
        when(starts_arguments),
        note_macro_arguments(|paren| paren.after_brackets()),
        seq((may_be_built_in, anything)).or(expressions),
    ))
}

/// Whether parentheses start here that belong to the attribute before them.
fn starts_arguments(paren: Cursor<'_>) -> bool {
    if !paren.is(OpenParen) || paren.starts_line() {
        return false;
    }
    // Those of `{ @MainActor (x) in … }` and of `{ @Sendable(x) in … }` are the closure's.
    let may_be_parameters = matches!(after_effects(paren.after_brackets()).kind(), In | Arrow);
    let is_detached = paren.has_space_before() || paren.previous().text() == "Sendable";
    !(may_be_parameters && is_detached)
}
