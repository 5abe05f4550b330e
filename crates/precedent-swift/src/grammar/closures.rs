//! Closures.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, if_else, seq, word};

use super::primitives::{
    Boxed, Rule, at, braces, brackets, list, name, skip, skip_if, skipped_parens, trailing_list,
};
use super::{RecursiveRules, attributes, types};
use crate::lookahead::starts_closure_signature;
use crate::mode;
use crate::token::TokenKind::*;

pub(super) fn closure(rules: &RecursiveRules) -> Boxed {
    let signature = if_else(starts_closure_signature, signature(rules), empty());
    let contents = seq((signature, rules.statements.clone()));
    braces(contents, mode::ORDINARY).boxed()
}

/// `@MainActor [weak self] (a, b) async -> T in`.
fn signature(rules: &RecursiveRules) -> impl Rule {
    let captures = seq((at(OpenBracket), brackets(trailing_list(capture(rules)))));
    let parameters = seq((at(OpenParen), skipped_parens())).or(list(name()));
    let result = seq((skip(Arrow), rules.ty.clone()));
    seq((
        attributes::attribute(rules).repeated(),
        captures.optional(),
        parameters.optional(),
        types::effects(),
        result.optional(),
        word("`in`"),
    ))
}

/// `weak x`, `unowned(safe) x` or `x = value`.
fn capture(rules: &RecursiveRules) -> impl Rule {
    let modifier = skip_if(|cursor| {
        cursor.is(Modifier) && (cursor.next().kind().is_name() || cursor.next().is(OpenParen))
    });
    let detail = seq((at(OpenParen), skipped_parens()));
    let strength = seq((modifier, detail.optional()));
    seq((strength.optional(), name(), rules.initializer(mode::ORDINARY).optional()))
}
