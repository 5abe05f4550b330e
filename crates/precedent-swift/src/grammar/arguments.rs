//! The arguments of calls, and the generic arguments that may follow a name in an expression.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, seq, take_if, when};

use super::RecursiveRules;
use super::primitives::{Boxed, Rule, trailing_list};
use crate::lookahead::ends_generic_arguments;
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::*;
use crate::token::{JOINED, LEFT_BOUND};

/// What the brackets of a call, a subscript or a tuple hold.
pub(super) fn arguments(rules: &RecursiveRules) -> Boxed {
    let labels = take_if(|cursor: Cursor<'_>| {
        if !cursor.is_word() {
            return None;
        }
        // A second label only occurs in a function type, as in `(_ x: Int) -> Void`.
        let count = if cursor.next().is_word() { 2 } else { 1 };
        cursor.ahead(count).eat(Colon)
    });
    let argument = seq((labels.optional(), rules.expression.clone()));
    trailing_list(argument).in_mode_keeping(mode::ORDINARY, mode::PATTERN).boxed()
}

/// The generic arguments after a name in an expression, or nothing.
///
/// Only what follows the `>` tells them from comparisons, so this is one of the few rules that has
/// to try and see.
pub(super) fn generic_arguments(rules: &RecursiveRules) -> impl Rule + use<> {
    let arguments = seq((rules.generic_arguments.clone(), when(ends_generic_arguments)));
    seq((when(may_open_generic_arguments), attempt(arguments))).optional()
}

fn may_open_generic_arguments(cursor: Cursor<'_>) -> bool {
    if !cursor.is(Less) {
        return false;
    }
    let is_empty = cursor.has(JOINED) && cursor.next().is(Greater);
    // With spaces, `a < 1, b > (c)` is two comparisons.
    let compares_with_number = !cursor.has(LEFT_BOUND) && cursor.next().is(Number);
    !is_empty && !compares_with_number
}
