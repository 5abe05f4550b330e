//! The attributes and modifiers before a declaration.

use precedent_core::{Code, Diagnostic, Fixity};
use precedent_syntax::{Span, TokenRange};

use crate::notation::{Cursor, ParserState};
use crate::signatures::Access;
use crate::token::TokenKind::{At, Func, Modifier, OpenParen, Operator, PrecedenceGroup};

/// The attributes and modifiers of one declaration, which may be none.
pub(super) struct Modifiers<'a> {
    first: Cursor<'a>,
    /// The keyword of the declaration, which follows the last of them.
    keyword: Cursor<'a>,
}

impl<'a> Modifiers<'a> {
    pub(super) fn new(state: &'a ParserState, tokens: TokenRange) -> Self {
        Self { first: state.cursor(tokens.start), keyword: state.cursor(tokens.end) }
    }

    /// The index of the first token of the whole declaration.
    pub(super) fn start(&self) -> usize {
        self.first.at
    }

    pub(super) fn keyword(&self) -> Cursor<'a> {
        self.keyword
    }

    /// Their tokens, less what brackets hold.
    fn tokens(&self) -> impl Iterator<Item = Cursor<'a>> {
        self.first.siblings().take_while(|cursor| cursor.at < self.keyword.at)
    }

    /// The span of the modifier or of the attribute with this name.
    pub(super) fn find(&self, name: &str) -> Option<Span> {
        self.tokens().find(|cursor| cursor.bytes() == name.as_bytes()).map(Cursor::span)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The access level that they state, if any.
    pub(super) fn access(&self) -> Option<Access> {
        self.tokens().filter_map(access_of).max()
    }

    /// The first of `prefix`, `postfix` and `infix` among them.
    pub(super) fn fixity(&self) -> Option<(Fixity, Span)> {
        self.tokens().find_map(|cursor| Some((fixity_of(cursor)?, cursor.span())))
    }

    /// The error for the first modifier that the declaration cannot have.
    pub(super) fn check(&self) -> Option<Diagnostic<Span>> {
        self.check_for_operator_or_group().or_else(|| self.check_fixities())
    }

    /// A group takes no modifier at all, and an operator only its fixity.
    fn check_for_operator_or_group(&self) -> Option<Diagnostic<Span>> {
        let is_operator = self.keyword.is(Operator);
        if !is_operator && !self.keyword.is(PrecedenceGroup) {
            return None;
        }
        let is_allowed =
            |token: Cursor<'_>| token.is(At) || (is_operator && fixity_of(token).is_some());
        let wrong = self.tokens().find(|&token| !is_allowed(token))?;
        let message = format!("`{}` is not allowed before `{}`", wrong.text(), self.keyword.text());
        Some(Diagnostic::error(Code::InvalidDeclaration, wrong.span(), message))
    }

    fn check_fixities(&self) -> Option<Diagnostic<Span>> {
        let mut fixities = self.tokens().filter(|&token| fixity_of(token).is_some());
        let first = fixities.next()?;
        let is_operator = self.keyword.is(Operator);
        let code = if is_operator { Code::InvalidDeclaration } else { Code::OperatorFixity };
        if let Some(second) = fixities.next() {
            let message = format!(
                "`{}` follows `{}`, and a declaration has one fixity",
                second.text(),
                first.text()
            );
            return Some(Diagnostic::error(code, second.span(), message));
        }

        let is_operator_function = self.keyword.is(Func) && self.keyword.next().kind().is_piece();
        if is_operator || is_operator_function {
            return None;
        }
        let message = format!("`{}` is only for operators and operator functions", first.text());
        Some(Diagnostic::error(code, first.span(), message))
    }
}

fn access_of(token: Cursor<'_>) -> Option<Access> {
    // `private(set)` says nothing of who can read.
    if !token.is(Modifier) || token.next().is(OpenParen) {
        return None;
    }
    match token.text() {
        "public" | "open" => Some(Access::Public),
        "package" => Some(Access::Package),
        "internal" => Some(Access::Internal),
        "private" | "fileprivate" => Some(Access::File),
        _ => None,
    }
}

fn fixity_of(token: Cursor<'_>) -> Option<Fixity> {
    // `@prefix` is an attribute that only has the same name.
    if !token.is(Modifier) || token.previous().is(At) {
        return None;
    }
    match token.text() {
        "prefix" => Some(Fixity::Prefix),
        "postfix" => Some(Fixity::Postfix),
        "infix" => Some(Fixity::Infix),
        _ => None,
    }
}
