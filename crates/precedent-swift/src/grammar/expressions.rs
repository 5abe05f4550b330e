//! Sequences: operands with the operators between them.

use chumsky::prelude::*;
use precedent_syntax::{Event, Role, RuleExt, Surround, seq, take, when};

use super::look::{
    after_operator, applies_to_operand, is_operator, same_line, starts_expression, unwraps,
};
use super::{
    Boxed, Look, Rule, Rules, colon, declares, in_mode, mode, operands, skip, skip_if, types,
};
use crate::kind::{JOINED, Kind, LEFT_BOUND};
use crate::node::NodeKind;

pub(super) fn expression(rules: &Rules) -> Boxed {
    let may_prefix = when(|look: Look<'_>| {
        use Kind::*;
        look.kind().is_piece() || matches!(look.kind(), Try | Await | Unsafe | Specifier | Let)
    });
    let element = super::plain::operand()
        .or(seq((may_prefix.ignore_then(prefix()).repeated(), operands::operand(rules))))
        .boxed();
    let may_continue = when(|look: Look<'_>| {
        use Kind::*;
        look.kind().is_piece() || matches!(look.kind(), As | Is | Arrow | Throws | Async)
    });
    let step = choice((
        seq((infix(rules), element.clone())),
        cast(rules),
        seq((types::arrow(), element.clone())),
    ));
    seq((element, may_continue.ignore_then(step).repeated())).sequence(Surround::Expression).boxed()
}

/// An operator that is bound on these sides.
pub(super) fn operator(left: bool, right: bool) -> impl Rule {
    when(move |look: Look<'_>| is_operator(look, left, right))
        .ignore_then(take("", |look| Some(after_operator(look))))
}

fn prefix() -> impl Rule {
    let effect = choice((
        seq((skip(Kind::Try), skip_if(unwraps).optional())),
        skip_if(|look| look.is(Kind::Await) && starts_expression(look.next())),
        skip_if(|look| look.is(Kind::Unsafe) && applies_to_operand(look)),
    ));
    // These are part of the operand, and no operators.
    let ownership = skip_if(|look| match look.kind() {
        Kind::Ampersand => !look.has(JOINED) && is_operator(look, false, true),
        Kind::Let => look.in_mode(mode::PATTERN),

        Kind::Specifier => {
            let next = look.next();
            let keyword =
                matches!(look.text(), "each" | "consume" | "copy" | "borrow" | "_move" | "_borrow");
            same_line(next) && next.kind().is_name() && (keyword || look.in_mode(mode::PATTERN))
        }
        _ => false,
    });
    choice((
        effect.logged(Event::Effect),
        ownership,
        operator(false, true).logged(Event::Operator(Role::Prefix)),
    ))
}

fn infix(rules: &Rules) -> impl Rule {
    let assignment =
        skip_if(|look| look.is(Kind::Equal) && !look.has(JOINED) && !look.in_mode(mode::PATTERN));
    let question = skip_if(|look| look.is(Kind::Question) && !look.has(JOINED | LEFT_BOUND));
    let middle = rules.expression.clone().in_mode(mode::SKIM | mode::CONDITION, 0);
    choice((assignment, operator(false, false), operator(true, true)))
        .logged(Event::Operator(Role::Infix))
        .or(seq((question, middle, colon())).logged(Event::Operator(Role::Ternary)))
}

/// `is Type` or `as Type`, which in a pattern is no operation.
pub(super) fn cast(rules: &Rules) -> impl Rule {
    let keyword = skip(Kind::Is).or(seq((skip(Kind::As), skip_if(unwraps).optional())));
    let operator = in_mode(mode::PATTERN)
        .ignore_then(keyword.clone())
        .or(keyword.logged(Event::Operator(Role::Closed)));
    let continues = when(|look: Look<'_>| match look.kind() {
        Kind::Less => look.previous().is_word() && same_line(look),
        Kind::Ampersand => !look.has(JOINED) && same_line(look),
        _ => false,
    });
    seq((operator, rules.ty.clone(), declares(continues, |()| NodeKind::TypeContinues).optional()))
}
