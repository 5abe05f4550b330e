//! Statements other than declarations.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, if_else, seq, when, word};

use super::expressions::Expressions;
use super::primitives::{Boxed, any_of, in_braces, in_parens};
use crate::notation::Cursor;
use crate::token::TokenKind::{OpenParen, Symbol};

pub(super) fn statement(expressions: &Expressions, block: &Boxed) -> Boxed {
    let expression = seq((expressions.statement().optional(), word("`;`")));
    if_else(starts_control_flow, control_flow(expressions, block), expression).boxed()
}

/// Whether a block or a statement with a keyword starts here, and no expression.
fn starts_control_flow(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    match cursor.text() {
        // `{.x = 1}` and `{} == y` start with a struct.
        "{" => next.text() != "." && !cursor.after_brackets().is(Symbol),
        // `if (a) then b else c` is an expression.
        "if" => next.is(OpenParen) && next.after_brackets().text() != "then",
        "while" | "for" | "match" | "return" | "break" | "continue" => true,
        _ => false,
    }
}

fn control_flow(expressions: &Expressions, block: &Boxed) -> Boxed {
    let value = expressions.value();
    let condition = in_parens(value.clone());
    let pattern = expressions.pattern_or(value.clone());

    // A chain of `else if` is a list, so that it can be long without nesting deeply.
    let arm = seq((word("`if`"), condition.clone(), block.clone()));
    let else_before_if =
        seq((when(|cursor: Cursor<'_>| cursor.next().text() == "if"), word("`else`")));
    let last_arm = seq((word("`else`"), block.clone()));

    let iteration = in_parens(seq((pattern.clone(), word("`in`"), value.clone())));

    let guard = seq((word("`if`"), condition.clone()));
    let label = seq((word("`case`"), pattern, guard.optional())).or(word("`default`"));
    let cases = seq((label, word("`=>`"), block.clone())).repeated();

    choice((
        seq((arm.separated_by(else_before_if).at_least(1), last_arm.optional())),
        seq((word("`while`"), condition.clone(), block.clone())),
        seq((word("`for`"), iteration, block.clone())),
        seq((word("`match`"), condition, in_braces(cases))),
        seq((word("`return`"), word("`var`").or(value).optional(), word("`;`"))),
        seq((any_of(&["break", "continue"]), word("`;`"))),
        block.clone(),
    ))
    .boxed()
}
