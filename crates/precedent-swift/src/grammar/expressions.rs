//! Sequences: operands with the operators between them.

use chumsky::prelude::*;
use precedent_syntax::{ParseEvent, Role, RuleExt, SequenceContext, seq, take, when};

use super::look::{
    after_operator, applies_to_operand, is_operator, same_line, starts_expression, unwraps,
};
use super::{
    Boxed, Cursor, Rule, Rules, colon, declares, in_mode, mode, operands, skip, skip_if, types,
};
use crate::node::NodeKind;
use crate::token::{JOINED, LEFT_BOUND, TokenKind};

pub(super) fn expression(rules: &Rules) -> Boxed {
    let may_prefix = when(|look: Cursor<'_>| {
        use TokenKind::*;
        look.kind().is_piece() || matches!(look.kind(), Try | Await | Unsafe | Specifier | Let)
    });
    let element = super::plain::operand()
        .or(seq((may_prefix.ignore_then(prefix()).repeated(), operands::operand(rules))))
        .boxed();
    let may_continue = when(|look: Cursor<'_>| {
        use TokenKind::*;
        look.kind().is_piece() || matches!(look.kind(), As | Is | Arrow | Throws | Async)
    });
    let step = choice((
        seq((infix(rules), element.clone())),
        cast(rules),
        seq((types::arrow(), element.clone())),
    ));
    seq((element, may_continue.ignore_then(step).repeated()))
        .sequence(SequenceContext::Expression)
        .boxed()
}

/// An operator that is bound on these sides.
pub(super) fn operator(left: bool, right: bool) -> impl Rule {
    when(move |look: Cursor<'_>| is_operator(look, left, right))
        .ignore_then(take("", |look| Some(after_operator(look))))
}

fn prefix() -> impl Rule {
    let effect = choice((
        seq((skip(TokenKind::Try), skip_if(unwraps).optional())),
        skip_if(|look| look.is(TokenKind::Await) && starts_expression(look.next())),
        skip_if(|look| look.is(TokenKind::Unsafe) && applies_to_operand(look)),
    ));
    // These are part of the operand, and no operators.
    let ownership = skip_if(|look| match look.kind() {
        TokenKind::Ampersand => !look.has(JOINED) && is_operator(look, false, true),
        TokenKind::Let => look.in_mode(mode::PATTERN),

        TokenKind::Specifier => {
            let next = look.next();
            let keyword =
                matches!(look.text(), "each" | "consume" | "copy" | "borrow" | "_move" | "_borrow");
            same_line(next) && next.kind().is_name() && (keyword || look.in_mode(mode::PATTERN))
        }
        _ => false,
    });
    choice((
        effect.logged(ParseEvent::Effect),
        ownership,
        operator(false, true).logged(ParseEvent::Operator(Role::Prefix)),
    ))
}

fn infix(rules: &Rules) -> impl Rule {
    let assignment = skip_if(|look| {
        look.is(TokenKind::Equal) && !look.has(JOINED) && !look.in_mode(mode::PATTERN)
    });
    let question = skip_if(|look| look.is(TokenKind::Question) && !look.has(JOINED | LEFT_BOUND));
    let middle = rules
        .expression
        .clone()
        .in_mode_keeping(precedent_syntax::ParserMode::NONE, mode::CONDITION);
    choice((assignment, operator(false, false), operator(true, true)))
        .logged(ParseEvent::Operator(Role::Infix))
        .or(seq((question, middle, colon())).logged(ParseEvent::Operator(Role::Ternary)))
}

/// `is Type` or `as Type`, which in a pattern is no operation.
pub(super) fn cast(rules: &Rules) -> impl Rule {
    let keyword = skip(TokenKind::Is).or(seq((skip(TokenKind::As), skip_if(unwraps).optional())));
    let operator = in_mode(mode::PATTERN)
        .ignore_then(keyword.clone())
        .or(keyword.logged(ParseEvent::Operator(Role::Closed)));
    let continues = when(|look: Cursor<'_>| match look.kind() {
        TokenKind::Less => look.previous().is_word() && same_line(look),
        TokenKind::Ampersand => !look.has(JOINED) && same_line(look),
        _ => false,
    });
    seq((operator, rules.ty.clone(), declares(continues, |()| NodeKind::TypeContinues).optional()))
}
