//! Splitting an expression into tokens, by the table's operators and its `tokens` declaration.

use precedent_core::internal::TokenClass;
use precedent_syntax::{Lexicon, number_length, plain_tokens, word_length};

use crate::notation::{Kind, Tokens, push_plain_token};
use crate::pattern::Matcher;

pub(super) fn lex(text: &str, lexicon: &Lexicon) -> Tokens {
    let Some(token_rules) = &lexicon.token_rules else {
        return plain_tokens(text, |list, at| {
            let length = operator_length(&text[at..], lexicon);
            push_operator_or_plain_token(list, text, at, length)
        });
    };
    // A pattern that does not compile has its error in the table.
    let mut matchers: Vec<_> = token_rules.rules.iter().flat_map(Matcher::new).collect();
    matchers.sort_by_key(|matcher| matcher.class);
    let mut lexer =
        RuleLexer { text, lexicon, matchers, place: Place::BeforeOperand, brackets: Vec::new() };
    plain_tokens(text, |list, at| lexer.next_token(list, at))
}

fn push_operator_or_plain_token(list: &mut Tokens, text: &str, at: usize, length: usize) -> usize {
    if length == 0 {
        return push_plain_token(list, text, at);
    }
    list.push(Kind::Spelling, at, at + length);
    at + length
}

fn is_symbol(c: char) -> bool {
    !(c.is_alphanumeric() || c.is_whitespace() || c.is_control() || "_\"()[]{},.".contains(c))
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The length of the operator that `text` starts with, declared or not, where no `tokens` say what
/// operators look like. It is 0 if there is none.
fn operator_length(text: &str, lexicon: &Lexicon) -> usize {
    let declared = lexicon.longest_match(text);
    if !lexicon.has_wildcards() {
        return declared.unwrap_or_else(|| run_length(text, is_symbol));
    }

    if let Some(inside) = text.strip_prefix('`') {
        let length = word_length(inside);
        if length > 0 && inside[length..].starts_with('`') {
            return length + 2;
        }
    }
    let dot_is_symbol = lexicon.get(".").is_some();
    let run = run_length(text, |c| is_symbol(c) || dot_is_symbol && c == '.');
    // A run of symbols is one operator, unless it is a declared one and a sign, as in `a*-b`.
    let is_sign = |rest: &str| lexicon.get(rest).is_some_and(|spelling| spelling.prefix);
    match declared {
        Some(length) if length >= run || is_sign(&text[length..run]) => length,
        _ => run,
    }
}

/// What the tokens so far leave the next one to be. It tells `/re/` from a division.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    BeforeOperand,
    AfterOperand,
    /// After `.` or another token that the name of a member follows.
    AfterMember,
}

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    /// It follows an operand, and so holds the arguments of a call or a subscript.
    Arguments,
    Other,
}

/// The lexer for a table with a `tokens` declaration.
struct RuleLexer<'a> {
    text: &'a str,
    lexicon: &'a Lexicon,
    /// In the order in which they win a tie.
    matchers: Vec<Matcher<'a>>,
    place: Place,
    /// Those that are open.
    brackets: Vec<Bracket>,
}

/// One way to read the text at an offset.
#[derive(Clone, Copy)]
struct Match {
    class: TokenClass,
    length: usize,
    too_long: bool,
}

impl RuleLexer<'_> {
    /// Adds the token at `at`, and returns the offset after it.
    fn next_token(&mut self, list: &mut Tokens, at: usize) -> usize {
        let rest = &self.text[at..];
        let end = match self.longest_match(list, rest) {
            Some(found) if found.too_long => {
                return self.refuse(
                    list,
                    at,
                    found,
                    "this token is longer than the limit for its kind".to_owned(),
                );
            }
            Some(found) => {
                let end = at + found.length;
                let kind = match found.class {
                    TokenClass::Comment => return end,
                    TokenClass::LeftToParser => {
                        let token = &self.text[at..end];
                        let message = format!("this table leaves `{token}` to the parser");
                        return self.refuse(list, at, found, message);
                    }
                    TokenClass::KeywordArgument => Kind::KeywordMark,
                    TokenClass::Member => Kind::Member,
                    TokenClass::Operand => Kind::Word,
                    TokenClass::Operator => Kind::Spelling,
                };
                list.push(kind, at, end);
                end
            }
            // Symbols that nothing describes are reported as an unknown operator, unless the table
            // says what its operators look like: a wildcard might then accept them.
            None if self.describes_operators() => push_plain_token(list, self.text, at),
            None => push_operator_or_plain_token(list, self.text, at, run_length(rest, is_symbol)),
        };
        self.note_last_token(list);
        end
    }

    /// Reports a token, and skips the rest of the text, whose tokens may follow other rules.
    fn refuse(&self, list: &mut Tokens, at: usize, found: Match, message: String) -> usize {
        list.push(Kind::Refused, at, at + found.length);
        list.error(at, at + found.length, message);
        self.text.len()
    }

    fn describes_operators(&self) -> bool {
        self.matchers.iter().any(|matcher| matcher.class == TokenClass::Operator)
    }

    /// The longest reading of the start of `rest`, or `None` if that is a plain token.
    fn longest_match(&self, list: &Tokens, rest: &str) -> Option<Match> {
        // Between arguments a comma is no operator, even where it also makes tuples.
        if rest.starts_with(',') && self.brackets.last() == Some(&Bracket::Arguments) {
            return None;
        }
        let mut matches = Vec::new();
        if self.place != Place::AfterMember
            && let Some(length) = self.lexicon.longest_match(rest)
        {
            matches.push(Match { class: TokenClass::Operator, length, too_long: false });
        }
        for matcher in self.matchers.iter().filter(|matcher| self.allows(list, matcher.class)) {
            let length = matcher.length_in(rest);
            let too_long = length > matcher.max_length();
            let found = Match { class: matcher.class, length, too_long };
            // A declared operator wins a tie, except with the `=` of a keyword argument.
            let position =
                if found.class == TokenClass::KeywordArgument { 0 } else { matches.len() };
            matches.insert(position, found);
        }
        // A plain name or number that is longer beats them all: `lambda_x` is no `lambda`.
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
        let plain_length = if is_number { number_length(rest) } else { word_length(rest) };
        matches.retain(|found| found.length > 0 && found.length >= plain_length);

        // Where no operand can stand, one is only read so that the error can show it.
        let is_operand = |found: &Match| found.class == TokenClass::Operand;
        let wants_operator = self.place == Place::AfterOperand && !self.lexicon.juxtaposition;
        if wants_operator && !matches.iter().all(is_operand) {
            matches.retain(|found| !is_operand(found));
        }
        // Of equals, `max_by_key` gives the last.
        matches.into_iter().rev().max_by_key(|found| found.length)
    }

    /// Whether a token of this class can come next.
    fn allows(&self, list: &Tokens, class: TokenClass) -> bool {
        match class {
            TokenClass::Operand | TokenClass::Comment => true,
            TokenClass::Operator | TokenClass::LeftToParser => self.place != Place::AfterMember,
            TokenClass::Member => self.place == Place::AfterOperand,
            TokenClass::KeywordArgument => {
                let [.., before, name] = &list.tokens[..] else { return false };
                let starts_argument =
                    before.kind.opens_bracket() || before.span().of(self.text) == ",";
                self.brackets.last() == Some(&Bracket::Arguments)
                    && starts_argument
                    && name.kind == Kind::Word
            }
        }
    }

    /// Moves `place` and `brackets` past the token that was just added.
    fn note_last_token(&mut self, list: &Tokens) {
        let Some(token) = list.tokens.last() else { return };
        let text = token.span().of(self.text);
        self.place = match token.kind {
            kind if kind.is_atom() => Place::AfterOperand,
            kind if kind.opens_bracket() => {
                let is_call = self.place != Place::BeforeOperand && !self.lexicon.juxtaposition;
                self.brackets.push(if is_call { Bracket::Arguments } else { Bracket::Other });
                Place::BeforeOperand
            }
            Kind::Punctuation if matches!(text, ")" | "]" | "}") => {
                self.brackets.pop();
                Place::AfterOperand
            }
            Kind::Member => Place::AfterMember,
            Kind::Punctuation if text == "." => Place::AfterMember,
            // An operator that can only be postfix leaves the operand complete.
            Kind::Spelling if self.lexicon.get(text).is_some_and(|it| it.postfix && !it.infix) => {
                self.place
            }
            _ => Place::BeforeOperand,
        };
    }
}
