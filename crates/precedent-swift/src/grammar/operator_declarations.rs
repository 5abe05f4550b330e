//! Declarations of operators and precedence groups.

use chumsky::prelude::*;
use precedent_core::internal::ClauseKind;
use precedent_syntax::{
    GroupGrammar, RuleExt, TokenRange, group_declaration, seq, take, token, token_if, when, word,
};

use super::primitives::{Rule, declares, skip};
use crate::lookahead::{after_operator, unwraps};
use crate::node::{DeclarationSyntax, GroupReference, OperatorSyntax};
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// `precedencegroup Name { … }`.
pub(super) fn group() -> impl Rule {
    let grammar = GroupGrammar {
        open_paren: OpenParen,
        name: |cursor| cursor.is_word().then(|| cursor.next()),
        flags: &["assignment"],
        lists: &[("higherThan", ClauseKind::HigherThan), ("lowerThan", ClauseKind::LowerThan)],
    };
    declares(group_declaration(grammar).map(DeclarationSyntax::Group))
}

/// `operator <*> : Group`. Its fixity is among the modifiers before it.
pub(super) fn operator() -> impl Rule {
    let name = skip(Operator).ignore_then(take("an operator", after_declared_name).range());
    let parts = name.then(group_reference().or_not()).then(legacy_body().or_not());
    let operator = parts.map(|((name, group), body)| OperatorSyntax { name, group, body });
    declares(operator.map(DeclarationSyntax::Operator))
}

/// The built-in operators are accepted too, so that an error can say why they cannot be declared.
fn after_declared_name(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = cursor.next();
    match cursor.kind() {
        As if unwraps(next) => Some(next.next()),
        As | Is | Arrow => Some(next),
        Question if next.is(Colon) && !next.has_space_before() => {
            // In `operator ?: Group` the colon leads to the group. Else it is part of `?:`.
            let group_follows = next.next().is_word() && next.next().continues_line();
            Some(if group_follows { next } else { next.next() })
        }
        kind => kind.is_piece().then(|| after_operator(cursor)),
    }
}

/// `: Group`, perhaps with designated types after it.
fn group_reference() -> impl Rule<GroupReference> {
    let name =
        token_if("the name of a precedence group", |cursor: Cursor<'_>| cursor.kind().is_name());
    // Old module interfaces list anything here, even an operator or nothing.
    let designated_type = take("", |cursor: Cursor<'_>| {
        if cursor.starts_line() {
            None
        } else if cursor.kind().is_piece() {
            Some(after_operator(cursor))
        } else {
            cursor.is_word().then(|| cursor.next())
        }
    });
    let designated_types = seq((skip(Comma), designated_type.optional())).repeated();
    skip(Colon)
        .ignore_then(name.range())
        .then(designated_types.range())
        .map(|(name, designated_types)| GroupReference { name, designated_types })
}

/// The settings of Swift 2's `{ associativity left precedence 140 }`.
fn legacy_body() -> impl Rule<Vec<TokenRange>> {
    let side = choice((word("`left`"), word("`right`"), word("`none`")));
    let setting = choice((
        seq((word("`precedence`"), token(Number, "a number"))),
        seq((word("`associativity`"), side)),
        word("`assignment`"),
    ));
    let settings = setting.range().then_ignore(skip(Semicolon).optional()).repeated().collect();
    // Braces on the next line could also be a closure.
    let is_body = when(|brace: Cursor<'_>| {
        brace.continues_line()
            || matches!(brace.next().text(), "precedence" | "associativity" | "assignment" | "}")
    });
    is_body.ignore_then(settings.delimited_by(skip(OpenBrace), token(CloseBrace, "`}`")))
}
