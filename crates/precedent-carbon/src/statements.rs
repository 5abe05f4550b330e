//! Declarations and statements. Which of them may stand where is the toolchain's to check.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, Rule, RuleExt, nested, recovering, seq, take, token, when, word,
};

use crate::expressions::Expressions;
use crate::{Boxed, Carbon, Cursor, Kind, mode};

thread_local! {
    pub(crate) static GRAMMAR: Boxed = grammar();
}

const MODIFIERS: &[&str] = &[
    "abstract",
    "base",
    "default",
    "export",
    "extend",
    "extern",
    "external",
    "final",
    "friend",
    "impl",
    "override",
    "private",
    "protected",
    "returned",
    "virtual",
];

/// Those with underscores are experiments of Carbon's explorer.
const INTRODUCERS: &[&str] = &[
    "__match_first",
    "__mix",
    "__mixin",
    "adapt",
    "alias",
    "base",
    "choice",
    "class",
    "constraint",
    "destructor",
    "fn",
    "import",
    "interface",
    "let",
    "library",
    "namespace",
    "package",
    "require",
    "var",
];

fn grammar() -> Boxed {
    let mut lone = None;
    let statements = recursive(|statements| {
        let statements = nested(statements).boxed();
        let body = |mode: precedent_syntax::ParserMode| {
            let close = when(|look: Cursor<'_>| look.is(Kind::End)).or(word("`}`"));
            statements
                .clone()
                .in_mode(mode)
                .delimited_by(token(Kind::OpenBrace, "`{`"), close)
                .boxed()
        };
        let (block, members) = (body(precedent_syntax::ParserMode::NONE), body(mode::DECLARATIONS));
        let expressions = Expressions::new(block.clone());
        lone = Some(expressions.statement());
        let any_statement = choice((
            seq((when(starts_declaration), declaration(&expressions, &block, &members))),
            seq((when(|look| !starts_declaration(look)), statement(&expressions, &block))),
        ))
        .boxed();
        let in_declarations =
            |wanted: bool| when(move |look: Cursor<'_>| look.in_mode(mode::DECLARATIONS) == wanted);
        let item =
            in_declarations(true).ignore_then(any_statement.clone().enclosing(ParseEvent::Item));
        let resumes = |look: Cursor<'_>| {
            matches!(look.previous().text(), ";" | "}") && look.text() != "else"
                || look.starts_line() && starts_declaration(look)
        };
        recovering(item.or(in_declarations(false).ignore_then(any_statement)), block, resumes)
            .repeated()
            .boxed()
    });
    let end = |expected| take(expected, |look: Cursor<'_>| look.is(Kind::End).then_some(look));
    let is_lone =
        |wanted: bool| when(move |look: Cursor<'_>| look.in_mode(mode::LONE_EXPRESSION) == wanted);
    let file =
        seq((is_lone(false), statements.in_mode(mode::DECLARATIONS), end("a declaration"))).boxed();
    let lone = lone.map(|expression| {
        seq((is_lone(true), expression, word("`;`").optional(), end("an operator"))).boxed()
    });
    choice(lone.into_iter().chain([file]).collect::<Vec<_>>()).boxed()
}

fn one_of(words: &'static [&'static str]) -> impl Rule<Carbon> {
    when(move |look: Cursor<'_>| words.contains(&look.text())).ignore_then(any()).ignored()
}

/// The position after a modifier. Several modifiers can also introduce a declaration.
fn after_modifier(look: Cursor<'_>) -> Option<Cursor<'_>> {
    let library = look.text() == "extern" && look.next().text() == "library";
    let next = look.ahead(if library { 3 } else { 1 });
    let goes_on = MODIFIERS.contains(&next.text())
        || INTRODUCERS.contains(&next.text()) && next.next().text() != ".";
    (MODIFIERS.contains(&look.text()) && goes_on).then_some(next)
}

fn starts_declaration(look: Cursor<'_>) -> bool {
    let next = look.next();
    match look.text() {
        "fn" => next.is_word() || next.is(Kind::OpenParen) && next.after_brackets().text() == ".",
        "base" => next.text() == ":" || after_modifier(look).is_some(),
        "default" => after_modifier(look).is_some(),
        "impl" | "var" | "let" | "destructor" => true,
        text => {
            let keyword =
                MODIFIERS.contains(&text) || INTRODUCERS.contains(&text) || text == "observe";
            keyword && next.has_space_before() && (!next.is(Kind::Symbol) || next.text() == ".")
        }
    }
}

fn declaration(expressions: &Expressions, block: &Boxed, members: &Boxed) -> Boxed {
    let semicolon = word("`;`");
    let (value, ty) = (expressions.value(), expressions.ty());
    let (parens, brackets) =
        (expressions.list(Kind::OpenParen), expressions.list(Kind::OpenBracket));
    let parameters = parens.clone().or(brackets.clone()).repeated();
    let identifier = take("a name", |look: Cursor<'_>| look.is_word().then(|| look.next()));
    let name = seq((parens.or(identifier.clone()), parameters.clone()))
        .separated_by(word("`.`"))
        .at_least(1);
    let definition = |body: Boxed| body.or(semicolon.clone());

    let header = seq((
        one_of(&["package", "import", "library"]),
        when(|look: Cursor<'_>| look.is_word() || look.is(Kind::Literal) || look.text() == ".")
            .ignore_then(any())
            .repeated(),
        semicolon.clone(),
    ));
    let body =
        seq((one_of(&["=", "=>"]), value.clone(), semicolon.clone())).or(definition(block.clone()));
    let head = seq((word("`fn`"), name.clone())).or(word("`destructor`"));
    let function = seq((head, expressions.signature(), body));
    let parent = seq((word("`extends`"), ty.clone())).optional();
    let ty_declaration = seq((
        one_of(&["class", "interface", "constraint", "__mixin"]),
        name.clone(),
        parent,
        definition(members.clone()),
    ));
    let alternatives = seq((identifier, parameters)).separated_by(word("`,`")).allow_trailing();
    let choice_type =
        seq((word("`choice`"), name.clone(), alternatives.delimited_by(word("`{`"), word("`}`"))));
    let implementation = seq((
        word("`impl`"),
        seq((word("`forall`"), brackets)).optional(),
        expressions.implementing_type().optional(),
        word("`as`"),
        ty.clone(),
        definition(members.clone()),
    ));
    let initializer = seq((word("`=`"), value));
    let unterminated = choice((
        seq((
            one_of(&["var", "let"]),
            expressions.pattern_or(ty.clone()),
            initializer.clone().optional(),
        )),
        seq((word("`alias`"), name.clone(), initializer)),
        seq((one_of(&["namespace", "export"]), name)),
        seq((word("`base`"), word("`:`"), ty.clone())),
        seq((word("`require`"), seq((word("`impls`"), ty.clone())).or(expressions.requirements()))),
        seq((word("`observe`"), expressions.observations())),
        seq((one_of(&["adapt", "extend", "friend", "__mix"]), ty)),
        take("a declaration", |_| None),
    ));
    let modifier =
        when(|look| after_modifier(look).is_some()).ignore_then(take("", after_modifier));
    let rest = choice((
        header,
        seq((word("`__match_first`"), members.clone())),
        function,
        ty_declaration,
        choice_type,
        implementation,
        seq((unterminated, semicolon)),
    ));
    seq((modifier.repeated(), rest)).boxed()
}

fn statement(expressions: &Expressions, block: &Boxed) -> Boxed {
    let parenthesized = |contents: Boxed| contents.delimited_by(word("`(`"), word("`)`"));
    let (value, semicolon) = (expressions.value(), word("`;`"));
    let condition = parenthesized(value.clone());
    let pattern = expressions.pattern_or(value.clone());
    let arm = seq((word("`if`"), condition.clone(), block.clone()));
    let else_if = when(|look: Cursor<'_>| look.next().text() == "if").ignore_then(word("`else`"));
    let case =
        seq((word("`case`"), pattern.clone(), seq((word("`if`"), condition.clone())).optional()));
    let cases = seq((case.or(word("`default`")), word("`=>`"), block.clone())).repeated();
    let keyworded = choice((
        seq((
            arm.separated_by(else_if).at_least(1),
            seq((word("`else`"), block.clone())).optional(),
        )),
        seq((word("`while`"), condition.clone(), block.clone())),
        seq((
            word("`for`"),
            parenthesized(seq((pattern, word("`in`"), value.clone())).boxed()),
            block.clone(),
        )),
        seq((word("`match`"), condition, cases.delimited_by(word("`{`"), word("`}`")))),
        seq((word("`return`"), word("`var`").or(value).optional(), semicolon.clone())),
        seq((one_of(&["break", "continue"]), semicolon.clone())),
        block.clone(),
    ));
    fn is_keyworded(look: Cursor<'_>) -> bool {
        match look.text() {
            "{" => look.next().text() != "." && !look.after_brackets().is(Kind::Symbol),
            "if" => {
                look.next().is(Kind::OpenParen) && look.next().after_brackets().text() != "then"
            }
            text => matches!(text, "while" | "for" | "match" | "return" | "break" | "continue"),
        }
    }
    let expression =
        seq((when(|look| !is_keyworded(look)), expressions.statement().optional(), semicolon));
    when(is_keyworded).ignore_then(keyworded).or(expression).boxed()
}
