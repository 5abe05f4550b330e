//! The tokens of tables and of expressions.

use precedent_syntax::{
    Lexicon, TokenList, block_comment_end, line_end, number_length, plain_tokens, quoted_end,
    word_length,
};

use crate::{Kind, Table};

pub(crate) fn lex_table(text: &str) -> TokenList<Table> {
    // While inside the pattern of a ternary operator, how many `_` are still to come.
    let mut holes = 0;
    plain_tokens(text, |list: &mut TokenList<Table>, at| {
        let back =
            |count: usize| list.tokens.len().checked_sub(count).map(|index| list.tokens[index]);
        let keyword = |count| {
            back(count).filter(|token| token.kind == Kind::Word).map(|token| token.span().of(text))
        };
        let starts_line = |count| back(count).is_some_and(|token| token.starts_line());
        let nameless = keyword(3) == Some("undeclared")
            && keyword(1) == Some("operator")
            && !starts_line(2)
            && text[at..].starts_with(':');
        let names = matches!(keyword(1), Some("operator" | "import")) && !nameless || holes > 0;
        let rest = &text[at..];
        if names
            && back(1)
                .is_some_and(|previous| !text[previous.end as usize..at].contains(['\n', '\r']))
        {
            let quoted = rest.strip_prefix('"').and_then(|_| quoted_end(text, at + 1, b'"'));
            let end = quoted.unwrap_or_else(|| at + spelling_length(rest, holes > 0));
            if holes == 0 && keyword(2) == Some("ternary") && &text[at..end] != "?:" {
                holes = 3;
            }
            holes -= usize::from(holes > 0 && &text[at..end] == "_");
            list.push(Kind::Spelling, at, end);
            return end;
        }
        holes = 0;
        if rest.starts_with("//") {
            line_end(text, at)
        } else if rest.starts_with("/*") {
            block_comment_end(text, at).unwrap_or_else(|| {
                list.error(at, at + 2, "this comment is never closed");
                text.len()
            })
        } else {
            common_token(list, text, at)
        }
    })
}

/// A spelling runs to the next space, less the `:` before a group and a closing `;`.
fn spelling_length(text: &str, in_pattern: bool) -> usize {
    let run = text.split(char::is_whitespace).next().unwrap_or_default();
    let after = text[run.len()..].trim_start_matches([' ', '\t']);
    let before_group = run.rsplit_once(':').filter(|(name, group)| {
        let level = group.is_empty() && after.starts_with(|c: char| c.is_ascii_digit());
        let group = if group.is_empty() { after } else { group };
        !name.is_empty() && (level || word_length(group) > 0) && (!in_pattern || *name == "_")
    });
    match before_group {
        _ if after.starts_with(':') => run.len(),
        Some((name, _)) => name.len(),
        None => run.strip_suffix(';').filter(|name| !name.is_empty()).unwrap_or(run).len(),
    }
}

pub(crate) fn lex_expression(text: &str, lexicon: &Lexicon) -> TokenList<Table> {
    plain_tokens(text, |list: &mut TokenList<Table>, at| {
        match operator_length(&text[at..], lexicon) {
            0 => common_token(list, text, at),
            length => {
                list.push(Kind::Spelling, at, at + length);
                at + length
            }
        }
    })
}

fn is_symbol(c: char) -> bool {
    !(c.is_alphanumeric() || c.is_whitespace() || c.is_control() || "_\"()[]{},.".contains(c))
}

/// The length of the operator that `text` starts with, declared or not; 0 if there is none.
fn operator_length(text: &str, lexicon: &Lexicon) -> usize {
    let run = |counts: fn(char) -> bool| text.find(|c| !counts(c)).unwrap_or(text.len());
    let declared = lexicon.longest_match(text);
    if !lexicon.open_ended {
        return declared.unwrap_or_else(|| run(is_symbol));
    }
    let quoted = text
        .strip_prefix('`')
        .map(word_length)
        .filter(|&length| length > 0 && text[1 + length..].starts_with('`'));
    let whole =
        if lexicon.get(".").is_some() { run(|c| c == '.' || is_symbol(c)) } else { run(is_symbol) };
    // A run of symbols is one operator, unless it is a declared one and a sign, as in `a*-b`.
    let before_sign = |&length: &usize| {
        length >= whole || lexicon.get(&text[length..whole]).is_some_and(|rest| rest.prefix)
    };
    quoted.map(|length| length + 2).or(declared.filter(before_sign)).unwrap_or(whole)
}

fn common_token(list: &mut TokenList<Table>, text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let first = rest.chars().next().unwrap_or_default();
    let (kind, length) = match first {
        '(' => (Kind::OpenParen, 1),
        '[' => (Kind::OpenBracket, 1),
        '{' => (Kind::OpenBrace, 1),
        '0'..='9' => (Kind::Number, number_length(rest)),
        '"' => match quoted_end(rest, 1, b'"') {
            Some(length) => (Kind::Text, length),
            None => {
                list.error(at, at + 1, "this string is never closed");
                (Kind::Text, line_end(rest, 0))
            }
        },
        _ if word_length(rest) > 0 => (Kind::Word, word_length(rest)),
        _ => {
            if !first.is_ascii_punctuation() {
                list.stray(at, first);
            }
            (Kind::Punctuation, first.len_utf8())
        }
    };
    list.push(kind, at, at + length);
    match first {
        '(' | '[' | '{' => list.open(),
        ')' => list.close(Kind::OpenParen),
        ']' => list.close(Kind::OpenBracket),
        '}' => list.close(Kind::OpenBrace),
        _ => {}
    }
    at + length
}
