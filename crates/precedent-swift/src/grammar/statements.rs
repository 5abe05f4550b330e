//! Statements, and the recovery that confines a mistake to one of them.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, RuleExt, SequenceContext, dispatch, recovering, seq, take, token, when,
};

use super::look::{
    after_accessor_name, after_attributes, after_directive, applies_to_operand, is_operator,
    same_line, starts_declaration, starts_expression,
};
use super::{
    Boxed, Cursor, Rule, Rules, at, braces, colon, declarations, expressions, in_mode, list, mode,
    sign, skip, skip_if, types,
};
use crate::token::TokenKind;

pub(super) fn statements(rules: &Rules) -> Boxed {
    let declaration = declarations::declaration(rules);
    let ordinary = ordinary(rules, &declaration);
    let member = choice((
        when(|look: Cursor<'_>| look.is(TokenKind::At) || starts_declaration(look))
            .ignore_then(declaration),
        at(TokenKind::Macro).ignore_then(rules.expression.clone()),
        take("a declaration", |_| None),
    ));
    let ended = take("`;` or a new line", |look: Cursor<'_>| match look.kind() {
        TokenKind::Semicolon => Some(look.next()),
        TokenKind::CloseBrace
        | TokenKind::PoundElse
        | TokenKind::PoundElseif
        | TokenKind::PoundEndif => Some(look),
        TokenKind::Case | TokenKind::Default if look.in_mode(mode::SWITCH) => Some(look),
        _ => look.starts_line().then_some(look),
    });
    let directive = when(|look: Cursor<'_>| look.kind().is_directive())
        .ignore_then(take("a condition", after_directive));
    let item = choice((
        in_mode(mode::MEMBERS).ignore_then(member),
        when(|look: Cursor<'_>| !look.in_mode(mode::MEMBERS)).ignore_then(ordinary.clone()),
    ));
    let statement = choice((
        directive,
        skip(TokenKind::Semicolon),
        in_mode(mode::SWITCH).ignore_then(case_label(rules).boxed()),
        in_mode(mode::ACCESSORS).ignore_then(accessor(rules).boxed()),
        seq((
            when(|look: Cursor<'_>| !look.in_mode(mode::TOP | mode::MEMBERS)),
            ordinary,
            ended.clone(),
        )),
        seq((in_mode(mode::TOP | mode::MEMBERS), item.enclosing(ParseEvent::Item), ended)),
    ));
    // A block after a mistake may be of any kind, and a closure's grammar fits the most.
    super::plain::statements()
        .or(recovering(statement.boxed(), rules.closure(), resumes))
        .repeated()
        .boxed()
}

/// Whether a new statement is likely to start here.
fn resumes(look: Cursor<'_>) -> bool {
    use TokenKind::*;
    let continues = matches!(
        look.kind(),
        OpenBrace
            | CloseParen
            | CloseBracket
            | Else
            | Catch
            | Where
            | Comma
            | Dot
            | Arrow
            | As
            | Is
            | Throws
    ) || look.kind().is_piece() && !is_operator(look, false, true);
    look.previous().is(Semicolon) || look.starts_line() && !continues
}

fn ordinary(rules: &Rules, declaration: &Boxed) -> Boxed {
    use TokenKind::*;
    let (expression, block) = (rules.expression.clone(), rules.block().boxed());
    let conditions = conditions(rules);
    let branching = seq((branching(rules), expressions::cast(rules).repeated()))
        .sequence(SequenceContext::Expression);
    let for_prefix = skip_if(|look| {
        matches!(look.kind(), Try | Await | Unsafe) && !matches!(look.next().kind(), In | Colon)
    });
    let for_loop = seq((
        skip(For),
        for_prefix.repeated(),
        skip(Case).optional(),
        rules.expression_in(mode::PATTERN | mode::CONDITION),
        rules.annotation().optional(),
        token(In, "`in`"),
        rules.expression_in(mode::CONDITION),
        guard_clause(rules, mode::CONDITION),
        block.clone(),
    ));
    let repeat_loop = seq((
        skip_if(starts_repeat_loop),
        block.clone(),
        token(While, "`while`"),
        expression.clone(),
    ));
    let has_value = when(|look: Cursor<'_>| {
        let statement = look.starts_line()
            && (matches!(look.kind(), If | Switch | Do | Repeat) || look.next().is(Colon));
        (starts_expression(look) || same_line(look) && look.is(At))
            && !starts_declaration(look)
            && !statement
    });
    let keyworded = dispatch(
        vec![
            (vec![If, Switch, Do], branching.boxed()),
            (
                vec![Guard],
                seq((any(), conditions.clone(), token(Else, "`else`"), block.clone())).boxed(),
            ),
            (vec![While], seq((any(), conditions, block.clone())).boxed()),
            (vec![For], seq((counted_loop(rules), block.clone())).or(for_loop).boxed()),
            (
                vec![Repeat],
                repeat_loop
                    .or(when(|look| !starts_repeat_loop(look)).ignore_then(expression.clone()))
                    .boxed(),
            ),
            (vec![Defer], seq((any(), block)).boxed()),
            (
                vec![Return],
                seq((any(), has_value.ignore_then(expression.clone()).optional())).boxed(),
            ),
            (vec![Throw], seq((any(), expression.clone())).boxed()),
            (
                vec![Break],
                seq((any(), skip_if(|look| look.kind().is_name() && same_line(look)).optional()))
                    .boxed(),
            ),
            (vec![Fallthrough], any().ignored().boxed()),
            (
                vec![Yield],
                seq((skip_if(applies_to_operand).optional(), expression.clone())).boxed(),
            ),
            (
                vec![
                    At,
                    Class,
                    Deinit,
                    Func,
                    Import,
                    Let,
                    Operator,
                    PrecedenceGroup,
                    Subscript,
                    TypeKeyword,
                    Typealias,
                ],
                declaration.clone(),
            ),
            (
                vec![Identifier, Modifier, Specifier, Async, Actor, MacroKeyword, Init],
                when(starts_declaration)
                    .ignore_then(declaration.clone())
                    .or(when(|look| !starts_declaration(look)).ignore_then(expression.clone()))
                    .boxed(),
            ),
        ],
        expression,
    );
    let label = when(|look: Cursor<'_>| {
        look.next().is(Colon)
            && look.kind().is_name()
            && matches!(look.ahead(2).kind(), For | While | Repeat | Do | If | Switch)
    });
    seq((seq((label, any(), any())).optional(), keyworded)).boxed()
}

/// A closure that is called at once is no loop's body, but the pattern of a pack expansion.
fn starts_repeat_loop(look: Cursor<'_>) -> bool {
    look.next().is(TokenKind::OpenBrace) && !look.next().after_brackets().is(TokenKind::OpenParen)
}

/// The head of Swift 2's `for var i = 0; i < n; i++`.
fn counted_loop(rules: &Rules) -> impl Rule {
    use TokenKind::*;
    let has_semicolon = |first: Cursor<'_>| {
        let ahead = std::iter::successors(Some(first), |look| Some(look.after_brackets())).take(64);
        ahead
            .map(Cursor::kind)
            .find(|kind| matches!(kind, Semicolon | In | OpenBrace | CloseParen | End))
            == Some(Semicolon)
    };
    let value = rules.expression_in(mode::CONDITION);
    let binding = seq((
        super::name(),
        rules.annotation().optional(),
        seq((sign(Equal, "`=`"), value.clone())).optional(),
    ));
    let first = seq((skip(Let), list(binding))).or(list(value.clone()));
    let last = when(|look: Cursor<'_>| !look.is(OpenBrace)).ignore_then(list(value.clone()));
    let semicolon = token(Semicolon, "`;`");
    let head =
        seq((first.optional(), semicolon.clone(), value.optional(), semicolon, last.optional()))
            .boxed();
    let enclosed = when(move |look: Cursor<'_>| look.is(OpenParen) && has_semicolon(look.next()))
        .ignore_then(super::parens(head.clone()));
    seq((skip(For), enclosed.or(when(has_semicolon).ignore_then(head))))
}

/// `if`, `switch` and `do`, which are expressions too.
pub(super) fn branching(rules: &Rules) -> Boxed {
    use TokenKind::*;
    let block = rules.block().boxed();
    let arm = seq((skip(If), conditions(rules), block.clone()));
    let else_if = skip_if(|look| look.is(Else) && look.next().is(If));
    let conditional =
        seq((arm.separated_by(else_if).at_least(1), seq((skip(Else), block.clone())).optional()));
    let switch = seq((
        skip(Switch),
        rules.expression_in(mode::CONDITION),
        braces(rules.statements.clone(), mode::SWITCH),
    ));
    let pattern = when(|look: Cursor<'_>| !matches!(look.kind(), OpenBrace | Where))
        .ignore_then(rules.expression_in(mode::PATTERN | mode::CONDITION));
    let catch = seq((
        skip(Catch),
        list(seq((pattern.optional(), guard_clause(rules, mode::CONDITION)))),
        block.clone(),
    ));
    choice((conditional, switch, seq((skip(Do), types::effects(), block, catch.repeated()))))
        .boxed()
}

fn conditions(rules: &Rules) -> Boxed {
    let binding = seq((
        skip(TokenKind::Case).or(at(TokenKind::Let)),
        rules.expression_in(mode::PATTERN | mode::CONDITION),
        rules.annotation().optional(),
        seq((sign(TokenKind::Equal, "`=`"), rules.expression_in(mode::CONDITION))).optional(),
    ));
    // In Swift 2, a `where` clause could follow a binding.
    list(seq((
        binding.or(rules.expression_in(mode::CONDITION)),
        guard_clause(rules, mode::CONDITION),
    )))
    .boxed()
}

/// `where` and an expression, or nothing.
fn guard_clause(rules: &Rules, mode: precedent_syntax::ParserMode) -> impl Rule {
    seq((skip(TokenKind::Where), rules.expression_in(mode))).optional()
}

fn case_label(rules: &Rules) -> impl Rule {
    let attributes = when(|look: Cursor<'_>| {
        look.is(TokenKind::At)
            && matches!(after_attributes(look).kind(), TokenKind::Case | TokenKind::Default)
    })
    .ignore_then(take("", |look| Some(after_attributes(look))));
    let patterns = list(seq((
        rules.expression_in(mode::PATTERN),
        guard_clause(rules, precedent_syntax::ParserMode::NONE),
    )));
    let default =
        seq((skip(TokenKind::Default), guard_clause(rules, precedent_syntax::ParserMode::NONE)));
    seq((attributes.optional(), seq((skip(TokenKind::Case), patterns)).or(default), colon()))
}

fn accessor(rules: &Rules) -> impl Rule {
    let starts = when(|look: Cursor<'_>| after_accessor_name(after_attributes(look)).is_some());
    let body = at(TokenKind::OpenBrace).ignore_then(rules.closure());
    seq((
        starts,
        rules.attribute().repeated(),
        take("an accessor", after_accessor_name),
        types::effects(),
        body.optional(),
    ))
}
