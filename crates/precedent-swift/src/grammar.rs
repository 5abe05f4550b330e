//! The grammar. It only has to find the operators and a few declarations, so it accepts more than
//! Swift does. Alternatives are told apart by looking ahead, and not by trying them.

mod arguments;
mod attributes;
mod closures;
mod control_flow;
mod declarations;
mod expressions;
mod fast_paths;
mod functions;
mod generics;
mod operands;
mod operator_declarations;
mod primitives;
mod statements;
mod suffixes;
mod types;

use chumsky::prelude::*;
use precedent_syntax::{ParserMode, RuleExt, if_else, nested, seq, take};

use self::primitives::{Boxed, Rule, braces, lone, skip};
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::{Colon, End, Equal};

thread_local! {
    pub(crate) static GRAMMAR: Boxed = grammar();
}

/// The rules that the whole grammar refers to, and that refer to each other.
struct RecursiveRules {
    ty: Boxed,
    /// `<A, B>`.
    generic_arguments: Boxed,
    expression: Boxed,
    /// Statements up to the end of a block.
    statements: Boxed,
}

impl RecursiveRules {
    /// Statements in braces, which are read in `mode`.
    fn block(&self, mode: ParserMode) -> impl Rule + use<> {
        braces(self.statements.clone(), mode)
    }

    /// An expression that is read in `mode`, whatever the mode around it.
    fn expression_in(&self, mode: ParserMode) -> impl Rule + use<> {
        self.expression.clone().in_mode(mode)
    }

    /// `= value`, whose value is read in `mode`.
    fn initializer(&self, mode: ParserMode) -> impl Rule + use<> {
        seq((lone(Equal, "`=`"), self.expression_in(mode)))
    }

    /// `: Type`.
    fn annotation(&self) -> impl Rule + use<> {
        seq((skip(Colon), self.ty.clone()))
    }
}

fn grammar() -> Boxed {
    // Types hold no expressions, so they are complete before the rest is begun.
    let ty = fast_paths::ty().or(types::ty()).boxed();
    let generic_arguments = generics::generic_arguments(ty.clone()).boxed();
    let rules = |expression: Boxed, statements: &Boxed| RecursiveRules {
        ty: ty.clone(),
        generic_arguments: generic_arguments.clone(),
        expression,
        statements: statements.clone(),
    };

    // Expressions and statements hold each other, so one `recursive` stands inside the other.
    let mut lone_expression = None;
    let statements = recursive(|statements| {
        let statements = nested(statements).boxed();
        let expression = recursive(|expression| {
            expressions::expression(&rules(nested(expression).boxed(), &statements))
        });
        lone_expression = Some(expression.clone());
        statements::statements(&rules(nested(expression).boxed(), &statements))
    });
    let expression = lone_expression.expect("`recursive` calls its closure at once");

    if_else(
        |cursor| cursor.in_mode(mode::LONE_EXPRESSION),
        seq((expression, end_of_input("an operator"))),
        seq((statements, end_of_input("a statement"))),
    )
    .boxed()
}

/// `expected` is what an error asks for in place of a token that is left over.
fn end_of_input(expected: &'static str) -> impl Rule {
    take(expected, |cursor: Cursor<'_>| cursor.is(End).then_some(cursor))
}
