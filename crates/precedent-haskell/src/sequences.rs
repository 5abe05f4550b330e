//! From an expression as tree-sitter nests it back to its operands and operators.
//!
//! tree-sitter knows no fixities, so only the order of the tokens in its tree counts.

use std::ops::Range;

use precedent::Element;
use tree_sitter::Node;

use crate::source::Source;
use crate::tree::children;

type WrittenElement = Element<Range<usize>, (String, Range<usize>)>;

/// The operands and operators of one expression.
#[derive(Default)]
pub(crate) struct Sequence<'t> {
    pub(crate) elements: Vec<WrittenElement>,
    /// The nodes that make up its operands. They may hold sequences of their own.
    pub(crate) atoms: Vec<Node<'t>>,
    /// Whether a syntax error has left a gap in it.
    pub(crate) is_damaged: bool,
}

/// Whether a node may hold operators that are not in brackets of any kind.
pub(crate) fn is_sequence(source: &Source<'_>, node: Node<'_>) -> bool {
    match node.kind() {
        "infix" | "negation" | "apply" | "record" => true,
        // Without these extensions, `f.g` and `f $x` are ordinary operations.
        "projection" => !source.has_extension("OverloadedRecordDot"),
        "splice" => {
            !source.has_extension("TemplateHaskell")
                && !source.has_extension("TemplateHaskellQuotes")
        }
        _ => false,
    }
}

/// A child of a node for which [`is_sequence`] holds.
enum Part<'t> {
    Operator(Node<'t>),
    Other(Node<'t>),
}

impl<'t> Sequence<'t> {
    pub(crate) fn read(source: &Source<'_>, expression: Node<'t>) -> Self {
        let mut sequence = Self::default();
        let mut pending = vec![Part::Other(expression)];
        while let Some(part) = pending.pop() {
            match part {
                Part::Operator(node) => sequence.add_operator(source, node),
                Part::Other(node) if is_sequence(source, node) => {
                    pending.extend(parts_of(node).into_iter().rev());
                }
                Part::Other(node) => sequence.add_atom(node),
            }
        }
        sequence
    }

    fn add_operator(&mut self, source: &Source<'_>, node: Node<'_>) {
        let token = (source.name(node), node.byte_range());
        if let Some(Element::Operand(_)) = self.elements.last() {
            self.elements.push(Element::Infix(token));
        } else if token.0 == "-" {
            self.elements.push(Element::Prefix(token));
        } else {
            // This can only be a splice after all, by an extension that the package turns on.
            self.elements.push(Element::Operand(token.1));
        }
    }

    /// A function and its arguments are one operand.
    fn add_atom(&mut self, node: Node<'t>) {
        self.is_damaged |= node.is_error() || node.is_missing() || node.byte_range().is_empty();
        self.atoms.push(node);
        match self.elements.last_mut() {
            Some(Element::Operand(span)) => span.end = node.end_byte(),
            _ => self.elements.push(Element::Operand(node.byte_range())),
        }
    }
}

fn parts_of(node: Node<'_>) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for child in children(node) {
        let is_operator = match node.kind() {
            "infix" => Some(child) == node.child_by_field_name("operator"),
            "negation" | "projection" | "splice" => !child.is_named(),
            _ => false,
        };
        parts.push(if is_operator { Part::Operator(child) } else { Part::Other(child) });
    }
    parts
}
