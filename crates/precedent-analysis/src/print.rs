//! Printing folds, with a stack of pieces in place of recursion.

use std::cmp::Reverse;

use precedent_core::Fixity;
use precedent_syntax::Span;

use crate::Error;
use crate::folds::Operand;
use crate::{Folds, Operation};

/// An operand with more characters than this, or with a line break, is cut short on one line.
const LONG: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// With no parentheses added.
    Flat,
    Grouped,
    /// Operators that map to an interface are written as calls.
    Calls,
}

#[derive(Clone, Copy)]
enum Piece<'a> {
    Literal(&'a str),
    /// Source text, in which whole sequences may stand. The flag is set within a ternary operator,
    /// where those outside any bracket are its operands.
    Source(Span, bool),
    /// The flag asks for parentheses around it.
    Operation(u32, bool),
    /// An operation from its operator on. One piece stands for it while a deep left operand is printed.
    Rest(u32, bool),
}

pub(super) struct Printer<'a> {
    folds: &'a Folds,
    text: &'a str,
    style: Style,
    one_line: bool,
    /// What is still to be printed, last first.
    pending: Vec<Piece<'a>>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(folds: &'a Folds, style: Style, one_line: bool) -> Self {
        Self { folds, text: folds.document.text(), style, one_line, pending: Vec::new() }
    }

    pub(super) fn text(self) -> Result<String, Error> {
        let whole = Span::new(0, self.text.len());
        self.run(Piece::Source(whole, false), whole).map(|text| text.trim().to_owned())
    }

    pub(super) fn operation(self, index: u32) -> Result<String, Error> {
        let span = self.folds.operations[index as usize].span;
        self.run(Piece::Operation(index, false), span)
    }

    fn run(mut self, first: Piece<'a>, extent: Span) -> Result<String, Error> {
        let limit = 64 * extent.range().len() + (1 << 20);
        let mut output = String::new();
        self.pending.push(first);
        while let Some(piece) = self.pending.pop() {
            let start = self.pending.len();
            match piece {
                Piece::Literal(text) => output.push_str(text),
                Piece::Source(span, operands) => self.source(span, operands),
                Piece::Operation(index, enclosed) => self.expand(index, enclosed),
                Piece::Rest(index, enclosed) => self.rest(index, enclosed),
            }
            self.pending[start..].reverse();
            if output.len() > limit {
                return Err(Error::new(
                    "the calls repeat their operands so often that they are too long to print",
                ));
            }
        }
        Ok(output)
    }

    fn literal(&mut self, start: u32, end: u32) {
        self.pending.push(Piece::Literal(Span { start, end }.of(self.text)));
    }

    fn source(&mut self, span: Span, operands: bool) {
        let text = span.of(self.text);
        if self.one_line && (text.len() > LONG || text.contains(['\n', '\r'])) {
            let head = text[..text.floor_char_boundary(LONG / 2)]
                .split(['\n', '\r'])
                .next()
                .unwrap_or_default();
            let tail = &text[text.floor_char_boundary(text.len() - 1)..];
            self.pending.extend(
                [
                    head.trim_end(),
                    "…",
                    if tail.contains(char::is_alphanumeric) { "" } else { tail },
                ]
                .map(Piece::Literal),
            );
            return;
        }
        let (mut at, mut depth) = (span.start, 0);
        while let Some(root) =
            self.next_sequence(Span { start: at, ..span }).filter(|_| self.style != Style::Flat)
        {
            let inner = self.folds.operations[root as usize].span;
            let before = Span { start: at, end: inner.start }.of(self.text);
            depth += before.matches(['(', '[', '{']).count() as isize
                - before.matches([')', ']', '}']).count() as isize;
            self.pending
                .extend([Piece::Literal(before), Piece::Operation(root, operands && depth == 0)]);
            at = inner.end;
        }
        self.literal(at, span.end);
    }

    /// The root of the first outermost sequence within `span`.
    fn next_sequence(&self, span: Span) -> Option<u32> {
        let extent =
            |sequence: &std::ops::Range<u32>| self.folds.operations[sequence.end as usize - 1].span;
        let key = |span: Span| (span.start, Reverse(span.end));
        let sequences = &self.folds.sequences;
        let found = sequences
            .get(sequences.partition_point(|sequence| key(extent(sequence)) < key(span)))?;
        (extent(found).end <= span.end).then(|| found.end - 1)
    }

    fn operand(&mut self, operand: Operand) {
        match operand.operation {
            Some(index) => {
                self.literal(operand.span.start, self.folds.operations[index as usize].span.start);
                self.pending.push(Piece::Operation(index, true));
            }
            None => self.pending.push(Piece::Source(operand.span, false)),
        }
    }

    fn parenthesis(&mut self, text: &'static str, wanted: bool) {
        self.pending.extend((wanted && self.style != Style::Flat).then_some(Piece::Literal(text)));
    }

    fn expand(&mut self, index: u32, enclosed: bool) {
        let operation = &self.folds.operations[index as usize];
        if let Some(template) = operation.rewrite().filter(|_| self.style == Style::Calls) {
            return self.call(operation, template);
        }
        self.parenthesis("(", enclosed);
        match (operation.left, operation.chain) {
            (Some(left), Some(split)) => {
                self.pending.push(Piece::Source(Span { end: split, ..left.span }, false));
                self.parenthesis("(", true);
                self.pending.push(Piece::Source(Span { start: split, ..left.span }, false));
            }
            (Some(Operand { operation: Some(earlier), .. }), None) if operation.link => {
                self.pending.push(Piece::Operation(earlier, false))
            }
            (Some(left), None) => self.operand(left),
            (None, _) => {}
        }
        self.pending.push(Piece::Rest(index, enclosed));
    }

    fn rest(&mut self, index: u32, enclosed: bool) {
        let operation = &self.folds.operations[index as usize];
        let keyword = operation.operator().contains(char::is_alphabetic);
        let space =
            Piece::Literal(if keyword || !operation.fixity().is_unary() { " " } else { "" });
        // Juxtaposition has no token, and so one space.
        self.pending
            .extend(operation.left.filter(|_| !operation.at.range().is_empty()).map(|_| space));
        self.pending.push(Piece::Source(operation.at, operation.fixity() == Fixity::Ternary));
        if let Some(right) = operation.right {
            self.pending.push(space);
            self.operand(right);
        }
        self.parenthesis(")", operation.chain.is_some());
        self.parenthesis(")", enclosed);
    }

    fn call(&mut self, operation: &Operation, template: &'a str) {
        let mut parts = template.split('$');
        self.pending.extend(parts.next().map(Piece::Literal));
        for part in parts {
            let (variable, rest) = part.split_at(precedent_syntax::word_length(part));
            let operand =
                if variable == "lhs" { operation.left } else { operation.right.or(operation.left) };
            operand.into_iter().for_each(|operand| self.operand(operand));
            self.pending.push(Piece::Literal(rest));
        }
    }
}
