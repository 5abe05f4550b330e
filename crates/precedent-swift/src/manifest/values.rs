//! The values that a manifest's literals, constants and `+` give.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::script::{Script, Tokens};
use crate::token::TokenKind;

/// Constants may refer to each other in a circle, so one manifest follows at most this many.
const MAX_LOOKUPS: usize = 200_000;
const MAX_DEPTH: usize = 20;

/// Of a constant that more branches define than this, the rest are not read.
const MAX_CHOICES: usize = 8;

/// No name or path is longer.
const MAX_LENGTH: usize = 4096;

pub(super) struct Values<'a> {
    script: Script<'a>,
    /// The definitions of each constant at file scope or `static`. Several are branches of an `#if`.
    constants: FxHashMap<&'a str, Vec<Tokens>>,
    /// Which of several definitions counts.
    choice: usize,
    lookups: Cell<usize>,
}

impl<'a> Values<'a> {
    pub(super) fn new(script: Script<'a>) -> Self {
        let all = 0..script.tokens.len();
        let members = all.clone().filter(|&at| script.word(at) == "static").map(|at| at + 1);
        let mut constants = FxHashMap::<_, Vec<Tokens>>::default();
        for start in script
            .outermost(all.clone())
            .chain(members)
            .filter(|&at| matches!(script.word(at), "let" | "var"))
        {
            let (name, statement) = (script.word(start + 1), script.statement(start + 1));
            let mut parts = script
                .outermost(statement.clone())
                .filter(|&at| matches!(script.kind(at), TokenKind::Equal | TokenKind::OpenBrace));
            let value = parts.next().map(|at| match script.kind(at) {
                TokenKind::Equal => at + 1..statement.end,
                _ => at + 1 + usize::from(script.word(at + 1) == "return")..script.after(at) - 1,
            });
            constants.entry(name).or_default().extend(value);
        }
        // `let name: String` may get its value in each branch of an `#if`. Any other change is beyond us.
        let at_file_scope: rustc_hash::FxHashSet<usize> = script.outermost(all.clone()).collect();
        let late: Vec<&str> = constants
            .iter()
            .filter(|(_, values)| values.is_empty())
            .map(|(name, _)| *name)
            .collect();
        for at in all.skip(1).filter(|&at| {
            script.is_changed(at) && !matches!(script.word(at - 1), "let" | "var" | "." | ":")
        }) {
            match late.contains(&script.word(at))
                && script.kind(at + 1) == TokenKind::Equal
                && at_file_scope.contains(&at)
            {
                true => constants
                    .entry(script.word(at))
                    .and_modify(|values| values.push(script.statement(at + 2))),
                false => constants
                    .entry(script.word(at))
                    .and_modify(|values| *values = vec![Default::default()]),
            };
        }
        Self { script, constants, choice: 0, lookups: Cell::new(0) }
    }

    /// How many readings it takes to see every definition.
    pub(super) fn choices(&self) -> usize {
        self.constants.values().map(Vec::len).max().unwrap_or(0).clamp(2, MAX_CHOICES)
    }

    /// Of `condition ? a : b`, the branch that is chosen now; else the tokens.
    fn branch(&self, tokens: Tokens) -> Tokens {
        let script = self.script;
        let is_mark = |&at: &usize| {
            script.word(at) == "?"
                && script.span(&(at - 1..at)).end < script.span(&(at..at + 1)).start
        };
        let mark = script.outermost(tokens.clone()).skip(1).find(is_mark);
        let branches = mark
            .map(|mark| script.split(mark + 1..tokens.end, ":"))
            .filter(|branches| branches.len() == 2);
        branches.map_or(tokens, |branches| branches[self.choice % 2].clone())
    }

    pub(super) fn choose(&mut self, choice: usize) {
        self.choice = choice;
    }

    fn constant(&self, name: &str, depth: usize) -> Option<Tokens> {
        self.lookups.set(self.lookups.get() + 1);
        let values = self
            .constants
            .get(name)
            .filter(|_| depth < MAX_DEPTH && self.lookups.get() < MAX_LOOKUPS)?;
        values.get(self.choice).or(values.last()).filter(|value| !value.is_empty()).cloned()
    }

    /// The definition of the constant that the tokens name, or else the tokens.
    fn resolved(&self, mut tokens: Tokens) -> Tokens {
        for depth in 0.. {
            match self
                .script
                .is_path(tokens.clone())
                .then(|| self.constant(self.script.word(tokens.end - 1), depth))
                .flatten()
            {
                Some(value) => tokens = value,
                None => break,
            }
        }
        tokens
    }

    pub(super) fn is_nil(&self, tokens: &Tokens) -> bool {
        let tokens = self.branch(self.resolved(tokens.clone()));
        tokens.len() == 1 && self.script.word(tokens.start) == "nil"
    }

    pub(super) fn string(&self, tokens: Tokens) -> Option<String> {
        self.string_at(tokens, 0)
    }

    fn string_at(&self, tokens: Tokens, depth: usize) -> Option<String> {
        let mut text = String::new();
        for term in self.script.split(self.branch(tokens), "+") {
            text += &match self.script.is_path(term.clone()) {
                true => self
                    .string_at(self.constant(self.script.word(term.end - 1), depth)?, depth + 1)?,
                false => self.quoted(self.script.span(&term).of(self.script.text), depth)?,
            };
            (text.len() <= MAX_LENGTH).then_some(())?;
        }
        Some(text)
    }

    /// A string literal, in which constants may be interpolated.
    fn quoted(&self, literal: &str, depth: usize) -> Option<String> {
        let inside = literal
            .trim_matches('#')
            .strip_prefix('"')?
            .strip_suffix('"')
            .filter(|inside| !inside.contains('"'))?;
        if literal.starts_with('#') {
            return Some(inside.to_owned());
        }
        let mut parts = inside.split('\\');
        let mut text = parts.next()?.to_owned();
        for part in parts {
            let (path, rest) = part.strip_prefix('(')?.split_once(')')?;
            text.extend([
                &self
                    .string_at(self.constant(path.rsplit('.').next()?.trim(), depth)?, depth + 1)?,
                rest,
            ]);
            (text.len() <= MAX_LENGTH).then_some(())?;
        }
        Some(text)
    }

    pub(super) fn strings(&self, tokens: Tokens) -> Option<Vec<String>> {
        self.elements(tokens)?.into_iter().map(|element| self.string(element)).collect()
    }

    /// The elements of a list, with constants replaced by their definitions.
    pub(super) fn elements(&self, tokens: Tokens) -> Option<Vec<Tokens>> {
        let mut found = Vec::new();
        self.gather(tokens, 0, &mut found).then_some(found)
    }

    /// Those that are literal, of a list that may be partly computed.
    pub(super) fn known_elements(&self, tokens: Tokens) -> Vec<Tokens> {
        let mut found = Vec::new();
        self.gather(tokens, 0, &mut found);
        found
    }

    /// Returns whether those were all.
    fn gather(&self, tokens: Tokens, depth: usize, found: &mut Vec<Tokens>) -> bool {
        let (script, mut whole) = (self.script, found.len() < MAX_LOOKUPS);
        for term in script.split(self.branch(tokens), "+").into_iter().filter(move |_| whole) {
            if script.kind(term.start) == TokenKind::OpenBracket
                && script.after(term.start) == term.end
            {
                found.extend(
                    script.contents(term.start).into_iter().map(|element| self.resolved(element)),
                );
                continue;
            }
            let value = script
                .is_path(term.clone())
                .then(|| self.constant(script.word(term.end - 1), depth))
                .flatten();
            whole &= value.is_some_and(|value| self.gather(value, depth + 1, found));
        }
        whole
    }
}
