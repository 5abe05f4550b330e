//! The diagnostics and fixes for wrong spaces around an operator.

use precedent_core::{Code, Diagnostic, Fixity};
use precedent_syntax::Span;

use crate::notation::{Cursor, Misspaced, cannot_start_operand};
use crate::token::TokenKind::Symbol;

pub(crate) fn describe(operator: Cursor<'_>, mistake: Misspaced) -> Diagnostic<Span> {
    let name = operator.text();
    let before = Span::at(operator.span().start);
    let after = Span::at(operator.span().end);
    match mistake {
        Misspaced::SpaceAfterPrefix => {
            let message = format!("no space is allowed after unary `{name}`");
            let error = error(operator, Fixity::Prefix, message);
            match removable_space_after(operator) {
                Some(space) => error.with_fix("remove the space", [(space, "")]),
                None => error,
            }
        }
        Misspaced::SpaceBeforePostfix => {
            let message = format!("no space is allowed before unary `{name}`");
            let error = error(operator, Fixity::Postfix, message);
            // In `a *-b`, the writer may have meant an infix `*`.
            let next = operator.next();
            let is_safe = next.has_space_before() || cannot_start_operand(next);
            match removable_space_after(operator.previous()) {
                Some(space) if is_safe => error.with_fix("remove the space", [(space, "")]),
                Some(space) => error.with_suggestion("remove the space", [(space, "")]),
                None => error,
            }
        }
        Misspaced::NoSpaceBeforePrefix => {
            let message = format!("a space is needed before unary `{name}`");
            error(operator, Fixity::Prefix, message).with_fix("add the space", [(before, " ")])
        }
        Misspaced::NoSpaceAfterPostfix => {
            let message = format!("a space is needed after unary `{name}`");
            error(operator, Fixity::Postfix, message).with_fix("add the space", [(after, " ")])
        }
        Misspaced::Infix => {
            let (side, places) = if operator.has_space_before() {
                ("after", vec![after])
            } else if operator.next().has_space_before() {
                ("before", vec![before])
            } else {
                ("around", vec![before, after])
            };
            let message = format!("a space is needed {side} binary `{name}`");
            let error = error(operator, Fixity::Infix, message);
            let edits = places.into_iter().map(|place| (place, " "));
            // In `a *- b`, a space before the `-` would turn the postfix `*` into an infix one.
            let previous = operator.previous();
            let changes_previous =
                !operator.has_space_before() && previous.is(Symbol) && previous.has_space_before();
            if changes_previous {
                error.with_suggestion("add the space", edits)
            } else {
                error.with_fix("add the space", edits)
            }
        }
    }
}

fn error(operator: Cursor<'_>, fixity: Fixity, message: String) -> Diagnostic<Span> {
    Diagnostic::error(Code::OperatorWhitespace, operator.span(), message)
        .with_label(format!("read as {fixity}"))
}

/// The space between `first` and the next token, unless removing it would lose a comment, or would
/// make one token of two as in `- -x`.
fn removable_space_after(first: Cursor<'_>) -> Option<Span> {
    let second = first.next();
    let space = Span { start: first.span().end, end: second.span().start };
    let has_comment = !first.source(space).trim().is_empty();
    let joined = format!("{}{}", first.text(), second.text());
    let would_merge =
        first.is(Symbol) && first.lexicon().longest_match(&joined) != Some(first.text().len());
    (!has_comment && !would_merge).then_some(space)
}
