//! Where expressions start, and where a `<` is no comparison.

use precedent_core::Fixity;

use super::operators::{is_dot, is_lone, is_operator, unwraps};
use crate::notation::Cursor;
use crate::token::RIGHT_BOUND;
use crate::token::TokenKind::*;

pub(crate) fn starts_expression(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        Number | Literal | StringStart | Backslash | Macro => true,
        OpenParen | OpenBracket | OpenBrace => true,
        Try | If | Switch | Do | Repeat => true,
        kind => kind.is_name() || is_dot(cursor) || is_operator(cursor, Fixity::Prefix),
    }
}

/// Whether a word that can also be a name, such as `unsafe`, is here a keyword before an operand.
pub(crate) fn applies_to_operand(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    next.continues_line()
        && next.has_space_before()
        && !next.is(OpenBrace)
        && starts_expression(next)
}

/// Whether what follows `Name<…>` shows that those were generic arguments and no comparisons.
pub(crate) fn ends_generic_arguments(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        CloseParen | CloseBracket | OpenBrace | CloseBrace => true,
        Comma | Semicolon | Colon | Arrow | End => true,
        OpenParen | OpenBracket => cursor.continues_line(),
        // A composition of protocols: `P<T> & Q`.
        Ampersand => is_lone(cursor, Ampersand) && !cursor.has(RIGHT_BOUND),
        _ => is_dot(cursor) || unwraps(cursor),
    }
}
