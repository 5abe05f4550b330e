//! The grammar of an expression, whose operator tokens already have their roles.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, Role, Rule, RuleExt, SequenceContext, nested, seq, skip_if, take, token, token_if,
    when, word,
};

use crate::expression::roles::JUXTAPOSED;
use crate::notation::{Cursor, Kind, TableNotation};

type Boxed = precedent_syntax::Boxed<TableNotation>;

/// The most operands that can stand between the tokens of one operator.
pub(crate) const MAX_INNER_OPERANDS: usize = 16;

thread_local! {
    pub(super) static GRAMMAR: Boxed = expression();
}

fn expression() -> Boxed {
    let sequence = recursive(|sequence| sequence_of(nested(sequence).boxed()));
    let end = take("an operator", |cursor: Cursor<'_>| cursor.is(Kind::End).then_some(cursor));
    seq((sequence.sequence(SequenceContext::Statement), end)).boxed()
}

/// Operands and operators in a row. `inner` is this same rule, for what is nested in them.
fn sequence_of(inner: Boxed) -> Boxed {
    let rest_of_form = rest_of_form(&inner);
    let operator = |role: Role| {
        seq((quiet_token(Kind::of_role(role)), rest_of_form.clone()))
            .logged(ParseEvent::Operator(role))
    };
    let brackets = brackets(inner);
    let atom = token_if("an operand", |cursor: Cursor<'_>| cursor.kind().is_atom());
    let call = when(|cursor: Cursor<'_>| !cursor.has(JUXTAPOSED)).ignore_then(brackets.clone());

    let prefix = operator(Role::Prefix).or(operator(Role::LeadingTernary));
    let suffix = choice((call, member(brackets.clone()), operator(Role::Postfix)));
    let element = seq((prefix.repeated(), brackets.or(atom), suffix.repeated())).boxed();

    let juxtaposition =
        when(|cursor: Cursor<'_>| cursor.has(JUXTAPOSED)).logged(ParseEvent::Operator(Role::Infix));
    let infix = choice((juxtaposition, operator(Role::Infix), operator(Role::Ternary)));
    element.separated_by(infix).at_least(1).boxed()
}

/// What follows the first token of an operator: each inner operand, and the token after it.
fn rest_of_form(inner: &Boxed) -> Boxed {
    // A token that the form goes on after has the next token as its partner.
    let goes_on = |cursor: Cursor<'_>| cursor.previous().partner().at >= cursor.at;
    let ends = when(move |cursor| !goes_on(cursor));
    // Each inner operand has a rule of its own, since each may have a floor of its own.
    let mut rest = ends.clone().boxed();
    for position in (0..MAX_INNER_OPERANDS).rev() {
        let operand = inner.clone().sequence(SequenceContext::Inside(position as u32));
        let separator = token(Kind::Separator, "the rest of the operator");
        rest = ends.clone().or(seq((when(goes_on), operand, separator, rest))).boxed();
    }
    rest
}

/// A list in parentheses or square brackets.
fn brackets(inner: Boxed) -> Boxed {
    let keyword = seq((quiet_token(Kind::Word), quiet_token(Kind::KeywordMark)));
    let item = seq((keyword.optional(), inner.sequence(SequenceContext::Expression)));
    let list = item.separated_by(word("`,`")).allow_trailing();
    choice((
        list.clone().delimited_by(token(Kind::OpenParen, "`(`"), word("`)`")),
        list.delimited_by(token(Kind::OpenBracket, "`[`"), word("`]`")),
    ))
    .boxed()
}

/// `.name`. The members that a table lists may also lead to brackets, as in `a?.[0]`.
fn member(brackets: Boxed) -> impl Rule<TableNotation> {
    let name = token_if("a name", |cursor: Cursor<'_>| {
        cursor.is(Kind::Word)
            || cursor.text().starts_with(|c: char| c.is_alphanumeric() || c == '_')
    });
    let dot = when(|cursor: Cursor<'_>| cursor.is(Kind::Punctuation)).ignore_then(word("`.`"));
    seq((dot, name.clone())).or(seq((quiet_token(Kind::Member), brackets.or(name))))
}

/// A token that no error asks for.
fn quiet_token(kind: Kind) -> impl Rule<TableNotation> {
    skip_if(move |cursor: Cursor<'_>| cursor.is(kind))
}
