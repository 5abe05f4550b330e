//! The spellings of a table's operators, for notations that are lexed by longest match.

use precedent_db::{Fixity, Name, Operator};
use rustc_hash::FxHashMap;

use crate::Role;

/// What one token can be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    pub prefix: bool,
    pub postfix: bool,
    pub infix: bool,
    pub cast: bool,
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
}

impl Lexicon {
    pub fn add(&mut self, operator: &Operator) {
        let (first, rest) = operator.tokens.split_first().unwrap_or((&operator.name, &[]));
        rest.iter().for_each(|token| self.add_token(token).separator = true);
        let spelling = self.add_token(first);
        let ternary = Some((operator.name.clone(), rest.to_vec()));
        match operator.fixity {
            Fixity::Prefix => spelling.prefix = true,
            Fixity::Postfix => spelling.postfix = true,
            Fixity::Infix => (spelling.infix, spelling.cast) = (true, operator.cast),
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
        self.spellings.entry(token.into()).or_default()
    }

    pub fn get(&self, token: &str) -> Option<&Spelling> {
        self.spellings.get(token)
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
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        self.lengths.iter().copied().find(|&length| {
            text.split_at_checked(length).is_some_and(|(token, rest)| {
                length > 0
                    && self.spellings.contains_key(token)
                    && !(token.ends_with(in_word) && rest.starts_with(in_word))
            })
        })
    }
}
