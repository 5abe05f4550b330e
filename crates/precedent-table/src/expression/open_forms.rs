//! The forms that have begun, and that a later token may continue.

use precedent_core::Name;
use precedent_syntax::{Form, Role};
use rustc_hash::FxHashMap;

/// An operator of which some tokens have been read.
pub(super) struct OpenForm<'a> {
    /// The position of its first token.
    pub(super) first: usize,
    /// The position of the last token that was read.
    pub(super) last: usize,
    /// How many tokens were read.
    pub(super) length: usize,
    /// Its role if it gets no further token, or `None` if it needs one.
    pub(super) role: Option<Role>,
    /// The longer forms that it may turn out to be.
    pub(super) longer: Vec<&'a Form>,
}

impl<'a> OpenForm<'a> {
    /// The tokens that would continue it.
    pub(super) fn next_tokens(&self) -> impl Iterator<Item = &'a Name> {
        self.longer.iter().map(|form| &form.tokens[self.length])
    }
}

/// The open forms within one pair of brackets, innermost last. The two indexes find the form that
/// a token continues without a search, which keeps a long expression linear.
#[derive(Default)]
pub(super) struct OpenForms<'a> {
    stack: Vec<OpenForm<'a>>,
    /// For each token, the positions in `stack` of the forms that it would continue.
    awaiting: FxHashMap<&'a str, Vec<usize>>,
    /// The positions in `stack` of the forms that need another token.
    incomplete: Vec<usize>,
}

impl<'a> OpenForms<'a> {
    pub(super) fn push(&mut self, form: OpenForm<'a>) {
        let position = self.stack.len();
        for token in form.next_tokens() {
            self.awaiting.entry(token).or_default().push(position);
        }
        if form.role.is_none() {
            self.incomplete.push(position);
        }
        self.stack.push(form);
    }

    fn pop(&mut self) -> Option<OpenForm<'a>> {
        let form = self.stack.pop()?;
        for token in form.next_tokens() {
            self.awaiting.entry(token).or_default().pop();
        }
        if form.role.is_none() {
            self.incomplete.pop();
        }
        Some(form)
    }

    /// Removes the nearest form that `token` continues. The forms inside that one end here, so all
    /// of them must be complete: in `a ? b BETWEEN c : d`, the `:` continues nothing.
    pub(super) fn take_continued_by(&mut self, token: &str) -> Option<OpenForm<'a>> {
        let &position = self.awaiting.get(token)?.last()?;
        if self.incomplete.last().is_some_and(|&inner| inner > position) {
            return None;
        }
        while self.stack.len() > position + 1 {
            self.pop();
        }
        self.pop()
    }

    /// The innermost form that needs another token.
    pub(super) fn incomplete(&self) -> Option<&OpenForm<'a>> {
        Some(&self.stack[*self.incomplete.last()?])
    }
}
