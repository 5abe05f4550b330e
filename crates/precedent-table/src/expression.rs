//! The grammar of an expression over any table's operators.

use chumsky::prelude::*;
use precedent_syntax::{
    Boxed, ParseEvent, ParserMode, Role, Rule, RuleExt, SequenceContext, nested, seq, take, token,
    when, word,
};

use crate::{Kind, Table};

type Cursor<'a> = precedent_syntax::Cursor<'a, Table>;

/// The mode inside a ternary operator, where its next token ends the operand.
const MIDDLE: ParserMode = ParserMode::flag(0);

pub(crate) fn grammar() -> Boxed<Table> {
    let flat = recursive(|flat| {
        let flat = nested(flat).boxed();
        let list = flat
            .clone()
            .sequence(SequenceContext::Expression)
            .in_mode(ParserMode::NONE)
            .separated_by(word("`,`"))
            .allow_trailing();
        let enclosed = choice((
            list.clone().delimited_by(token(Kind::OpenParen, "`(`"), word("`)`")),
            list.delimited_by(token(Kind::OpenBracket, "`[`"), word("`]`")),
        ));
        let atom = take("an operand", |look: Cursor<'_>| {
            matches!(look.kind(), Kind::Word | Kind::Number | Kind::Text).then(|| look.next())
        });
        let dot = when(|look: Cursor<'_>| look.is(Kind::Punctuation)).ignore_then(word("`.`"));
        let member = seq((
            dot,
            take("a name", |look: Cursor<'_>| {
                look.text()
                    .starts_with(|c: char| c.is_alphanumeric() || c == '_')
                    .then(|| look.next())
            }),
        ));
        let call =
            when(|look: Cursor<'_>| !look.lexicon().juxtaposition).ignore_then(enclosed.clone());
        let suffix = choice((call, member, operator(Role::Postfix)));
        let inner = flat.sequence(SequenceContext::Inside).in_mode(MIDDLE).ignore_then(
            take("the rest of the ternary operator", |look: Cursor<'_>| {
                look.spelling().separator.then(|| look.next())
            })
            .range(),
        );
        let ternary = |role: Role, count: usize| {
            let first = when(move |look| role_of(look, role == Role::Ternary) == Some(role))
                .ignore_then(any())
                .range();
            (first.then(inner.clone().repeated().exactly(count).collect::<Vec<_>>()))
                .try_map_with(move |(first, later), extra| {
                    let state = extra.state();
                    let look = state.cursor(first.start);
                    let expected = look
                        .lexicon()
                        .ternary(look.text(), role)
                        .map_or(&[][..], |(_, tokens)| tokens);
                    let wrong = later.iter().zip(expected).find(|(found, token)| {
                        **token != state.cursor(found.end - 1).spelling().text.as_str()
                    });
                    wrong.map(|(found, _)| found.end - 1).map_or(Ok(()), |at| {
                        Err(state.fail(at, "the rest of the ternary operator"))
                    })
                })
                .logged(ParseEvent::Operator(role))
        };
        let prefix = operator(Role::Prefix).or(ternary(Role::LeadingTernary, 2));
        let element = seq((prefix.repeated(), enclosed.or(atom), suffix.repeated())).boxed();
        let infix = choice((
            when(is_juxtaposed).logged(ParseEvent::Operator(Role::Infix)),
            operator(Role::Infix),
            ternary(Role::Ternary, 1),
        ));
        element.separated_by(infix).at_least(1).boxed()
    });
    let end = take("an operator", |look: Cursor<'_>| look.is(Kind::End).then_some(look));
    seq((flat.sequence(SequenceContext::Statement), end)).boxed()
}

fn operator(role: Role) -> impl Rule<Table> {
    when(move |look| role_of(look, role != Role::Prefix) == Some(role))
        .ignore_then(any())
        .logged(ParseEvent::Operator(role))
}

/// Whether, after an operand, another starts here.
fn is_juxtaposed(look: Cursor<'_>) -> bool {
    let this = look.spelling();
    look.lexicon().juxtaposition
        && match look.kind() {
            Kind::Spelling => {
                (this.prefix || this.leading_ternary.is_some())
                    && !(this.infix || this.separator || this.ternary.is_some())
            }
            kind => !matches!(kind, Kind::End | Kind::Punctuation),
        }
}

/// What the token is by its position. One that is not declared there still gets a role, so that the
/// error is an unknown operator.
fn role_of(look: Cursor<'_>, after_operand: bool) -> Option<Role> {
    let this = look.spelling();
    let ends = this.separator && (look.in_mode(MIDDLE) || !(this.infix || this.postfix));
    if !after_operand {
        let role = if this.leading_ternary.is_some() { Role::LeadingTernary } else { Role::Prefix };
        return (look.is(Kind::Spelling) && (this.prefix || !this.separator)).then_some(role);
    }
    let next = look.next().spelling();
    let operand_follows = match look.next().kind() {
        // In `a* - b`, the spaces tell which of the two is infix.
        Kind::Spelling
            if next.infix && !look.has_space_before() && look.next().has_space_before() =>
        {
            false
        }
        Kind::Spelling => next.prefix || next.leading_ternary.is_some(),
        kind => !matches!(kind, Kind::End | Kind::Punctuation),
    };
    let binary = this.infix || this.ternary.is_some();
    match look.kind() {
        Kind::Spelling if ends => None,
        Kind::Spelling if this.postfix && !(binary && operand_follows) => Some(Role::Postfix),
        Kind::Spelling if this.ternary.is_some() => Some(Role::Ternary),

        Kind::Spelling if !binary && !operand_follows && !look.has_space_before() => {
            Some(Role::Postfix)
        }
        Kind::Spelling => Some(Role::Infix),
        Kind::Word => operand_follows.then_some(Role::Infix),
        _ => None,
    }
}
