//! The values that a manifest's literals, constants and `+` give.

use precedent_syntax::TokenRange;

use super::constants::{Constants, MAX_LOOKUPS};
use super::script::{Call, Script};
use crate::token::TokenKind;

/// A constant may be defined by another, this many times.
const MAX_DEPTH: usize = 20;

/// No name or path is longer.
const MAX_LENGTH: usize = 4096;

/// One reading of a manifest, in which each constant has one of its definitions, and `? :` takes
/// one side. Its methods give `None` for what is not literal.
#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub(super) script: Script<'a>,
    constants: &'a Constants<'a>,
    variant: usize,
}

impl<'a> Evaluator<'a> {
    pub(super) fn first(constants: &'a Constants<'a>) -> Self {
        Self { script: constants.script, constants, variant: 0 }
    }

    /// Readings that together see every definition.
    pub(super) fn all(constants: &'a Constants<'a>) -> impl Iterator<Item = Self> {
        (0..constants.variants()).map(move |variant| Self { variant, ..Self::first(constants) })
    }

    /// Of `condition ? a : b`, the side that this reading takes. Other tokens stay as they are.
    fn chosen_side(self, tokens: TokenRange) -> TokenRange {
        let script = self.script;
        // A `?` that touches the token before it is an optional chain.
        let is_conditional = |&at: &usize| {
            script.word(at) == "?" && script.span_at(at - 1).end < script.span_at(at).start
        };
        let Some(mark) = script.outermost(tokens.clone()).skip(1).find(is_conditional) else {
            return tokens;
        };
        let sides = script.split(mark + 1..tokens.end, ":");
        if sides.len() == 2 { sides[self.variant % 2].clone() } else { tokens }
    }

    /// The operands of `+`.
    fn terms(self, tokens: TokenRange) -> Vec<TokenRange> {
        self.script.split(self.chosen_side(tokens), "+")
    }

    fn definition(self, name: &str, depth: usize) -> Option<TokenRange> {
        if depth < MAX_DEPTH { self.constants.get(name, self.variant) } else { None }
    }

    /// The definition of the constant that the tokens name, or else the tokens.
    fn resolved(self, mut tokens: TokenRange) -> TokenRange {
        let mut depth = 0;
        while let Some(name) = self.script.as_name(&tokens)
            && let Some(definition) = self.definition(name, depth)
        {
            tokens = definition;
            depth += 1;
        }
        tokens
    }

    pub(super) fn is_nil(self, tokens: &TokenRange) -> bool {
        let tokens = self.chosen_side(self.resolved(tokens.clone()));
        tokens.len() == 1 && self.script.word(tokens.start) == "nil"
    }

    pub(super) fn string(self, tokens: TokenRange) -> Option<String> {
        self.concatenation(tokens, 0)
    }

    pub(super) fn string_argument(self, call: Call<'_>, label: &str) -> Option<String> {
        self.string(call.argument(label)?)
    }

    fn concatenation(self, tokens: TokenRange, depth: usize) -> Option<String> {
        let mut text = String::new();
        for term in self.terms(tokens) {
            text += &match self.script.as_name(&term) {
                Some(name) => self.string_constant(name, depth)?,
                None => self.string_literal(self.script.source(&term), depth)?,
            };
            if text.len() > MAX_LENGTH {
                return None;
            }
        }
        Some(text)
    }

    fn string_constant(self, name: &str, depth: usize) -> Option<String> {
        self.concatenation(self.definition(name, depth)?, depth + 1)
    }

    /// Constants may be interpolated in it. It may have no other escape.
    fn string_literal(self, literal: &str, depth: usize) -> Option<String> {
        let inside = literal.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?;
        if inside.contains('"') {
            return None;
        }
        if literal.starts_with('#') {
            return Some(inside.to_owned());
        }
        let mut parts = inside.split('\\');
        let mut text = parts.next()?.to_owned();
        for after_backslash in parts {
            let (interpolated, rest) = after_backslash.strip_prefix('(')?.split_once(')')?;
            let name = interpolated.rsplit('.').next()?.trim();
            text += &self.string_constant(name, depth)?;
            text += rest;
            if text.len() > MAX_LENGTH {
                return None;
            }
        }
        Some(text)
    }

    pub(super) fn strings(self, tokens: TokenRange) -> Option<Vec<String>> {
        self.elements(tokens)?.into_iter().map(|element| self.string(element)).collect()
    }

    /// The elements of a list, with constants replaced by their definitions.
    pub(super) fn elements(self, tokens: TokenRange) -> Option<Vec<TokenRange>> {
        let mut elements = Vec::new();
        let is_complete = self.collect_elements(tokens, 0, &mut elements);
        is_complete.then_some(elements)
    }

    /// The literal elements of an argument that may be partly computed, or absent.
    pub(super) fn known_elements(self, call: Call<'_>, label: &str) -> Vec<TokenRange> {
        let mut elements = Vec::new();
        if let Some(list) = call.argument(label) {
            self.collect_elements(list, 0, &mut elements);
        }
        elements
    }

    /// Adds the literal elements of a sum of lists. Returns whether those were all.
    fn collect_elements(
        self,
        tokens: TokenRange,
        depth: usize,
        into: &mut Vec<TokenRange>,
    ) -> bool {
        if into.len() >= MAX_LOOKUPS {
            return false;
        }
        let script = self.script;
        let mut is_complete = true;
        for term in self.terms(tokens) {
            let is_list = script.kind(term.start) == TokenKind::OpenBracket
                && script.after(term.start) == term.end;
            if is_list {
                let elements = script.contents(term.start).into_iter();
                into.extend(elements.map(|element| self.resolved(element)));
            } else if let Some(name) = script.as_name(&term)
                && let Some(definition) = self.definition(name, depth)
            {
                is_complete &= self.collect_elements(definition, depth + 1, into);
            } else {
                is_complete = false;
            }
        }
        is_complete
    }
}
