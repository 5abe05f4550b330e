//! The syntax of a file while its declarations are added.

use precedent_core::internal::{Branch, DeclarationId};
use precedent_core::{Code, Declaration, Diagnostic};
use precedent_syntax::{DeclarationSpans, Span, Syntax};

use crate::facts::SwiftFacts;
use crate::notation::ParserState;
use crate::token::TokenKind;

pub(super) struct SyntaxBuilder<'a> {
    pub(super) state: &'a ParserState,
    pub(super) text: &'a str,
    pub(super) syntax: Syntax,
    pub(super) facts: SwiftFacts,
    /// The indices of the directives that come after all declarations so far.
    directives_ahead: &'a [usize],
    /// The `#if`s around the last declaration, the innermost last.
    open_conditionals: Vec<OpenConditional>,
    /// How many conditionals have been given a number.
    numbered_conditionals: u32,
}

struct OpenConditional {
    /// Only a conditional that holds a declaration gets a number. That way a new `#if` in a function
    /// changes no declaration, and so nothing in other files has to be checked again.
    number: Option<u32>,
    /// The branch that it is in, counted from 0.
    arm: u32,
}

impl<'a> SyntaxBuilder<'a> {
    pub(super) fn new(
        state: &'a ParserState,
        text: &'a str,
        directives: &'a [usize],
        syntax: Syntax,
        facts: SwiftFacts,
    ) -> Self {
        Self {
            state,
            text,
            syntax,
            facts,
            directives_ahead: directives,
            open_conditionals: Vec::new(),
            numbered_conditionals: 0,
        }
    }

    /// Adds a declaration, with the branches of `#if` that it is in.
    pub(super) fn declare(
        &mut self,
        declaration: impl Into<Declaration>,
        spans: DeclarationSpans,
    ) -> DeclarationId {
        self.pass_directives_before(spans.name.start);
        let mut branches = Vec::new();
        for open in &mut self.open_conditionals {
            let conditional = match open.number {
                Some(number) => number,
                None => {
                    self.numbered_conditionals += 1;
                    self.numbered_conditionals
                }
            };
            open.number = Some(conditional);
            branches.push(Branch { conditional, arm: open.arm });
        }
        self.syntax.declare(declaration, spans, branches)
    }

    fn pass_directives_before(&mut self, offset: u32) {
        while let [index, rest @ ..] = self.directives_ahead {
            let directive = self.state.cursor(*index);
            if directive.span().start >= offset {
                break;
            }
            self.directives_ahead = rest;
            if directive.is(TokenKind::PoundIf) {
                self.open_conditionals.push(OpenConditional { number: None, arm: 0 });
            } else if directive.is(TokenKind::PoundEndif) {
                self.open_conditionals.pop();
            } else if let Some(innermost) = self.open_conditionals.last_mut() {
                innermost.arm += 1;
            }
        }
    }

    /// Reports a declaration that no rule set allows.
    pub(super) fn invalid(&mut self, span: Span, message: String) {
        self.syntax.diagnostics.push(Diagnostic::error(Code::InvalidDeclaration, span, message));
    }

    /// Reports a declaration that only swiftc rejects.
    pub(super) fn invalid_for_swiftc(&mut self, span: Span, message: String) {
        self.facts.swiftc_errors.push(Diagnostic::error(Code::InvalidDeclaration, span, message));
    }
}
