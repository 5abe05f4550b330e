//! Sequences: operands with the operators between them.

use chumsky::prelude::*;
use precedent_core::Fixity;
use precedent_syntax::{ParseEvent, Role, RuleExt, SequenceContext, seq, when};

use super::primitives::{Boxed, Rule, colon, in_mode, operator, skip, skip_if};
use super::{RecursiveRules, operands, types};
use crate::lookahead::{
    applies_to_operand, is_dot, is_inout_marker, is_lone, starts_expression, unwraps,
};
use crate::mode;
use crate::node::SwiftNode;
use crate::notation::Cursor;
use crate::token::LEFT_BOUND;
use crate::token::TokenKind::*;

pub(super) fn expression(rules: &RecursiveRules) -> Boxed {
    let prefixes = prefix().repeated_while(may_start_prefix);
    let operand = seq((prefixes, operands::operand(rules))).boxed();
    let continuation = choice((
        seq((infix(rules), operand.clone())),
        cast(rules),
        // A function type can stand in an expression: `[(Int) -> Int]()`.
        seq((types::arrow(), operand.clone())),
    ));
    let continuations = continuation.repeated_while(may_continue);
    seq((operand, continuations)).sequence(SequenceContext::Expression).boxed()
}

#[inline]
fn may_start_prefix(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        Try | Await | Unsafe | Specifier | Let => true,
        kind => kind.is_piece() && !is_dot(cursor),
    }
}

#[inline]
fn may_continue(cursor: Cursor<'_>) -> bool {
    cursor.kind().is_piece() || matches!(cursor.kind(), As | Is | Arrow | Throws | Async)
}

/// Anything that stands before an operand.
fn prefix() -> impl Rule {
    let effect = choice((
        seq((skip(Try), skip_if(unwraps).optional())),
        skip_if(|cursor| cursor.is(Await) && starts_expression(cursor.next())),
        skip_if(|cursor| cursor.is(Unsafe) && applies_to_operand(cursor)),
    ));
    choice((
        effect.logged(ParseEvent::Effect),
        skip_if(is_operand_marker),
        operator(Fixity::Prefix).logged(ParseEvent::Operator(Role::Prefix)),
    ))
}

/// Whether this is a mark such as the `&` of `&x` or the `let` of `case let x`. Those are part of
/// the operand, and no operators.
fn is_operand_marker(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        Ampersand => is_inout_marker(cursor),
        Let => cursor.in_mode(mode::PATTERN),
        Specifier => {
            let name_follows = cursor.next().kind().is_name() && cursor.next().continues_line();
            let applies_to_values = matches!(
                cursor.text(),
                "each" | "consume" | "copy" | "borrow" | "_move" | "_borrow"
            );
            name_follows && (applies_to_values || cursor.in_mode(mode::PATTERN))
        }
        _ => false,
    }
}

/// An infix operator, or the `? b :` of a ternary one.
fn infix(rules: &RecursiveRules) -> impl Rule {
    let assignment = skip_if(|cursor| is_lone(cursor, Equal) && !cursor.in_mode(mode::PATTERN));
    let binary = assignment.or(operator(Fixity::Infix));

    let question = skip_if(|cursor| is_lone(cursor, Question) && !cursor.has(LEFT_BOUND));
    let middle = rules.expression.clone().in_mode_keeping(mode::ORDINARY, mode::CONDITION);
    let ternary = seq((question, middle, colon()));

    choice((
        binary.logged(ParseEvent::Operator(Role::Infix)),
        ternary.logged(ParseEvent::Operator(Role::Ternary)),
    ))
}

/// `is Type` or `as Type`.
pub(super) fn cast(rules: &RecursiveRules) -> impl Rule {
    let keyword = skip(Is).or(seq((skip(As), skip_if(unwraps).optional())));
    let operator = choice((
        // In a pattern, a cast is no operation.
        seq((in_mode(mode::PATTERN), keyword.clone())),
        keyword.logged(ParseEvent::Operator(Role::Closed)),
    ));
    // In `n as Int < 9`, our rule for types leaves the `<` alone. swiftc takes it, and then fails.
    let type_continues = when(|cursor: Cursor<'_>| match cursor.kind() {
        Less => cursor.previous().is_word() && cursor.continues_line(),
        _ => is_lone(cursor, Ampersand) && cursor.continues_line(),
    });
    let type_continues = type_continues.noted(|(), _| SwiftNode::TypeContinues);
    seq((operator, rules.ty.clone(), type_continues.optional()))
}
