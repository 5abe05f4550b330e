//! Branches and loops.

use chumsky::prelude::*;
use precedent_syntax::{ParserMode, RuleExt, if_else, seq, take_if, token, when};

use super::primitives::{Boxed, Rule, at, colon, list, name, parens, skip, skip_if};
use super::{RecursiveRules, types};
use crate::lookahead::after_attributes;
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// The first `;` of a C-style loop is no more than this many tokens away, brackets aside.
const MAX_LOOP_INITIALIZER: usize = 64;

/// `if`, `switch` and `do`, which are expressions too.
pub(super) fn branching(rules: &RecursiveRules) -> Boxed {
    let block = rules.block(mode::ORDINARY).boxed();

    // A chain of `else if` is a list, so that it can be long without nesting deeply.
    let arm = seq((skip(If), conditions(rules), block.clone()));
    let else_before_if = skip_if(|cursor| cursor.is(Else) && cursor.next().is(If));
    let last_arm = seq((skip(Else), block.clone()));
    let if_statement = seq((arm.separated_by(else_before_if).at_least(1), last_arm.optional()));

    let subject = rules.expression_in(mode::CONDITION);
    let switch = seq((skip(Switch), subject, rules.block(mode::SWITCH)));

    let has_pattern = when(|cursor: Cursor<'_>| !matches!(cursor.kind(), OpenBrace | Where));
    let pattern = seq((has_pattern, rules.expression_in(mode::PATTERN | mode::CONDITION)));
    let patterns = list(seq((pattern.optional(), where_condition(rules, mode::CONDITION))));
    let catch = seq((skip(Catch), patterns, block.clone()));
    let do_statement = seq((skip(Do), types::effects(), block, catch.repeated()));

    choice((if_statement, switch, do_statement)).boxed()
}

/// What follows `if`, `guard` or `while`.
pub(super) fn conditions(rules: &RecursiveRules) -> Boxed {
    let binding = seq((
        skip(Case).or(at(Let)),
        rules.expression_in(mode::PATTERN | mode::CONDITION),
        rules.annotation().optional(),
        rules.initializer(mode::CONDITION).optional(),
    ));
    let condition = binding.or(rules.expression_in(mode::CONDITION));
    // In Swift 2, a `where` could follow a binding.
    list(seq((condition, where_condition(rules, mode::CONDITION)))).boxed()
}

/// `where` and an expression that is read in `mode`, or nothing.
fn where_condition(rules: &RecursiveRules, mode: ParserMode) -> impl Rule + use<> {
    seq((skip(Where), rules.expression_in(mode))).optional()
}

/// `case .a, .b where c:` or `@unknown default:`.
pub(super) fn case_label(rules: &RecursiveRules) -> impl Rule {
    let attributes = take_if(|cursor: Cursor<'_>| {
        let keyword = after_attributes(cursor);
        matches!(keyword.kind(), Case | Default).then_some(keyword)
    });
    let pattern = seq((rules.expression_in(mode::PATTERN), where_condition(rules, mode::ORDINARY)));
    let case = seq((skip(Case), list(pattern)));
    let default = seq((skip(Default), where_condition(rules, mode::ORDINARY)));
    seq((attributes, case.or(default), colon()))
}

pub(super) fn for_loop(rules: &RecursiveRules, block: &Boxed) -> impl Rule + use<> {
    // In `for await in items`, the word is the name of the variable.
    let effect = skip_if(|cursor| {
        matches!(cursor.kind(), Try | Await | Unsafe) && !matches!(cursor.next().kind(), In | Colon)
    });
    let for_in = seq((
        skip(For),
        effect.repeated(),
        skip(Case).optional(),
        rules.expression_in(mode::PATTERN | mode::CONDITION),
        rules.annotation().optional(),
        token(In, "`in`"),
        rules.expression_in(mode::CONDITION),
        where_condition(rules, mode::CONDITION),
        block.clone(),
    ));
    seq((skip(For), c_style_header(rules), block.clone())).or(for_in)
}

/// Swift 2's `var i = 0; i < n; i++`, with or without parentheses.
fn c_style_header(rules: &RecursiveRules) -> impl Rule + use<> {
    let value = rules.expression_in(mode::CONDITION);
    let binding =
        seq((name(), rules.annotation().optional(), rules.initializer(mode::CONDITION).optional()));
    let start = seq((skip(Let), list(binding))).or(list(value.clone()));
    let step = seq((when(|cursor: Cursor<'_>| !cursor.is(OpenBrace)), list(value.clone())));
    let semicolon = token(Semicolon, "`;`");
    let header =
        seq((start.optional(), semicolon.clone(), value.optional(), semicolon, step.optional()));
    let header = header.boxed();

    let is_enclosed =
        when(|cursor: Cursor<'_>| cursor.is(OpenParen) && starts_c_style_header(cursor.next()));
    choice((seq((is_enclosed, parens(header.clone()))), seq((when(starts_c_style_header), header))))
}

/// Whether a `;` comes before the `in` or the body of the loop.
fn starts_c_style_header(start: Cursor<'_>) -> bool {
    for cursor in start.siblings().take(MAX_LOOP_INITIALIZER) {
        match cursor.kind() {
            Semicolon => return true,
            In | OpenBrace | CloseParen | End => return false,
            _ => {}
        }
    }
    false
}

/// A statement that starts with `repeat`: a loop, or the expansion of a parameter pack.
pub(super) fn repeat(rules: &RecursiveRules, block: &Boxed) -> impl Rule + use<> {
    let condition = seq((token(While, "`while`"), rules.expression.clone()));
    if_else(starts_repeat_loop, seq((any(), block.clone(), condition)), rules.expression.clone())
}

/// In `repeat { print(each x) }()`, the braces are a closure that is called, and no loop's body.
fn starts_repeat_loop(keyword: Cursor<'_>) -> bool {
    let brace = keyword.next();
    brace.is(OpenBrace) && !brace.after_brackets().is(OpenParen)
}
