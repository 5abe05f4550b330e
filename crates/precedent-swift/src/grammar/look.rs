//! The look-aheads. Each jumps over brackets, and none goes further than a line's worth of tokens.

use super::{Cursor, mode};
use crate::token::{JOINED, LEFT_BOUND, RIGHT_BOUND, TokenKind};

/// No declaration has more attributes and modifiers than this, and no closure more bare parameters.
const FAR: usize = 128;
/// No accessor has more modifiers than this.
const FAR_MODIFIERS: usize = 8;

/// The position after the operator whose next piece is at `look`.
#[inline]
pub(crate) fn after_operator(mut look: Cursor<'_>) -> Cursor<'_> {
    while look.has(JOINED) {
        look = look.next();
    }
    look.next()
}

/// Whether this is the `.` of a member, and no piece of an operator.
#[inline]
pub(super) fn is_dot(look: Cursor<'_>) -> bool {
    look.is(TokenKind::Dot) && !look.has(JOINED)
}

/// Whether this is the `?` or `!` that unwraps an optional, or makes a type one.
#[inline]
pub(super) fn unwraps(look: Cursor<'_>) -> bool {
    matches!(look.kind(), TokenKind::Question | TokenKind::Bang) && look.has(LEFT_BOUND)
}

/// Whether an operator starts here that is bound on these sides.
#[inline]
pub(super) fn is_operator(look: Cursor<'_>, left: bool, right: bool) -> bool {
    let reserved = matches!(look.kind(), TokenKind::Dot | TokenKind::Equal | TokenKind::Question)
        && !look.has(JOINED);
    look.kind().is_piece()
        && look.has(LEFT_BOUND) == left
        && look.has(RIGHT_BOUND) == right
        && !reserved
        && !unwraps(look)
}

pub(super) fn same_line(look: Cursor<'_>) -> bool {
    !look.starts_line()
}

pub(super) fn starts_type(look: Cursor<'_>) -> bool {
    look.kind().is_name()
        || matches!(
            look.kind(),
            TokenKind::OpenParen
                | TokenKind::OpenBracket
                | TokenKind::At
                | TokenKind::Tilde
                | TokenKind::Repeat
        )
}

pub(super) fn starts_expression(look: Cursor<'_>) -> bool {
    use TokenKind::*;
    look.kind().is_name()
        || is_dot(look)
        || is_operator(look, false, true)
        || matches!(
            look.kind(),
            Number
                | Literal
                | StringStart
                | OpenParen
                | OpenBracket
                | OpenBrace
                | Backslash
                | Macro
                | Try
                | If
                | Switch
                | Do
                | Repeat
        )
}

/// Whether the word here is a keyword applied to an operand that follows on the same line.
pub(super) fn applies_to_operand(look: Cursor<'_>) -> bool {
    let next = look.next();
    same_line(next)
        && next.has_space_before()
        && !next.is(TokenKind::OpenBrace)
        && starts_expression(next)
}

/// The position after an attribute.
pub(super) fn after_attribute(look: Cursor<'_>) -> Cursor<'_> {
    let mut end = look.ahead(2);
    for _ in 0..FAR {
        match end.kind() {
            TokenKind::Dot if is_dot(end) && same_line(end) => end = end.ahead(2),
            TokenKind::Less if !end.has_space_before() => end = after_angles(end),
            _ => break,
        }
    }
    if end.is(TokenKind::OpenParen) && !end.has_space_before() { end.after_brackets() } else { end }
}

pub(super) fn after_angles(mut look: Cursor<'_>) -> Cursor<'_> {
    let mut depth = 0;
    for _ in 0..FAR {
        depth += i32::from(look.is(TokenKind::Less)) - i32::from(look.is(TokenKind::Greater));
        look = look.after_brackets();
        if depth == 0 {
            break;
        }
    }
    look
}

pub(super) fn after_attributes(mut look: Cursor<'_>) -> Cursor<'_> {
    for _ in 0..FAR {
        if !look.is(TokenKind::At) {
            break;
        }
        look = after_attribute(look);
    }
    look
}

/// The position after a modifier, such as `final` or `private(set)`.
#[inline]
pub(super) fn after_modifier(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = look.next();
    match look.kind() {
        TokenKind::Class
            if matches!(
                next.kind(),
                TokenKind::Func | TokenKind::Let | TokenKind::Subscript | TokenKind::Typealias
            ) =>
        {
            Some(next)
        }
        TokenKind::Class
            if matches!(next.kind(), TokenKind::Modifier | TokenKind::Specifier)
                && (next.next().is_word() && !next.next().is(TokenKind::Where)
                    || next.next().is(TokenKind::OpenParen)) =>
        {
            Some(next)
        }
        TokenKind::Modifier | TokenKind::Specifier if next.is(TokenKind::OpenParen) => {
            let detail = matches!(next.next().text(), "set" | "safe" | "unsafe" | "nonsending");
            (detail && next.partner().at == next.at + 2).then(|| next.after_brackets())
        }
        TokenKind::Modifier | TokenKind::Async => Some(next),
        TokenKind::Specifier
            if matches!(
                look.text(),
                "nonisolated" | "borrowing" | "consuming" | "isolated" | "_const"
            ) =>
        {
            Some(next)
        }
        TokenKind::Identifier => after_unknown_modifier(look),
        _ => None,
    }
}

/// A word that Swift does not have yet is a modifier if a declaration follows it on its line.
#[inline]
fn after_unknown_modifier(look: Cursor<'_>) -> Option<Cursor<'_>> {
    use TokenKind::*;
    let detailed = look.next().is(OpenParen) && look.ahead(3).is(CloseParen);
    let next = look.ahead(if detailed { 4 } else { 1 });
    let declares = matches!(
        next.kind(),
        Modifier
            | Class
            | Deinit
            | Func
            | Import
            | Init
            | Let
            | Subscript
            | TypeKeyword
            | Typealias
    );
    (declares && same_line(next)).then_some(next)
}

/// Whether a declaration starts here, though its first word could be a name.
#[inline]
pub(super) fn starts_declaration(mut look: Cursor<'_>) -> bool {
    use TokenKind::*;
    for count in 0..FAR {
        match after_modifier(look) {
            Some(next) => look = next,
            None => {
                return match look.kind() {
                    Class | Deinit | Func | Import | Let | Operator | PrecedenceGroup
                    | Subscript | TypeKeyword | Typealias => true,
                    Actor | MacroKeyword => {
                        let has_body = look.is(Actor)
                            && matches!(look.ahead(2).kind(), Less | Colon | OpenBrace);
                        look.next().kind().is_name() && (same_line(look.next()) || has_body)
                    }

                    Init => look.in_mode(mode::MEMBERS | mode::TOP),
                    Case => look.in_mode(mode::MEMBERS),
                    At => count > 0 && look.in_mode(mode::MEMBERS | mode::TOP) && same_line(look),
                    Macro => count > 0 && same_line(look),
                    _ => false,
                };
            }
        }
    }
    false
}

/// The position after the name of an accessor, and its parameter if it has one.
pub(super) fn after_accessor_name(mut look: Cursor<'_>) -> Option<Cursor<'_>> {
    let start = look.at;
    while matches!(look.kind(), TokenKind::Modifier | TokenKind::Specifier)
        && look.next().is_word()
        && look.at < start + FAR_MODIFIERS
    {
        look = look.next();
    }
    let mut end = look.next();
    if end.is(TokenKind::OpenParen) && end.partner().at == end.at + 2 {
        end = end.after_brackets();
    }
    let bare = end.starts_line()
        || end.is_word()
        || matches!(end.kind(), TokenKind::CloseBrace | TokenKind::Semicolon | TokenKind::At);
    let accessor = match look.text() {
        "get"
        | "set"
        | "willSet"
        | "didSet"
        | "init"
        | "_read"
        | "_modify"
        | "unsafeAddress"
        | "unsafeMutableAddress" => bare || end.is(TokenKind::OpenBrace),
        // Alone before a brace, these may as well be calls.
        "read" | "modify" | "borrow" | "mutate" => {
            look.at > start || same_line(end) && end.kind().is_name()
        }
        // Before another word, an unknown one can only be an accessor that Swift does not have yet.
        _ => {
            let modified = look.at > start
                && look.previous().is(TokenKind::Modifier)
                && end.is(TokenKind::OpenBrace);
            look.is(TokenKind::Identifier)
                && same_line(end)
                && (modified
                    || end.is(TokenKind::Throws)
                    || end.kind().is_name() && !starts_declaration(look))
        }
    };
    (accessor
        && !is_dot(end)
        && !is_operator(end, false, false)
        && !matches!(end.kind(), TokenKind::As | TokenKind::Is))
    .then_some(end)
}

/// Whether the `{` here starts a trailing closure.
#[inline]
pub(super) fn starts_trailing_closure(look: Cursor<'_>) -> bool {
    let first = after_attributes(look.next());
    let observer = |look: Cursor<'_>| match look.text() {
        "willSet" | "didSet" => after_accessor_name(look).is_some(),
        "init" => after_accessor_name(look).is_some_and(|end| end.is(TokenKind::OpenBrace)),
        _ => false,
    };
    if matches!(first.kind(), TokenKind::Case | TokenKind::Default)
        || observer(first)
        || look.next().is(TokenKind::At) && look.ahead(2).text() == "_accessorBlock"
        || first.is(TokenKind::Modifier) && observer(first.next())
    {
        return false;
    }
    if !look.in_mode(mode::CONDITION) {
        return true;
    }
    // In a condition it is a closure only if what follows cannot follow the statement's body.
    let after = look.after_brackets();
    let continues = match after.kind() {
        TokenKind::OpenBrace | TokenKind::Where | TokenKind::Comma => true,
        TokenKind::OpenBracket
        | TokenKind::OpenParen
        | TokenKind::Is
        | TokenKind::As
        | TokenKind::Colon => same_line(after),
        kind => kind.is_piece() && same_line(after),
    };
    continues && same_line(look.next()) && look.partner().at > look.at
}

/// Whether the closure whose contents start here has a signature, which ends in `in`.
#[inline]
pub(super) fn starts_closure_signature(look: Cursor<'_>) -> bool {
    let mut end = after_attributes(look);
    if end.is(TokenKind::OpenBracket) {
        end = end.after_brackets();
    }
    if end.is(TokenKind::OpenParen) {
        end = end.after_brackets();
    } else if end.kind().is_name() {
        end = end.next();
        while end.is(TokenKind::Comma) && end.next().kind().is_name() {
            end = end.ahead(2);
        }
    }
    end = after_effects(end);
    if end.is(TokenKind::Arrow) {
        // A statement could only go on like this if it were a function type, which is of no use.
        return true;
    }
    end.is(TokenKind::In) && end.at > look.at
}

/// The position after `async`, `throws` and `throws(Error)`.
pub(super) fn after_effects(mut look: Cursor<'_>) -> Cursor<'_> {
    for _ in 0..2 {
        look = match look.kind() {
            TokenKind::Throws if look.next().is(TokenKind::OpenParen) && same_line(look.next()) => {
                look.next().after_brackets()
            }
            TokenKind::Throws => look.next(),
            TokenKind::Async if !(look.next().is(TokenKind::Let) && same_line(look.next())) => {
                look.next()
            }
            _ => break,
        };
    }
    look
}

/// The position after the labels of a parameter or argument, and their colon.
#[inline]
pub(super) fn after_labels(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut end = look;
    while end.is_word() && end.at < look.at + 4 {
        end = end.next();
    }
    (end.at > look.at && end.is(TokenKind::Colon)).then(|| end.next())
}

/// The position after the condition of `#if` or `#elseif`. Its operators are no declared ones.
pub(super) fn after_condition(mut look: Cursor<'_>) -> Option<Cursor<'_>> {
    loop {
        while look.is(TokenKind::Bang) {
            look = look.next();
        }
        if !(look.is_word()
            || matches!(look.kind(), TokenKind::OpenParen | TokenKind::Number | TokenKind::Literal))
        {
            return None;
        }
        look = look.after_brackets();
        while same_line(look) && (look.is(TokenKind::OpenParen) || is_dot(look)) {
            look = if is_dot(look) { look.ahead(2) } else { look.after_brackets() };
        }
        if !is_operator(look, false, false) && !is_operator(look, true, true) {
            return Some(look);
        }
        look = after_operator(look);
    }
}

/// The position after `#if`, `#elseif`, `#else` or `#endif`, with its condition.
pub(crate) fn after_directive(look: Cursor<'_>) -> Option<Cursor<'_>> {
    match look.kind() {
        TokenKind::PoundIf | TokenKind::PoundElseif => after_condition(look.next()),
        kind => kind.is_directive().then(|| look.next()),
    }
}

/// Whether the `#if` here continues an expression with members.
pub(super) fn starts_postfix_conditional(mut look: Cursor<'_>) -> bool {
    for _ in 0..FAR {
        match after_directive(look).filter(|_| look.is(TokenKind::PoundIf)) {
            Some(next) => look = next,
            None => break,
        }
    }
    is_dot(look)
}

/// Whether what follows `Name<…>` shows that those were generic arguments and no comparisons.
pub(super) fn ends_generic_arguments(look: Cursor<'_>) -> bool {
    use TokenKind::*;
    match look.kind() {
        CloseParen | CloseBracket | OpenBrace | CloseBrace | Comma | Semicolon | Colon | End
        | Arrow => true,
        OpenParen | OpenBracket => same_line(look),
        Ampersand => !look.has(JOINED) && !look.has(RIGHT_BOUND),
        _ => is_dot(look) || unwraps(look),
    }
}

/// The position after the arguments in parentheses and the trailing closures of `#name`.
pub(super) fn after_macro_arguments(mut cursor: Cursor<'_>) -> Cursor<'_> {
    if cursor.is(TokenKind::OpenParen) && same_line(cursor) {
        cursor = cursor.after_brackets();
    }
    if cursor.is(TokenKind::OpenBrace) && starts_trailing_closure(cursor) {
        cursor = cursor.after_brackets();
        while cursor.is_word()
            && cursor.next().is(TokenKind::Colon)
            && cursor.ahead(2).is(TokenKind::OpenBrace)
        {
            cursor = cursor.ahead(2).after_brackets();
        }
    }
    cursor
}
