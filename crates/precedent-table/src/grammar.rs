//! The grammar of a `.prec` file.

use chumsky::prelude::*;
use precedent_core::internal::{ClauseKind, TokenClass};
use precedent_core::{Fixity, Ties};
use precedent_syntax::{
    GroupGrammar, Rule, RuleExt, TokenRange, Value, fail, group_declaration_with, recovering, seq,
    skip_if, take, token, token_if, when, word,
};

use crate::ast::{Attribute, Head, Item, OperatorSyntax};
use crate::keywords::{KEYWORDS, TIES, starts_declaration};
use crate::notation::{Cursor, Kind, TableNotation};

type Boxed<O = ()> = precedent_syntax::Boxed<TableNotation, O>;

thread_local! {
    pub(crate) static GRAMMAR: Boxed = file();
}

const GROUPS: GroupGrammar<TableNotation> = GroupGrammar {
    open_paren: Kind::OpenParen,
    name: end_of_group_name,
    flags: &[
        "assignment",
        "repeatable",
        "statement",
        "default",
        "chains",
        "loose",
        "leftEqual",
        "rightEqual",
    ],
    lists: &[
        ("higherThan", ClauseKind::HigherThan),
        ("lowerThan", ClauseKind::LowerThan),
        ("admits", ClauseKind::Admits),
        ("floor", ClauseKind::Floor),
        ("level", ClauseKind::EqualTo),
    ],
};

fn file() -> Boxed {
    let version =
        seq((word("`version`"), token(Kind::Number, "a number"))).noted(|(), _| Item::Version);
    let ties = word("`ties`").ignore_then(ties()).noted(|ties, _| Item::Ties(ties));
    let group = group_declaration_with(GROUPS, other_group_attribute())
        .noted(|group, _| Item::Group(group));
    let private = skip_if(|cursor: Cursor<'_>| cursor.text() == "private").optional();
    let item = choice((
        version,
        ties,
        seq((private, choice((import(), tokens(), group, operator())))),
        word("`;`"),
        fail("`precedencegroup`, `prefix`, `postfix`, `infix`, `operator` or `import`"),
    ));
    // After a mistake, reading goes on at the next line that starts a declaration.
    let resumes = |cursor: Cursor<'_>| cursor.starts_line() && starts_declaration(cursor.text());
    let no_blocks = when(|_| false);
    recovering(item, no_blocks, resumes).repeated().boxed()
}

fn import() -> impl Rule<TableNotation> {
    let renaming = seq((name_or_string(), word("`as`"), name_or_string()));
    let attributes = attributes(
        "`only`, `hiding`, `renaming`, `qualified`, `exporting`, `optional`, `recursive` or `}`",
        vec![
            attribute(&["only", "hiding", "exporting"], in_parentheses(name_or_string())),
            attribute(&["renaming"], in_parentheses(renaming)),
            attribute(&["qualified"], single(name_or_string())),
            attribute(&["optional", "recursive"], truth()),
        ],
    );
    let exported = seq((word("`@`"), word("`_exported`")));
    let name = token(Kind::Spelling, "the name of a table").range();
    group((exported.optional(), word("`import`"), name, attributes))
        .noted(|((), (), name, attributes), _| Item::Import { name, attributes })
}

fn tokens() -> impl Rule<TableNotation> {
    let pattern =
        token_if("a string, or a regular expression between slashes", |cursor: Cursor<'_>| {
            matches!(cursor.kind(), Kind::Text | Kind::Regex)
        });
    let attributes = attributes(
        "`operators`, `operands`, `members`, `keywordArguments`, `comments`, `leftToParser` or `}`",
        vec![attribute(&TokenClass::ALL.map(TokenClass::key), with_commas(pattern))],
    );
    let before_brace =
        take("`{`", |cursor: Cursor<'_>| cursor.is(Kind::OpenBrace).then_some(cursor));
    group((word("`tokens`"), before_brace, attributes))
        .noted(|((), (), attributes), _| Item::Tokens { attributes })
}

fn operator() -> impl Rule<TableNotation> {
    let fixity = choice((
        word("`prefix`").to(Fixity::Prefix),
        word("`postfix`").to(Fixity::Postfix),
        word("`infix`").to(Fixity::Infix),
        word("`ternary`").to(Fixity::Ternary),
    ))
    .then_ignore(word("`operator`"));
    let spellings = |expected| token(Kind::Spelling, expected).repeated().at_least(1).range();
    let head = choice((
        word("`juxtaposition`").to(Head::Juxtaposition),
        word("`undeclared`").ignore_then(fixity.clone()).map(Head::Undeclared),
        word("`operator`").ignore_then(spellings("a pattern such as `_ + _`")).map(Head::Pattern),
        fixity.then(spellings("an operator")).map(|(fixity, all)| Head::Spelled(fixity, all)),
    ));
    let in_group = absent(":").to(None).or(word("`:`").ignore_then(group_name().range()).map(Some));
    group((head, in_group, operator_attributes())).noted(|(head, group, attributes), _| {
        Item::Operator(OperatorSyntax { head, group, attributes })
    })
}

fn operator_attributes() -> impl Rule<TableNotation, Vec<Attribute>> {
    let associativity = one_of("`left`, `right` or `none`", &["left", "right", "none"]);
    let affixes = in_parentheses(name_or_string()).or(single(name_or_string())).boxed();
    attributes(
        "an operator's attribute, such as `associativity`, or `}`",
        vec![
            attribute(&["associativity"], single(associativity)),
            attribute(&["left", "right"], single(group_name())),
            attribute(&["admits", "floor"], with_commas(group_name())),
            attribute(&["ties"], single(ties().ignored())),
            attribute(&["leftEqual", "rightEqual", "cast", "anyCase"], truth()),
            attribute(&["repeatable", "chains", "loose", "statement", "assignment"], truth()),
            attribute(&["starts", "ends"], affixes),
            attribute(&["interface", "method", "call", "memberOf"], single(name_or_string())),
        ],
    )
}

/// The attributes that a group has in a table alone, besides flags and lists.
fn other_group_attribute() -> impl Rule<TableNotation, Value> {
    let side = word("`left`").to(ClauseKind::Left).or(word("`right`").to(ClauseKind::Right));
    choice((
        group((side, word("`:`"), group_name().range()))
            .map(|(kind, (), name)| Value::Relation(kind, vec![name])),
        word("`ties`").ignore_then(word("`:`")).ignore_then(ties()).map(Value::Ties),
    ))
}

fn ties() -> impl Rule<TableNotation, Ties> {
    let mut words = Vec::new();
    for (word, ties) in TIES {
        words.push(one_of("`left`, `right`, `earlier` or `later`", &[word]).to(ties).boxed());
    }
    choice(words)
}

/// The name of a group, unless it is the keyword that starts the next declaration.
fn group_name() -> impl Rule<TableNotation> {
    take("the name of a precedence group", |cursor: Cursor<'_>| {
        let is_keyword = cursor.starts_line() && KEYWORDS.contains(&cursor.text());
        if is_keyword { None } else { end_of_group_name(cursor) }
    })
}

/// The position after the name of a group, which may be qualified, quoted or a number.
fn end_of_group_name(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut end = cursor.next();
    match cursor.kind() {
        Kind::Word => {
            while end.text() == "." && !end.has_space_before() && end.next().is_word() {
                end = end.ahead(2);
            }
            Some(end)
        }
        Kind::Number | Kind::Text => Some(end),
        _ if cursor.text() == "-" && end.is(Kind::Number) && !end.has_space_before() => {
            Some(end.next())
        }
        _ => None,
    }
}

/// Attributes in braces, or nothing. `expected` names their keys in an error.
fn attributes(
    expected: &'static str,
    kinds: Vec<Boxed<Attribute>>,
) -> impl Rule<TableNotation, Vec<Attribute>> {
    let all = choice(kinds).repeated().collect();
    absent("{").to(Vec::new()).or(all.delimited_by(word("`{`"), one_of(expected, &["}"])))
}

/// `key: values`, for any of these keys.
fn attribute(keys: &[&'static str], values: Boxed<Vec<TokenRange>>) -> Boxed<Attribute> {
    let key = one_of("an attribute", keys).range();
    group((key, word("`:`"), values))
        .map(|(key, (), values)| Attribute { key: key.start, values })
        .boxed()
}

fn single(value: impl Rule<TableNotation>) -> Boxed<Vec<TokenRange>> {
    value.range().map(|tokens| vec![tokens]).boxed()
}

fn truth() -> Boxed<Vec<TokenRange>> {
    single(one_of("`true` or `false`", &["true", "false"]))
}

fn with_commas(value: impl Rule<TableNotation>) -> Boxed<Vec<TokenRange>> {
    value.range().separated_by(word("`,`")).at_least(1).collect().boxed()
}

fn in_parentheses(value: impl Rule<TableNotation>) -> Boxed<Vec<TokenRange>> {
    let values = value.range().separated_by(word("`,`")).allow_trailing().collect();
    values.delimited_by(word("`(`"), one_of("`)`, or an operator in quotes", &[")"])).boxed()
}

fn absent(text: &'static str) -> impl Rule<TableNotation> {
    when(move |cursor: Cursor<'_>| cursor.text() != text)
}

fn one_of(expected: &'static str, words: &[&'static str]) -> impl Rule<TableNotation> + use<> {
    let words = words.to_vec();
    token_if(expected, move |cursor: Cursor<'_>| words.contains(&cursor.text()))
}

fn name_or_string() -> impl Rule<TableNotation> {
    token_if("a name or a string", |cursor: Cursor<'_>| {
        matches!(cursor.kind(), Kind::Word | Kind::Text)
    })
}
