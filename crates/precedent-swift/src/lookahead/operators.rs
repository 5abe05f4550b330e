//! Telling operators from the punctuation that is made of the same characters.

use precedent_core::Fixity;

use crate::notation::Cursor;
use crate::token::TokenKind::{self, *};
use crate::token::{JOINED, LEFT_BOUND, RIGHT_BOUND};

/// The position after the operator that this piece is part of.
#[inline]
pub(crate) fn after_operator(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while cursor.has(JOINED) {
        cursor = cursor.next();
    }
    cursor.next()
}

/// Whether this is a piece of this kind that no further piece follows.
#[inline]
pub(crate) fn is_lone(cursor: Cursor<'_>, kind: TokenKind) -> bool {
    cursor.is(kind) && !cursor.has(JOINED)
}

/// Whether this is the `.` of a member, and not the start of an operator.
#[inline]
pub(crate) fn is_dot(cursor: Cursor<'_>) -> bool {
    is_lone(cursor, Dot)
}

/// Whether this is the `?` or `!` that unwraps an optional, or makes a type one.
#[inline]
pub(crate) fn unwraps(cursor: Cursor<'_>) -> bool {
    matches!(cursor.kind(), Question | Bang) && cursor.has(LEFT_BOUND)
}

/// Whether this is the `&` of `f(&x)`.
#[inline]
pub(crate) fn is_inout_marker(cursor: Cursor<'_>) -> bool {
    is_lone(cursor, Ampersand) && is_operator(cursor, Fixity::Prefix)
}

/// Whether an operator that a file could declare starts here, with the spaces for this fixity.
#[inline]
pub(crate) fn is_operator(cursor: Cursor<'_>, fixity: Fixity) -> bool {
    let is_punctuation = matches!(cursor.kind(), Dot | Equal | Question) && !cursor.has(JOINED);
    if !cursor.kind().is_piece() || is_punctuation || unwraps(cursor) {
        return false;
    }
    match (cursor.has(LEFT_BOUND), cursor.has(RIGHT_BOUND)) {
        (false, true) => fixity == Fixity::Prefix,
        (true, false) => fixity == Fixity::Postfix,
        _ => fixity == Fixity::Infix,
    }
}

/// Whether an operator with space on both sides starts here.
#[inline]
pub(crate) fn is_spaced_infix(cursor: Cursor<'_>) -> bool {
    !cursor.has(LEFT_BOUND) && is_operator(cursor, Fixity::Infix)
}
