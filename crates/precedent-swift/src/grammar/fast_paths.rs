//! Fast paths over the commonest statements, operands and types.
//!
//! Most Swift holds no operator, so there is nothing to log and it only has to be stepped over. A
//! plain loop does that several times faster than the full rule. Each fast path accepts only what
//! its full rule accepts, and ends where that would end. On anything else it gives up, and the full
//! rule runs. A seeded test compares the two.

#[cfg(test)]
mod tests;

use precedent_syntax::take_if;

use super::primitives::Rule;
use crate::lookahead::{
    after_effects, is_dot, is_inout_marker, is_lone, is_special_attribute, unwraps,
};
use crate::mode;
use crate::notation::Cursor;
use crate::token::LEFT_BOUND;
use crate::token::TokenKind::{self, *};

/// How many more brackets a fast path may enter.
type Depth = u8;

/// After a fast path gives up, the full rule tries it again inside each bracket. So with no limit,
/// deeply nested text would take quadratic time.
const MAX_DEPTH: Depth = 6;

/// Takes the tokens up to the position that `scan` returns, unless a test has turned fast paths off.
fn fast_path(scan: impl Fn(Cursor<'_>) -> Option<Cursor<'_>> + Clone + 'static) -> impl Rule {
    take_if(
        move |cursor: Cursor<'_>| {
            if cfg!(test) && cursor.in_mode(mode::NO_FAST_PATHS) { None } else { scan(cursor) }
        },
    )
}

/// One or more statements, each of which is a variable, an enum's case, a value or a `return`.
pub(super) fn statements() -> impl Rule {
    fast_path(|start| {
        let mut cursor = after_statement(start)?;
        while let Some(next) = after_statement(cursor) {
            cursor = next;
        }
        Some(cursor)
    })
}

/// The start of an operand: a primary expression, and as many suffixes as are simple. The full rule
/// takes any further ones.
pub(super) fn operand_start() -> impl Rule {
    fast_path(|start| {
        let mut end = after_primary(start, MAX_DEPTH)?;
        // A `<` might open generic arguments, and then the name before it is not for us to take.
        if end.is(Less) {
            return None;
        }
        // An optional chain bears on the fold, so the full rule has to log its `?`.
        while !end.is(Question) {
            match after_suffix(end, MAX_DEPTH) {
                Some(next) if !next.is(Less) => end = next,
                _ => break,
            }
        }
        Some(end)
    })
}

/// The attributes and modifiers of a property, an initializer or a named function. No node is made
/// for those declarations, so none is needed for their modifiers.
pub(super) fn modifiers() -> impl Rule {
    fast_path(|start| {
        let keyword = after_modifiers(start);
        let is_named_function = keyword.is(Func) && keyword.next().is_word();
        let needs_no_node = is_named_function || matches!(keyword.kind(), Let | Init);
        (needs_no_node && keyword.at > start.at).then_some(keyword)
    })
}

/// Parameters, effects and a result.
pub(super) fn signature() -> impl Rule {
    fast_path(|start| {
        let mut cursor = start.eat(OpenParen)?;
        while !cursor.is(CloseParen) {
            cursor = after_parameter(cursor)?;
            if !cursor.is(CloseParen) {
                cursor = cursor.eat(Comma)?;
            }
        }
        cursor = cursor.next();
        if cursor.is(OpenParen) {
            return None;
        }
        cursor = after_effects(cursor);
        if let Some(result) = cursor.eat(Arrow) {
            cursor = after_whole_type(result)?;
        }
        (!cursor.is(Where)).then_some(cursor)
    })
}

pub(super) fn ty() -> impl Rule {
    fast_path(after_whole_type)
}

fn after_statement(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let in_type = start.in_mode(mode::MEMBERS);
    let in_accessors = start.in_mode(mode::ACCESSORS);
    let next = start.next();
    let end = match start.kind() {
        Let => after_variable(start)?,
        Modifier | At if !in_accessors => after_variable(after_modifiers(start))?,
        Case if in_type => after_initializer(next.eat(Identifier)?)?,
        Return if !in_type && next.continues_line() => after_value(next, MAX_DEPTH)?,
        Identifier | Try if !in_type && !in_accessors => after_value(start, MAX_DEPTH)?,
        _ => return None,
    };
    ends_statement(end).then_some(end)
}

/// Whether the full rule, having read a value or a type, would surely end its statement here.
#[inline]
fn ends_statement(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        CloseBrace => true,
        // These can continue a statement even from the next line.
        Semicolon | Colon | Comma | OpenParen | OpenBrace => false,
        As | Is | Arrow | Throws | Async | PoundIf => false,
        kind => !kind.is_piece() && cursor.starts_line(),
    }
}

/// `let name: Type = value`.
fn after_variable(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut cursor = start.eat(Let)?.eat(Identifier)?;
    if let Some(ty) = cursor.eat(Colon) {
        cursor = after_whole_type(ty)?;
    }
    after_initializer(cursor)
}

/// `label name: Type = value`.
#[inline]
fn after_parameter(start: Cursor<'_>) -> Option<Cursor<'_>> {
    if !start.is_word() {
        return None;
    }
    let labels = if start.next().is_word() { 2 } else { 1 };
    let ty = start.ahead(labels).eat(Colon)?;
    after_initializer(after_whole_type(ty)?)
}

/// `= value`, or nothing.
#[inline]
fn after_initializer(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if is_lone(cursor, Equal) { after_value(cursor.next(), MAX_DEPTH) } else { Some(cursor) }
}

/// The position after the simple attributes and modifiers here, if there are any.
fn after_modifiers(mut cursor: Cursor<'_>) -> Cursor<'_> {
    loop {
        let next = cursor.next();
        let after_name = next.next();
        cursor = match cursor.kind() {
            // A fixity may be misplaced, and is only checked if the full rule notes it.
            Modifier if matches!(cursor.bytes(), b"prefix" | b"postfix" | b"infix") => {
                return cursor;
            }
            Modifier if !next.is(OpenParen) => next,
            At if next.is(Identifier) && (after_name.is_word() || after_name.is(At)) => after_name,
            At if is_special_attribute(next) && after_name.opens_pair() => {
                after_name.after_brackets()
            }
            _ => return cursor,
        };
    }
}

/// An expression with no operator, such as `try f(&x)?.y`.
#[inline(always)]
fn after_value(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let mut cursor = match start.kind() {
        Identifier | Number | Literal => start.next(),
        _ => after_primary(after_markers(start), depth)?,
    };
    // This stops before a suffix that is not simple too. The caller then finds no end there.
    while let Some(next) = after_suffix(cursor, depth) {
        cursor = next;
    }
    Some(cursor)
}

/// The position after words and signs such as `try?`, `await` and `&`, if there are any.
#[inline]
fn after_markers(mut cursor: Cursor<'_>) -> Cursor<'_> {
    if let Some(next) = cursor.eat(Try) {
        cursor = if unwraps(next) { next.next() } else { next };
    }
    let is_marker = match cursor.kind() {
        Await => cursor.next().is(Identifier),
        Ampersand => is_inout_marker(cursor),
        Let => cursor.in_mode(mode::PATTERN),
        _ => false,
    };
    if is_marker { cursor.next() } else { cursor }
}

#[inline]
fn after_primary(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    match start.kind() {
        Identifier | Number | Literal => Some(start.next()),
        Dot => after_member(start),
        OpenParen => after_arguments(start, CloseParen, depth),
        OpenBracket => after_array(start, depth),
        StringStart => after_interpolated_string(start, depth),
        _ => None,
    }
}

/// A member, a call, a subscript, a `?` or a `!`.
#[inline(always)]
fn after_suffix(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    match start.kind() {
        Dot => after_member(start),
        OpenParen if start.continues_line() => after_arguments(start, CloseParen, depth),
        OpenBracket if start.continues_line() => after_arguments(start, CloseBracket, depth),
        _ => unwraps(start).then(|| start.next()),
    }
}

/// `.name`.
#[inline]
fn after_member(dot: Cursor<'_>) -> Option<Cursor<'_>> {
    (is_dot(dot) && dot.next().is_word()).then(|| dot.ahead(2))
}

/// Values in brackets, each perhaps with a label.
fn after_arguments(opener: Cursor<'_>, closer: TokenKind, depth: Depth) -> Option<Cursor<'_>> {
    let depth = depth.checked_sub(1)?;
    let mut cursor = opener.next();
    while !cursor.is(closer) {
        if cursor.is_word() && cursor.next().is(Colon) {
            cursor = cursor.ahead(2);
        }
        cursor = after_value(cursor, depth)?;
        if !cursor.is(closer) {
            cursor = cursor.eat(Comma)?;
        }
    }
    Some(cursor.next())
}

/// `[a, b]`.
fn after_array(opener: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let depth = depth.checked_sub(1)?;
    let mut cursor = opener.next();
    while !cursor.is(CloseBracket) {
        cursor = after_value(cursor, depth)?;
        if !cursor.is(CloseBracket) {
            cursor = cursor.eat(Comma)?;
        }
    }
    Some(cursor.next())
}

fn after_interpolated_string(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let mut cursor = start.next();
    while cursor.is(OpenParen) {
        cursor = after_arguments(cursor, CloseParen, depth)?;
    }
    cursor.eat(StringEnd)
}

/// A type that nothing continues, perhaps with a specifier such as `inout`.
#[inline]
fn after_whole_type(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if cursor.is(Specifier) && cursor.next().is(Identifier) && cursor.next().continues_line() {
        cursor = cursor.next();
    }
    let end = after_type(cursor, MAX_DEPTH)?;
    let may_go_on = matches!(end.kind(), Dot | Less | Ampersand | Arrow | Throws | Async);
    (!may_go_on).then_some(end)
}

/// A type such as `A.B<C>?` or `[A]`.
fn after_type(start: Cursor<'_>, depth: Depth) -> Option<Cursor<'_>> {
    let mut cursor = match start.kind() {
        Identifier => start.next(),
        OpenBracket => after_inner_type(start, CloseBracket, depth)?,
        _ => return None,
    };
    loop {
        cursor = match cursor.kind() {
            Dot => after_member(cursor)?,
            Question | Bang if unwraps(cursor) => cursor.next(),
            Less if cursor.has(LEFT_BOUND) && cursor.continues_line() => {
                after_inner_type(cursor, Greater, depth)?
            }
            _ => return Some(cursor),
        };
    }
}

/// One type in square or angle brackets.
#[inline]
fn after_inner_type(opener: Cursor<'_>, closer: TokenKind, depth: Depth) -> Option<Cursor<'_>> {
    after_type(opener.next(), depth.checked_sub(1)?)?.eat(closer)
}
