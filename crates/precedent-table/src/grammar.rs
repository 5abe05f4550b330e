//! The grammar of a table.

use chumsky::prelude::*;
use precedent_core::Fixity;
use precedent_core::internal::ClauseKind;
use precedent_syntax::{
    Boxed, GroupGrammar, GroupSyntax, Rule, RuleExt, group_declaration, recovering, seq, take,
    token, when, word,
};

use crate::{Kind, Table};

type Cursor<'a> = precedent_syntax::Cursor<'a, Table>;
pub(crate) type Tokens = std::ops::Range<usize>;

pub(crate) enum Node {
    Version,
    Import { name: Tokens, attributes: Vec<Attribute> },
    Group(GroupSyntax),
    Operator { head: Head, group: Option<Tokens>, attributes: Vec<Attribute> },
}

/// What an operator's declaration declares.
#[derive(Clone)]
pub(crate) enum Head {
    Spelled(Fixity, Tokens),
    Juxtaposition,
    Undeclared(Fixity),
}

/// `key: value`, where the value may be a list.
#[derive(Clone)]
pub(crate) struct Attribute {
    pub(crate) key: usize,
    pub(crate) values: Vec<Tokens>,
}

thread_local! {
    pub(crate) static GRAMMAR: Boxed<Table> = grammar();
}

const KEYWORDS: [&str; 7] =
    ["version", "import", "precedencegroup", "prefix", "postfix", "infix", "ternary"];

/// These start a declaration too, and may also be the name of a group.
const SOFT_KEYWORDS: [&str; 3] = ["private", "juxtaposition", "undeclared"];

const GROUPS: GroupGrammar<Table> = GroupGrammar {
    open_paren: Kind::OpenParen,
    name: group_name,
    flags: &["assignment", "repeatable", "statement", "default", "chains", "loose"],
    lists: &[
        ("higherThan", ClauseKind::HigherThan),
        ("lowerThan", ClauseKind::LowerThan),
        ("admits", ClauseKind::Admits),
        ("level", ClauseKind::EqualTo),
    ],
};

fn grammar() -> Boxed<Table> {
    let version =
        seq((word("`version`"), token(Kind::Number, "a number"))).noted(|(), _| Node::Version);
    let group = group_declaration(GROUPS).noted(|group, _| Node::Group(group));
    let private = when(|look: Cursor<'_>| look.text() == "private").ignore_then(any()).optional();
    let declaration = choice((
        version,
        seq((private, choice((import(), group, operator())))),
        word("`;`"),
        take("`precedencegroup`, `prefix`, `postfix`, `infix`, `ternary` or `import`", |_| None),
    ));
    let resumes = |look: Cursor<'_>| {
        look.starts_line() && KEYWORDS.iter().chain(&SOFT_KEYWORDS).any(|word| *word == look.text())
    };
    recovering(declaration, when(|_| false), resumes).repeated().boxed()
}

/// The position after the name of a group, which may be qualified, quoted or a number.
fn group_name(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let next = look.next();
    match look.kind() {
        Kind::Word => {
            let qualified = |end: &Cursor<'_>| {
                end.text() == "." && !end.has_space_before() && end.next().is_word()
            };
            std::iter::successors(Some(next), |end| qualified(end).then(|| end.ahead(2))).last()
        }
        Kind::Number | Kind::Text => Some(next),
        _ => (look.text() == "-" && next.is(Kind::Number) && !next.has_space_before())
            .then(|| next.next()),
    }
}

fn absent(text: &'static str) -> impl Rule<Table> {
    when(move |look: Cursor<'_>| look.text() != text)
}

fn one_of(expected: &'static str, words: &'static [&'static str]) -> impl Rule<Table> {
    take(expected, move |look: Cursor<'_>| words.contains(&look.text()).then(|| look.next()))
}

fn name_or_string() -> impl Rule<Table> {
    take("a name or a string", |look: Cursor<'_>| {
        matches!(look.kind(), Kind::Word | Kind::Text).then(|| look.next())
    })
}

fn single(value: impl Rule<Table>) -> Boxed<Table, Vec<Tokens>> {
    value.range().map(|tokens| vec![tokens]).boxed()
}

fn truth() -> Boxed<Table, Vec<Tokens>> {
    single(one_of("`true` or `false`", &["true", "false"]))
}

/// The keys that take one kind of value, with the rule for that value.
type AttributeKind = (&'static [&'static str], Boxed<Table, Vec<Tokens>>);

/// Attributes in braces, or nothing.
fn attributes(
    expected: &'static str,
    kinds: Vec<AttributeKind>,
) -> impl Rule<Table, Vec<Attribute>> {
    let kinds = kinds.into_iter().map(|(keys, value)| {
        one_of(expected, keys).range().then_ignore(word("`:`")).then(value).boxed()
    });
    let attribute =
        choice(Vec::from_iter(kinds)).map(|(key, values)| Attribute { key: key.start, values });
    absent("{")
        .to(Vec::new())
        .or(attribute.repeated().collect().delimited_by(word("`{`"), one_of(expected, &["}"])))
}

fn import() -> impl Rule<Table> {
    let list = |item: Boxed<Table>| {
        item.range()
            .separated_by(word("`,`"))
            .allow_trailing()
            .collect()
            .delimited_by(word("`(`"), one_of("`)`, or an operator in quotes", &[")"]))
            .boxed()
    };
    let attributes = attributes(
        "`only`, `hiding`, `renaming`, `qualified`, `optional`, `recursive` or `}`",
        vec![
            (&["only", "hiding"], list(name_or_string().boxed())),
            (&["renaming"], list(seq((name_or_string(), word("`as`"), name_or_string())).boxed())),
            (&["qualified"], single(name_or_string())),
            (&["optional", "recursive"], truth()),
        ],
    );
    let exported = seq((word("`@`"), word("`_exported`")));
    let name = seq((exported.optional(), word("`import`")))
        .ignore_then(token(Kind::Spelling, "the name of a table").range());
    name.then(attributes).noted(|(name, attributes), _| Node::Import { name, attributes })
}

fn operator() -> impl Rule<Table> {
    let fixity = choice((
        word("`prefix`").to(Fixity::Prefix),
        word("`postfix`").to(Fixity::Postfix),
        word("`infix`").to(Fixity::Infix),
        word("`ternary`").to(Fixity::Ternary),
    ))
    .then_ignore(word("`operator`"));
    let spelling = token(Kind::Spelling, "an operator").repeated().at_least(1).range();
    let head = choice((
        word("`juxtaposition`").to(Head::Juxtaposition),
        word("`undeclared`").ignore_then(fixity.clone()).map(Head::Undeclared),
        fixity.then(spelling).map(|(fixity, spelling)| Head::Spelled(fixity, spelling)),
    ));
    let name = take("the name of a precedence group", |look: Cursor<'_>| {
        group_name(look).filter(|_| !(look.starts_line() && KEYWORDS.contains(&look.text())))
    });
    let in_group = absent(":").to(None).or(word("`:`").ignore_then(name.clone().range()).map(Some));
    let attributes = attributes(
        "`associativity`, `cast`, `floor`, `anyCase`, `interface`, `method`, `call` or `}`",
        vec![
            (&["interface", "method", "call"], single(name_or_string())),
            (&["cast", "anyCase"], truth()),
            (
                &["associativity"],
                single(one_of("`left`, `right` or `none`", &["left", "right", "none"])),
            ),
            (&["floor"], single(name)),
        ],
    );
    group((head, in_group, attributes)).noted(|(head, group, attributes), _| Node::Operator {
        head,
        group,
        attributes,
    })
}
