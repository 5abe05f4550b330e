//! Types, and the generic clauses of declarations.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, attempt, nested, seq, skip_group, take, when};

use super::look::{
    after_attribute, after_effects, after_labels, is_dot, same_line, starts_type, unwraps,
};
use super::{Boxed, Look, Rule, Rules, at, brackets, name, parens, skip, skip_if, trailing_list};
use crate::kind::{JOINED, Kind, LEFT_BOUND};
use crate::node::Tokens;

pub(super) fn ty() -> Boxed {
    recursive(|ty| {
        let ty = nested(ty).boxed();
        let arguments =
            when(|look: Look<'_>| look.is(Kind::Less) && same_line(look)).ignore_then(choice((
                when(|look: Look<'_>| !look.has(LEFT_BOUND))
                    .ignore_then(attempt(generic_arguments(ty.clone()))),
                when(|look: Look<'_>| look.has(LEFT_BOUND))
                    .ignore_then(generic_arguments(ty.clone())),
            )));
        let element = seq((labels().optional(), ty.clone(), ellipsis().optional()));
        let count = seq((skip_if(|look| look.next().text() == "of"), any()));
        let collection =
            seq((count.optional(), ty.clone(), seq((skip(Kind::Colon), ty)).optional()));
        let simple = choice((
            skip_if(|look| {
                look.kind().is_name() || look.is(Kind::Class) || starts_old_composition(look)
            }),
            at(Kind::OpenParen).ignore_then(parens(trailing_list(element))),
            at(Kind::OpenBracket).ignore_then(brackets(collection)),
            take("a type", |_| None),
        ));
        let suffix = choice((
            skip_if(unwraps),
            seq((skip_if(|look| is_dot(look) && look.next().is_word()), any())),
            arguments,
        ));
        let joins = when(|look: Look<'_>| {
            matches!(look.kind(), Kind::Ampersand | Kind::Arrow | Kind::Throws | Kind::Async)
        });
        let connector = joins.ignore_then(
            skip_if(|look| {
                look.is(Kind::Ampersand) && (!look.has(JOINED) || look.next().is(Kind::Tilde))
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
pub(super) fn starts_old_composition(look: Look<'_>) -> bool {
    look.is(Kind::TypeKeyword) && look.next().is(Kind::Less) && look.text() == "protocol"
}

/// An attribute or a specifier before a type.
fn prefix() -> impl Rule {
    fn after_prefix(look: Look<'_>) -> Option<Look<'_>> {
        let next = look.next();
        match look.kind() {
            // In `@escaping(Int) -> Void`, the parentheses belong to the type.
            Kind::At => {
                let end = after_attribute(look);
                let open = end.previous().partner();
                let has_arguments = open.is(Kind::OpenParen) && open.at > look.at;
                Some(if has_arguments && after_effects(end).is(Kind::Arrow) { open } else { end })
            }
            Kind::Tilde | Kind::Repeat => Some(next),
            Kind::Specifier
                if look.text() == "nonisolated" && next.next().text() == "nonsending" =>
            {
                Some(next.after_group())
            }
            Kind::Specifier
                if starts_type(next)
                    && (same_line(next) || matches!(look.text(), "inout" | "nonisolated")) =>
            {
                Some(next)
            }
            _ => None,
        }
    }
    when(|look: Look<'_>| after_prefix(look).is_some()).ignore_then(take("", after_prefix))
}

/// `->`, with the effects before it.
pub(super) fn arrow() -> impl Rule {
    when(|look: Look<'_>| after_effects(look).is(Kind::Arrow))
        .ignore_then(take("`->`", |look| Some(after_effects(look).next())))
}

pub(super) fn effects() -> impl Rule {
    take("", |look| Some(after_effects(look)))
}

pub(super) fn labels() -> impl Rule {
    when(|look: Look<'_>| after_labels(look).is_some()).ignore_then(take("", after_labels))
}

pub(super) fn ellipsis() -> impl Rule {
    when(|look: Look<'_>| (0..3).all(|ahead| look.ahead(ahead).is(Kind::Dot)))
        .ignore_then(take("", |look| Some(look.ahead(3))))
}

fn angles<O: 'static>(contents: impl Rule<O>) -> impl Rule<O> {
    let close = take("`>`", |look: Look<'_>| look.is(Kind::Greater).then(|| look.next()));
    contents.delimited_by(skip(Kind::Less), close)
}

pub(super) fn generic_arguments(ty: Boxed) -> impl Rule {
    angles(trailing_list(value().or(ty)))
}

/// An integer, as in `InlineArray<3, Int>`.
fn value() -> impl Rule {
    seq((skip(Kind::Minus).optional(), skip(Kind::Number)))
}

impl Rules {
    /// `<T: P, each U, let N: Int>`, or nothing.
    pub(super) fn generic_parameters(&self) -> Boxed<Vec<Tokens>> {
        let attribute = at(Kind::At).ignore_then(take("", |look| Some(after_attribute(look))));
        let kind = skip_if(|look| {
            matches!(look.kind(), Kind::Let | Kind::Specifier) && look.next().kind().is_name()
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
        let same = take("`:` or `==`", |look: Look<'_>| {
            (look.is(Kind::Equal) && look.next().is(Kind::Equal)).then(|| look.ahead(2))
        });
        let layout =
            when(|look: Look<'_>| !look.spaced()).ignore_then(skip_group(Kind::OpenParen, "`(`"));
        let requirement = seq((
            value().or(self.ty.clone()),
            skip(Kind::Colon).or(same),
            value().or(self.ty.clone()),
            layout.optional(),
        ));
        let requirements = requirement
            .range()
            .separated_by(skip(Kind::Comma))
            .allow_trailing()
            .at_least(1)
            .collect();
        skip(Kind::Where).ignore_then(requirements).or_not().map(Option::unwrap_or_default).boxed()
    }
}
