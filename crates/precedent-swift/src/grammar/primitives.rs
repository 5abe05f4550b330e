//! The small rules that the others are made of.

use chumsky::prelude::*;
use precedent_core::Fixity;
use precedent_syntax::{
    Extra, ParserMode, RuleExt, TokenInput, seq, skip_brackets, take, take_if, token, token_if,
    when,
};

use crate::lookahead::{after_directive, after_operator, is_lone, is_operator};
use crate::mode;
use crate::node::{DeclarationSyntax, Placement, SwiftNode};
use crate::notation::{Cursor, Swift};
use crate::token::TokenKind::{self, *};

pub(super) type Boxed<O = ()> = precedent_syntax::Boxed<Swift, O>;

/// A parser of Swift whose output is an `O`.
pub(super) trait Rule<O = ()>: precedent_syntax::Rule<Swift, O> {}

impl<O, P: precedent_syntax::Rule<Swift, O>> Rule<O> for P {}

/// Holds, taking nothing, if any of these flags is on.
pub(super) fn in_mode(flags: ParserMode) -> impl Rule {
    when(move |cursor: Cursor<'_>| cursor.in_mode(flags))
}

/// Holds, taking nothing, before a token of this kind.
pub(super) fn at(kind: TokenKind) -> impl Rule {
    when(move |cursor: Cursor<'_>| cursor.is(kind))
}

/// The next token, if `test` holds for it. It is never named in an error.
pub(super) fn skip_if(test: impl Fn(Cursor<'_>) -> bool + Clone + 'static) -> impl Rule {
    precedent_syntax::skip_if(test)
}

/// A token that is optional or already seen, and so is never named in an error.
pub(super) fn skip(kind: TokenKind) -> impl Rule {
    skip_if(move |cursor| cursor.is(kind))
}

/// All pieces of an operator, if `test` holds for the first. It is never named in an error.
pub(super) fn operator_if(test: impl Fn(Cursor<'_>) -> bool + Clone + 'static) -> impl Rule {
    take_if(move |cursor: Cursor<'_>| test(cursor).then(|| after_operator(cursor)))
}

/// An operator whose spaces give it this fixity.
pub(super) fn operator(fixity: Fixity) -> impl Rule {
    operator_if(move |cursor| is_operator(cursor, fixity))
}

/// `...`.
pub(super) fn ellipsis() -> impl Rule {
    take_if(|cursor: Cursor<'_>| cursor.eat(Dot)?.eat(Dot)?.eat(Dot))
}

/// An operator of one character that serves as punctuation, such as `=`.
pub(super) fn lone(kind: TokenKind, expected: &'static str) -> impl Rule {
    token_if(expected, move |cursor: Cursor<'_>| is_lone(cursor, kind))
}

pub(super) fn name() -> impl Rule {
    token_if("a name", |cursor: Cursor<'_>| cursor.kind().is_name())
}

/// A name, or a keyword where one can stand for a name.
pub(super) fn any_word() -> impl Rule {
    token_if("a name", |cursor: Cursor<'_>| cursor.is_word())
}

pub(super) fn colon() -> impl Rule {
    token(Colon, "`:`")
}

/// `#if`, `#elseif`, `#else` or `#endif`, with its condition.
pub(super) fn directive() -> impl Rule {
    let is_directive = when(|cursor: Cursor<'_>| cursor.kind().is_directive());
    is_directive.ignore_then(take("a condition", after_directive))
}

/// One or more, with commas between them.
pub(super) fn list(item: impl Rule) -> impl Rule {
    item.separated_by(skip(Comma)).at_least(1)
}

/// Zero or more, with commas between them and perhaps one after.
pub(super) fn trailing_list<O: 'static>(
    item: impl Rule<O>,
) -> impl Rule + IterParser<'static, TokenInput<Swift>, O, Extra<Swift>> {
    item.separated_by(skip(Comma)).allow_trailing()
}

/// The outputs of one or more, with commas between them and perhaps one after.
pub(super) fn collected_list<O: 'static>(item: impl Rule<O>) -> impl Rule<Vec<O>> {
    item.separated_by(skip(Comma)).allow_trailing().at_least(1).collect()
}

pub(super) fn parens<O: 'static>(contents: impl Rule<O>) -> impl Rule<O> {
    contents.delimited_by(token(OpenParen, "`(`"), token(CloseParen, "`)`"))
}

/// Parentheses whose contents are not parsed, since no operator can stand in them.
pub(super) fn skipped_parens() -> impl Rule {
    skip_brackets(OpenParen, "`(`")
}

pub(super) fn brackets(contents: impl Rule) -> impl Rule {
    contents.delimited_by(token(OpenBracket, "`[`"), token(CloseBracket, "`]`"))
}

/// Braces around `contents`, which are read in `inner_mode`.
pub(super) fn braces(contents: impl Rule, inner_mode: ParserMode) -> impl Rule {
    // A `}` that is missing at the end of the file is reported from the lexer's pairs of brackets.
    // Here it is forgiven, so that what the block holds is kept.
    let close = at(End).or(token(CloseBrace, "`}`"));
    let parsed = contents.in_mode(inner_mode).delimited_by(token(OpenBrace, "`{`"), close);
    let may_skip = when(move |cursor: Cursor<'_>| {
        cursor.in_mode(mode::SKIP_BODIES) && inner_mode != mode::MEMBERS
    });
    seq((may_skip, skip_brackets(OpenBrace, "`{`"))).or(parsed)
}

/// Notes the output of `rule` as a declaration.
pub(super) fn declares(rule: impl Rule<DeclarationSyntax>) -> impl Rule {
    rule.noted(|declaration, keyword: Cursor<'_>| {
        let placement = if keyword.in_mode(mode::FILE_SCOPE) {
            Placement::File
        } else if keyword.in_mode(mode::MEMBERS) {
            Placement::Type
        } else {
            Placement::Local
        };
        SwiftNode::Declaration(declaration, placement)
    })
}

/// Takes nothing, but notes the arguments of a macro if `find_end` sees that some start here.
pub(super) fn note_macro_arguments(find_end: fn(Cursor<'_>) -> Cursor<'_>) -> impl Rule {
    let has_arguments = when(move |start| find_end(start).at > start.at);
    has_arguments
        .noted(move |(), start| SwiftNode::MacroArguments(start.span_until(find_end(start))))
        .optional()
}
