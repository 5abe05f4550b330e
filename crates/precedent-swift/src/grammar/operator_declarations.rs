//! Declarations of operators and precedence groups.

use chumsky::prelude::*;
use precedent_core::internal::ClauseKind;
use precedent_syntax::{GroupGrammar, RuleExt, group_declaration, seq, take, token, when, word};

use super::look::{after_operator, same_line, unwraps};
use super::{Cursor, Rule, declares, skip};
use crate::node::NodeKind;
use crate::token::TokenKind;

pub(super) fn group() -> impl Rule {
    let grammar = GroupGrammar {
        open_paren: TokenKind::OpenParen,
        name: |look| look.is_word().then(|| look.next()),
        flags: &["assignment"],
        lists: &[("higherThan", ClauseKind::HigherThan), ("lowerThan", ClauseKind::LowerThan)],
    };
    declares(group_declaration(grammar), NodeKind::Group)
}

pub(super) fn operator() -> impl Rule {
    // The built-in operators parse, so that the error can say why they are not allowed.
    let name = take("an operator", |look: Cursor<'_>| match look.kind() {
        TokenKind::As if unwraps(look.next()) => Some(look.ahead(2)),
        TokenKind::As | TokenKind::Is | TokenKind::Arrow => Some(look.next()),
        TokenKind::Question
            if look.next().is(TokenKind::Colon)
                && !look.next().has_space_before()
                && !(look.ahead(2).is_word() && same_line(look.ahead(2))) =>
        {
            Some(look.ahead(2))
        }
        kind => kind.is_piece().then(|| after_operator(look)),
    });
    let group_name = take("the name of a precedence group", |look: Cursor<'_>| {
        look.kind().is_name().then(|| look.next())
    });
    // Old interfaces list designated types after the group.
    let designated_type = take("", |look: Cursor<'_>| match look.kind() {
        _ if !same_line(look) => None,
        kind if kind.is_piece() => Some(after_operator(look)),
        _ => look.is_word().then(|| look.next()),
    });
    let designated = seq((skip(TokenKind::Comma), designated_type.optional())).repeated();
    let group = skip(TokenKind::Colon).ignore_then(group_name.range()).then_ignore(designated);
    let setting = choice((
        seq((word("`precedence`"), token(TokenKind::Number, "a number"))),
        seq((word("`associativity`"), choice((word("`left`"), word("`right`"), word("`none`"))))),
        word("`assignment`"),
    ));
    let opens = when(|look: Cursor<'_>| {
        same_line(look)
            || matches!(look.next().text(), "precedence" | "associativity" | "assignment" | "}")
    });
    let settings =
        setting.range().then_ignore(skip(TokenKind::Semicolon).optional()).repeated().collect();
    let body = opens.ignore_then(
        settings.delimited_by(skip(TokenKind::OpenBrace), token(TokenKind::CloseBrace, "`}`")),
    );
    let parts = skip(TokenKind::Operator)
        .ignore_then(name.range())
        .then(group.or_not())
        .then(body.or_not());
    declares(parts, |((name, group), body)| NodeKind::Operator { name, group, body })
}
