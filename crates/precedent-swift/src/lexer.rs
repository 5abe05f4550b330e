//! Swift's lexical structure.
//!
//! Each function that lexes something is given the offset of its start, and returns the offset at
//! which lexing goes on.

mod characters;
mod keywords;
mod operators;
mod regexes;
mod runs;
mod state;
mod strings;
mod window;
mod words;

use precedent_syntax::{TokenList, block_comment_end, line_end, skip_start};

use self::characters::{continues_identifier, starts_operator};
use self::state::Lexer;
pub(crate) use self::state::{Remarks, Slash};
use crate::notation::Swift;
use crate::token::TokenKind::{self, *};

/// The tokens of a text, and what else the lexer found in it.
pub(crate) struct Lexed {
    pub(crate) tokens: TokenList<Swift>,
    pub(crate) remarks: Remarks,
}

pub(crate) fn lex(text: &str, slash: Slash) -> Lexed {
    let mut lexer = Lexer::new(text, slash);
    lex_all(&mut lexer);
    while !lexer.interpolations.is_empty() {
        strings::abandon_interpolation(&mut lexer);
    }
    if let Some(start) = lexer.open_conditionals.pop() {
        lexer.list.error(start, start + "#if".len(), "this `#if` has no `#endif`");
    }
    Lexed { tokens: lexer.list, remarks: lexer.remarks }
}

fn lex_all(lexer: &mut Lexer<'_>) {
    let text = lexer.text;
    let mut at = skip_start(text);
    while let Some(&byte) = text.as_bytes().get(at) {
        let next = || text.as_bytes().get(at + 1).copied().unwrap_or(0);
        at = match byte {
            // Half of all steps are these two. As tests, they need not wait for a jump through a table.
            _ if byte == b' ' => at + 1,
            _ if byte.is_ascii_alphabetic() => words::word(lexer, at),

            b'\t' | b'\0' | b'\x0b' | b'\x0c' => at + 1,
            b'\n' | b'\r' => line_break(lexer, at),
            b'/' if next() == b'/' => line_end(text, at),
            b'/' if next() == b'*' => block_comment(lexer, at),

            b'_' | b'$' => words::word(lexer, at),
            b'0'..=b'9' => words::number(lexer, at),
            b'`' => words::quoted_name(lexer, at),
            b'"' => strings::string(lexer, at, 0),
            b'#' => pound(lexer, at),

            b'(' => open_paren(lexer, at),
            b'[' => lexer.open_bracket(OpenBracket, at),
            b'{' => lexer.open_bracket(OpenBrace, at),
            b')' => close_paren(lexer, at),
            b']' => lexer.close_bracket(CloseBracket, OpenBracket, at),
            b'}' => lexer.close_bracket(CloseBrace, OpenBrace, at),

            b':' if next() == b':' => words::module_selector(lexer, at),
            b':' => lexer.emit(Colon, at, at + 1),
            b',' => lexer.emit(Comma, at, at + 1),
            b';' => lexer.emit(Semicolon, at, at + 1),
            b'@' => lexer.emit(At, at, at + 1),
            b'\\' => lexer.emit(Backslash, at, at + 1),

            b'.' if next().is_ascii_alphabetic() => {
                let name = operators::member_dot(lexer, at);
                words::word(lexer, name)
            }
            b'<' if next() == b'#' => placeholder(lexer, at),
            b'.' | b'=' | b'?' | b'!' | b'<' | b'>' | b'-' | b'+' | b'&' => {
                operators::operator(lexer, at)
            }
            _ => other_character(lexer, at),
        };
    }
}

/// Skips a line break and the indentation after it.
#[inline]
fn line_break(lexer: &mut Lexer<'_>, start: usize) -> usize {
    // An interpolation in a one-line string cannot span lines.
    while lexer.interpolations.last().is_some_and(|open| !open.quotes.is_multiline) {
        strings::abandon_interpolation(lexer);
    }
    lexer.start_line();
    lexer.runs.space.end_of_run(start + 1)
}

fn block_comment(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let end = match block_comment_end(lexer.text, start) {
        Some(end) => end,
        None => {
            lexer.list.error(start, start + 2, "this comment is never closed");
            lexer.text.len()
        }
    };
    if memchr::memchr2(b'\n', b'\r', &lexer.bytes()[start..end]).is_some() {
        lexer.start_line();
    }
    end
}

#[inline]
fn open_paren(lexer: &mut Lexer<'_>, start: usize) -> usize {
    if let Some(interpolation) = lexer.interpolations.last_mut() {
        interpolation.open_parens += 1;
    }
    lexer.open_bracket(OpenParen, start)
}

#[inline]
fn close_paren(lexer: &mut Lexer<'_>, start: usize) -> usize {
    if let Some(interpolation) = lexer.interpolations.last_mut() {
        if interpolation.open_parens == 0 {
            return strings::end_interpolation(lexer, start);
        }
        interpolation.open_parens -= 1;
    }
    lexer.close_bracket(CloseParen, OpenParen, start)
}

/// A raw string, an extended regex, a directive or a macro.
fn pound(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let pounds = lexer.bytes()[start..].iter().take_while(|&&byte| byte == b'#').count();
    match lexer.bytes().get(start + pounds) {
        Some(b'"') => return strings::string(lexer, start, pounds),
        Some(b'/') => return regexes::extended_regex(lexer, start, pounds),
        _ => {}
    }
    let end = words::name_end(lexer, start + 1);
    match &lexer.text[start..end] {
        "#" => {
            lexer.list.error(start, start + pounds, "unexpected character `#`");
            lexer.emit(Unknown, start, start + pounds)
        }
        "#if" => directive(lexer, PoundIf, start, end),
        "#elseif" => directive(lexer, PoundElseif, start, end),
        "#else" => directive(lexer, PoundElse, start, end),
        "#endif" => directive(lexer, PoundEndif, start, end),
        _ => lexer.emit(Macro, start, end),
    }
}

fn directive(lexer: &mut Lexer<'_>, kind: TokenKind, start: usize, end: usize) -> usize {
    lexer.remarks.directives.push(lexer.list.tokens.len());
    lexer.emit(kind, start, end);
    if kind == PoundIf {
        lexer.open_conditionals.push(start);
        lexer.list.check_depth(lexer.open_conditionals.len());
    } else if lexer.open_conditionals.is_empty() {
        let message = format!("this `{}` has no `#if`", &lexer.text[start..end]);
        lexer.list.error(start, end, message);
    } else if kind == PoundEndif {
        lexer.open_conditionals.pop();
    }
    lexer.unless_too_deep(end)
}

/// An editor's `<#placeholder#>`, which counts as a name. If it has no end, the `<` is an operator.
#[cold]
fn placeholder(lexer: &mut Lexer<'_>, start: usize) -> usize {
    // A typed placeholder has more pounds: `<#T##name##Type#>`. The search is bounded, so that a
    // line of many `<#` takes linear time.
    const MAX_AFTER_POUND: usize = 500;
    let rest = &lexer.bytes()[start + 2..];
    let first_stop = memchr::memchr2(b'\n', b'#', rest).unwrap_or(0);
    let searched = &rest[..rest.len().min(first_stop + MAX_AFTER_POUND)];
    match memchr::memmem::find(searched, b"#>") {
        Some(length) if !searched[..length].contains(&b'\n') => {
            lexer.emit(Identifier, start, start + "<#".len() + length + "#>".len())
        }
        _ => operators::operator(lexer, start),
    }
}

/// The rarer characters of operators, and everything beyond ASCII.
fn other_character(lexer: &mut Lexer<'_>, start: usize) -> usize {
    let character = lexer.text[start..].chars().next().unwrap_or_default();
    if starts_operator(character) {
        operators::operator(lexer, start)
    } else if matches!(character, '\u{a0}' | '\u{feff}') {
        // A no-break space and a byte-order mark count as spaces.
        start + character.len_utf8()
    } else if !character.is_ascii() && continues_identifier(character) {
        words::word(lexer, start)
    } else {
        lexer.stray(start, character)
    }
}
