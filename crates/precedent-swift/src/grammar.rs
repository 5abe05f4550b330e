//! The grammar. Alternatives are told apart by a bounded look-ahead, so nothing is parsed twice.

mod declarations;
mod expressions;
mod look;
mod operands;
mod operator_declarations;
mod plain;
mod statements;
mod types;

use chumsky::prelude::*;
use chumsky::recursive::Direct;
use precedent_syntax::{RuleExt, nested, seq, take, token, when};

pub(crate) use self::look::{after_directive, after_operator};
use crate::Swift;
use crate::node::{Level, Node, NodeKind};
use crate::token::{JOINED, TokenKind};

type Boxed<O = ()> = precedent_syntax::Boxed<Swift, O>;
pub(crate) type Cursor<'a> = precedent_syntax::Cursor<'a, Swift>;

/// A parser of Swift.
trait Rule<O = ()>: precedent_syntax::Rule<Swift, O> {}

impl<O, P: precedent_syntax::Rule<Swift, O>> Rule<O> for P {}

/// The context that the grammar is in.
pub(crate) mod mode {
    /// Statements are at file scope.
    pub(crate) const TOP: precedent_syntax::ParserMode = precedent_syntax::ParserMode::flag(0);
    /// Statements are members of a type.
    pub(crate) const MEMBERS: precedent_syntax::ParserMode = precedent_syntax::ParserMode::flag(1);
    /// Statements may be `case` labels.
    pub(crate) const SWITCH: precedent_syntax::ParserMode = precedent_syntax::ParserMode::flag(2);
    /// Statements may be accessors.
    pub(crate) const ACCESSORS: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(3);
    /// A `{` is more likely a statement's body than a trailing closure.
    pub(crate) const CONDITION: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(4);
    /// Expressions are patterns: they can bind names, and neither `=` nor a cast is an operator.
    pub(crate) const PATTERN: precedent_syntax::ParserMode = precedent_syntax::ParserMode::flag(5);
    /// Bodies are skipped.
    pub(crate) const SKIM: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::permanent_flag(1);
    /// The input is one expression.
    pub(crate) const LONE_EXPRESSION: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::flag(7);
    /// In a test, no shortcut is taken.
    pub(crate) const THOROUGH: precedent_syntax::ParserMode =
        precedent_syntax::ParserMode::permanent_flag(0);
}

thread_local! {
    pub(crate) static GRAMMAR: Boxed = grammar();
}

/// The rules that refer to each other.
#[derive(Clone)]
struct Rules {
    ty: Boxed,
    generic_arguments: Boxed,
    expression: Boxed,
    /// Statements up to the end of a block.
    statements: Boxed,
}

fn grammar() -> Boxed {
    let ty = plain::ty().or(types::ty()).boxed();
    let generic_arguments = types::generic_arguments(ty.clone()).boxed();
    let mut lone_expression = None;
    let statements = recursive(|statements| {
        let statements = nested(statements).boxed();
        let rules = |expression: Recursive<Direct<'static, 'static, _, _, _>>| Rules {
            ty: ty.clone(),
            generic_arguments: generic_arguments.clone(),
            expression: plain::expression().or(nested(expression)).boxed(),
            statements: statements.clone(),
        };
        let expression = recursive(|expression| expressions::expression(&rules(expression)));
        lone_expression = Some(expression.clone());
        statements::statements(&rules(expression))
    });
    let file = statements.clone().then_ignore(take("a statement", |look: Cursor<'_>| {
        look.is(TokenKind::End).then_some(look)
    }));
    let end = take("an operator", |look: Cursor<'_>| look.is(TokenKind::End).then_some(look));
    let lone = lone_expression
        .map(|expression| seq((in_mode(mode::LONE_EXPRESSION), expression, end)).boxed());
    let file =
        when(|look: Cursor<'_>| !look.in_mode(mode::LONE_EXPRESSION)).ignore_then(file).boxed();
    choice(lone.into_iter().chain([file]).collect::<Vec<_>>()).boxed()
}

fn in_mode(mode: precedent_syntax::ParserMode) -> impl Rule {
    when(move |look: Cursor<'_>| look.in_mode(mode))
}

/// Holds, taking nothing, before a token of this kind.
fn at(kind: TokenKind) -> impl Rule {
    when(move |look: Cursor<'_>| look.is(kind))
}

/// A token that is optional or already seen, and so is never named in an error.
fn skip(kind: TokenKind) -> impl Rule {
    at(kind).ignore_then(any()).ignored()
}

/// The next token, if `test` holds for it. It is never named in an error.
fn skip_if(test: impl Fn(Cursor<'_>) -> bool + Clone + 'static) -> impl Rule {
    when(test).ignore_then(any()).ignored()
}

fn name() -> impl Rule {
    take("a name", |look: Cursor<'_>| look.kind().is_name().then(|| look.next()))
}

/// A name, or a keyword where one can stand for a name.
fn any_word() -> impl Rule {
    take("a name", |look: Cursor<'_>| look.is_word().then(|| look.next()))
}

/// A one-character operator that is punctuation.
fn sign(kind: TokenKind, expected: &'static str) -> impl Rule {
    take(expected, move |look: Cursor<'_>| {
        (look.is(kind) && !look.has(JOINED)).then(|| look.next())
    })
}

fn colon() -> impl Rule {
    token(TokenKind::Colon, "`:`")
}

/// One or more, with commas between them.
fn list(item: impl Rule) -> impl Rule {
    item.separated_by(skip(TokenKind::Comma)).at_least(1)
}

/// Zero or more, with commas between them and perhaps one after.
fn trailing_list<O: 'static>(
    item: impl Rule<O>,
) -> impl Rule
+ IterParser<'static, precedent_syntax::TokenInput<Swift>, O, precedent_syntax::Extra<Swift>> {
    item.separated_by(skip(TokenKind::Comma)).allow_trailing()
}

fn parens<O: 'static>(contents: impl Rule<O>) -> impl Rule<O> {
    contents.delimited_by(token(TokenKind::OpenParen, "`(`"), token(TokenKind::CloseParen, "`)`"))
}

fn brackets(contents: impl Rule) -> impl Rule {
    contents
        .delimited_by(token(TokenKind::OpenBracket, "`[`"), token(TokenKind::CloseBracket, "`]`"))
}

/// Braces around `contents`, which start afresh in `mode`. A missing `}` at the end of the file
/// is reported from the tokens, so that the block's contents are kept.
fn braces(contents: impl Rule, mode: precedent_syntax::ParserMode) -> impl Rule {
    let close = at(TokenKind::End).or(token(TokenKind::CloseBrace, "`}`"));
    let parsed = contents.in_mode(mode).delimited_by(token(TokenKind::OpenBrace, "`{`"), close);
    let skims = when(move |look: Cursor<'_>| look.in_mode(mode::SKIM) && mode != mode::MEMBERS);
    skims.ignore_then(precedent_syntax::skip_brackets(TokenKind::OpenBrace, "`{`")).or(parsed)
}

impl Rules {
    fn block(&self) -> impl Rule {
        braces(self.statements.clone(), precedent_syntax::ParserMode::NONE)
    }

    /// An expression that starts afresh in `mode`.
    fn expression_in(&self, mode: precedent_syntax::ParserMode) -> impl Rule {
        self.expression.clone().in_mode(mode)
    }

    /// `= value`.
    fn initializer(&self) -> impl Rule {
        seq((sign(TokenKind::Equal, "`=`"), self.expression.clone()))
    }

    /// `: Type`.
    fn annotation(&self) -> impl Rule {
        seq((skip(TokenKind::Colon), self.ty.clone()))
    }
}

/// Takes nothing, and notes the arguments of a macro if `end` finds that some start here.
fn macro_arguments(end: fn(Cursor<'_>) -> Cursor<'_>) -> impl Rule {
    let note = move |(), start: Cursor<'_>| {
        let span = start.span().to(end(start).previous().span());
        Node { kind: NodeKind::MacroArguments(span), level: Level::Local }
    };
    when(move |start| end(start).at > start.at).noted(note).optional()
}

/// Notes a declaration.
fn declares<O: 'static>(
    rule: impl Rule<O>,
    kind: impl Fn(O) -> NodeKind + Clone + 'static,
) -> impl Rule {
    rule.noted(move |output, look: Cursor<'_>| {
        let level = match () {
            () if look.in_mode(mode::TOP) => Level::File,
            () if look.in_mode(mode::MEMBERS) => Level::Type,
            () => Level::Local,
        };
        Node { kind: kind(output), level }
    })
}
