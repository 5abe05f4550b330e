//! Expressions, of which types and patterns are kinds.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, Role, Rule, RuleExt, SequenceContext, nested, seq, take, token, when, word,
};

use crate::{Boxed, Carbon, Cursor, Kind, mode, whitespace};

/// The kinds of expression, all made from one flat sequence.
#[derive(Clone)]
pub(crate) struct Expressions {
    flat: Boxed,
}

impl Expressions {
    /// `block` is the body of a lambda.
    pub(crate) fn new(block: Boxed) -> Self {
        Self { flat: recursive(|flat| Self { flat: nested(flat).boxed() }.define(block)).boxed() }
    }

    fn sequence(&self, mode: precedent_syntax::ParserMode, surround: SequenceContext) -> Boxed {
        self.flat.clone().in_mode(mode).sequence(surround).boxed()
    }

    pub(crate) fn value(&self) -> Boxed {
        self.sequence(precedent_syntax::ParserMode::NONE, SequenceContext::Expression)
    }

    pub(crate) fn statement(&self) -> Boxed {
        self.sequence(precedent_syntax::ParserMode::NONE, SequenceContext::Statement)
    }

    pub(crate) fn ty(&self) -> Boxed {
        self.sequence(mode::BEFORE_EQUAL, SequenceContext::Expression)
    }

    /// The `T` of `impl T as I`.
    pub(crate) fn implementing_type(&self) -> Boxed {
        self.sequence(mode::BEFORE_EQUAL | mode::BEFORE_AS, SequenceContext::OperandOf(&"as"))
    }

    /// What follows `where`: `A impls I and .B = C and D == E`.
    pub(crate) fn requirements(&self) -> Boxed {
        let operand = self
            .sequence(mode::BEFORE_EQUAL | mode::REQUIREMENT, SequenceContext::OperandOf(&"where"));
        let designator = seq((
            when(|look: Cursor<'_>| look.text() == "." && look.ahead(2).text() == "="),
            any(),
            any(),
            any(),
        ));
        let relation = take("`impls`, `==` or, after `.Name`, `=`", |look: Cursor<'_>| {
            matches!(look.text(), "impls" | "==").then(|| look.next())
        });
        let requirement = seq((designator.or(seq((operand.clone(), relation))), operand));
        requirement.separated_by(word("`and`")).at_least(1).boxed()
    }

    /// The terms of `observe A == B == C impls I`.
    pub(crate) fn observations(&self) -> Boxed {
        let operand =
            self.sequence(mode::BEFORE_EQUAL | mode::REQUIREMENT, SequenceContext::Expression);
        operand.separated_by(word("`==`").or(word("`impls`"))).at_least(1).boxed()
    }

    /// A binding such as `addr self: Self*`, or else `other`.
    pub(crate) fn pattern_or(&self, other: Boxed) -> Boxed {
        let marker = when(|look: Cursor<'_>| {
            let binds =
                binding_name(look.next()) || binding_name(look.ahead(2)) && look.next().is_word();
            matches!(look.text(), "addr" | "template" | "ref" | "unused" | "bound") && binds
                || look.text() == "var"
        });
        let binding = seq((when(binding_name), any(), any(), self.ty()));
        seq((
            marker.ignore_then(any()).repeated(),
            binding.or(when(|look| !binding_name(look)).ignore_then(other)),
        ))
        .boxed()
    }

    /// A list of patterns or values in parentheses or square brackets.
    pub(crate) fn list(&self, opener: Kind) -> Boxed {
        let (open, close) = if opener == Kind::OpenParen { ("`(`", "`)`") } else { ("`[`", "`]`") };
        let items = self.pattern_or(self.value()).separated_by(word("`,`")).allow_trailing();
        items.delimited_by(token(opener, open), word(close)).boxed()
    }

    /// The parameters and result of a function.
    pub(crate) fn signature(&self) -> Boxed {
        let parameters = self.list(Kind::OpenParen).or(self.list(Kind::OpenBracket));
        seq((parameters.repeated(), seq((word("`->`"), self.ty())).optional())).boxed()
    }

    fn define(&self, block: Boxed) -> Boxed {
        let inner = self.sequence(precedent_syntax::ParserMode::NONE, SequenceContext::Inside);
        let conditional = seq((word("`if`"), inner.clone(), word("`then`"), inner, word("`else`")));
        let like = when(|look: Cursor<'_>| {
            look.text() == "like" && look.next().is_word() && !look.next().is(Kind::Keyword)
        });
        let prefix = choice((
            operator(Role::Prefix),
            conditional.logged(ParseEvent::Operator(Role::LeadingTernary)),
            like.ignore_then(any()).ignored(),
        ));
        let parens = self.list(Kind::OpenParen);
        let name = take("a name", |look: Cursor<'_>| {
            (look.is_word() || look.is(Kind::Literal)).then(|| look.next())
        });
        let member = seq((word("`.`").or(word("`->`")), parens.clone().or(name)));
        let suffix =
            choice((parens, self.list(Kind::OpenBracket), member, operator(Role::Postfix)));
        let marker = when(|look: Cursor<'_>| look.text() == "unsafe" && look.next().text() == "as");
        let marker = marker.ignore_then(any()).optional();
        let element = seq((prefix.repeated(), self.primary(block), suffix.repeated(), marker));
        // The requirements take all that is to their right.
        let ends = take("`and` or the end of the requirements", |look: Cursor<'_>| {
            trailing_role(look).is_none().then_some(look)
        });
        let constrained = seq((
            word("`where`").logged(ParseEvent::Operator(Role::Closed)),
            self.requirements(),
            ends,
        ));
        seq((element.separated_by(operator(Role::Infix)).at_least(1), constrained.optional()))
            .boxed()
    }

    fn primary(&self, block: Boxed) -> impl Rule<Carbon> {
        let designator = seq((
            word("`.`"),
            take("a name", |look: Cursor<'_>| look.is_word().then(|| look.next())),
        ));
        let field =
            seq((designator.clone(), word("`=`").or(word("`:`")), self.pattern_or(self.value())));
        let record =
            field.separated_by(word("`,`")).allow_trailing().delimited_by(word("`{`"), word("`}`"));
        let array =
            seq((word("`[`"), self.value(), word("`;`"), self.value().optional(), word("`]`")));
        let lambda =
            seq((word("`fn`"), self.signature(), seq((word("`=>`"), self.value())).or(block)));
        let atom = take("an expression", |look: Cursor<'_>| {
            matches!(look.kind(), Kind::Identifier | Kind::Constant | Kind::Literal)
                .then(|| look.next())
        });
        choice((self.list(Kind::OpenParen), designator, record, array, lambda, atom))
    }
}

fn binding_name(look: Cursor<'_>) -> bool {
    look.is_word() && matches!(look.next().text(), ":" | ":!")
}

fn operator(role: Role) -> impl Rule<Carbon> {
    let applies = when(move |look: Cursor<'_>| match role {
        // `ref` is a name unless an operand follows.
        Role::Prefix if look.text() == "ref" => {
            let next = look.next();
            next.has_space_before()
                && (matches!(
                    next.kind(),
                    Kind::Identifier | Kind::Constant | Kind::Literal | Kind::OpenParen
                ) || next.spelling().prefix
                    && (next.is_word() || !next.next().has_space_before()))
        }
        Role::Prefix => look.spelling().prefix || look.text() == "partial" && look.next().is_word(),
        _ => trailing_role(look) == Some(role),
    });
    let misspaced = when(move |look| whitespace::check(look, role).is_some())
        .ignore_then(any().noted(move |_, look| whitespace::check(look, role).map(Box::new)));
    applies.ignore_then(misspaced.or(any().ignored()).logged(ParseEvent::Operator(role)))
}

/// What the token is after an operand; `None` if it ends the sequence.
fn trailing_role(look: Cursor<'_>) -> Option<Role> {
    let ends = match look.text() {
        "=" => look.in_mode(mode::BEFORE_EQUAL),
        "as" => look.in_mode(mode::BEFORE_AS),
        "and" | "==" => look.in_mode(mode::REQUIREMENT),
        text => text == "where",
    };
    match look.spelling() {
        _ if ends => None,
        spelling if spelling.infix && (!spelling.postfix || whitespace::reads_as_infix(look)) => {
            Some(Role::Infix)
        }
        spelling => spelling.postfix.then_some(Role::Postfix),
    }
}
