//! Swift's lexical structure.

mod characters;
mod keywords;
mod literals;
mod operators;
mod window;

use precedent_core::Diagnostic;
use precedent_syntax::{Span, TokenList, block_comment_end, line_end, number_length, skip_start};

use self::characters::{continues_identifier, starts_operator};
use self::keywords::{KEYWORDS, Keywords};
use self::literals::Quotes;
use self::window::{WIDTH, Window};
use crate::{Swift, token::TokenKind};

const NEWLINE: u8 = precedent_syntax::Token::<TokenKind>::NEWLINE;

/// What a `/` can be where an operand may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slash {
    Operator,
    MayStartRegex,
}

impl Slash {
    pub(crate) fn in_version(version: Option<u8>) -> Self {
        if version.is_some_and(|version| version < 6) {
            Self::Operator
        } else {
            Self::MayStartRegex
        }
    }
}

/// What the lexer finds besides tokens.
#[derive(Default)]
pub(crate) struct Remarks {
    /// The tokens that are `#if`, `#elseif`, `#else` or `#endif`.
    pub(crate) directives: Vec<usize>,
    pub(crate) swiftc_errors: Vec<Diagnostic<Span>>,
    pub(crate) has_bare_regex: bool,
}

pub(crate) struct Lexed {
    pub(crate) tokens: TokenList<Swift>,
    pub(crate) remarks: Remarks,
}

pub(crate) fn lex(text: &str, slash: Slash) -> Lexed {
    let mut lexer = Lexer {
        text,
        bytes: text.as_bytes(),
        at: skip_start(text),
        flags: NEWLINE,
        list: TokenList::for_text(text),
        interpolations: Vec::new(),
        remarks: Remarks::default(),
        conditionals: Vec::new(),
        no_regex_before: if slash == Slash::Operator { usize::MAX } else { 0 },
        keywords: &KEYWORDS,
    };
    lexer.run();
    Lexed { tokens: lexer.list, remarks: lexer.remarks }
}

struct Lexer<'a> {
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
    /// The flags that the next token gets from the space before it.
    flags: u8,
    list: TokenList<Swift>,
    interpolations: Vec<Interpolation>,
    remarks: Remarks,
    /// The offsets of the open `#if`s.
    conditionals: Vec<usize>,
    /// Where the last search for the end of a regex gave up.
    no_regex_before: usize,
    keywords: &'static Keywords,
}

/// An open `\(`.
struct Interpolation {
    quotes: Quotes,
    /// The depth of brackets outside it.
    depth: usize,
    /// How many parentheses are open inside it.
    parens: usize,
}

impl Lexer<'_> {
    fn run(&mut self) {
        while let Some(&byte) = self.bytes.get(self.at) {
            match byte {
                b' ' => self.spaces(),
                b'\t' | 0 | 0x0b | 0x0c => self.at += 1,
                b'\n' | b'\r' => self.newline(),
                b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => self.word(),
                b'0'..=b'9' => self.number(),
                b'(' | b'[' | b'{' | b'"' | b'#' | b')' => {
                    self.nesting(byte);
                    if self.list.too_deep.is_some() {
                        return;
                    }
                }
                b'.' if self.peek(1).is_ascii_alphabetic() => {
                    self.member_dot();
                    self.word();
                }
                b']' => self.close(TokenKind::CloseBracket, TokenKind::OpenBracket),
                b'}' => self.close(TokenKind::CloseBrace, TokenKind::OpenBrace),
                b',' => self.emit(TokenKind::Comma, self.at + 1),
                b':' if self.peek(1) == b':' && self.module_selector() => {}
                b':' => self.emit(TokenKind::Colon, self.at + 1),
                b';' => self.emit(TokenKind::Semicolon, self.at + 1),
                b'@' => self.emit(TokenKind::At, self.at + 1),
                b'\\' => self.emit(TokenKind::Backslash, self.at + 1),
                b'`' => self.quoted_name(),
                b'/' if self.peek(1) == b'/' => self.at = line_end(self.text, self.at),
                b'/' if self.peek(1) == b'*' => self.block_comment(),
                b'<' if self.peek(1) == b'#' && self.placeholder() => {}
                b'=' | b'?' | b'!' | b'<' | b'>' | b'-' | b'+' | b'&' => self.operator(),
                _ => self.other(),
            }
        }
        while self.abandon_interpolation() {}
        if let Some(start) = self.conditionals.pop() {
            self.list.error(start, start + 3, "this `#if` has no `#endif`");
        }
    }

    #[inline]
    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.at + ahead).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn emit(&mut self, kind: TokenKind, end: usize) {
        self.list.push_flagged(kind, std::mem::take(&mut self.flags), self.at, end);
        self.at = end;
    }

    fn previous(&self) -> Option<TokenKind> {
        self.list.tokens.last().map(|token| token.kind)
    }

    #[inline]
    fn spaces(&mut self) {
        self.at += Window::at(self.bytes, self.at).spaces();
    }

    #[inline]
    fn newline(&mut self) {
        // An interpolation in a one-line string cannot span lines.
        while self.interpolations.last().is_some_and(|open| !open.quotes.multiline) {
            self.abandon_interpolation();
        }
        self.flags = NEWLINE;
        self.at += 1;
        self.spaces();
    }

    fn block_comment(&mut self) {
        let end = block_comment_end(self.text, self.at).unwrap_or_else(|| {
            self.list.error(self.at, self.at + 2, "this comment is never closed");
            self.text.len()
        });
        if memchr::memchr2(b'\n', b'\r', &self.bytes[self.at..end]).is_some() {
            self.flags = NEWLINE;
        }
        self.at = end;
    }

    /// The tokens that can deepen the nesting; a `)` can, by resuming a string.
    #[inline]
    fn nesting(&mut self, byte: u8) {
        let kind = match byte {
            b'(' => TokenKind::OpenParen,
            b'[' => TokenKind::OpenBracket,
            b'{' => TokenKind::OpenBrace,
            b'"' => return self.string(0),
            b'#' => return self.pound(),
            _ => return self.close_paren(),
        };
        if let Some(open) = self.interpolations.last_mut() {
            open.parens += usize::from(kind == TokenKind::OpenParen);
        }
        self.emit(kind, self.at + 1);
        self.list.open();
    }

    #[inline]
    fn close(&mut self, kind: TokenKind, opener: TokenKind) {
        self.emit(kind, self.at + 1);
        self.list.close(opener);
    }

    #[inline]
    fn close_paren(&mut self) {
        if let Some(ended) = self.interpolations.pop_if(|open| open.parens == 0) {
            self.emit(TokenKind::CloseParen, self.at + 1);
            self.list.close_at(ended.depth);
            return self.string_contents(ended.quotes, self.at, true);
        }
        if let Some(open) = self.interpolations.last_mut() {
            open.parens -= 1;
        }
        self.close(TokenKind::CloseParen, TokenKind::OpenParen);
    }

    #[inline]
    fn word_end(&self, mut end: usize) -> usize {
        loop {
            let length = Window::at(self.bytes, end).word();
            end += length;
            match self.bytes.get(end) {
                _ if length == WIDTH => {}
                Some(0x80..) => match self.text[end..].chars().next() {
                    Some(next) if continues_identifier(next) => end += next.len_utf8(),
                    _ => return end,
                },
                _ => return end,
            }
        }
    }

    #[inline(always)]
    fn word(&mut self) {
        let window = Window::at(self.bytes, self.at);
        let mut end = self.at + window.word();
        if end == self.at + WIDTH || self.bytes.get(end).is_some_and(|byte| !byte.is_ascii()) {
            end = self.word_end(end);
        }

        self.emit(self.keywords.kind(window, end - self.at), end);
    }

    fn number(&mut self) {
        let rest = &self.text[self.at..];
        let whole = self.word_end(self.at) - self.at;
        // In `pair.0.1` and `0xF.description`, the dot is no decimal point.
        let index =
            self.at > 1 && self.bytes[self.at - 1] == b'.' && self.bytes[self.at - 2] != b'.';
        let length = match number_length(rest) {
            _ if index => whole,
            length if rest.starts_with("0x") && !is_hex_float(&rest[..length]) => whole,
            length => length,
        };
        self.emit(TokenKind::Number, self.at + length);
    }

    /// The end of the name in backticks that starts at `start`.
    fn quoted_end(&self, start: usize) -> Option<usize> {
        let rest = self.bytes[start..].strip_prefix(b"`")?;
        memchr::memchr3(b'`', b'\n', b'\r', rest)
            .filter(|&length| rest[length] == b'`')
            .map(|length| start + length + 2)
    }

    fn quoted_name(&mut self) {
        match self.quoted_end(self.at) {
            Some(end) => self.emit(TokenKind::Identifier, end),
            None => self.stray('`'),
        }
    }

    /// Makes one name of `Module::name`, whose first part is the last token.
    #[cold]
    fn module_selector(&mut self) -> bool {
        let rest = self.text[self.at + 2..].trim_start_matches([' ', '\t']);
        let start = self.text.len() - rest.len();
        let operator = rest
            .find(|next| next != '.' && !characters::continues_operator(next))
            .unwrap_or(rest.len());
        let end = self.quoted_end(start).unwrap_or(self.word_end(start).max(start + operator));
        let is_module = |kind: TokenKind| kind >= TokenKind::Identifier || kind == TokenKind::Macro;
        let Some(module) =
            self.list.tokens.last_mut().filter(|last| is_module(last.kind) && end > start)
        else {
            return false;
        };
        (module.kind, module.end) = (module.kind.min(TokenKind::Identifier), end as u32);
        (self.at, self.flags) = (end, 0);
        true
    }

    /// An editor's `<#placeholder#>` is a name.
    fn placeholder(&mut self) -> bool {
        let rest = &self.bytes[self.at + 2..];
        let stop = memchr::memchr2(b'\n', b'#', rest);
        let line = &rest[..rest.len().min(stop.unwrap_or(0) + 500)];
        let end = memchr::memmem::find(line, b"#>").filter(|&end| !line[..end].contains(&b'\n'));
        end.inspect(|end| self.emit(TokenKind::Identifier, self.at + end + 4)).is_some()
    }

    fn pound(&mut self) {
        let pounds = self.bytes[self.at..].iter().take_while(|&&byte| byte == b'#').count();
        let (start, end) =
            (self.at, self.quoted_end(self.at + 1).unwrap_or(self.word_end(self.at + 1)));
        match self.peek(pounds) {
            b'"' => return self.string(pounds),
            b'/' => return self.extended_regex(pounds),
            _ if end == start + 1 => {
                self.list.error(start, start + pounds, "unexpected character `#`");
                return self.emit(TokenKind::Unknown, start + pounds);
            }
            _ => {}
        }
        let kind = match &self.text[start..end] {
            "#if" => TokenKind::PoundIf,
            "#elseif" => TokenKind::PoundElseif,
            "#else" => TokenKind::PoundElse,
            "#endif" => TokenKind::PoundEndif,
            _ => return self.emit(TokenKind::Macro, end),
        };
        self.remarks.directives.push(self.list.tokens.len());
        self.emit(kind, end);
        match kind {
            TokenKind::PoundIf => self.conditionals.push(start),
            _ if self.conditionals.is_empty() => {
                self.list.error(
                    start,
                    end,
                    format!("this `{}` has no `#if`", &self.text[start..end]),
                );
            }
            TokenKind::PoundEndif => _ = self.conditionals.pop(),
            _ => {}
        }
        self.list.check_depth(self.conditionals.len());
    }

    #[inline]
    fn other(&mut self) {
        match self.text[self.at..].chars().next().unwrap_or_default() {
            character if character == '.' || starts_operator(character) => self.operator(),
            '\u{a0}' | '\u{feff}' => self.at = self.text.ceil_char_boundary(self.at + 1),
            character if !character.is_ascii() && continues_identifier(character) => self.word(),
            character => self.stray(character),
        }
    }

    fn stray(&mut self, character: char) {
        self.list.stray(self.at, character);
        self.emit(TokenKind::Unknown, self.at + character.len_utf8());
    }
}

fn is_hex_float(number: &str) -> bool {
    let exponent = number.split_once(['p', 'P']).filter(|(digits, _)| {
        digits[2..].bytes().all(|byte| byte.is_ascii_hexdigit() || matches!(byte, b'_' | b'.'))
    });
    exponent
        .is_some_and(|(_, exponent)| exponent.starts_with(|c| matches!(c, '0'..='9' | '+' | '-')))
}
