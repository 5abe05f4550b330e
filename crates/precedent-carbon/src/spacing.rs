//! The rules for space around symbolic operators.
//!
//! A binary operator has space on both sides or on neither, and a unary one touches its operand.
//! Breaking these rules is an error of its own, and the expression is still parsed and folded.

use precedent_syntax::Role;

use crate::notation::{Cursor, Misspaced, is_spaced_as_infix, surely_ends_operand};
use crate::token::TokenKind::*;

/// No real code has more operators than this in a row without a space.
const MAX_RUN: usize = 16;

/// What is wrong with the spaces around an operator that the grammar reads in this role.
pub(crate) fn check(operator: Cursor<'_>, role: Role) -> Option<Misspaced> {
    if !operator.is(Symbol) || (has_rules_of_2020(operator) && fits_its_run(operator, role)) {
        return None;
    }
    let looks_infix = is_spaced_as_infix(operator);
    match role {
        Role::Prefix if operator.next().has_space_before() => Some(Misspaced::SpaceAfterPrefix),
        Role::Prefix => looks_infix.then_some(Misspaced::NoSpaceBeforePrefix),
        Role::Postfix if operator.has_space_before() => Some(Misspaced::SpaceBeforePostfix),
        Role::Postfix => looks_infix.then_some(Misspaced::NoSpaceAfterPostfix),
        _ => (!looks_infix).then_some(Misspaced::Infix),
    }
}

/// The proposal of 2020 has no postfix `*`, so there space decides no fixity, and the rules are laxer.
fn has_rules_of_2020(cursor: Cursor<'_>) -> bool {
    cursor.lexicon().get("*").is_some_and(|star| !star.postfix)
}

/// The rule of 2020: operators that touch, such as those of `a*-b`, are a run and are judged
/// together. If one of them is binary, the run has space on both sides or on neither.
fn fits_its_run(operator: Cursor<'_>, role: Role) -> bool {
    let mut first = operator;
    let mut has_infix_before = false;
    for _ in 1..MAX_RUN {
        if first.has_space_before() || !is_symbolic_operator(first.previous()) {
            break;
        }
        first = first.previous();
        has_infix_before |= first.spelling().infix;
    }

    let mut last = operator;
    let mut has_infix_after = false;
    for _ in 1..MAX_RUN {
        if last.next().has_space_before() || !is_symbolic_operator(last.next()) {
            break;
        }
        last = last.next();
        has_infix_after |= last.spelling().infix;
    }

    let before_run = first.previous();
    let follows_operand =
        surely_ends_operand(before_run) || before_run.is(Constant) || before_run.spelling().postfix;
    match role {
        Role::Prefix => {
            !operator.next().has_space_before() || (follows_operand && has_infix_before)
        }
        Role::Postfix => !operator.has_space_before() || has_infix_after,
        _ => first.has_space_before() == last.next().has_space_before(),
    }
}

fn is_symbolic_operator(token: Cursor<'_>) -> bool {
    let spelling = token.spelling();
    token.is(Symbol) && (spelling.infix || spelling.prefix || spelling.postfix)
}
