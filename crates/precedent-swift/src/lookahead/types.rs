//! Looking over the parts of types and signatures.

use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// No real list of generic arguments has more tokens than this outside its brackets.
const MAX_GENERIC_TOKENS: usize = 128;
/// A parameter has two labels, and in Swift 2 also `inout` and `var` before them.
const MAX_LABELS: usize = 4;

pub(crate) fn starts_type(cursor: Cursor<'_>) -> bool {
    cursor.kind().is_name()
        || matches!(cursor.kind(), OpenParen | OpenBracket | At | Tilde | Repeat)
}

/// The position after the `>` that matches the `<` here. The lexer cannot pair these.
pub(crate) fn after_angles(mut cursor: Cursor<'_>) -> Cursor<'_> {
    let mut depth = 0;
    for _ in 0..MAX_GENERIC_TOKENS {
        match cursor.kind() {
            Less => depth += 1,
            Greater => depth -= 1,
            _ => {}
        }
        cursor = cursor.after_brackets();
        if depth == 0 {
            break;
        }
    }
    cursor
}

/// The position after `async`, `throws` and `throws(Error)`, or this one if there are none.
#[inline]
pub(crate) fn after_effects(cursor: Cursor<'_>) -> Cursor<'_> {
    match after_effect(cursor) {
        Some(next) => after_effect(next).unwrap_or(next),
        None => cursor,
    }
}

#[inline]
fn after_effect(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = cursor.next();
    match cursor.kind() {
        Throws if next.is(OpenParen) && next.continues_line() => Some(next.after_brackets()),
        // `async let` starts the next statement.
        Async if next.is(Let) && next.continues_line() => None,
        Throws | Async => Some(next),
        _ => None,
    }
}

/// The position after the labels of a parameter or argument, and their colon.
#[inline]
pub(crate) fn after_labels(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut cursor = start;
    while cursor.is_word() && cursor.at < start.at + MAX_LABELS {
        cursor = cursor.next();
    }
    if cursor.at > start.at { cursor.eat(Colon) } else { None }
}
