//! Looking over `#if` and its kin. The operators in their conditions are no declared ones, so the
//! grammar takes a condition whole and logs nothing for it.

use precedent_core::Fixity;

use super::operators::{after_operator, is_dot, is_operator};
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// No real code opens more conditionals than this in a row.
const MAX_CONDITIONALS: usize = 128;

/// The position after `#if`, `#elseif`, `#else` or `#endif`, with its condition.
pub(crate) fn after_directive(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    match cursor.kind() {
        PoundIf | PoundElseif => after_condition(cursor.next()),
        PoundElse | PoundEndif => Some(cursor.next()),
        _ => None,
    }
}

fn after_condition(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut cursor = after_term(start)?;
    while is_operator(cursor, Fixity::Infix) {
        cursor = after_term(after_operator(cursor))?;
    }
    Some(cursor)
}

/// The position after one operand of a condition, such as `!os(Linux)` or `(A || B)`.
fn after_term(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    while cursor.is(Bang) {
        cursor = cursor.next();
    }
    if !cursor.is_word() && !matches!(cursor.kind(), OpenParen | Number | Literal) {
        return None;
    }
    cursor = cursor.after_brackets();
    while cursor.continues_line() {
        if is_dot(cursor) {
            cursor = cursor.ahead(2);
        } else if cursor.is(OpenParen) {
            cursor = cursor.after_brackets();
        } else {
            break;
        }
    }
    Some(cursor)
}

/// Whether the `#if` here continues an expression: its first branch starts with `.member`.
pub(crate) fn starts_postfix_conditional(mut cursor: Cursor<'_>) -> bool {
    for _ in 0..MAX_CONDITIONALS {
        if !cursor.is(PoundIf) {
            break;
        }
        let Some(next) = after_directive(cursor) else { return false };
        cursor = next;
    }
    is_dot(cursor)
}
