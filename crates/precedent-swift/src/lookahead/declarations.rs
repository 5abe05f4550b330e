//! Looking over attributes and modifiers, and telling declarations and accessors from expressions.
//!
//! Most of their words are not reserved: `open` and `get` can just as well name functions.

use super::operators::{is_dot, is_spaced_infix};
use super::types::after_angles;
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::{self, *};

/// No real declaration has more attributes or modifiers than this, nor an attribute more parts.
const MAX_MODIFIERS: usize = 128;
/// No real accessor has more modifiers than this.
const MAX_ACCESSOR_MODIFIERS: usize = 8;

/// The position after the attribute whose `@` is here.
pub(crate) fn after_attribute(at_sign: Cursor<'_>) -> Cursor<'_> {
    let mut cursor = at_sign.ahead(2);
    for _ in 0..MAX_MODIFIERS {
        if is_dot(cursor) && cursor.continues_line() {
            cursor = cursor.ahead(2);
        } else if cursor.is(Less) && !cursor.has_space_before() {
            cursor = after_angles(cursor);
        } else {
            break;
        }
    }
    let has_arguments = cursor.is(OpenParen) && !cursor.has_space_before();
    if has_arguments { cursor.after_brackets() } else { cursor }
}

/// The position after all attributes that start here, or this one if none does.
#[inline]
pub(crate) fn after_attributes(mut cursor: Cursor<'_>) -> Cursor<'_> {
    for _ in 0..MAX_MODIFIERS {
        if !cursor.is(At) {
            break;
        }
        cursor = after_attribute(cursor);
    }
    cursor
}

/// Whether the word here names a built-in attribute whose arguments follow and are no expressions,
/// as in `@available(macOS 10, *)`.
pub(crate) fn is_special_attribute(name: Cursor<'_>) -> bool {
    if !name.next().is(OpenParen) {
        return false;
    }
    match name.text() {
        "abi"
        | "attached"
        | "available"
        | "backDeployed"
        | "c"
        | "cdecl"
        | "convention"
        | "derivative"
        | "diagnose"
        | "differentiable"
        | "exclusivity"
        | "export"
        | "freestanding"
        | "implementation"
        | "inline"
        | "isolated"
        | "lifetime"
        | "nonexhaustive"
        | "objc"
        | "specialized"
        | "storageRestrictions"
        | "transpose"
        | "warn" => true,
        // The compiler's unofficial attributes, such as `@_specialize`.
        text => {
            text.starts_with('_') && text.trim_start_matches('_').starts_with(char::is_lowercase)
        }
    }
}

/// The position after the modifier that starts here, such as `final` or `private(set)`.
#[inline]
pub(crate) fn after_modifier(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = cursor.next();
    match cursor.kind() {
        Modifier | Specifier if next.is(OpenParen) => {
            let is_detail = holds_one_token(next)
                && matches!(next.next().text(), "set" | "safe" | "unsafe" | "nonsending");
            is_detail.then(|| next.after_brackets())
        }
        Modifier | Async => Some(next),
        Specifier => {
            let is_modifier = matches!(
                cursor.text(),
                "nonisolated" | "borrowing" | "consuming" | "isolated" | "_const"
            );
            is_modifier.then_some(next)
        }
        Class => is_class_modifier(cursor).then_some(next),
        Identifier => after_unknown_modifier(cursor),
        _ => None,
    }
}

fn holds_one_token(paren: Cursor<'_>) -> bool {
    paren.partner().at == paren.at + 2
}

/// Whether the `class` here is that of `class func`, and declares no class.
fn is_class_modifier(class: Cursor<'_>) -> bool {
    let after_next = class.ahead(2);
    match class.next().kind() {
        Func | Let | Subscript | Typealias => true,
        // `class open func f()` has two modifiers, but `class open {}` is a class named `open`.
        Modifier | Specifier => {
            after_next.is(OpenParen) || (after_next.is_word() && !after_next.is(Where))
        }
        _ => false,
    }
}

/// A word that Swift does not have yet is a modifier if a declaration follows it on its line.
#[inline]
fn after_unknown_modifier(word: Cursor<'_>) -> Option<Cursor<'_>> {
    let has_detail = word.next().is(OpenParen) && word.ahead(3).is(CloseParen);
    let next = if has_detail { word.ahead(4) } else { word.next() };
    let declaration_follows =
        matches!(next.kind(), Modifier | Init) || is_common_keyword(next.kind());
    (declaration_follows && next.continues_line()).then_some(next)
}

/// Whether it is the reserved keyword of a declaration that can have modifiers.
#[inline]
fn is_common_keyword(kind: TokenKind) -> bool {
    matches!(kind, Class | Deinit | Func | Import | Let | Subscript | TypeKeyword | Typealias)
}

/// Whether a declaration starts here, though its first word could be a name.
#[inline]
pub(crate) fn starts_declaration(start: Cursor<'_>) -> bool {
    let mut cursor = start;
    for _ in 0..MAX_MODIFIERS {
        match after_modifier(cursor) {
            Some(next) => cursor = next,
            None => return is_declaration_keyword(cursor, start),
        }
    }
    false
}

/// Whether `keyword`, which follows the modifiers from `start` on, makes them a declaration.
#[inline]
fn is_declaration_keyword(keyword: Cursor<'_>, start: Cursor<'_>) -> bool {
    let follows_modifier = keyword.at > start.at && keyword.continues_line();
    let outside_functions = keyword.in_mode(mode::MEMBERS | mode::FILE_SCOPE);
    let name = keyword.next();
    match keyword.kind() {
        Operator | PrecedenceGroup => true,
        MacroKeyword => name.kind().is_name() && name.continues_line(),
        Actor => {
            let has_body = matches!(name.next().kind(), Less | Colon | OpenBrace);
            name.kind().is_name() && (name.continues_line() || has_body)
        }
        Init => outside_functions,
        Case => keyword.in_mode(mode::MEMBERS),
        // An attribute after a modifier: `public @objc func`.
        At => follows_modifier && outside_functions,
        Macro => follows_modifier,
        kind => is_common_keyword(kind),
    }
}

/// The word after the modifiers of an accessor.
fn accessor_name(start: Cursor<'_>) -> Cursor<'_> {
    let mut cursor = start;
    while matches!(cursor.kind(), Modifier | Specifier)
        && cursor.next().is_word()
        && cursor.at < start.at + MAX_ACCESSOR_MODIFIERS
    {
        cursor = cursor.next();
    }
    cursor
}

/// The position after the modifiers, the name and the parameter of an accessor: `mutating set(x)`.
pub(crate) fn after_accessor_head(start: Cursor<'_>) -> Cursor<'_> {
    let after_name = accessor_name(start).next();
    let has_parameter = after_name.is(OpenParen) && holds_one_token(after_name);
    if has_parameter { after_name.after_brackets() } else { after_name }
}

/// Whether an accessor starts here, perhaps with attributes, and not a statement of a getter.
pub(crate) fn starts_accessor(start: Cursor<'_>) -> bool {
    let head = after_attributes(start);
    let name = accessor_name(head);
    let after = after_accessor_head(head);
    let expression_goes_on =
        is_dot(after) || is_spaced_infix(after) || matches!(after.kind(), As | Is);
    if expression_goes_on {
        return false;
    }

    let has_attribute = head.at > start.at;
    let has_modifier = name.at > head.at;
    match name.text() {
        "get"
        | "set"
        | "willSet"
        | "didSet"
        | "init"
        | "_read"
        | "_modify"
        | "unsafeAddress"
        | "unsafeMutableAddress" => {
            after.starts_line()
                || after.is_word()
                || matches!(after.kind(), OpenBrace | CloseBrace | Semicolon | At)
        }
        // Alone before a brace, these may as well be calls, and then they are read as calls.
        "read" | "modify" | "borrow" | "mutate" => {
            has_attribute || has_modifier || (after.continues_line() && after.kind().is_name())
        }
        // Any other name is an accessor that Swift does not have yet, if it can be nothing else.
        _ if name.is(Identifier) && after.continues_line() => match after.kind() {
            OpenBrace => has_attribute || (has_modifier && name.previous().is(Modifier)),
            Throws => true,
            kind => kind.is_name() && !starts_declaration(name),
        },
        _ => false,
    }
}
