//! The `precedencegroup` declaration of SE-0077 and of its first draft, which Swift and tables share.

use chumsky::prelude::*;
use precedent_core::internal::{Clause, ClauseKind};
use precedent_core::{Associativity, Code, Diagnostic, Group, Operator, Ties};

use crate::{
    Cursor, DeclarationSpans, Notation, ParserState, Rule, RuleExt, Span, Syntax, TokenRange, fail,
    forgiven, skip_brackets, take, token_if, unquoted, word,
};

/// A group declaration as the grammar finds it.
#[derive(Clone, Debug)]
pub struct GroupSyntax {
    /// The tokens of its name.
    pub name: TokenRange,
    /// In the order of the text.
    pub attributes: Vec<Attribute>,
    /// Whether a syntax error hides some attributes.
    broken: bool,
}

/// What differs between the notations that declare groups.
pub struct GroupGrammar<N: Notation> {
    /// The kind of `(`.
    pub open_paren: N::Kind,
    /// Finds the end of a group's name.
    pub name: for<'a> fn(Cursor<'a, N>) -> Option<Cursor<'a, N>>,
    /// The Boolean attributes.
    pub flags: &'static [&'static str],
    /// The attributes that list groups.
    pub lists: &'static [(&'static str, ClauseKind)],
}

/// One attribute of a group.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// All its tokens. The first is its key.
    pub tokens: TokenRange,
    /// What it says.
    pub value: Value,
    /// Whether it is spelled as in the first draft.
    pub draft: bool,
}

/// What an attribute says.
#[derive(Clone, Debug)]
pub enum Value {
    /// `associativity: left`
    Associativity(Associativity),
    /// `ties: later`
    Ties(Ties),
    /// The Boolean attribute that the key names.
    Flag(bool),
    /// An attribute that names groups, with the tokens of each name.
    Relation(ClauseKind, Vec<TokenRange>),
    /// `members(…)`, which the first draft shows once and never defines.
    Members,
}

/// A group declaration from its keyword on.
pub fn group_declaration<N: Notation>(grammar: GroupGrammar<N>) -> impl Rule<N, GroupSyntax> {
    let no_others = fail("an attribute").to(Value::Members);
    group_declaration_with(grammar, no_others)
}

/// The same, for a notation that has `other` attributes of its own.
pub fn group_declaration_with<N: Notation>(
    grammar: GroupGrammar<N>,
    other: impl Rule<N, Value>,
) -> impl Rule<N, GroupSyntax> {
    let attribute = choice((
        spanned(draft_attribute(&grammar), true),
        spanned(current_attribute(&grammar).or(other), false),
    ));
    let attributes = attribute.boxed().repeated().collect();

    let close = take(
        "`associativity`, `assignment`, `higherThan`, `lowerThan` or `}`",
        |cursor: Cursor<'_, N>| (cursor.text() == "}").then(|| cursor.next()),
    );
    // A group with a broken attribute is still declared, so that its uses get no errors too.
    let is_broken = close.to(false).or(forgiven(take("", after_closing_brace)).to(true));

    group((word("`precedencegroup`"), group_name(&grammar), word("`{`"), attributes, is_broken))
        .map(|((), name, (), attributes, broken)| GroupSyntax { name, attributes, broken })
}

fn spanned<N: Notation>(value: impl Rule<N, Value>, draft: bool) -> impl Rule<N, Attribute> {
    value.map_with(move |value, extra| {
        let tokens = SimpleSpan::into_range(extra.span());
        Attribute { tokens, value, draft }
    })
}

/// `associativity: left`, `assignment: true` or `higherThan: A, B`.
fn current_attribute<N: Notation>(grammar: &GroupGrammar<N>) -> impl Rule<N, Value> + use<N> {
    let flags = grammar.flags;
    let flag =
        token_if("an attribute", move |cursor: Cursor<'_, N>| flags.contains(&cursor.text()));
    let truth = choice((
        word("`true`").to(true),
        word("`false`").to(false),
        fail("`true` or `false`").to(false),
    ));

    let mut list_keys = Vec::new();
    for &(key, kind) in grammar.lists {
        let key = token_if("an attribute", move |cursor: Cursor<'_, N>| cursor.text() == key);
        list_keys.push(key.to(kind).boxed());
    }
    let names = group_name(grammar).separated_by(word("`,`")).at_least(1).collect();
    let list = group((choice(list_keys), word("`:`"), names));

    choice((
        word("`associativity`").ignore_then(word("`:`")).ignore_then(associativity()),
        flag.ignore_then(word("`:`")).ignore_then(truth).map(Value::Flag),
        list.map(|(kind, (), names)| Value::Relation(kind, names)),
    ))
}

/// `associativity(left)`, `precedence(> A)` or `members(…)`.
fn draft_attribute<N: Notation>(grammar: &GroupGrammar<N>) -> impl Rule<N, Value> + use<N> {
    let sign = choice((
        word("`>`").to(ClauseKind::HigherThan),
        word("`<`").to(ClauseKind::Below),
        word("`=`").to(ClauseKind::EqualTo),
        fail("`>`, `<` or `=`").to(ClauseKind::EqualTo),
    ));
    let relation =
        sign.then(group_name(grammar)).map(|(kind, name)| Value::Relation(kind, vec![name]));
    choice((
        word("`associativity`").ignore_then(associativity().delimited_by(word("`(`"), word("`)`"))),
        word("`precedence`").ignore_then(relation.delimited_by(word("`(`"), word("`)`"))),
        word("`members`").ignore_then(skip_brackets(grammar.open_paren, "`(`")).to(Value::Members),
    ))
}

fn associativity<N: Notation>() -> impl Rule<N, Value> {
    choice((
        word("`left`").to(Associativity::Left),
        word("`right`").to(Associativity::Right),
        word("`none`").to(Associativity::None),
        fail("`left`, `right` or `none`").to(Associativity::None),
    ))
    .map(Value::Associativity)
}

fn group_name<N: Notation>(grammar: &GroupGrammar<N>) -> impl Rule<N, TokenRange> + use<N> {
    take("the name of a precedence group", grammar.name).range()
}

fn after_closing_brace<N: Notation>(mut cursor: Cursor<'_, N>) -> Option<Cursor<'_, N>> {
    while !cursor.is(N::END) {
        if cursor.text() == "}" {
            return Some(cursor.next());
        }
        cursor = cursor.after_brackets();
    }
    None
}

/// The name of a group without the quotes of a table, or the backticks of Swift.
fn plain_name(written: &str) -> String {
    unquoted(written.trim_matches('`'))
}

/// The clause for a name as it is `written`. Two words are reserved, unless they are in quotes.
pub fn lower_clause(kind: ClauseKind, written: &str) -> Clause {
    let group = match (kind, written) {
        (ClauseKind::Left | ClauseKind::Right, "highest") => Group::HIGHEST.into(),
        (ClauseKind::Floor, "_") => Operator::NO_FLOOR.into(),
        _ => plain_name(written).into(),
    };
    Clause { kind, group }
}

impl Value {
    /// Whether an attribute with this value adds to earlier ones of the same key.
    fn may_repeat(&self) -> bool {
        match self {
            Self::Relation(ClauseKind::Left | ClauseKind::Right | ClauseKind::Floor, _) => false,
            Self::Relation(..) | Self::Members => true,
            Self::Associativity(_) | Self::Ties(_) | Self::Flag(_) => false,
        }
    }
}

impl GroupSyntax {
    /// Lowers the group, whose whole declaration is `whole`, and reports repeated attributes.
    pub fn lower<N: Notation>(
        &self,
        state: &ParserState<N>,
        whole: Span,
        syntax: &mut Syntax,
    ) -> (Group, DeclarationSpans) {
        let mut group = Group::new(plain_name(state.text(self.name.clone())));
        group.broken = self.broken;
        let name = state.span(self.name.clone());
        let mut spans = DeclarationSpans { whole, name, clauses: Vec::new() };

        let mut stated = Vec::new();
        for attribute in &self.attributes {
            let key = state.cursor(attribute.tokens.start);
            if !attribute.value.may_repeat() {
                if stated.contains(&key.text()) {
                    let message = format!("`{}` is stated twice in `{}`", key.text(), group.name);
                    let error = Diagnostic::error(Code::InvalidDeclaration, key.span(), message);
                    syntax.diagnostics.push(error);
                    continue;
                }
                stated.push(key.text());
            }
            match &attribute.value {
                Value::Associativity(associativity) => group.associativity = *associativity,
                Value::Ties(ties) => group.ties = Some(*ties),
                Value::Flag(value) => set_flag(&mut group, key.text(), *value),
                Value::Relation(kind, names) => {
                    for name in names {
                        group.clauses.push(lower_clause(*kind, state.text(name.clone())));
                        spans.clauses.push(state.span(name.clone()));
                    }
                }
                Value::Members => {
                    let message = "`members` has no effect: each operator names its group itself";
                    let warning =
                        Diagnostic::warning(Code::InvalidDeclaration, key.span(), message);
                    syntax.diagnostics.push(warning);
                }
            }
        }
        (group, spans)
    }
}

/// `key` is one of [`GroupGrammar::flags`].
fn set_flag(group: &mut Group, key: &str, value: bool) {
    match key {
        "assignment" => group.assignment = value,
        "chains" => group.chains = value,
        "default" => group.default = value,
        "leftEqual" => group.left_equal = Some(value),
        "loose" => group.loose = value,
        "repeatable" => group.repeatable = value,
        "rightEqual" => group.right_equal = Some(value),
        "statement" => group.statement = value,
        _ => debug_assert!(false, "no group has a flag `{key}`"),
    }
}
