//! The spellings of a table's operators, for notations whose tokens depend on them.

use precedent_core::internal::{Resolver, SpellingStart, Symbol, Viewpoint, Wildcard};
use precedent_core::{Declaration, Fixity, Name, Operator, TokenRules};
use rustc_hash::FxHashMap;

use crate::Role;

/// What one token can be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    /// As it is declared, which a use may differ from in spacing and case.
    pub text: Name,
    /// Whether it is a prefix operator by itself.
    pub prefix: bool,
    /// Whether it is a postfix operator by itself.
    pub postfix: bool,
    /// Whether it is an infix operator by itself.
    pub infix: bool,
    /// Whether it is a later token of a form, as `else` is.
    pub separator: bool,
    /// The forms that start with it.
    pub forms: Vec<Form>,
}

impl Spelling {
    fn allow(&mut self, fixity: Fixity) {
        self.prefix |= fixity == Fixity::Prefix;
        self.postfix |= fixity == Fixity::Postfix;
        self.infix |= fixity == Fixity::Infix;
    }
}

/// An operator of several tokens, with an inner operand between each two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    /// The name by which it is looked up.
    pub name: Name,
    /// Where it stands in its sequence.
    pub role: Role,
    /// All its tokens, in order.
    pub tokens: Vec<Name>,
}

/// All the tokens that the visible operators are written with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    spellings: FxHashMap<Name, Spelling>,
    /// The distinct lengths of the spellings, longest first.
    lengths: Vec<usize>,
    /// The spellings that can be written in several ways, by their first word in lower case.
    phrases: FxHashMap<String, Vec<Phrase>>,
    /// The fixities of each wildcard, by its reserved name.
    wildcards: FxHashMap<Name, Vec<Fixity>>,
    /// Whether two adjacent operands are an operation.
    pub juxtaposition: bool,
    /// The nearest `tokens` declaration.
    pub token_rules: Option<TokenRules>,
}

/// A spelling with spaces in it, or one that may be written in any case.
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

/// The first `length` bytes of `text`, unless they end in the middle of a word.
fn whole_token(text: &str, length: usize) -> Option<&str> {
    let (token, rest) = text.split_at_checked(length)?;
    let splits_word = token.ends_with(in_word) && rest.starts_with(in_word);
    if token.is_empty() || splits_word { None } else { Some(token) }
}

impl Phrase {
    /// Its length at the start of `text`, if `text` starts with it.
    fn length_in(&self, text: &str) -> Option<usize> {
        let mut rest = text;
        for (position, word) in self.text.split_whitespace().enumerate() {
            if position > 0 {
                rest = rest.strip_prefix(char::is_whitespace)?.trim_start();
            }
            let (found, after) = rest.split_at_checked(word.len())?;
            let matches =
                found == word || self.any_case && found.to_lowercase() == word.to_lowercase();
            if !matches {
                return None;
            }
            rest = after;
        }
        Some(text.len() - rest.len())
    }
}

impl Lexicon {
    /// The lexicon of the operators that are visible at `viewpoint`.
    pub fn visible_at(resolver: Resolver<'_>, viewpoint: Viewpoint) -> Self {
        let mut lexicon = Self::default();
        for symbol in resolver.symbols_in_reach(viewpoint) {
            if !matches!(symbol, Symbol::Operator(..) | Symbol::Tokens) {
                continue;
            }
            // An ambiguous operator is still a token. The fold reports the ambiguity.
            let lookup = resolver.lookup(viewpoint, &symbol);
            let Some(declared) = lookup.candidates().first() else { continue };
            match (&symbol, declared.get(resolver.program)) {
                (Symbol::Operator(name, _), Declaration::Operator(operator)) => {
                    lexicon.add(name, operator);
                }
                (_, Declaration::Tokens(rules)) => lexicon.token_rules = Some(rules.clone()),
                _ => {}
            }
        }
        lexicon
    }

    /// Adds an operator that goes by `name` here, which an import may have changed.
    pub fn add(&mut self, name: &Name, operator: &Operator) {
        if *name == Operator::JUXTAPOSITION {
            self.juxtaposition = true;
        } else if Wildcard::from_name(name).is_some() {
            self.wildcards.entry(name.clone()).or_default().push(operator.fixity);
        } else if let [first, separators @ ..] = &operator.tokens[..]
            && !separators.is_empty()
        {
            for separator in separators {
                self.add_spelling(separator, operator).separator = true;
            }
            let tokens = operator.tokens.clone();
            let form = Form { name: name.clone(), role: role_of_form(operator), tokens };
            self.add_spelling(first, operator).forms.push(form);
        } else {
            self.add_spelling(name, operator).allow(operator.fixity);
        }
    }

    /// Adds one token of `operator`.
    fn add_spelling(&mut self, token: &Name, operator: &Operator) -> &mut Spelling {
        if operator.any_case || token.contains(' ') {
            let phrase = Phrase { text: token.clone(), any_case: operator.any_case };
            self.phrases.entry(first_word(token)).or_default().push(phrase);
        }
        self.add_token(token)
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

    /// What a token is declared to be, however it is spaced and in whatever case is allowed.
    pub fn get(&self, token: &str) -> Option<&Spelling> {
        if let Some(spelling) = self.spellings.get(token) {
            return Some(spelling);
        }
        let mut phrases = self.phrases_like(token).iter();
        let phrase = phrases.find(|phrase| phrase.length_in(token) == Some(token.len()))?;
        self.spellings.get(&phrase.text)
    }

    /// The phrases that have the same first word as `text`.
    fn phrases_like(&self, text: &str) -> &[Phrase] {
        if self.phrases.is_empty() {
            return &[];
        }
        self.phrases.get(&first_word(text)).map_or(&[], Vec::as_slice)
    }

    /// Whether the table has a group for some operators that it does not declare.
    pub fn has_wildcards(&self) -> bool {
        !self.wildcards.is_empty()
    }

    /// The fixities that wildcards give a token. A word only gets those of wildcards that say how
    /// it starts, so that a misspelled keyword does not pass for an operator.
    pub fn wildcard_fixities(&self, token: &str) -> Vec<Fixity> {
        let mut fixities = Vec::new();
        if !self.has_wildcards() {
            return fixities;
        }
        let is_word = token.starts_with(in_word);
        for wildcard in Wildcard::all_matching(token) {
            if is_word && wildcard.start == SpellingStart::Any {
                continue;
            }
            // Without `tokens`, the position of an undeclared symbol alone decides its fixity.
            if wildcard == Wildcard::EVERY && self.token_rules.is_none() {
                continue;
            }
            fixities.extend(self.wildcards.get(&wildcard.name()).into_iter().flatten());
        }
        fixities
    }

    /// The length of the longest token that `text` starts with, without splitting a word.
    pub fn longest_match(&self, text: &str) -> Option<usize> {
        let is_declared = |&length: &usize| {
            whole_token(text, length).is_some_and(|token| self.spellings.contains_key(token))
        };
        let mut longest = self.lengths.iter().copied().find(is_declared);
        for phrase in self.phrases_like(text) {
            if let Some(length) = phrase.length_in(text)
                && whole_token(text, length).is_some()
            {
                longest = longest.max(Some(length));
            }
        }
        longest
    }
}

fn role_of_form(operator: &Operator) -> Role {
    match operator.fixity {
        Fixity::Prefix => Role::Prefix,
        Fixity::Postfix => Role::Postfix,
        Fixity::Infix => Role::Infix,
        _ if operator.tokens.len() == 2 => Role::Ternary,
        _ => Role::LeadingTernary,
    }
}
