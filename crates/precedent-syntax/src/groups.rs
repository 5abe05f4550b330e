//! The `precedencegroup` declaration of SE-0077 and of its first draft.

use std::ops::Range;

use crate::{DeclarationSpans, Span, Syntax};
use chumsky::prelude::*;
use precedent_core::internal::{Clause, ClauseKind};
use precedent_core::{Associativity, Code, Diagnostic, Group};

use crate::{
    Cursor, Notation, ParserState, Rule, RuleExt, forgiven, skip_brackets, take, unquoted, word,
};

#[derive(Clone, Debug)]
pub struct GroupSyntax {
    pub name: Range<usize>,
    pub attributes: Vec<Attribute>,
    /// Whether a syntax error hides some attributes.
    broken: bool,
}

/// What differs between the notations that declare groups.
pub struct GroupGrammar<N: Notation> {
    pub open_paren: N::Kind,
    /// Finds the end of a group's name.
    pub name: for<'a> fn(Cursor<'a, N>) -> Option<Cursor<'a, N>>,
    /// The Boolean attributes.
    pub flags: &'static [&'static str],
    /// The attributes that list groups.
    pub lists: &'static [(&'static str, ClauseKind)],
}

/// One attribute, with ranges of tokens.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub tokens: Range<usize>,
    pub value: Value,
    /// Whether it is spelled as in the first draft.
    pub draft: bool,
}

#[derive(Clone, Debug)]
pub enum Value {
    Associativity(Associativity),
    /// Named by the attribute's first token.
    Flag(bool),
    Relation(ClauseKind, Vec<Range<usize>>),
    /// `members(…)`, which the first draft shows once and never defines.
    Members,
}

/// A group declaration from its keyword on.
pub fn group_declaration<N: Notation>(grammar: GroupGrammar<N>) -> impl Rule<N, GroupSyntax> {
    let GroupGrammar { open_paren, name, flags, lists } = grammar;
    let name = take("the name of a precedence group", name).range();
    let side = choice((
        word("`left`").to(Associativity::Left),
        word("`right`").to(Associativity::Right),
        word("`none`").to(Associativity::None),
        take("`left`, `right` or `none`", |_| None).to(Associativity::None),
    ))
    .map(Value::Associativity);
    let flag = take("an attribute", move |look: Cursor<'_, N>| {
        flags.contains(&look.text()).then(|| look.next())
    });
    let truth =
        word("`true`")
            .to(true)
            .or(word("`false`").to(false))
            .or(take("`true` or `false`", |_| None).to(false));
    let key = |&(key, kind): &(&'static str, ClauseKind)| {
        take("an attribute", move |look: Cursor<'_, N>| (look.text() == key).then(|| look.next()))
            .to(kind)
            .boxed()
    };
    let relation = choice(Vec::from_iter(lists.iter().map(key)));
    let names = name.clone().separated_by(word("`,`")).at_least(1).collect();
    let today = choice((
        word("`associativity`").ignore_then(word("`:`")).ignore_then(side.clone()),
        flag.ignore_then(word("`:`")).ignore_then(truth).map(Value::Flag),
        relation
            .then_ignore(word("`:`"))
            .then(names)
            .map(|(kind, names)| Value::Relation(kind, names)),
    ));
    let sign = choice((
        word("`>`").to(ClauseKind::HigherThan),
        word("`<`").to(ClauseKind::Below),
        word("`=`").to(ClauseKind::EqualTo),
        take("`>`, `<` or `=`", |_| None).to(ClauseKind::EqualTo),
    ));
    let signed = sign.then(name.clone()).map(|(kind, name)| Value::Relation(kind, vec![name]));
    let draft = choice((
        word("`associativity`").ignore_then(side.delimited_by(word("`(`"), word("`)`"))),
        word("`precedence`").ignore_then(signed.delimited_by(word("`(`"), word("`)`"))),
        word("`members`").ignore_then(skip_brackets(open_paren, "`(`")).to(Value::Members),
    ));
    let attribute = (draft.map(|value| (value, true)).or(today.map(|value| (value, false))))
        .map_with(|(value, draft), extra| Attribute {
            tokens: SimpleSpan::into_range(extra.span()),
            value,
            draft,
        })
        .boxed();
    let close = take(
        "`associativity`, `assignment`, `higherThan`, `lowerThan` or `}`",
        |look: Cursor<'_, N>| (look.text() == "}").then(|| look.next()),
    );
    let rest_of_body = take("", |look: Cursor<'_, N>| {
        let mut ahead = std::iter::successors(Some(look), |look| Some(look.after_brackets()))
            .take_while(|look| !look.is(N::END));
        ahead.find(|look| look.text() == "}").map(Cursor::next)
    });
    let end = close.to(false).or(forgiven(rest_of_body).to(true));
    group((word("`precedencegroup`"), name, word("`{`"), attribute.repeated().collect(), end))
        .map(|((), name, (), attributes, broken)| GroupSyntax { name, attributes, broken })
}

impl GroupSyntax {
    /// Lowers the group, whose whole declaration is `whole`, and reports repeated attributes.
    pub fn lower<N: Notation>(
        &self,
        state: &ParserState<N>,
        whole: Span,
        syntax: &mut Syntax,
    ) -> (Group, DeclarationSpans) {
        let name = |tokens: &Range<usize>| unquoted(state.text(tokens.clone()).trim_matches('`'));
        let mut group = Group::new(name(&self.name));
        group.broken = self.broken;
        let mut spans =
            DeclarationSpans { whole, name: state.span(self.name.clone()), clauses: Vec::new() };
        let mut stated = Vec::new();
        for attribute in &self.attributes {
            let key = state.cursor(attribute.tokens.start);
            match &attribute.value {
                Value::Relation(kind, names) => {
                    group.clauses.extend(
                        names
                            .iter()
                            .map(|tokens| Clause { kind: *kind, group: name(tokens).into() }),
                    );
                    spans.clauses.extend(names.iter().map(|tokens| state.span(tokens.clone())));
                    continue;
                }
                Value::Members => {
                    let message = "`members` has no effect: each operator names its group itself";
                    syntax.diagnostics.push(Diagnostic::warning(
                        Code::InvalidDeclaration,
                        key.span(),
                        message,
                    ));
                    continue;
                }
                _ if stated.contains(&key.text()) => {
                    let message = format!("`{}` is stated twice in `{}`", key.text(), group.name);
                    syntax.diagnostics.push(Diagnostic::error(
                        Code::InvalidDeclaration,
                        key.span(),
                        message,
                    ));
                    continue;
                }
                Value::Associativity(side) => group.associativity = *side,
                Value::Flag(value) => match key.text() {
                    "repeatable" => group.repeatable = *value,
                    "statement" => group.statement = *value,
                    "default" => group.default = *value,
                    "chains" => group.chains = *value,
                    "loose" => group.loose = *value,
                    _ => group.assignment = *value,
                },
            }
            stated.push(key.text());
        }
        (group, spans)
    }
}
