//! Operators. The lexer notes on which sides an operand touches each, since that decides its
//! fixity: it is infix if it is *bound* on both sides or on neither, and else prefix or postfix.

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use super::characters::{continues_operator, is_ascii_operator};
use super::regexes::bare_regex_end;
use super::state::Lexer;
use crate::token::TokenKind::{self, *};
use crate::token::{JOINED, LEFT_BOUND, RIGHT_BOUND};

/// The sides on which an operand touches an operator.
#[derive(Clone, Copy)]
struct Boundness {
    left: bool,
    right: bool,
}

/// Lexes a run of operator characters, which may turn out to be `->` or to start a regex.
pub(super) fn operator(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let end = operator_end(lexer.text, start);
    let spelling = &lexer.bytes()[start..end];
    let left = is_left_bound(lexer, start);
    let right = is_right_bound(&lexer.bytes()[end..], left);

    if !left
        && let Some(distance) = spelling.iter().position(|&byte| byte == b'/')
        && let Some(regex_end) = bare_regex_end(lexer, start + distance, right)
    {
        // What comes before the slash, as in `!/a/`, is a prefix operator.
        let slash = start + distance;
        emit_pieces(lexer, start, slash, Boundness { left: false, right: true });
        lexer.remarks.has_bare_regex = true;
        return lexer.emit(Literal, slash, regex_end);
    }

    match spelling {
        b"->" => return lexer.emit(Arrow, start, end),
        b"=" if left != right => report_one_sided_assignment(lexer, start),
        [b'.', _, ..] if left && follows_word(lexer, "super") => {
            return operator_on_super(lexer, start, end);
        }
        _ => {}
    }
    emit_pieces(lexer, start, end, Boundness { left, right });
    end
}

/// Lexes a dot that a name follows. This is by far the most frequent run of operator characters.
#[inline]
pub(super) fn member_dot(lexer: &mut Lexer<'_>, start: usize) -> usize {
    lexer.next_flags |= LEFT_BOUND.only_if(is_left_bound(lexer, start)) | RIGHT_BOUND;
    lexer.emit(Dot, start, start + 1)
}

#[inline]
fn operator_end(text: &str, start: usize) -> usize {
    // Only an operator that starts with a dot can hold more of them.
    let bytes = text.as_bytes();
    let allows_dots = bytes[start] == b'.';
    let mut end = start;
    loop {
        end += match bytes.get(end) {
            Some(b'.') if allows_dots => 1,
            Some(b'/') if starts_comment(&bytes[end..]) => return end,
            Some(&byte) if is_ascii_operator(byte) => 1,
            Some(0x80..) => match text[end..].chars().next() {
                Some(character) if continues_operator(character) => character.len_utf8(),
                _ => return end,
            },
            _ => return end,
        };
    }
}

#[inline]
fn starts_comment(bytes: &[u8]) -> bool {
    matches!(bytes, [b'/', b'/' | b'*', ..])
}

/// Adds one token for each character from `start` to `end`.
#[inline(always)]
fn emit_pieces(lexer: &mut Lexer<'_>, start: usize, end: usize, boundness: Boundness) {
    let right = RIGHT_BOUND.only_if(boundness.right);
    let mut left = LEFT_BOUND.only_if(boundness.left);
    let mut at = start;
    while at < end {
        let byte = lexer.bytes()[at];
        let next = if byte.is_ascii() { at + 1 } else { lexer.text.ceil_char_boundary(at + 1) };
        lexer.next_flags |= left | right | JOINED.only_if(next < end);
        at = lexer.emit(TokenKind::of_piece(byte), at, next);
        left = LEFT_BOUND;
    }
}

/// Comments count as space, and so do opening brackets and separators.
#[inline]
fn is_left_bound(lexer: &Lexer<'_>, start: usize) -> bool {
    let Some(previous) = lexer.last_token() else { return false };
    previous.end as usize == start
        && !matches!(previous.kind, OpenParen | OpenBracket | OpenBrace | Comma | Semicolon | Colon)
}

/// `rest` is the text after the operator. Comments count as space, and so do closing brackets and
/// separators.
#[inline]
fn is_right_bound(rest: &[u8], left_bound: bool) -> bool {
    match rest.first() {
        None | Some(b' ' | b'\t' | b'\n' | b'\r') => false,
        Some(b')' | b']' | b'}' | b',' | b';' | b':') => false,
        // The operator is postfix in `a++.b`, and prefix in `-.pi`.
        Some(b'.') => !left_bound,
        _ => !starts_comment(rest) && !rest.starts_with("\u{a0}".as_bytes()),
    }
}

fn follows_word(lexer: &Lexer<'_>, word: &str) -> bool {
    lexer.last_token().is_some_and(|last| last.span().of(lexer.text) == word)
}

/// swiftc rejects `a =b` and `a= b`.
#[cold]
fn report_one_sided_assignment(lexer: &mut Lexer<'_>, start: usize) {
    if follows_word(lexer, "func") || follows_word(lexer, "operator") {
        return;
    }
    let span = Span::new(start, start + 1);
    let missing_space = if is_left_bound(lexer, start) { span.start } else { span.end };
    let message = "`=` needs space on both sides, or on neither";
    let error = Diagnostic::error(Code::OperatorWhitespace, span, message)
        .with_fix("add a space", [(Span::at(missing_space), " ")]);
    lexer.remarks.swiftc_errors.push(error);
}

/// Lexes the `.==` of `super.==(lhs, rhs)` as a dot and the name of a member.
#[cold]
fn operator_on_super(lexer: &mut Lexer<'_>, start: usize, end: usize) -> usize {
    let message = "an operator cannot be called on `super`";
    let error = Diagnostic::error(Code::SyntaxError, Span::new(start, end), message)
        .with_note("SE-0091 allows this, but swiftc does not");
    lexer.remarks.swiftc_errors.push(error);

    let name = member_dot(lexer, start);
    lexer.emit(Identifier, name, end)
}
