//! Telling closures from other braces, and their signatures from their first statements.

use super::declarations::{after_accessor_head, after_attributes, starts_accessor};
use super::types::after_effects;
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// Whether the `{` here, which follows an operand, starts a trailing closure.
#[inline]
pub(crate) fn starts_trailing_closure(brace: Cursor<'_>) -> bool {
    if brace.in_mode(mode::CONDITION) && !is_closure_in_condition(brace) {
        return false;
    }
    let holds_cases = matches!(after_attributes(brace.next()).kind(), Case | Default);
    !holds_cases && !holds_observers(brace)
}

/// In `if f { a } { b }`, the first braces are a closure only because of what follows them: that
/// cannot follow the body of a statement.
fn is_closure_in_condition(brace: Cursor<'_>) -> bool {
    let after = brace.after_brackets();
    let condition_goes_on = match after.kind() {
        OpenBrace | Where | Comma => true,
        OpenBracket | OpenParen | Is | As | Colon => after.continues_line(),
        kind => kind.is_piece() && after.continues_line(),
    };
    condition_goes_on && brace.next().continues_line() && brace.opens_pair()
}

/// Whether the braces hold the accessors of a variable with an initial value, as those in
/// `var x = y { didSet { … } }` do.
fn holds_observers(brace: Cursor<'_>) -> bool {
    // Module interfaces mark such braces with an attribute.
    if brace.next().is(At) && brace.ahead(2).text() == "_accessorBlock" {
        return true;
    }
    let mut name = after_attributes(brace.next());
    if name.is(Modifier) {
        name = name.next();
    }
    match name.bytes() {
        b"willSet" | b"didSet" => starts_accessor(name),
        b"init" => starts_accessor(name) && after_accessor_head(name).is(OpenBrace),
        _ => false,
    }
}

/// Whether a further trailing closure starts here: `label: {`.
#[inline]
pub(crate) fn starts_labelled_closure(cursor: Cursor<'_>) -> bool {
    cursor.is_word()
        && !cursor.is(Default)
        && cursor.next().is(Colon)
        && cursor.ahead(2).is(OpenBrace)
}

/// Whether the closure whose contents start here has a signature: `[weak self] (a, b) throws in`.
#[inline]
pub(crate) fn starts_closure_signature(start: Cursor<'_>) -> bool {
    let mut cursor = after_attributes(start);
    if cursor.is(OpenBracket) {
        cursor = cursor.after_brackets();
    }
    if cursor.is(OpenParen) {
        cursor = cursor.after_brackets();
    } else if cursor.kind().is_name() {
        cursor = cursor.next();
        while cursor.is(Comma) && cursor.next().kind().is_name() {
            cursor = cursor.ahead(2);
        }
    }
    cursor = after_effects(cursor);
    // There is no need to look past an arrow. A statement could only go on with one if it were a
    // function type, which is of no use as a statement.
    cursor.is(Arrow) || (cursor.is(In) && cursor.at > start.at)
}

/// The position after the arguments in parentheses and the trailing closures that follow `#name`.
pub(crate) fn after_macro_arguments(mut cursor: Cursor<'_>) -> Cursor<'_> {
    if cursor.is(OpenParen) && cursor.continues_line() {
        cursor = cursor.after_brackets();
    }
    if cursor.is(OpenBrace) && starts_trailing_closure(cursor) {
        cursor = cursor.after_brackets();
        while starts_labelled_closure(cursor) {
            cursor = cursor.ahead(2).after_brackets();
        }
    }
    cursor
}
