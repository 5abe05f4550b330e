//! What can follow a primary expression: members, calls, subscripts, closures, postfix operators.

use chumsky::prelude::*;
use precedent_core::Fixity;
use precedent_syntax::{ParseEvent, Role, RuleExt, dispatch, seq, token, token_if, when};

use super::RecursiveRules;
use super::arguments::generic_arguments;
use super::primitives::{
    Boxed, Rule, at, brackets, directive, operator, parens, skip, skip_if, skipped_parens,
};
use crate::lookahead::{
    after_labels, is_dot, starts_labelled_closure, starts_postfix_conditional,
    starts_trailing_closure, unwraps,
};
use crate::notation::Cursor;
use crate::token::TokenKind::{self, *};
use crate::token::{JOINED, LEFT_BOUND};

/// Any number of suffixes.
pub(super) fn suffixes(
    rules: &RecursiveRules,
    arguments: &Boxed,
    closure: &Boxed,
) -> impl Rule + use<> {
    let suffix = suffix(rules, arguments, closure);
    let conditional = postfix_conditional(suffix.clone());
    suffix.or(conditional).repeated_while(may_start_suffix)
}

#[inline]
fn may_start_suffix(cursor: Cursor<'_>) -> bool {
    match cursor.kind() {
        Dot | OpenParen | OpenBracket | OpenBrace | PoundIf => true,
        kind => kind.is_piece() && cursor.has(LEFT_BOUND),
    }
}

fn suffix(rules: &RecursiveRules, arguments: &Boxed, closure: &Boxed) -> impl Rule + use<> {
    let postfix = operator(Fixity::Postfix).logged(ParseEvent::Operator(Role::Postfix)).boxed();

    let member_name = token_if("the name of a member", |cursor: Cursor<'_>| {
        cursor.is_word() || cursor.is(Number)
    });
    let member = seq((skip_if(is_dot), member_name, generic_arguments(rules)));
    // In a key path, `.?` and `.[0]` may follow a subscript.
    let nameless_dot = skip_if(|dot| {
        let before_subscript = dot.next().is(OpenBracket) && !dot.has(JOINED);
        dot.has(LEFT_BOUND) && (before_subscript || dot.next().is(Question))
    });

    // `f(x:y:)` names a function and calls nothing.
    let holds_only_labels = when(|paren: Cursor<'_>| {
        paren.partner().previous().is(Colon) && after_labels(paren.next()).is_some()
    });
    let call = seq((holds_only_labels, skipped_parens())).or(parens(arguments.clone()));
    let subscript = brackets(arguments.clone());
    // A bracket on a new line starts a new statement.
    let same_line = when(|cursor: Cursor<'_>| cursor.continues_line());

    let labelled_closure = seq((skip_if(starts_labelled_closure), skip(Colon), closure.clone()));
    let trailing_closures =
        seq((when(starts_trailing_closure), closure.clone(), labelled_closure.repeated()));

    let by_first_token = vec![
        (TokenKind::PIECES.to_vec(), postfix.clone()),
        (vec![Dot], choice((nameless_dot, member, postfix)).boxed()),
        (vec![Question], skip_if(unwraps).logged(ParseEvent::Chain).boxed()),
        (vec![Bang], skip_if(unwraps).boxed()),
        (vec![OpenParen], seq((same_line.clone(), call)).boxed()),
        (vec![OpenBracket], seq((same_line, subscript)).boxed()),
        (vec![OpenBrace], trailing_closures.boxed()),
    ];
    dispatch(by_first_token, when(|_| false).boxed())
}

/// An `#if` whose branches are suffixes.
fn postfix_conditional(suffix: impl Rule) -> Boxed {
    let conditional = recursive(|conditional| {
        let branch = suffix.or(conditional).repeated();
        let first_branch = seq((at(PoundIf), directive(), branch.clone()));
        let later_branch = seq((at(PoundElseif).or(at(PoundElse)), directive(), branch));
        seq((first_branch, later_branch.repeated(), token(PoundEndif, "`#endif`")))
    });
    seq((at(PoundIf), when(starts_postfix_conditional), conditional)).boxed()
}
