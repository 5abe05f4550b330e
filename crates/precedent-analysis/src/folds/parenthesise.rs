//! Printing a text with the parentheses that its folds imply.
//!
//! A tree may be millions of operations deep, so the printer keeps a stack of tasks in place of
//! recursion. Each task either writes some text, or expands into smaller tasks.

use precedent_syntax::{Span, word_length};

use crate::error::Error;
use crate::folds::forest::Forest;
use crate::folds::operation::{Operand, Operation, OperationId};

/// On one line, an operand with more bytes than this is cut short.
const LONG_OPERAND: usize = 100;

/// The output may be this many times as long as the input, and [`SPARE_BYTES`] more. Only calls that
/// repeat their operands can get there.
const MAX_GROWTH: usize = 64;
const SPARE_BYTES: usize = 1 << 20;

/// How operations are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OperationStyle {
    /// With no parentheses added.
    Flat,
    /// With parentheses around each operation that is an operand.
    Grouped,
    /// Like `Grouped`, but an operator that maps to an interface is written as its call.
    Calls,
}

/// How the text between operators is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OperandStyle {
    Whole,
    /// Cut short if it is long or has a line break.
    OneLine,
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Write(&'a str),
    /// Source text, in which whole sequences may stand.
    Source(Span),
    /// The tokens of an operator, with any inner operands between them.
    OperatorTokens(Span),
    Operation(OperationId),
    /// An operation that is an operand of another, and so gets parentheses.
    NestedOperation(OperationId),
    /// An operation from its operator on. This one task waits while a deep left operand is printed,
    /// which keeps the stack small.
    AfterLeftOperand(OperationId),
}

/// Prints all of `text`.
pub(super) fn whole_text(
    forest: &Forest,
    text: &str,
    style: OperationStyle,
) -> Result<String, Error> {
    let span = Span::new(0, text.len());
    let printer =
        Printer { forest, text, style, operand_style: OperandStyle::Whole, tasks: Vec::new() };
    let output = printer.run(Task::Source(span), span)?;
    Ok(output.trim().to_owned())
}

/// Prints one operation of `text` on one line.
pub(super) fn one_line(
    forest: &Forest,
    text: &str,
    root: OperationId,
    style: OperationStyle,
) -> Result<String, Error> {
    let printer =
        Printer { forest, text, style, operand_style: OperandStyle::OneLine, tasks: Vec::new() };
    printer.run(Task::Operation(root), forest[root].span)
}

struct Printer<'a> {
    forest: &'a Forest,
    text: &'a str,
    style: OperationStyle,
    operand_style: OperandStyle,
    /// What is still to be printed. The next task is on top.
    tasks: Vec<Task<'a>>,
}

impl<'a> Printer<'a> {
    fn run(mut self, first: Task<'a>, input: Span) -> Result<String, Error> {
        let limit = MAX_GROWTH * input.range().len() + SPARE_BYTES;
        let mut output = String::new();
        self.tasks.push(first);
        while let Some(task) = self.tasks.pop() {
            let waiting = self.tasks.len();
            match task {
                Task::Write(text) => output.push_str(text),
                Task::Source(span) => self.expand_source(span, |root, _| Task::Operation(root)),
                Task::OperatorTokens(span) => self.expand_source(span, inner_operand),
                Task::Operation(id) => self.expand_operation(id),
                Task::NestedOperation(id) => self.expand_nested_operation(id),
                Task::AfterLeftOperand(id) => self.expand_after_left_operand(id),
            }
            // The new tasks were pushed in the order of the text, and the first must be on top.
            self.tasks[waiting..].reverse();
            if output.len() > limit {
                return Err(Error::new(
                    "the calls repeat their operands so often that they are too long to print",
                ));
            }
        }
        Ok(output)
    }

    fn write(&mut self, text: &'a str) {
        self.tasks.push(Task::Write(text));
    }

    fn write_parenthesis(&mut self, parenthesis: &'static str) {
        if self.style != OperationStyle::Flat {
            self.write(parenthesis);
        }
    }

    /// Copies source text, but for the sequences in it. `sequence_task` gives the task for one of
    /// those, from its root and the number of brackets that are open around it.
    fn expand_source(&mut self, span: Span, sequence_task: fn(OperationId, isize) -> Task<'a>) {
        let source = span.of(self.text);
        if self.operand_style == OperandStyle::OneLine
            && (source.len() > LONG_OPERAND || source.contains(['\n', '\r']))
        {
            self.write_shortened(source);
            return;
        }
        if self.style == OperationStyle::Flat {
            self.write(source);
            return;
        }
        let mut rest = span;
        let mut open_brackets = 0;
        while let Some(tree) = self.forest.first_tree_within(rest) {
            let sequence = self.forest[tree.root].span;
            let before = Span { start: rest.start, end: sequence.start }.of(self.text);
            open_brackets += before.matches(['(', '[', '{']).count() as isize;
            open_brackets -= before.matches([')', ']', '}']).count() as isize;
            self.write(before);
            self.tasks.push(sequence_task(tree.root, open_brackets));
            rest.start = sequence.end;
        }
        self.write(rest.of(self.text));
    }

    /// Writes the start of `source` and any closing bracket, as in `items.map {…}`.
    fn write_shortened(&mut self, source: &'a str) {
        let start = &source[..source.floor_char_boundary(LONG_OPERAND / 2)];
        let first_line = start.split(['\n', '\r']).next().unwrap_or_default();
        self.write(first_line.trim_end());
        self.write("…");
        let last_character = &source[source.floor_char_boundary(source.len() - 1)..];
        if !last_character.contains(char::is_alphanumeric) {
            self.write(last_character);
        }
    }

    fn expand_operand(&mut self, operand: Operand) {
        let Some(id) = operand.operation else {
            self.tasks.push(Task::Source(operand.span));
            return;
        };
        // A `try` belongs to the operand, but stands before its operation.
        let effects = Span { start: operand.span.start, end: self.forest[id].span.start };
        self.write(effects.of(self.text));
        self.tasks.push(Task::NestedOperation(id));
    }

    fn expand_nested_operation(&mut self, id: OperationId) {
        // A call brings its own parentheses.
        if self.call_template(id).is_some() {
            self.expand_operation(id);
            return;
        }
        self.write_parenthesis("(");
        self.expand_operation(id);
        self.write_parenthesis(")");
    }

    fn expand_operation(&mut self, id: OperationId) {
        let operation = &self.forest[id];
        if let Some(template) = self.call_template(id) {
            self.expand_call(operation, template);
            return;
        }
        if let Some(left) = operation.left {
            if let Some(split) = operation.optional_chain {
                // The assignment moves into the chain: `a?.b = c` is `a?(.b = c)`.
                self.tasks.push(Task::Source(Span { start: left.span.start, end: split }));
                self.write_parenthesis("(");
                self.tasks.push(Task::Source(Span { start: split, end: left.span.end }));
            } else if operation.continues_chain
                && let Some(earlier_link) = left.operation
            {
                self.tasks.push(Task::Operation(earlier_link));
            } else {
                self.expand_operand(left);
            }
        }
        self.tasks.push(Task::AfterLeftOperand(id));
    }

    fn expand_after_left_operand(&mut self, id: OperationId) {
        let operation = &self.forest[id];
        let is_word = operation.operator().contains(char::is_alphabetic);
        let space = if operation.fixity().is_unary() && !is_word { "" } else { " " };
        // Juxtaposition has no token, so it gets one space and not two.
        let has_token = !operation.operator_span.range().is_empty();
        if operation.left.is_some() && has_token {
            self.write(space);
        }
        self.tasks.push(Task::OperatorTokens(operation.operator_span));
        if let Some(right) = operation.right {
            self.write(space);
            self.expand_operand(right);
        }
        if operation.optional_chain.is_some() {
            self.write_parenthesis(")");
        }
    }

    /// The template of the call that an operation is to be written as, if it is.
    fn call_template(&self, id: OperationId) -> Option<&'a str> {
        if self.style != OperationStyle::Calls {
            return None;
        }
        self.forest[id].operator.call_template.as_deref()
    }

    /// Fills in a template such as `$lhs.(AddWith.Op)($rhs)`.
    fn expand_call(&mut self, operation: &Operation, template: &'a str) {
        let mut parts = template.split('$');
        self.write(parts.next().unwrap_or_default());
        for part in parts {
            let (variable, rest) = part.split_at(word_length(part));
            let operand = match variable {
                "lhs" => operation.left,
                // `$rhs`, or the one operand of a unary operator.
                _ => operation.right.or(operation.left),
            };
            if let Some(operand) = operand {
                self.expand_operand(operand);
            }
            self.write(rest);
        }
    }
}

/// The task for a sequence between the tokens of an operator. Outside any bracket, it is an
/// operand of that operator.
fn inner_operand<'a>(root: OperationId, open_brackets: isize) -> Task<'a> {
    if open_brackets == 0 { Task::NestedOperation(root) } else { Task::Operation(root) }
}
