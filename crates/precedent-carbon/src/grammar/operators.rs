//! Telling which tokens are operators, and in which role.

use chumsky::prelude::*;
use precedent_syntax::{ParseEvent, Role, Rule, RuleExt, seq, when};

use crate::notation::{Carbon, Cursor, reads_as_infix};
use crate::token::TokenKind::*;
use crate::{mode, spacing};

/// An operator of one token in this role. If its spaces are wrong, that is noted too.
pub(super) fn operator(role: Role) -> impl Rule<Carbon> {
    let has_role = when(move |cursor: Cursor<'_>| match role {
        Role::Prefix => is_prefix_operator(cursor),
        _ => role_after_operand(cursor) == Some(role),
    });
    let mistake = any().try_map_with(move |_, extra| {
        let span: SimpleSpan = extra.span();
        let state: &mut precedent_syntax::ParserState<Carbon> = extra.state();
        spacing::check(state.cursor(span.start), role).ok_or_else(EmptyErr::default)
    });
    let token = mistake.noted(|mistake, _| mistake).or(any().ignored());
    seq((has_role, token.logged(ParseEvent::Operator(role))))
}

fn is_prefix_operator(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    // These two words are names, unless an operand follows them.
    match cursor.text() {
        "ref" => next.has_space_before() && starts_operand_of_ref(next),
        "partial" if next.is_word() => true,
        _ => cursor.spelling().prefix,
    }
}

fn starts_operand_of_ref(cursor: Cursor<'_>) -> bool {
    if matches!(cursor.kind(), Identifier | Constant | Literal | OpenParen) {
        return true;
    }
    // `ref *p` has a prefix operator, and `ref * p` is a product.
    cursor.spelling().prefix && (cursor.is_word() || !cursor.next().has_space_before())
}

/// What the token is if an operand comes before it; `None` if it ends the sequence.
pub(super) fn role_after_operand(cursor: Cursor<'_>) -> Option<Role> {
    let ends_sequence = match cursor.text() {
        "=" => cursor.in_mode(mode::BEFORE_EQUAL),
        "as" => cursor.in_mode(mode::BEFORE_AS),
        "and" | "==" => cursor.in_mode(mode::REQUIREMENT),
        // It has a rule of its own, since requirements follow it and no operand.
        "where" => true,
        _ => false,
    };
    if ends_sequence {
        return None;
    }
    let spelling = cursor.spelling();
    if spelling.infix && (!spelling.postfix || reads_as_infix(cursor)) {
        Some(Role::Infix)
    } else if spelling.postfix {
        Some(Role::Postfix)
    } else {
        None
    }
}
