//! The constants of a manifest: its `let` and `var` at file scope, and the `static` ones.

use std::cell::Cell;

use precedent_syntax::TokenRange;
use rustc_hash::{FxHashMap, FxHashSet};

use super::script::Script;
use crate::token::TokenKind;

/// Constants may refer to each other in a circle, so one manifest follows at most this many.
pub(super) const MAX_LOOKUPS: usize = 200_000;

/// Of a constant that more branches define than this, the rest are not read.
const MAX_VARIANTS: usize = 8;

pub(super) struct Constants<'a> {
    pub(super) script: Script<'a>,
    /// The values that each constant is given. Several are branches of an `#if`.
    definitions: FxHashMap<&'a str, Vec<TokenRange>>,
    lookups: Cell<usize>,
}

impl<'a> Constants<'a> {
    pub(super) fn new(script: Script<'a>) -> Self {
        let mut definitions = declared(script);
        apply_assignments(script, &mut definitions);
        Self { script, definitions, lookups: Cell::new(0) }
    }

    /// How many readings of the manifest it takes to see every definition, and both sides of `? :`.
    pub(super) fn variants(&self) -> usize {
        let most = self.definitions.values().map(Vec::len).max().unwrap_or(0);
        most.clamp(2, MAX_VARIANTS)
    }

    /// The definition that a constant has in one reading.
    pub(super) fn get(&self, name: &str, variant: usize) -> Option<TokenRange> {
        self.lookups.set(self.lookups.get() + 1);
        if self.lookups.get() >= MAX_LOOKUPS {
            return None;
        }
        let definitions = self.definitions.get(name)?;
        let definition = definitions.get(variant).or(definitions.last())?;
        (!definition.is_empty()).then(|| definition.clone())
    }
}

/// Each declared name, with the values that its declarations give.
fn declared(script: Script<'_>) -> FxHashMap<&str, Vec<TokenRange>> {
    let after_static = script.all().filter(|&at| script.word(at) == "static").map(|at| at + 1);
    let mut definitions = FxHashMap::<_, Vec<TokenRange>>::default();
    for keyword in script.outermost(script.all()).chain(after_static) {
        if matches!(script.word(keyword), "let" | "var") {
            let name = keyword + 1;
            let value = initial_value(script, script.statement(name));
            definitions.entry(script.word(name)).or_default().extend(value);
        }
    }
    definitions
}

/// What follows `=` in a declaration, or the body of a computed property.
fn initial_value(script: Script<'_>, declaration: TokenRange) -> Option<TokenRange> {
    for at in script.outermost(declaration.clone()) {
        match script.kind(at) {
            TokenKind::Equal => return Some(at + 1..declaration.end),
            TokenKind::OpenBrace => {
                let start = if script.word(at + 1) == "return" { at + 2 } else { at + 1 };
                return Some(start..script.after(at) - 1);
            }
            _ => {}
        }
    }
    None
}

/// `let name: String` may get its value later, in each branch of an `#if`. A name that is changed
/// in any other way is no constant.
fn apply_assignments<'a>(
    script: Script<'a>,
    definitions: &mut FxHashMap<&'a str, Vec<TokenRange>>,
) {
    let at_file_scope: FxHashSet<usize> = script.outermost(script.all()).collect();
    let without_value = definitions.iter().filter(|(_, values)| values.is_empty());
    let defined_later: FxHashSet<&str> = without_value.map(|(name, _)| *name).collect();
    for at in script.all().skip(1) {
        let is_variable = !matches!(script.word(at - 1), "let" | "var" | "." | ":");
        if !is_variable || !script.is_changed(at) {
            continue;
        }
        let name = script.word(at);
        let is_definition = defined_later.contains(name)
            && script.kind(at + 1) == TokenKind::Equal
            && at_file_scope.contains(&at);
        if !is_definition {
            definitions.remove(name);
        } else if let Some(values) = definitions.get_mut(name) {
            values.push(script.statement(at + 2));
        }
    }
}
