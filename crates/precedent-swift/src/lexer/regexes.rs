//! Regex literals: `#/…/#`, and the bare `/…/` that looks like a pair of operators.

use super::state::Lexer;
use crate::token::TokenKind::{self, *};
use crate::token::{LEFT_BOUND, RIGHT_BOUND};

/// Lexes a regex that starts with this many `#`s.
pub(super) fn extended_regex(lexer: &mut Lexer<'_>, start: usize, pounds: usize) -> usize {
    let bytes = lexer.bytes();
    let contents = start + pounds + 1;
    let first_line = lexer.text[contents..].trim_start_matches([' ', '\t']);
    let is_multiline = first_line.starts_with(['\n', '\r']);

    let mut at = contents;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' | b'\r' if !is_multiline => break,
            b'/' if lexer.has_pounds_at(at + 1, pounds) => {
                return lexer.emit(Literal, start, at + 1 + pounds);
            }
            b'\\' if matches!(bytes.get(at + 1), Some(b'/' | b'\\')) => at += 2,
            _ => at += 1,
        }
    }
    lexer.list.error(start, contents, "this regex is never closed");
    lexer.emit(Literal, start, at)
}

/// The offset after the bare regex that starts at `slash`, if one does.
///
/// The slash is in a run of operator characters that no operand touches on the left. `right_bound`
/// tells whether one touches it on the right.
pub(super) fn bare_regex_end(
    lexer: &mut Lexer<'_>,
    slash: usize,
    right_bound: bool,
) -> Option<usize> {
    let bytes = lexer.bytes();
    let previous: Option<TokenKind> = lexer.last_token().map(|token| token.kind);
    let is_being_declared = matches!(previous, Some(Func | Operator));
    let is_infix = !right_bound && follows_operand(lexer);
    let starts_with_space = matches!(bytes.get(slash + 1), Some(b' ' | b'\t'));
    if slash < lexer.no_regex_before || is_being_declared || is_infix || starts_with_space {
        return None;
    }

    // In `f(/x) / 2` and in `reduce(1, /) / 2`, the first slash is an operator. What gives it away
    // is a `)` that closes no group of the supposed regex.
    let may_be_operator =
        right_bound || matches!(previous, Some(OpenParen | OpenBracket | Comma | Colon));
    let mut open_groups = 0usize;
    let mut open_classes = 0usize;
    let mut follows_space = false;
    let mut at = slash + 1;
    loop {
        let byte = bytes.get(at).copied().unwrap_or(b'\n');
        let next = bytes.get(at + 1);
        match byte {
            b'\n' | b'\r' => {
                lexer.no_regex_before = at;
                return None;
            }
            // A bare regex cannot end with a space, nor at the start of a comment.
            b'/' if follows_space || matches!(next, Some(b'/' | b'*')) => return None,
            b'/' => return Some(at + 1),
            b'\\' if !matches!(next, Some(b'\n' | b'\r')) => at += 1,
            b'[' => open_classes += 1,
            b']' => open_classes = open_classes.saturating_sub(1),
            b'(' if open_classes == 0 => open_groups += 1,
            b')' if open_classes == 0 && may_be_operator => {
                if open_groups == 0 {
                    return None;
                }
                open_groups -= 1;
            }
            _ => {}
        }
        follows_space = matches!(byte, b' ' | b'\t');
        at += 1;
    }
}

/// Whether the last token ends an operand.
fn follows_operand(lexer: &Lexer<'_>) -> bool {
    let Some((last, earlier)) = lexer.list.tokens.split_last() else { return false };
    match last.kind {
        Number | Literal | StringEnd | Macro | CloseParen | CloseBracket | CloseBrace => true,
        // A postfix operator ends one, but the `?` or `!` of a `try` does not.
        kind if kind.is_piece() => {
            let ends_try = earlier.last().is_some_and(|token| token.kind == Try);
            last.has(LEFT_BOUND) && !last.has(RIGHT_BOUND) && !ends_try
        }
        kind => kind.is_name(),
    }
}
