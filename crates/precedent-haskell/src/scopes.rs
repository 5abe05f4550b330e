//! The walk over a module's bodies. It finds the sequences, and opens a block wherever an operator
//! is bound.
//!
//! It keeps a stack of its own in place of recursion, so no depth of nesting can overflow. For
//! ``f div = a `div` b where a + b = a``, its steps are:
//!
//! 1. `Bind` the parameters, which opens a block for `div`.
//! 2. `Code` on the `where`, which opens a block for `+`.
//! 3. `Code` on the right-hand side, whose sequence lands in the inner block.
//! 4. `Leave` both blocks.

use precedent::Position;
use precedent::front_end::ParsedFile;
use tree_sitter::Node;

use crate::bindings::Bindings;
use crate::sequences::{Sequence, is_sequence};
use crate::source::Source;
use crate::tree::{children, without_brackets};

pub(crate) fn read(source: &Source<'_>, top_level: &[Node<'_>], file: &mut ParsedFile) {
    let mut walk = Walk { source, file, open_blocks: 0 };
    let mut pending: Vec<Step<'_>> = top_level.iter().rev().copied().map(Step::Code).collect();
    while let Some(step) = pending.pop() {
        pending.extend(walk.take(step).into_iter().rev());
    }
}

#[derive(Clone, Copy)]
enum Step<'t> {
    /// Reads a declaration, a statement or an expression.
    Code(Node<'t>),
    /// Opens a block for the variables of a pattern.
    Bind(Node<'t>),
    /// Reads a pattern, for the operators that it mentions and the expressions in its views.
    Pattern(Node<'t>),
    /// Leaves blocks until this many are open.
    Leave { open_blocks: usize },
}

struct Walk<'a> {
    source: &'a Source<'a>,
    file: &'a mut ParsedFile,
    open_blocks: usize,
}

impl Walk<'_> {
    /// Takes one step, and returns those that it leads to.
    fn take<'t>(&mut self, step: Step<'t>) -> Vec<Step<'t>> {
        match step {
            Step::Code(node) => self.code(node),
            Step::Pattern(node) => self.pattern(node),
            Step::Bind(pattern) => {
                self.open_block(&Bindings::of_pattern(self.source, pattern));
                vec![Step::Pattern(pattern)]
            }
            Step::Leave { open_blocks } => {
                while self.open_blocks > open_blocks {
                    self.file.leave_block();
                    self.open_blocks -= 1;
                }
                Vec::new()
            }
        }
    }

    fn code<'t>(&mut self, node: Node<'t>) -> Vec<Step<'t>> {
        if is_sequence(self.source, node) {
            let sequence = Sequence::read(self.source, node);
            if !sequence.is_damaged {
                self.file.sequence(Position::Expression, sequence.elements);
            }
            return sequence.atoms.into_iter().map(Step::Code).collect();
        }
        if self.mention(node) {
            return Vec::new();
        }
        // To the grammar, both `x <- e` and the declaration `x = e` are a `bind`.
        let is_statement = node.child_by_field_name("arrow").is_some();
        match node.kind() {
            // What these bind holds for all that follows, up to the end of the scope around them.
            "bind" | "generator" | "pattern_guard" if is_statement => {
                let expression = node.child_by_field_name("expression").map(Step::Code);
                let pattern = node.child_by_field_name("pattern").map(Step::Bind);
                expression.into_iter().chain(pattern).collect()
            }
            "local_binds" => {
                self.open_block(&Bindings::of_declarations(self.source, &children(node)));
                children(node).into_iter().map(Step::Code).collect()
            }
            "function" | "bind" | "lambda" | "alternative" | "match" | "let_in" | "do"
            | "list_comprehension" => self.scope(node),
            "signature" => {
                let fields = ["name", "names", "expression"];
                fields
                    .iter()
                    .filter_map(|name| node.child_by_field_name(name))
                    .map(Step::Code)
                    .collect()
            }
            "class" | "instance" => {
                Vec::from_iter(node.child_by_field_name("declarations").map(Step::Code))
            }
            // Types and Template Haskell are skipped, and the rest is read elsewhere.
            "data_type" | "newtype" | "data_instance" | "data_family" | "deriving_instance"
            | "type_synonym" | "type_family" | "type_instance" | "kind_signature"
            | "default_types" | "role_annotation" | "type_application" | "explicit_type"
            | "pattern_synonym" | "top_splice" | "splice" | "quote" | "typed_quote"
            | "th_quoted_name" | "fixity" | "header" | "import" | "ERROR" => Vec::new(),
            _ => children(node).into_iter().map(Step::Code).collect(),
        }
    }

    /// The steps for a node at whose end all that it binds goes out of scope.
    fn scope<'t>(&self, node: Node<'t>) -> Vec<Step<'t>> {
        let pattern = node.child_by_field_name("pattern");
        let result = node.child_by_field_name("expression");
        let mut steps = Vec::new();
        // A `where` comes after the code that sees it, and so do the generators of a comprehension.
        let mut last = Vec::new();
        for child in children(node) {
            match child.kind() {
                "match" => last.push(Step::Code(child)),
                _ if Some(child) == result => last.push(Step::Code(child)),
                // The names in `(a, b) = …` belong to the scope around it, which has bound them.
                _ if node.kind() == "bind" && Some(child) == pattern => {
                    steps.push(Step::Pattern(child))
                }
                _ if Some(child) == pattern => steps.push(Step::Bind(child)),
                "patterns" | "infix" | "function_head_parens" => steps.push(Step::Bind(child)),
                _ => steps.push(Step::Code(child)),
            }
        }
        steps.extend(last);
        steps.push(Step::Leave { open_blocks: self.open_blocks });
        steps
    }

    fn pattern<'t>(&mut self, node: Node<'t>) -> Vec<Step<'t>> {
        if self.mention(node) {
            return Vec::new();
        }
        if !matches!(node.kind(), "view_pattern" | "signature") {
            return children(node).into_iter().map(Step::Pattern).collect();
        }
        let view = node.child_by_field_name("expression").map(Step::Code);
        let inner = node.child_by_field_name("pattern").map(Step::Pattern);
        view.into_iter().chain(inner).collect()
    }

    /// Notes a node if it is an operator outside any sequence, as in a section or a definition.
    fn mention(&mut self, node: Node<'_>) -> bool {
        let bare = without_brackets(node);
        let bare = bare.child_by_field_name("id").unwrap_or(bare);
        if node.kind() == "infix_id" {
            self.file.mention(&self.source.name(node), node.byte_range());
        } else if matches!(bare.kind(), "operator" | "constructor_operator") {
            self.file.mention(&self.source.name(node), without_brackets(node).byte_range());
        } else {
            return false;
        }
        true
    }

    /// Most scopes bind no operator, and need no block.
    fn open_block(&mut self, bindings: &Bindings<'_>) {
        let operators = bindings.operators(self.source, self.file);
        if operators.is_empty() {
            return;
        }
        self.file.enter_block();
        self.open_blocks += 1;
        for bound in operators {
            self.file.declare(bound.operator, bound.place);
        }
    }
}
