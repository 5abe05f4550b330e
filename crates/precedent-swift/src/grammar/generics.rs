//! Generic arguments, generic parameters and `where` clauses.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, TokenRange, seq, take, take_if, token, when};

use super::RecursiveRules;
use super::primitives::{
    Boxed, Rule, collected_list, ellipsis, name, skip, skip_if, skipped_parens, trailing_list,
};
use crate::lookahead::after_attribute;
use crate::notation::Cursor;
use crate::token::TokenKind::*;

fn angles<O: 'static>(contents: impl Rule<O>) -> impl Rule<O> {
    contents.delimited_by(skip(Less), token(Greater, "`>`"))
}

/// A type, or an integer as in `InlineArray<3, Int>`.
fn type_or_integer(ty: Boxed) -> impl Rule {
    seq((skip(Minus).optional(), skip(Number))).or(ty)
}

/// `<A, B>`.
pub(super) fn generic_arguments(ty: Boxed) -> impl Rule {
    angles(trailing_list(type_or_integer(ty)))
}

/// The parameters of `<T: P, each U, let N: Int>`. There are none if no `<` is here.
pub(super) fn generic_parameters(rules: &RecursiveRules) -> Boxed<Vec<TokenRange>> {
    let attribute = take_if(|cursor: Cursor<'_>| cursor.is(At).then(|| after_attribute(cursor)));
    let introducer = skip_if(|cursor| {
        matches!(cursor.kind(), Let | Specifier) && cursor.next().kind().is_name()
    });
    let name_and_bound = seq((name(), ellipsis().optional(), rules.annotation().optional()));
    let parameter =
        seq((attribute.repeated(), introducer.optional())).ignore_then(name_and_bound.range());
    // In Swift 2, the `where` clause stood inside the angle brackets.
    let parameters = trailing_list(parameter).collect().then_ignore(where_clause(rules));
    angles(parameters).or_not().map(Option::unwrap_or_default).boxed()
}

/// The requirements of `where T: P, T.A == U`. There are none if no `where` is here.
pub(super) fn where_clause(rules: &RecursiveRules) -> Boxed<Vec<TokenRange>> {
    let side = type_or_integer(rules.ty.clone());
    let equals = take("`:` or `==`", |cursor: Cursor<'_>| cursor.eat(Equal)?.eat(Equal));
    // Module interfaces constrain layouts: `T: _Trivial(64)`.
    let layout = seq((when(|cursor: Cursor<'_>| !cursor.has_space_before()), skipped_parens()));
    let requirement = seq((side.clone(), skip(Colon).or(equals), side, layout.optional()));
    let requirements = collected_list(requirement.range());
    skip(Where).ignore_then(requirements).or_not().map(Option::unwrap_or_default).boxed()
}
