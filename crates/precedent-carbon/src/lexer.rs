//! Carbon's tokens. A symbol is the longest one that exists, so `-*x` is three tokens.

use precedent_syntax::{Lexicon, TokenList, line_end, number_length, plain_tokens, word_length};

use crate::notation::Carbon;
use crate::token::TokenKind::{self, *};

const PREFIX_OPERATORS: &str = "* & - ^ ++ -- not const";
const INFIX_OPERATORS: &str =
    "* / % + - & | ^ << >> == != < <= > >= <=> and or as = += -= *= /= %= &= |= ^= <<= >>=";
const OTHER_SYMBOLS: &str = ". , ; : :! := -> => <- <> ~ ~= ! ? @ \\";

/// The spellings of a table, and those of today's Carbon. With these, an operator that the table
/// lacks still parses, and is then reported as unknown.
pub(crate) fn with_carbon_tokens(table: &Lexicon) -> Lexicon {
    // The proposal of 2020 writes a pointer type with a postfix `^`, and has no token that is both
    // infix and postfix.
    let is_of_2020 = table.get("^").is_some_and(|caret| caret.postfix && !caret.infix);

    let mut lexicon = table.clone();
    for token in PREFIX_OPERATORS.split(' ') {
        lexicon.add_token(token).prefix = true;
    }
    for token in INFIX_OPERATORS.split(' ') {
        if !(is_of_2020 && token == "^") {
            lexicon.add_token(token).infix = true;
        }
    }
    for token in OTHER_SYMBOLS.split(' ') {
        lexicon.add_token(token);
    }
    if !is_of_2020 {
        lexicon.add_token("*").postfix = true;
    }
    lexicon
}

pub(crate) fn lex(text: &str, lexicon: &Lexicon) -> TokenList<Carbon> {
    plain_tokens(text, |list, start| {
        let rest = &text[start..];
        if rest.starts_with("//") {
            return line_end(text, start);
        }
        let (kind, length) = next_token(rest, lexicon, list, start);
        list.push(kind, start, start + length);
        match (kind, &rest[..length]) {
            (OpenParen | OpenBracket | OpenBrace, _) => list.open(),
            (Close, ")") => list.close(OpenParen),
            (Close, "]") => list.close(OpenBracket),
            (Close, _) => list.close(OpenBrace),
            _ => {}
        }
        start + length
    })
}

/// The kind and length of the token that `rest` starts with. A mistake in it is reported to `list`,
/// for which `start` is the offset of `rest`.
fn next_token(
    rest: &str,
    lexicon: &Lexicon,
    list: &mut TokenList<Carbon>,
    start: usize,
) -> (TokenKind, usize) {
    // `r#class` is a name, though `class` is a keyword.
    if let Some(length @ 1..) = rest.strip_prefix("r#").map(word_length) {
        return (Identifier, "r#".len() + length);
    }
    if let length @ 1.. = word_length(rest) {
        return (word_kind(&rest[..length], lexicon), length);
    }
    let first = rest.chars().next().unwrap_or_default();
    if first.is_ascii_digit() {
        return (Literal, number_length(rest));
    }
    let pounds = rest.bytes().take_while(|&byte| byte == b'#').count();
    if rest[pounds..].starts_with(['"', '\'']) {
        let string = scan_string(rest, pounds);
        if !string.is_closed {
            list.error(start, start + pounds + 1, "this string is never closed");
        }
        return (Literal, string.length);
    }
    if let Some(length) = lexicon.longest_match(rest) {
        return (Symbol, length);
    }
    match first {
        '(' => (OpenParen, 1),
        '[' => (OpenBracket, 1),
        '{' => (OpenBrace, 1),
        ')' | ']' | '}' => (Close, 1),
        _ => {
            list.stray(start, first);
            // A run of pounds is one token, or counting them again and again would be quadratic.
            (Symbol, first.len_utf8().max(pounds))
        }
    }
}

fn word_kind(word: &str, lexicon: &Lexicon) -> TokenKind {
    match word {
        "self" | "Self" | "true" | "false" | "bool" | "type" | "auto" | "String" | "package"
        | "_" => Constant,
        _ if is_sized_type(word) => Constant,
        // These end an expression or start a statement. Other keywords can be read as names.
        "alias" | "break" | "case" | "choice" | "class" | "constraint" | "continue" | "else"
        | "fn" | "for" | "forall" | "if" | "impl" | "impls" | "import" | "in" | "interface"
        | "let" | "match" | "namespace" | "return" | "then" | "var" | "where" | "while" => Keyword,
        // It is an operator, but older code uses it as a name.
        "ref" => Identifier,
        _ if lexicon.get(word).is_some() => Keyword,
        _ => Identifier,
    }
}

/// Whether the word is a type such as `i32`, `u8` or `f64`.
fn is_sized_type(word: &str) -> bool {
    let Some(bits) = word.strip_prefix(['i', 'u', 'f']) else { return false };
    !bits.is_empty() && !bits.starts_with('0') && bits.bytes().all(|byte| byte.is_ascii_digit())
}

struct ScannedString {
    length: usize,
    /// If not, it runs to the end of its line, or a block string to the end of the text.
    is_closed: bool,
}

/// Scans the string or character literal that `text` starts with, whose quote follows this many `#`s.
fn scan_string(text: &str, pounds: usize) -> ScannedString {
    let (pounds, from_quote) = text.split_at(pounds);
    let is_block = match from_quote.strip_prefix(r#"""""#) {
        // With another quote on the line, this is an empty string and then a second one.
        Some(contents) => !contents[..line_end(contents, 0)].contains('"'),
        None => from_quote.starts_with("'''"),
    };
    let quotes = &from_quote[..if is_block { 3 } else { 1 }];
    let closer = format!("{quotes}{pounds}");
    let escape = format!("\\{pounds}");

    let mut at = pounds.len() + quotes.len();
    loop {
        let rest = &text.as_bytes()[at..];
        match rest.first() {
            None => break,
            Some(b'\n' | b'\r') if !is_block => break,
            Some(b'"' | b'\'') if rest.starts_with(closer.as_bytes()) => {
                return ScannedString { length: at + closer.len(), is_closed: true };
            }
            Some(b'\\') => match rest.strip_prefix(escape.as_bytes()) {
                Some([b'\\' | b'"' | b'\'', ..]) => at += escape.len() + 1,
                _ => at += 1,
            },
            Some(_) => at += 1,
        }
    }
    ScannedString { length: at, is_closed: false }
}
