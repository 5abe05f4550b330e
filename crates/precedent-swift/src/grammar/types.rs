//! Types, and the generic clauses of declarations.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, nested, seq, skip_brackets, take, when};

use super::look::{
    after_attribute, after_effects, after_labels, is_dot, same_line, starts_type, unwraps,
};
use super::{Boxed, Cursor, Rule, Rules, at, brackets, name, parens, skip, skip_if, trailing_list};
use crate::node::Tokens;
use crate::token::{JOINED, LEFT_BOUND, TokenKind};

pub(super) fn ty() -> Boxed {
    recursive(|ty| {
        let ty = nested(ty).boxed();
        let arguments = when(|look: Cursor<'_>| look.is(TokenKind::Less) && same_line(look))
            .ignore_then(choice((
                when(|look: Cursor<'_>| !look.has(LEFT_BOUND))
                    .ignore_then(attempt(generic_arguments(ty.clone()))),
                when(|look: Cursor<'_>| look.has(LEFT_BOUND))
                    .ignore_then(generic_arguments(ty.clone())),
            )));
        let element = seq((labels().optional(), ty.clone(), ellipsis().optional()));
        let count = seq((skip_if(|look| look.next().text() == "of"), any()));
        let collection =
            seq((count.optional(), ty.clone(), seq((skip(TokenKind::Colon), ty)).optional()));
        let simple = choice((
            skip_if(|look| {
                look.kind().is_name() || look.is(TokenKind::Class) || starts_old_composition(look)
            }),
            at(TokenKind::OpenParen).ignore_then(parens(trailing_list(element))),
            at(TokenKind::OpenBracket).ignore_then(brackets(collection)),
            take("a type", |_| None),
        ));
        let suffix = choice((
            skip_if(unwraps),
            seq((skip_if(|look| is_dot(look) && look.next().is_word()), any())),
            arguments,
        ));
        let joins = when(|look: Cursor<'_>| {
            matches!(
                look.kind(),
                TokenKind::Ampersand | TokenKind::Arrow | TokenKind::Throws | TokenKind::Async
            )
        });
        let connector = joins.ignore_then(
            skip_if(|look| {
                look.is(TokenKind::Ampersand)
                    && (!look.has(JOINED) || look.next().is(TokenKind::Tilde))
            })
            .or(arrow()),
        );
        seq((prefix().repeated(), simple, suffix.repeated()))
            .separated_by(connector)
            .at_least(1)
            .boxed()
    })
    .boxed()
}

/// Swift 2's `protocol<A, B>`.
pub(super) fn starts_old_composition(look: Cursor<'_>) -> bool {
    look.is(TokenKind::TypeKeyword) && look.next().is(TokenKind::Less) && look.text() == "protocol"
}

/// An attribute or a specifier before a type.
fn prefix() -> impl Rule {
    fn after_prefix(look: Cursor<'_>) -> Option<Cursor<'_>> {
        let next = look.next();
        match look.kind() {
            // In `@escaping(Int) -> Void`, the parentheses belong to the type.
            TokenKind::At => {
                let end = after_attribute(look);
                let open = end.previous().partner();
                let has_arguments = open.is(TokenKind::OpenParen) && open.at > look.at;
                Some(if has_arguments && after_effects(end).is(TokenKind::Arrow) {
                    open
                } else {
                    end
                })
            }
            TokenKind::Tilde | TokenKind::Repeat => Some(next),
            TokenKind::Specifier
                if look.text() == "nonisolated" && next.next().text() == "nonsending" =>
            {
                Some(next.after_brackets())
            }
            TokenKind::Specifier
                if starts_type(next)
                    && (same_line(next) || matches!(look.text(), "inout" | "nonisolated")) =>
            {
                Some(next)
            }
            _ => None,
        }
    }
    when(|look: Cursor<'_>| after_prefix(look).is_some()).ignore_then(take("", after_prefix))
}

/// `->`, with the effects before it.
pub(super) fn arrow() -> impl Rule {
    when(|look: Cursor<'_>| after_effects(look).is(TokenKind::Arrow))
        .ignore_then(take("`->`", |look| Some(after_effects(look).next())))
}

pub(super) fn effects() -> impl Rule {
    take("", |look| Some(after_effects(look)))
}

pub(super) fn labels() -> impl Rule {
    when(|look: Cursor<'_>| after_labels(look).is_some()).ignore_then(take("", after_labels))
}

pub(super) fn ellipsis() -> impl Rule {
    when(|look: Cursor<'_>| (0..3).all(|ahead| look.ahead(ahead).is(TokenKind::Dot)))
        .ignore_then(take("", |look| Some(look.ahead(3))))
}

fn angles<O: 'static>(contents: impl Rule<O>) -> impl Rule<O> {
    let close = take("`>`", |look: Cursor<'_>| look.is(TokenKind::Greater).then(|| look.next()));
    contents.delimited_by(skip(TokenKind::Less), close)
}

pub(super) fn generic_arguments(ty: Boxed) -> impl Rule {
    angles(trailing_list(value().or(ty)))
}

/// An integer, as in `InlineArray<3, Int>`.
fn value() -> impl Rule {
    seq((skip(TokenKind::Minus).optional(), skip(TokenKind::Number)))
}

impl Rules {
    /// `<T: P, each U, let N: Int>`, or nothing.
    pub(super) fn generic_parameters(&self) -> Boxed<Vec<Tokens>> {
        let attribute = at(TokenKind::At).ignore_then(take("", |look| Some(after_attribute(look))));
        let kind = skip_if(|look| {
            matches!(look.kind(), TokenKind::Let | TokenKind::Specifier)
                && look.next().kind().is_name()
        });
        let parameter = seq((name(), ellipsis().optional(), self.annotation().optional())).range();
        let parameters =
            trailing_list(attribute.repeated().ignore_then(kind.optional()).ignore_then(parameter))
                .collect();
        angles(parameters.then_ignore(self.where_clause()))
            .or_not()
            .map(Option::unwrap_or_default)
            .boxed()
    }

    /// A `where` clause, or nothing.
    pub(super) fn where_clause(&self) -> Boxed<Vec<Tokens>> {
        let same = take("`:` or `==`", |look: Cursor<'_>| {
            (look.is(TokenKind::Equal) && look.next().is(TokenKind::Equal)).then(|| look.ahead(2))
        });
        let layout = when(|look: Cursor<'_>| !look.has_space_before())
            .ignore_then(skip_brackets(TokenKind::OpenParen, "`(`"));
        let requirement = seq((
            value().or(self.ty.clone()),
            skip(TokenKind::Colon).or(same),
            value().or(self.ty.clone()),
            layout.optional(),
        ));
        let requirements = requirement
            .range()
            .separated_by(skip(TokenKind::Comma))
            .allow_trailing()
            .at_least(1)
            .collect();
        skip(TokenKind::Where)
            .ignore_then(requirements)
            .or_not()
            .map(Option::unwrap_or_default)
            .boxed()
    }
}
