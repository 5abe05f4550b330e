//! Types. They hold no operators, but their `<`, `?` and `&` must not be taken for any.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, fail, if_else, nested, seq, take_if, when};

use super::generics::generic_arguments;
use super::primitives::{
    Boxed, Rule, at, brackets, ellipsis, parens, skip, skip_if, trailing_list,
};
use crate::lookahead::{
    after_attribute, after_effects, after_labels, is_dot, starts_type, unwraps,
};
use crate::notation::Cursor;
use crate::token::TokenKind::*;
use crate::token::{JOINED, LEFT_BOUND};

pub(super) fn ty() -> Boxed {
    let ty = recursive(|ty| {
        let ty = nested(ty).boxed();
        let prefixes = take_if(after_prefix).repeated();
        let term = seq((prefixes, primary(&ty), suffix(&ty).repeated()));
        // `&~` is lexed as one operator in `P &~Copyable`.
        let ampersand = skip_if(|cursor| {
            cursor.is(Ampersand) && (!cursor.has(JOINED) || cursor.next().is(Tilde))
        });
        term.separated_by(ampersand.or(arrow())).at_least(1).boxed()
    });
    ty.boxed()
}

/// A name, a tuple, an array or a dictionary.
fn primary(ty: &Boxed) -> impl Rule + use<> {
    // `class` is the old spelling of `AnyObject`.
    let name = skip_if(|cursor| {
        cursor.kind().is_name() || cursor.is(Class) || starts_old_composition(cursor)
    });
    let tuple_element = seq((labels().optional(), ty.clone(), ellipsis().optional()));
    // The count of an inline array: `[3 of Int]`.
    let count =
        take_if(|cursor: Cursor<'_>| (cursor.next().text() == "of").then(|| cursor.ahead(2)));
    let collection = seq((count.optional(), ty.clone(), seq((skip(Colon), ty.clone())).optional()));
    choice((
        name,
        seq((at(OpenParen), parens(trailing_list(tuple_element)))),
        seq((at(OpenBracket), brackets(collection))),
        fail("a type"),
    ))
}

/// `?`, `.Member` or `<Arguments>`.
fn suffix(ty: &Boxed) -> impl Rule + use<> {
    let member = take_if(|cursor: Cursor<'_>| {
        (is_dot(cursor) && cursor.next().is_word()).then(|| cursor.ahead(2))
    });
    let arguments = generic_arguments(ty.clone());
    let at_less = when(|cursor: Cursor<'_>| cursor.is(Less) && cursor.continues_line());
    // After a space, the `<` may as well be a comparison: `n as Int < 9`.
    let arguments = if_else(|less| less.has(LEFT_BOUND), arguments.clone(), attempt(arguments));
    choice((skip_if(unwraps), member, seq((at_less, arguments))))
}

/// Swift 2's `protocol<A, B>`.
pub(super) fn starts_old_composition(cursor: Cursor<'_>) -> bool {
    cursor.is(TypeKeyword) && cursor.next().is(Less) && cursor.text() == "protocol"
}

/// The position after an attribute or a specifier that stands before a type.
fn after_prefix(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = cursor.next();
    match cursor.kind() {
        At => Some(after_type_attribute(cursor)),
        Tilde | Repeat => Some(next),
        Specifier if cursor.text() == "nonisolated" && next.next().text() == "nonsending" => {
            Some(next.after_brackets())
        }
        Specifier if starts_type(next) => {
            // Most specifiers can be the names of types too, and then a line may end after them.
            let may_end_line = matches!(cursor.text(), "inout" | "nonisolated");
            (next.continues_line() || may_end_line).then_some(next)
        }
        _ => None,
    }
}

fn after_type_attribute(at_sign: Cursor<'_>) -> Cursor<'_> {
    let end = after_attribute(at_sign);
    let paren = end.previous().partner();
    let ends_in_parens = paren.is(OpenParen) && paren.at > at_sign.at;
    // In `@escaping(Int) -> Void`, the parentheses belong to the type.
    if ends_in_parens && after_effects(end).is(Arrow) { paren } else { end }
}

/// `->`, with the effects before it.
pub(super) fn arrow() -> impl Rule {
    take_if(|cursor: Cursor<'_>| after_effects(cursor).eat(Arrow))
}

/// `async throws`, or less, or nothing.
pub(super) fn effects() -> impl Rule {
    take_if(|cursor| Some(after_effects(cursor)))
}

/// `label name:`.
pub(super) fn labels() -> impl Rule {
    take_if(after_labels)
}
