//! The `precedencegroup` declaration of SE-0077 and of its first draft.

use std::ops::Range;

use chumsky::prelude::*;
use precedent_db::{
    Associativity, Clause, ClauseKind, Code, DeclarationSpans, Diagnostic, Group, Span, Syntax,
};

use crate::{Look, Notation, Rule, RuleExt, State, skip_group, take, word};

#[derive(Clone, Debug)]
pub struct GroupSyntax {
    name: Range<usize>,
    pub attributes: Vec<Attribute>,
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

/// A group declaration from its keyword on. `flags` are the Boolean attributes.
pub fn group_declaration<N: Notation>(
    open_paren: N::Kind,
    flags: &'static [&'static str],
) -> impl Rule<N, GroupSyntax> {
    let name = take("the name of a precedence group", |look: Look<'_, N>| {
        look.is_word().then(|| look.next())
    })
    .range();
    let side = choice((
        word("`left`").to(Associativity::Left),
        word("`right`").to(Associativity::Right),
        word("`none`").to(Associativity::None),
        take("`left`, `right` or `none`", |_| None).to(Associativity::None),
    ))
    .map(Value::Associativity);
    let flag = take("an attribute", move |look: Look<'_, N>| {
        flags.contains(&look.text()).then(|| look.next())
    });
    let truth =
        word("`true`")
            .to(true)
            .or(word("`false`").to(false))
            .or(take("`true` or `false`", |_| None).to(false));
    let relation = word("`higherThan`")
        .to(ClauseKind::HigherThan)
        .or(word("`lowerThan`").to(ClauseKind::LowerThan));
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
        word("`members`").ignore_then(skip_group(open_paren, "`(`")).to(Value::Members),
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
        |look: Look<'_, N>| (look.text() == "}").then(|| look.next()),
    );
    word("`precedencegroup`")
        .ignore_then(name)
        .then(attribute.repeated().collect().delimited_by(word("`{`"), close))
        .map(|(name, attributes)| GroupSyntax { name, attributes })
}

impl GroupSyntax {
    /// Lowers the group, whose whole declaration is `whole`, and reports repeated attributes.
    pub fn lower<N: Notation>(
        &self,
        state: &State<N>,
        whole: Span,
        syntax: &mut Syntax,
    ) -> (Group, DeclarationSpans) {
        let name = |tokens: &Range<usize>| state.text(tokens.clone()).trim_matches('`');
        let mut group = Group::new(name(&self.name));
        let mut spans =
            DeclarationSpans { whole, name: state.span(self.name.clone()), clauses: Vec::new() };
        let mut stated = Vec::new();
        for attribute in &self.attributes {
            let key = state.look(attribute.tokens.start);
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
                    _ => group.assignment = *value,
                },
            }
            stated.push(key.text());
        }
        (group, spans)
    }
}
