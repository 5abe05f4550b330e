//! The grammar. It only has to find the operators, so it accepts more than Carbon does. Which
//! declarations and statements may stand where is the toolchain's to check.

mod declarations;
mod expressions;
mod operators;
mod primitives;
mod statements;

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, ParserMode, Rule, RuleExt, if_else, nested, recovering, seq, take, token, when,
    word,
};

use self::declarations::{declaration, starts_declaration};
use self::expressions::Expressions;
use self::primitives::Boxed;
use self::statements::statement;
use crate::mode;
use crate::notation::{Carbon, Cursor};
use crate::token::TokenKind::{End, OpenBrace};

thread_local! {
    pub(crate) static GRAMMAR: Boxed = grammar();
}

fn grammar() -> Boxed {
    let mut lone_expression = None;
    let statements = recursive(|statements| {
        let statements = nested(statements).boxed();
        let block = braces(&statements, mode::ORDINARY);
        let members = braces(&statements, mode::DECLARATIONS);
        let expressions = Expressions::new(block.clone());
        lone_expression = Some(expressions.statement());

        let declaration = declaration(&expressions, &block, &members);
        let any_statement =
            if_else(starts_declaration, declaration, statement(&expressions, &block)).boxed();
        // Outside functions, each is an item.
        let item = any_statement.clone().enclosing(ParseEvent::Item);
        let one = if_else(|cursor| cursor.in_mode(mode::DECLARATIONS), item, any_statement);
        recovering(one, block, may_start_statement).repeated().boxed()
    });
    let expression = lone_expression.expect("`recursive` calls its closure at once");
    let expression = seq((expression, word("`;`").optional(), end_of_input("an operator")));
    let file = seq((statements, end_of_input("a declaration")));
    if_else(|cursor| cursor.in_mode(mode::LONE_EXPRESSION), expression, file).boxed()
}

/// Braces around `statements`, which are read in `mode`.
fn braces(statements: &Boxed, mode: ParserMode) -> Boxed {
    // A `}` that is missing at the end of the file is reported from the lexer's pairs of brackets.
    let close = when(|cursor: Cursor<'_>| cursor.is(End)).or(word("`}`"));
    statements.clone().in_mode(mode).delimited_by(token(OpenBrace, "`{`"), close).boxed()
}

/// Whether a new statement is likely to start here, after a broken one.
fn may_start_statement(cursor: Cursor<'_>) -> bool {
    let follows_statement =
        matches!(cursor.previous().text(), ";" | "}") && cursor.text() != "else";
    follows_statement || (cursor.starts_line() && starts_declaration(cursor))
}

/// `expected` is what an error asks for in place of a token that is left over.
fn end_of_input(expected: &'static str) -> impl Rule<Carbon> {
    take(expected, |cursor: Cursor<'_>| cursor.is(End).then_some(cursor))
}
