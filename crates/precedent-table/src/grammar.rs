//! The grammar of a table.

use chumsky::prelude::*;
use precedent_db::Fixity;
use precedent_syntax::{
    Boxed, GroupSyntax, Rule, RuleExt, group_declaration, recovering, seq, take, token, when, word,
};

use crate::{Kind, Table};

type Look<'a> = precedent_syntax::Look<'a, Table>;
pub(crate) type Tokens = std::ops::Range<usize>;

pub(crate) enum Node {
    Version,
    Import,
    Group(GroupSyntax),
    /// Each attribute is three tokens: a key, a colon and a value.
    Operator {
        fixity: Fixity,
        spelling: Tokens,
        group: Option<Tokens>,
        attributes: Vec<Tokens>,
    },
}

thread_local! {
    pub(crate) static GRAMMAR: Boxed<Table> = grammar();
}

const KEYWORDS: [&str; 7] =
    ["version", "import", "precedencegroup", "prefix", "postfix", "infix", "ternary"];

fn grammar() -> Boxed<Table> {
    let version =
        seq((word("`version`"), token(Kind::Number, "a number"))).noted(|(), _| Node::Version);
    let exported = seq((word("`@`"), word("`_exported`")));
    let import =
        seq((exported.optional(), word("`import`"), token(Kind::Spelling, "the name of a table")));
    let group =
        group_declaration(Kind::OpenParen, &["assignment", "repeatable", "statement", "default"]);
    let declaration = choice((
        version,
        import.noted(|(), _| Node::Import),
        group.noted(|group, _| Node::Group(group)),
        operator(),
        word("`;`"),
        take("`precedencegroup`, `prefix`, `postfix`, `infix`, `ternary` or `import`", |_| None),
    ));
    let resumes = |look: Look<'_>| look.starts_line() && KEYWORDS.contains(&look.text());
    recovering(declaration, when(|_| false), resumes).repeated().boxed()
}

fn operator() -> impl Rule<Table> {
    let fixity = choice((
        word("`prefix`").to(Fixity::Prefix),
        word("`postfix`").to(Fixity::Postfix),
        word("`infix`").to(Fixity::Infix),
        word("`ternary`").to(Fixity::Ternary),
    ));
    let spelling = token(Kind::Spelling, "an operator").repeated().at_least(1).range();
    let name = take("the name of a precedence group", |look: Look<'_>| {
        (look.is_word() && !(look.starts_line() && KEYWORDS.contains(&look.text())))
            .then(|| look.next())
    });
    let absent = |text: &'static str| when(move |look: Look<'_>| look.text() != text);
    let in_group = absent(":").to(None).or(word("`:`").ignore_then(name.range()).map(Some));
    let value = take("a name or a string", |look: Look<'_>| {
        matches!(look.kind(), Kind::Word | Kind::Text).then(|| look.next())
    });
    let text_attribute =
        seq((choice((word("`interface`"), word("`method`"), word("`call`"))), word("`:`"), value));
    let truth = take("`true` or `false`", |look: Look<'_>| {
        matches!(look.text(), "true" | "false").then(|| look.next())
    });
    let attribute = text_attribute.or(seq((word("`cast`"), word("`:`"), truth))).range();
    let close = take("`interface`, `method`, `call`, `cast` or `}`", |look: Look<'_>| {
        (look.text() == "}").then(|| look.next())
    });
    let attributes = absent("{")
        .to(Vec::new())
        .or(attribute.repeated().collect().delimited_by(word("`{`"), close));
    group((fixity, word("`operator`"), spelling, in_group, attributes)).noted(
        |(fixity, (), spelling, group, attributes), _| Node::Operator {
            fixity,
            spelling,
            group,
            attributes,
        },
    )
}
