//! Expressions, of which types and patterns are kinds.

use chumsky::prelude::*;
use precedent_syntax::{
    ParseEvent, ParserMode, Role, Rule, RuleExt, SequenceContext, if_else, nested, seq, skip_if,
    take, take_if, token, token_if, word,
};

use super::operators::{operator, role_after_operand};
use super::primitives::{Boxed, in_braces, name, trailing_list};
use crate::mode;
use crate::notation::{Carbon, Cursor};
use crate::token::TokenKind::*;

/// The kinds of expression. They differ only in where they end and in what surrounds them.
pub(super) struct Expressions {
    /// Operands and operators, not yet logged as a sequence.
    elements: Boxed,
}

impl Expressions {
    /// `block` is the body of a lambda.
    pub(super) fn new(block: Boxed) -> Self {
        let elements = recursive(|elements| {
            let inner = Self { elements: nested(elements).boxed() };
            inner.define_elements(block)
        });
        Self { elements: elements.boxed() }
    }

    fn sequence(&self, mode: ParserMode, context: SequenceContext) -> Boxed {
        self.elements.clone().in_mode(mode).sequence(context).boxed()
    }

    pub(super) fn value(&self) -> Boxed {
        self.sequence(mode::ORDINARY, SequenceContext::Expression)
    }

    /// An expression that is a whole statement, and so may be an assignment.
    pub(super) fn statement(&self) -> Boxed {
        self.sequence(mode::ORDINARY, SequenceContext::Statement)
    }

    pub(super) fn ty(&self) -> Boxed {
        self.sequence(mode::BEFORE_EQUAL, SequenceContext::Expression)
    }

    /// The `T` of `impl T as I`.
    pub(super) fn implementing_type(&self) -> Boxed {
        self.sequence(mode::BEFORE_EQUAL | mode::BEFORE_AS, SequenceContext::OperandOf(&"as"))
    }

    /// What follows `where`: `A impls I and .B = C and D == E`.
    pub(super) fn requirements(&self) -> Boxed {
        let mode = mode::BEFORE_EQUAL | mode::REQUIREMENT;
        let operand = self.sequence(mode, SequenceContext::OperandOf(&"where"));
        // The `.B =` of `.B = C`.
        let rewrite = take_if(|cursor: Cursor<'_>| {
            (cursor.text() == "." && cursor.ahead(2).text() == "=").then(|| cursor.ahead(3))
        });
        let relation = token_if("`impls`, `==` or, after `.Name`, `=`", |cursor: Cursor<'_>| {
            matches!(cursor.text(), "impls" | "==")
        });
        let left_side = rewrite.or(seq((operand.clone(), relation)));
        seq((left_side, operand)).separated_by(word("`and`")).at_least(1).boxed()
    }

    /// The terms of `observe A == B == C impls I`.
    pub(super) fn observations(&self) -> Boxed {
        let mode = mode::BEFORE_EQUAL | mode::REQUIREMENT;
        let operand = self.sequence(mode, SequenceContext::Expression);
        operand.separated_by(word("`==`").or(word("`impls`"))).at_least(1).boxed()
    }

    /// A binding such as `addr self: Self*`, or else `other`.
    pub(super) fn pattern_or(&self, other: Boxed) -> Boxed {
        let name_and_colon = seq((any(), any()));
        let pattern = if_else(starts_binding, seq((name_and_colon, self.ty())), other);
        seq((skip_if(is_binding_modifier).repeated(), pattern)).boxed()
    }

    /// Patterns or values in parentheses.
    pub(super) fn paren_list(&self) -> Boxed {
        let items = trailing_list(self.pattern_or(self.value()));
        items.delimited_by(token(OpenParen, "`(`"), word("`)`")).boxed()
    }

    /// Patterns or values in square brackets.
    pub(super) fn bracket_list(&self) -> Boxed {
        let items = trailing_list(self.pattern_or(self.value()));
        items.delimited_by(token(OpenBracket, "`[`"), word("`]`")).boxed()
    }

    /// Any number of lists of parameters: `[T:! type](x: T)`.
    pub(super) fn parameters(&self) -> Boxed {
        self.paren_list().or(self.bracket_list()).repeated().boxed()
    }

    /// The parameters and result of a function.
    pub(super) fn signature(&self) -> Boxed {
        let result = seq((word("`->`"), self.ty()));
        seq((self.parameters(), result.optional())).boxed()
    }

    fn define_elements(&self, block: Boxed) -> Boxed {
        // The `unsafe` of `x unsafe as T` is skipped, which leaves an ordinary `as`.
        let unsafe_marker =
            skip_if(|cursor: Cursor<'_>| cursor.text() == "unsafe" && cursor.next().text() == "as");
        let operand = seq((
            self.prefix().repeated(),
            self.primary(block),
            self.suffix().repeated(),
            unsafe_marker.optional(),
        ));

        // The requirements take all that is to their right, so no operator may follow them.
        let no_operator = take("`and` or the end of the requirements", |cursor: Cursor<'_>| {
            role_after_operand(cursor).is_none().then_some(cursor)
        });
        let where_keyword = word("`where`").logged(ParseEvent::Operator(Role::Closed));
        let where_clause = seq((where_keyword, self.requirements(), no_operator));

        let operands = operand.separated_by(operator(Role::Infix)).at_least(1);
        seq((operands, where_clause.optional())).boxed()
    }

    /// Anything that stands before an operand.
    fn prefix(&self) -> impl Rule<Carbon> {
        let condition = self.sequence(mode::ORDINARY, SequenceContext::Inside(0));
        let branch = self.sequence(mode::ORDINARY, SequenceContext::Inside(1));
        let conditional = seq((word("`if`"), condition, word("`then`"), branch, word("`else`")));
        // The `like` of `like T` is part of the operand.
        let like = skip_if(|cursor: Cursor<'_>| {
            cursor.text() == "like" && matches!(cursor.next().kind(), Identifier | Constant)
        });
        choice((
            operator(Role::Prefix),
            conditional.logged(ParseEvent::Operator(Role::LeadingTernary)),
            like,
        ))
    }

    fn primary(&self, block: Boxed) -> impl Rule<Carbon> {
        let designator = seq((word("`.`"), name()));
        let separator = word("`=`").or(word("`:`"));
        let field = seq((designator.clone(), separator, self.pattern_or(self.value())));
        let record = in_braces(trailing_list(field));
        let array_type =
            seq((word("`[`"), self.value(), word("`;`"), self.value().optional(), word("`]`")));
        let lambda_body = seq((word("`=>`"), self.value())).or(block);
        let lambda = seq((word("`fn`"), self.signature(), lambda_body));
        let atom = token_if("an expression", |cursor: Cursor<'_>| {
            matches!(cursor.kind(), Identifier | Constant | Literal)
        });
        choice((self.paren_list(), designator, record, array_type, lambda, atom))
    }

    /// A call, an index, a member or a postfix operator.
    fn suffix(&self) -> impl Rule<Carbon> {
        let member_name =
            token_if("a name", |cursor: Cursor<'_>| cursor.is_word() || cursor.is(Literal));
        let member = seq((word("`.`").or(word("`->`")), self.paren_list().or(member_name)));
        choice((self.paren_list(), self.bracket_list(), member, operator(Role::Postfix)))
    }
}

/// Whether `name:` or `name:!` starts here.
fn starts_binding(cursor: Cursor<'_>) -> bool {
    cursor.is_word() && matches!(cursor.next().text(), ":" | ":!")
}

/// Whether this is a word such as the `addr` of `addr self: Self*`. All but `var` can also be names.
fn is_binding_modifier(cursor: Cursor<'_>) -> bool {
    let next = cursor.next();
    match cursor.text() {
        "var" => true,
        "addr" | "template" | "ref" | "unused" | "bound" => {
            starts_binding(next) || (next.is_word() && starts_binding(next.next()))
        }
        _ => false,
    }
}
