//! The signatures of functions, and the functions that implement operators.

use chumsky::prelude::*;
use precedent_syntax::{RuleExt, TokenRange, seq, take, when};

use super::generics::{generic_parameters, where_clause};
use super::primitives::{
    Boxed, Rule, declares, ellipsis, parens, skip, skipped_parens, trailing_list,
};
use super::{RecursiveRules, attributes, types};
use crate::lookahead::{after_attributes, after_labels, after_operator};
use crate::mode;
use crate::node::{DeclarationSyntax, FunctionSyntax, Generics, SignatureSyntax};
use crate::notation::Cursor;
use crate::token::TokenKind::*;

/// `func + (a: T, b: T) -> T`, without its body.
pub(super) fn operator_function(signature: Boxed<SignatureSyntax>) -> impl Rule {
    let name = skip(Func).ignore_then(take("a name", after_operator_name).range());
    let function = name.then(signature).map(|(name, signature)| FunctionSyntax { name, signature });
    declares(function.map(DeclarationSyntax::Function))
}

fn after_operator_name(start: Cursor<'_>) -> Option<Cursor<'_>> {
    if !start.kind().is_piece() {
        return None;
    }
    let end = after_operator(start);
    // In `func ==<T>(…)`, the last piece opens the generic parameters.
    let last = end.previous();
    let opens_generics = last.is(Less) && last.at > start.at && end.is_word();
    Some(if opens_generics { last } else { end })
}

/// `<T>(a: T) async throws -> T where T: P`.
pub(super) fn signature(rules: &RecursiveRules) -> Boxed<SignatureSyntax> {
    // Swift 2's curried functions have several lists of parameters.
    let is_curried = when(|cursor: Cursor<'_>| cursor.is(OpenParen) && cursor.continues_line());
    let further_parameters = seq((is_curried, skipped_parens())).repeated();
    let result =
        seq((skip(Arrow), generic_parameters(rules))).ignore_then(rules.ty.clone().range());
    let parts = group((
        generic_parameters(rules),
        parameters(rules).then_ignore(seq((further_parameters, types::effects()))),
        result.or_not(),
        where_clause(rules),
    ));
    let signature = parts.map(|(generic_parameters, parameters, result, requirements)| {
        let generics = Generics { parameters: generic_parameters, requirements };
        SignatureSyntax { generics, parameters, result }
    });
    signature.boxed()
}

/// Parameters in parentheses. The output is the type of each.
pub(super) fn parameters(rules: &RecursiveRules) -> impl Rule<Vec<TokenRange>> {
    // Attributes with no label after them belong to the type, as in `case a(@Sendable () -> T)`.
    let attributes_precede_labels = when(|cursor: Cursor<'_>| {
        cursor.is(At) && after_labels(after_attributes(cursor)).is_some()
    });
    let attributes = seq((attributes_precede_labels, attributes::attribute(rules).repeated()));
    let ty = seq((rules.ty.clone(), ellipsis().optional())).range();
    let parameter = seq((attributes.optional(), types::labels().optional()))
        .ignore_then(ty)
        .then_ignore(rules.initializer(mode::ORDINARY).optional());
    parens(trailing_list(parameter).collect())
}
