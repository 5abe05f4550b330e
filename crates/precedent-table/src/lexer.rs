//! The tokens of a `.prec` file.
//!
//! An operator's spelling can be nearly anything, even `//` or `:`. So after `operator` and
//! `import`, the text is split at spaces, and not by the rules that hold elsewhere.

use precedent_syntax::{block_comment_end, line_end, plain_tokens, quoted_end, word_length};

use crate::keywords::starts_declaration;
use crate::notation::{Kind, Tokens, push_plain_token};

pub(crate) fn lex(text: &str) -> Tokens {
    let mut lexer = Lexer { text, mode: Mode::Plain };
    plain_tokens(text, |list, at| lexer.next_token(list, at))
}

/// What may come next on the current line.
#[derive(Clone, Copy)]
enum Mode {
    Plain,
    /// The name after `import`.
    ImportName,
    /// The spelling after `infix operator`, `prefix operator` or `postfix operator`.
    FirstSpelling,
    /// More spellings for the same declaration, as the `-` of `infix operator + -`.
    FurtherSpellings,
    /// What follows `ternary operator`, which ends after three holes.
    Ternary {
        holes: usize,
    },
    /// What follows a bare `operator`.
    Pattern,
}

struct Lexer<'a> {
    text: &'a str,
    mode: Mode,
}

impl<'a> Lexer<'a> {
    /// Adds the token at `at`, unless a comment is there, and returns the offset after it.
    fn next_token(&mut self, list: &mut Tokens, at: usize) -> usize {
        let rest = &self.text[at..];
        let previous_end = list.tokens.last().map_or(0, |token| token.end as usize);
        if !matches!(self.mode, Mode::Plain) && self.text[previous_end..at].contains(['\n', '\r']) {
            self.mode = Mode::Plain;
        }
        if let Some(length) = self.spelling_length(rest) {
            list.push(Kind::Spelling, at, at + length);
            self.mode = self.mode_after_spelling(&rest[..length]);
            return at + length;
        }

        self.mode = Mode::Plain;
        if rest.starts_with("//") {
            return line_end(self.text, at);
        }
        if rest.starts_with("/*") {
            return block_comment_end(self.text, at).unwrap_or_else(|| {
                list.error(at, at + 2, "this comment is never closed");
                self.text.len()
            });
        }
        if rest.starts_with('/') && matches!(self.recent(list, 1), ":" | ",") {
            let end = quoted_end(self.text, at + 1, b'/').unwrap_or_else(|| {
                list.error(at, at + 1, "this regular expression is never closed");
                line_end(self.text, at)
            });
            list.push(Kind::Regex, at, end);
            return end;
        }
        let end = push_plain_token(list, self.text, at);
        self.mode = self.mode_after_plain_token(list, &self.text[end..]);
        end
    }

    /// The text of the last token, or of the one `count` from the end. A spelling counts as empty,
    /// since it is never a keyword.
    fn recent(&self, list: &Tokens, count: usize) -> &'a str {
        match list.tokens.iter().nth_back(count - 1) {
            Some(token) if token.kind != Kind::Spelling => token.span().of(self.text),
            _ => "",
        }
    }

    fn mode_after_plain_token(&self, list: &Tokens, rest: &str) -> Mode {
        match self.recent(list, 1) {
            "import" => return Mode::ImportName,
            "operator" => {}
            _ => return Mode::Plain,
        }
        // On the line before, `undeclared` would be the name of a group.
        let is_wildcard = self.recent(list, 3) == "undeclared"
            && list.tokens.iter().nth_back(1).is_some_and(|fixity| !fixity.starts_line());
        match self.recent(list, 2) {
            _ if is_wildcard && rest.trim_start().starts_with([':', '{']) => Mode::Plain,
            "prefix" | "postfix" | "infix" => Mode::FirstSpelling,
            "ternary" => Mode::Ternary { holes: 0 },
            _ => Mode::Pattern,
        }
    }

    fn mode_after_spelling(&self, spelling: &str) -> Mode {
        match self.mode {
            Mode::Plain | Mode::ImportName => Mode::Plain,
            Mode::FirstSpelling | Mode::FurtherSpellings => Mode::FurtherSpellings,
            Mode::Ternary { holes: 0 } if spelling == "?:" => Mode::Plain,
            Mode::Ternary { holes: 2 } if spelling == "_" => Mode::Plain,
            Mode::Ternary { holes } => {
                Mode::Ternary { holes: holes + usize::from(spelling == "_") }
            }
            Mode::Pattern => Mode::Pattern,
        }
    }

    /// The length of the spelling that `rest` starts with, if one is due here.
    fn spelling_length(&self, rest: &str) -> Option<usize> {
        if matches!(self.mode, Mode::Plain) {
            return None;
        }
        if rest.starts_with('"')
            && let Some(length) = quoted_end(rest, 1, b'"')
        {
            return Some(length);
        }
        let (run, after) = split_run(rest);
        match self.mode {
            Mode::Ternary { .. } if is_hole(rest) => Some(1),
            Mode::Pattern if is_hole(rest) => Some(1),
            // Before a hole even `:` and `;` are tokens, as in `with _ ; _`.
            Mode::Ternary { .. } | Mode::Pattern if is_hole(after) => Some(run.len()),
            Mode::FurtherSpellings | Mode::Pattern if ends_spellings(rest) => None,
            _ => Some(last_spelling_length(run, after)),
        }
    }
}

/// The text up to the first space, and what follows the spaces after that on the same line.
fn split_run(text: &str) -> (&str, &str) {
    let length = text.find(char::is_whitespace).unwrap_or(text.len());
    (&text[..length], text[length..].trim_start_matches([' ', '\t']))
}

/// Whether `text` starts with the `_` that stands for an operand.
fn is_hole(text: &str) -> bool {
    let Some(after) = text.strip_prefix('_') else { return false };
    after.chars().next().is_none_or(|next| next.is_whitespace() || matches!(next, ':' | ';'))
}

/// Whether `text` starts with something else that can follow a spelling.
fn ends_spellings(text: &str) -> bool {
    let is_export =
        text.strip_prefix('@').is_some_and(|rest| rest.trim_start().starts_with("_exported"));
    text.starts_with([':', '{', ';'])
        || text.starts_with("//")
        || text.starts_with("/*")
        || is_export
        || starts_declaration(&text[..word_length(text)])
}

/// How much of `run` is the spelling. A `:` before a group, or a closing `;`, needs no space before
/// it: `infix operator +: Sum` declares `+`.
fn last_spelling_length(run: &str, after: &str) -> usize {
    if after.starts_with(':') {
        return run.len();
    }
    if let Some((spelling, attached)) = run.rsplit_once(':')
        && !spelling.is_empty()
    {
        let group_follows = match attached {
            "" => word_length(after) > 0 || after.starts_with(|c: char| c.is_ascii_digit()),
            _ => word_length(attached) > 0,
        };
        if group_follows {
            return spelling.len();
        }
    }
    match run.strip_suffix(';') {
        Some(spelling) if !spelling.is_empty() => spelling.len(),
        _ => run.len(),
    }
}
