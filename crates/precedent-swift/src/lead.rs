//! The attributes and modifiers before a declaration.

use precedent_core::{Code, Diagnostic, Fixity};
use precedent_syntax::{ParserState, Span};

use crate::Swift;
use crate::grammar::Cursor;
use crate::node::Tokens;
use crate::token::TokenKind;

pub(crate) struct Lead<'a> {
    pub(crate) state: &'a ParserState<Swift>,
    pub(crate) tokens: Tokens,
}

fn fixity_of(look: Cursor<'_>) -> Option<Fixity> {
    let is_modifier = look.is(TokenKind::Modifier) && !look.previous().is(TokenKind::At);
    [Fixity::Prefix, Fixity::Postfix, Fixity::Infix]
        .into_iter()
        .find(|fixity| is_modifier && look.text() == fixity.as_str())
}

impl<'a> Lead<'a> {
    /// Its tokens outside brackets.
    fn looks(&self) -> impl Iterator<Item = Cursor<'a>> {
        let first = self.state.cursor(self.tokens.start);
        std::iter::successors(Some(first), |look| Some(look.after_brackets()))
            .take_while(|look| look.at < self.tokens.end)
    }

    /// The span of this modifier, or of the name of this attribute.
    pub(crate) fn find(&self, word: &str) -> Option<Span> {
        // `private(set)` says nothing of who can read.
        self.looks()
            .find(|look| look.text() == word && look.ahead(2).text() != "set")
            .map(|look| look.span())
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.find(word).is_some()
    }

    pub(crate) fn fixity(&self) -> Option<(Fixity, Span)> {
        self.looks().find_map(|look| Some((fixity_of(look)?, look.span())))
    }

    /// The first modifier that the declaration cannot have.
    pub(crate) fn mistake(&self) -> Option<Diagnostic<Span>> {
        let keyword = self.state.cursor(self.tokens.end);
        let error = |code, look: Cursor<'_>, message: String| {
            Some(Diagnostic::error(code, look.span(), message))
        };
        let is_operator = keyword.is(TokenKind::Operator);
        if is_operator || keyword.is(TokenKind::PrecedenceGroup) {
            let allowed = |look: Cursor<'_>| {
                look.is(TokenKind::At) || is_operator && fixity_of(look).is_some()
            };
            if let Some(other) = self.looks().find(|&look| !allowed(look)) {
                return error(
                    Code::InvalidDeclaration,
                    other,
                    format!("`{}` is not allowed before `{}`", other.text(), keyword.text()),
                );
            }
        }
        let mut fixities = self.looks().filter(|&look| fixity_of(look).is_some());
        let first = fixities.next()?;
        let code = if is_operator { Code::InvalidDeclaration } else { Code::OperatorFixity };
        if let Some(second) = fixities.next() {
            return error(
                code,
                second,
                format!(
                    "`{}` follows `{}`, and a declaration has one fixity",
                    second.text(),
                    first.text()
                ),
            );
        }
        let is_operator_function = keyword.is(TokenKind::Func) && keyword.next().kind().is_piece();
        error(
            code,
            first,
            format!("`{}` is only for operators and operator functions", first.text()),
        )
        .filter(|_| !is_operator && !is_operator_function)
    }
}
