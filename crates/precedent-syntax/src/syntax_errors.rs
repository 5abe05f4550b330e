//! Putting the parser's failures into words.

use precedent_core::{Code, Diagnostic};

use crate::notation::Notation;
use crate::span::Span;
use crate::state::{ParseFailure, ParserState};
use crate::token::TokenRange;

/// A message quotes at most this many characters of a token.
const MAX_QUOTED: usize = 30;

/// Tokens that the parser skipped, and the failure that made it do so.
pub(crate) struct BrokenStatement {
    pub(crate) failure: ParseFailure,
    pub(crate) tokens: TokenRange,
}

/// The lexer's errors, and then the parser's. An error that probably only follows from another is
/// left out.
pub(crate) fn syntax_errors<N: Notation>(
    state: &ParserState<N>,
    mut lexer_errors: Vec<Diagnostic<Span>>,
    broken: &[BrokenStatement],
    unclosed_brace: Option<Span>,
) -> Vec<Diagnostic<Span>> {
    lexer_errors.sort_by_key(|error| error.location);
    let mut parser_errors = Vec::new();
    for statement in broken {
        if !overlaps_any(state.span(statement.tokens.clone()), &lexer_errors) {
            parser_errors.push(describe(state, statement));
        }
    }

    let mut errors = lexer_errors;
    errors.append(&mut parser_errors);
    if let Some(brace) = unclosed_brace
        && errors.is_empty()
    {
        let error = Diagnostic::error(Code::SyntaxError, brace, "this `{` is never closed");
        errors.push(error.with_label("opened here"));
    }
    errors
}

fn overlaps_any(span: Span, sorted: &[Diagnostic<Span>]) -> bool {
    let next = sorted.partition_point(|error| error.location.end <= span.start);
    sorted.get(next).is_some_and(|error| error.location.start < span.end)
}

fn describe<N: Notation>(state: &ParserState<N>, statement: &BrokenStatement) -> Diagnostic<Span> {
    let failure = statement.failure;
    let cursor = state.cursor(failure.at);
    // If the parser only failed on the line after the statement, something is missing at the end
    // of the statement, and the token on that next line is not to blame.
    let is_past_statement = failure.at >= statement.tokens.end.min(state.end_index());
    let is_cut_short = is_past_statement && cursor.starts_line() && failure.at > 0;

    let found = if cursor.is(N::END) {
        "the end of the input".to_owned()
    } else if is_cut_short {
        "the end of the line".to_owned()
    } else {
        quote(cursor.text())
    };
    let message = match failure.expected {
        "" => format!("unexpected {found}"),
        expected => format!("expected {expected}, found {found}"),
    };
    let mut error = if is_cut_short {
        Diagnostic::error(Code::SyntaxError, cursor.previous().span(), message)
            .with_label("after this")
    } else {
        Diagnostic::error(Code::SyntaxError, cursor.span(), message).with_label("here")
    };
    if cursor.continues_line()
        && let Some(hint) = N::spacing_hint(cursor)
    {
        error = error.with_note(hint);
    }
    error
}

/// The start of a token in backticks. A token can be a string of many lines.
fn quote(token: &str) -> String {
    let first_line = token.chars().take_while(|character| !character.is_control());
    let shown: String = first_line.take(MAX_QUOTED).collect();
    format!("`{shown}`")
}
