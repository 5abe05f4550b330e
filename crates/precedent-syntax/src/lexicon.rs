//! The spellings of a table's operators, for notations that are lexed by longest match.

use precedent_core::{Fixity, Name, Operator};
use rustc_hash::FxHashMap;

use crate::Role;

/// What one token can be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    /// As it is declared, which a use may differ from in spacing and case.
    pub text: Name,
    pub prefix: bool,
    pub postfix: bool,
    pub infix: bool,
    /// Whether it continues a ternary operator.
    pub separator: bool,
    /// The name and later tokens of a ternary operator that starts with it, after an operand.
    pub ternary: Option<(Name, Vec<Name>)>,
    /// The same, before an operand.
    pub leading_ternary: Option<(Name, Vec<Name>)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    spellings: FxHashMap<Name, Spelling>,
    /// The distinct lengths of the spellings, longest first.
    lengths: Vec<usize>,
    /// The spellings that can be written in several ways, by their first word in lower case.
    phrases: FxHashMap<String, Vec<Phrase>>,
    /// Whether two adjacent operands are an operation.
    pub juxtaposition: bool,
    /// Whether the table has a group for operators that it does not declare.
    pub open_ended: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Phrase {
    text: Name,
    any_case: bool,
}

fn in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The word that `text` starts with, or else its first character, in lower case.
fn first_word(text: &str) -> String {
    let length = text.find(|character| !in_word(character)).unwrap_or(text.len());
    text[..length.max(text.ceil_char_boundary(1))].to_lowercase()
}

impl Phrase {
    /// Its length at the start of `text`.
    fn length_in(&self, text: &str) -> Option<usize> {
        let mut rest = text;
        for (position, word) in self.text.split_whitespace().enumerate() {
            let start = if position == 0 {
                rest
            } else {
                rest.strip_prefix(char::is_whitespace)?.trim_start()
            };
            let (found, after) = start.split_at_checked(word.len())?;
            (found == word || self.any_case && found.to_lowercase() == word.to_lowercase())
                .then_some(())?;
            rest = after;
        }
        Some(text.len() - rest.len())
    }
}

impl Lexicon {
    /// Adds an operator that goes by `name` here.
    pub fn add(&mut self, name: &Name, operator: &Operator) {
        if Operator::is_unwritten(name) {
            self.juxtaposition |= *name == Operator::JUXTAPOSITION;
            self.open_ended |= *name == Operator::UNDECLARED;
            return;
        }
        let (first, rest) = operator.tokens.split_first().unwrap_or((name, &[]));
        for token in
            [first].into_iter().chain(rest).filter(|token| operator.any_case || token.contains(' '))
        {
            self.phrases
                .entry(first_word(token))
                .or_default()
                .push(Phrase { text: token.clone(), any_case: operator.any_case });
        }
        rest.iter().for_each(|token| self.add_token(token).separator = true);
        let (spelling, ternary) = (self.add_token(first), Some((name.clone(), rest.to_vec())));
        match operator.fixity {
            Fixity::Prefix => spelling.prefix = true,
            Fixity::Postfix => spelling.postfix = true,
            Fixity::Infix => spelling.infix = true,
            _ if rest.len() == 1 => spelling.ternary = ternary,
            _ if rest.len() == 2 => spelling.leading_ternary = ternary,
            _ => {}
        }
    }

    /// Adds a token, which need not be an operator.
    pub fn add_token(&mut self, token: &str) -> &mut Spelling {
        if let Err(at) = self.lengths.binary_search_by(|length| token.len().cmp(length)) {
            self.lengths.insert(at, token.len());
        }
        self.spellings
            .entry(token.into())
            .or_insert_with(|| Spelling { text: token.into(), ..Spelling::default() })
    }

    pub fn get(&self, token: &str) -> Option<&Spelling> {
        let phrase = || self.phrases_at(token).find(|(_, length)| *length == token.len());
        self.spellings.get(token).or_else(|| self.spellings.get(&phrase()?.0.text))
    }

    /// The phrases that `text` starts with, and their lengths there.
    fn phrases_at(&self, text: &str) -> impl Iterator<Item = (&Phrase, usize)> {
        let candidates =
            (!self.phrases.is_empty()).then(|| self.phrases.get(&first_word(text))).flatten();
        candidates
            .into_iter()
            .flatten()
            .filter_map(move |phrase| Some((phrase, phrase.length_in(text)?)))
    }

    /// The name and later tokens of the ternary operator that starts with `token` in this role.
    pub fn ternary(&self, token: &str, role: Role) -> Option<&(Name, Vec<Name>)> {
        match role {
            Role::Ternary => self.get(token)?.ternary.as_ref(),
            Role::LeadingTernary => self.get(token)?.leading_ternary.as_ref(),
            _ => None,
        }
    }

    /// The length of the longest token that `text` starts with, without splitting a word.
    pub fn longest_match(&self, text: &str) -> Option<usize> {
        let token = |length: usize| {
            let (token, rest) = text.split_at_checked(length)?;
            (length > 0 && !(token.ends_with(in_word) && rest.starts_with(in_word)))
                .then_some(token)
        };
        let exact =
            self.lengths.iter().copied().find(|&length| {
                token(length).is_some_and(|token| self.spellings.contains_key(token))
            });
        self.phrases_at(text)
            .map(|(_, length)| length)
            .filter(|&length| token(length).is_some())
            .chain(exact)
            .max()
    }
}
