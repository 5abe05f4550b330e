//! The statements of a block, and the recovery that confines a mistake to one of them.

use chumsky::prelude::*;
use precedent_core::Fixity;
use precedent_syntax::{
    ParseEvent, RuleExt, SequenceContext, dispatch, fail, if_else, recovering, seq, take, take_if,
    token, when,
};

use super::primitives::{Boxed, Rule, at, directive, in_mode, skip, skip_if};
use super::{
    RecursiveRules, attributes, closures, control_flow, declarations, expressions, fast_paths,
    types,
};
use crate::lookahead::{
    after_accessor_head, applies_to_operand, is_operator, starts_accessor, starts_declaration,
    starts_expression,
};
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// All that a file or a block holds. The mode tells what kind of block it is.
pub(super) fn statements(rules: &RecursiveRules) -> Boxed {
    let declaration = declarations::declaration(rules);
    let ordinary = ordinary_statement(rules, &declaration);
    let end = take("`;` or a new line", after_statement_end);
    let member = member(rules, declaration);

    // Outside functions, each statement is an item.
    let item = if_else(|cursor| cursor.in_mode(mode::MEMBERS), member, ordinary.clone());
    let whole_statement = if_else(
        |cursor| cursor.in_mode(mode::FILE_SCOPE | mode::MEMBERS),
        item.enclosing(ParseEvent::Item),
        ordinary,
    );
    let statement = special_statement(rules).or(seq((whole_statement, end)));

    // A block after a mistake may be of any kind, and a closure's grammar fits the most.
    let statement = recovering(statement.boxed(), closures::closure(rules), may_start_statement);
    fast_paths::statements().or(statement).repeated().boxed()
}

/// What can stand among statements and needs no `;` or new line after it.
fn special_statement(rules: &RecursiveRules) -> impl Rule {
    // This only spares trying each alternative where none can apply.
    let may_apply = when(|cursor: Cursor<'_>| {
        cursor.kind().is_directive()
            || cursor.is(Semicolon)
            || cursor.in_mode(mode::SWITCH | mode::ACCESSORS)
    });
    let alternatives = choice((
        directive(),
        skip(Semicolon),
        seq((in_mode(mode::SWITCH), control_flow::case_label(rules))),
        seq((in_mode(mode::ACCESSORS), accessor(rules))),
    ));
    seq((may_apply, alternatives.boxed()))
}

/// If a statement may end here, the position after its `;`, or else this one.
fn after_statement_end(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    match cursor.kind() {
        Semicolon => Some(cursor.next()),
        CloseBrace | PoundElse | PoundElseif | PoundEndif => Some(cursor),
        Case | Default if cursor.in_mode(mode::SWITCH) => Some(cursor),
        _ => cursor.starts_line().then_some(cursor),
    }
}

/// Whether a new statement is likely to start here, after a broken one.
fn may_start_statement(cursor: Cursor<'_>) -> bool {
    let continues_statement = match cursor.kind() {
        OpenBrace | CloseParen | CloseBracket | Comma | Dot | Arrow => true,
        Else | Catch | Where | As | Is | Throws => true,
        kind => kind.is_piece() && !is_operator(cursor, Fixity::Prefix),
    };
    cursor.previous().is(Semicolon) || (cursor.starts_line() && !continues_statement)
}

/// A member of a type.
fn member(rules: &RecursiveRules, declaration: Boxed) -> impl Rule {
    let is_declaration = when(|cursor: Cursor<'_>| cursor.is(At) || starts_declaration(cursor));
    choice((
        seq((is_declaration, declaration)),
        seq((at(Macro), rules.expression.clone())),
        fail("a declaration"),
    ))
}

/// `get { … }` and its kin.
fn accessor(rules: &RecursiveRules) -> impl Rule {
    let body = seq((at(OpenBrace), closures::closure(rules)));
    seq((
        when(starts_accessor),
        attributes::attribute(rules).repeated(),
        take_if(|cursor| Some(after_accessor_head(cursor))),
        types::effects(),
        body.optional(),
    ))
}

/// Any statement that a function can hold.
fn ordinary_statement(rules: &RecursiveRules, declaration: &Boxed) -> Boxed {
    let expression = rules.expression.clone();
    let block = rules.block(mode::ORDINARY).boxed();
    let conditions = control_flow::conditions(rules);

    // As a statement, an `if` takes a cast and no other operator.
    let casts = expressions::cast(rules).repeated();
    let branching = seq((control_flow::branching(rules), casts));
    let guard = seq((any(), conditions.clone(), token(Else, "`else`"), block.clone()));
    let return_value = seq((when(starts_return_value), expression.clone()));
    let jump_label = skip_if(|cursor| cursor.kind().is_name() && cursor.continues_line());
    let yield_keyword = skip_if(applies_to_operand);
    let declaration_or_expression =
        if_else(starts_declaration, declaration.clone(), expression.clone());

    let by_first_token = vec![
        (vec![If, Switch, Do], branching.sequence(SequenceContext::Expression).boxed()),
        (vec![Guard], guard.boxed()),
        (vec![While], seq((any(), conditions, block.clone())).boxed()),
        (vec![For], control_flow::for_loop(rules, &block).boxed()),
        (vec![Repeat], control_flow::repeat(rules, &block).boxed()),
        (vec![Defer], seq((any(), block)).boxed()),
        (vec![Return], seq((any(), return_value.optional())).boxed()),
        (vec![Throw], seq((any(), expression.clone())).boxed()),
        (vec![Break], seq((any(), jump_label.optional())).boxed()),
        (vec![Fallthrough], any().ignored().boxed()),
        (vec![Yield], seq((yield_keyword.optional(), expression.clone())).boxed()),
        (vec![At, Let, Func, Subscript, Deinit], declaration.clone()),
        (vec![Class, TypeKeyword, Typealias], declaration.clone()),
        (vec![Import, Operator, PrecedenceGroup], declaration.clone()),
        (
            vec![Identifier, Modifier, Specifier, Async, Actor, MacroKeyword, Init],
            declaration_or_expression.boxed(),
        ),
    ];
    let label = seq((skip_if(is_statement_label), skip(Colon)));
    seq((label.optional(), dispatch(by_first_token, expression))).boxed()
}

/// Whether this is the `outer` of `outer: for …`.
fn is_statement_label(cursor: Cursor<'_>) -> bool {
    cursor.next().is(Colon)
        && cursor.kind().is_name()
        && matches!(cursor.ahead(2).kind(), For | While | Repeat | Do | If | Switch)
}

/// Whether what follows `return` is its value. That may be on the next line, unless it looks more
/// like a statement.
fn starts_return_value(cursor: Cursor<'_>) -> bool {
    let looks_like_statement = cursor.starts_line()
        && (matches!(cursor.kind(), If | Switch | Do | Repeat) || cursor.next().is(Colon));
    let may_be_value = starts_expression(cursor) || (cursor.is(At) && cursor.continues_line());
    may_be_value && !looks_like_statement && !starts_declaration(cursor)
}
