//! Operands: primary expressions, which suffixes then follow.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, RuleExt, dispatch, fail, seq, skip_brackets, take_if, token, when,
};

use super::arguments::{arguments, generic_arguments};
use super::primitives::{
    Boxed, Rule, any_word, brackets, in_mode, name, note_macro_arguments, operator_if, parens,
    skip, skip_if, skipped_parens, trailing_list,
};
use super::{RecursiveRules, closures, control_flow, fast_paths, suffixes, types};
use crate::lookahead::{
    after_angles, after_macro_arguments, after_operator, is_dot, is_lone, unwraps,
};
use crate::mode;
use crate::notation::Cursor;
use crate::token::TokenKind::{self, *};

pub(super) fn operand(rules: &RecursiveRules) -> impl Rule {
    let closure = closures::closure(rules);
    let arguments = arguments(rules);
    let primary = fast_paths::operand_start().or(primary(rules, &arguments, &closure));
    let is_branching = when(|cursor: Cursor<'_>| matches!(cursor.kind(), If | Switch | Do));
    choice((
        seq((primary, suffixes::suffixes(rules, &arguments, &closure))),
        seq((is_branching, control_flow::branching(rules))),
        fail("an expression"),
    ))
}

fn primary(rules: &RecursiveRules, arguments: &Boxed, closure: &Boxed) -> impl Rule + use<> {
    let ty = rules.ty.clone();
    let word = seq((any(), generic_arguments(rules))).boxed();
    let specified_type = seq((when(specifies_type), ty.clone()));
    let availability = skip_if(|cursor| matches!(cursor.text(), "#available" | "#unavailable"));
    let macro_name = seq((word.clone(), note_macro_arguments(after_macro_arguments)));
    let interpolations = parens(arguments.clone()).repeated();
    let string = seq((any(), interpolations, token(StringEnd, "the end of the string")));
    let implicit_member = seq((skip_if(is_dot), any_word(), generic_arguments(rules)));
    let operator_value = operator_if(is_operator_value).logged(ParseEvent::Value);
    // A pack expansion takes all that is to its right.
    let pack_expansion = seq((any(), rules.expression.clone()));
    let type_pattern = seq((in_mode(mode::PATTERN), any(), ty.clone()));

    let by_first_token = vec![
        (vec![Identifier, Modifier, Actor, Async, Await], word.clone()),
        (vec![Init, MacroKeyword, Unsafe, Yield], word.clone()),
        (vec![Specifier], specified_type.or(word).boxed()),
        (vec![Macro], seq((availability, skipped_parens())).or(macro_name).boxed()),
        (vec![Number, Literal], any().ignored().boxed()),
        (vec![StringStart], string.boxed()),
        (vec![OpenParen], parens(arguments.clone()).boxed()),
        (vec![OpenBracket], collection(rules).boxed()),
        (vec![OpenBrace], closure.clone()),
        (vec![Backslash], key_path().boxed()),
        (vec![At], ty.clone()),
        (vec![TypeKeyword], seq((when(types::starts_old_composition), ty)).boxed()),
        (vec![Repeat], pack_expansion.boxed()),
        (vec![Is], type_pattern.boxed()),
        (TokenKind::PIECES.to_vec(), implicit_member.or(operator_value).boxed()),
    ];
    dispatch(by_first_token, when(|_| false).boxed())
}

/// Whether a word such as `any` here starts a type, and is not the name of a value.
fn specifies_type(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    let type_follows = match next.kind() {
        At | Tilde => true,
        // `any (A & B)` is a type, and `any(x)` a call.
        OpenParen | OpenBracket => {
            next.has_space_before() && matches!(cursor.text(), "any" | "inout")
        }
        kind => kind.is_name(),
    };
    type_follows && next.continues_line()
}

/// Whether the operator here is a whole argument, as the `+` of `reduce(0, +)` is.
fn is_operator_value(cursor: Cursor<'_>) -> bool {
    let is_punctuation = is_lone(cursor, Equal) || is_lone(cursor, Question);
    !is_punctuation && matches!(after_operator(cursor).kind(), CloseParen | CloseBracket | Comma)
}

/// An array or a dictionary, or a type that looks like one.
fn collection(rules: &RecursiveRules) -> impl Rule {
    let value = rules.expression.clone().in_mode_keeping(mode::ORDINARY, mode::PATTERN);
    let after_key = seq((skip(Colon), value.clone()));
    // The type of an inline array: `[3 of Int]`.
    let after_count = seq((skip_if(|cursor| cursor.text() == "of"), rules.ty.clone()));
    let entry = seq((value, after_key.or(after_count).optional()));
    let empty_dictionary = skip(Colon);
    brackets(empty_dictionary.or(trailing_list(entry)))
}

/// A key path such as `\Type.a?.b`, up to its first subscript. From there on it has ordinary suffixes.
fn key_path() -> impl Rule {
    let touches = when(|cursor: Cursor<'_>| !cursor.has_space_before());
    let root_type = choice((name(), skip_brackets(OpenBracket, "`[`"), skipped_parens()));
    let root_arguments = take_if(|cursor: Cursor<'_>| {
        (cursor.is(Less) && !cursor.has_space_before()).then(|| after_angles(cursor))
    });
    let root = seq((touches, root_type, root_arguments.optional()));
    seq((skip(Backslash), root.optional(), skip_if(continues_key_path).repeated()))
}

/// Whether this token is part of a key path. They are taken one by one, because `.?` and `.!` are
/// lexed as operators, and `.[` has no name.
fn continues_key_path(cursor: Cursor<'_>) -> bool {
    let is_member = |cursor: Cursor<'_>| cursor.is_word() || cursor.is(Number);
    let touches = !cursor.has_space_before();
    if cursor.is(Dot) {
        let next = cursor.next();
        let component_follows = is_member(next) || unwraps(next) || next.is(OpenBracket);
        component_follows && (touches || cursor.previous().is(Backslash))
    } else if unwraps(cursor) {
        touches
    } else {
        is_member(cursor) && cursor.previous().is(Dot)
    }
}
