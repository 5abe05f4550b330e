//! tree-sitter's tree for a module, and ways to get around in it.
//!
//! The grammar has a gap: it takes no fixity declaration in a `let`. So each of those is parsed by
//! itself, and in the module a *stand-in* of the same length takes its place.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tree_sitter::{Node, Parser, Tree};

/// A binding of nothing. It is shorter than any fixity declaration.
const STAND_IN: &str = "_=_";

pub(crate) struct ModuleTree {
    tree: Tree,
    /// The fixity declarations that have stand-ins, by where they start.
    fixities: FxHashMap<usize, Tree>,
}

impl ModuleTree {
    pub(crate) fn parse(text: &str) -> Self {
        let mut tree = parse(text.as_bytes(), 0);
        let mut fixities = FxHashMap::default();
        if !tree.root_node().has_error() {
            return Self { tree, fixities };
        }
        let mut with_stand_ins = text.as_bytes().to_vec();
        for span in rejected_fixities(text, tree.root_node()) {
            let fixity = parse(&text.as_bytes()[..span.end], span.start);
            if !fixity.root_node().has_error() {
                fixities.insert(span.start, fixity);
                with_stand_ins[span.clone()].fill(b' ');
                with_stand_ins[span][..STAND_IN.len()].copy_from_slice(STAND_IN.as_bytes());
            }
        }
        if !fixities.is_empty() {
            tree = parse(&with_stand_ins, 0);
        }
        Self { tree, fixities }
    }

    pub(crate) fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    /// The header, the imports and the declarations. After a syntax error, tree-sitter may wrap any
    /// number of sound ones in a node for the error, so those are taken out of it.
    pub(crate) fn top_level(&self) -> Vec<Node<'_>> {
        let mut found = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            if node.is_error() || matches!(node.kind(), "haskell" | "imports" | "declarations") {
                pending.extend(children(node).into_iter().rev());
            } else if is_top_level(node) {
                found.push(node);
            }
        }
        found
    }

    /// The fixity declaration if `node` is its stand-in, and else `node`.
    pub(crate) fn as_written<'t>(&'t self, node: Node<'t>) -> Node<'t> {
        if node.kind() != "bind" {
            return node;
        }
        let Some(fixity) = self.fixities.get(&node.start_byte()) else { return node };
        descendants(fixity.root_node()).find(|inner| inner.kind() == "fixity").unwrap_or(node)
    }

    /// The spans of the tokens, in order.
    pub(crate) fn tokens(&self) -> Vec<Range<usize>> {
        let mut tokens = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            // An operator is one token with its qualifier or its backticks.
            if node.child_count() > 0 && !matches!(node.kind(), "qualified" | "infix_id") {
                pending.extend(children(self.as_written(node)).into_iter().rev());
            } else if !node.byte_range().is_empty() {
                tokens.push(node.byte_range());
            }
        }
        tokens
    }
}

/// Whether a node is of a kind that stands at the top level of a module, and not a mere fragment.
pub(crate) fn is_top_level(node: Node<'_>) -> bool {
    const KINDS: &str = "header import function bind signature fixity class instance data_type \
        newtype data_family data_instance type_synonym type_family pattern_synonym foreign_import";
    node.is_named() && KINDS.split_whitespace().any(|kind| kind == node.kind())
}

/// Parses `text` from the offset `start`.
fn parse(text: &[u8], start: usize) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_haskell::LANGUAGE.into()).expect("the versions match");
    let range = tree_sitter::Range {
        start_byte: start,
        end_byte: text.len(),
        start_point: tree_sitter::Point::new(0, 0),
        end_point: tree_sitter::Point::new(u32::MAX as usize, 0),
    };
    parser.set_included_ranges(&[range]).expect("one range is in order");
    parser.parse(text, None).expect("nothing cancels it")
}

/// The spans of the fixity declarations that the grammar did not take for such.
fn rejected_fixities(text: &str, root: Node<'_>) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut accepted_up_to = 0;
    for node in descendants(root) {
        if node.kind() == "fixity" && !node.has_error() {
            accepted_up_to = node.end_byte();
        }
        let is_keyword = matches!(text.get(node.byte_range()), Some("infix" | "infixl" | "infixr"));
        if is_keyword && node.child_count() == 0 && node.start_byte() >= accepted_up_to {
            let rest = &text[node.start_byte()..];
            let line = rest.split(['\n', ';', '}']).next().unwrap_or(rest);
            let declaration = line.split(" in ").next().unwrap_or(line);
            spans.push(node.start_byte()..node.start_byte() + declaration.len());
        }
    }
    spans
}

/// The name within `(+)` or `` `div` ``.
pub(crate) fn without_brackets(node: Node<'_>) -> Node<'_> {
    if !matches!(node.kind(), "prefix_id" | "infix_id") {
        return node;
    }
    children(node).get(1).copied().unwrap_or(node)
}

/// The children of a node, without comments.
pub(crate) fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.children(&mut node.walk()).filter(|child| !child.is_extra() || child.is_error()).collect()
}

/// The children in one field, without the commas between them.
pub(crate) fn field<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    let mut found: Vec<Node<'t>> = node.children_by_field_name(name, &mut node.walk()).collect();
    found.retain(|child| !matches!(child.kind(), "," | ";"));
    found
}

pub(crate) fn child_of_kind<'t>(node: Node<'t>, kind: &str) -> Option<Node<'t>> {
    node.children(&mut node.walk()).find(|child| child.kind() == kind)
}

/// A node and all that is below it, in the order of the text.
pub(crate) fn descendants(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let mut cursor = node.walk();
    std::iter::successors(Some(node), move |_| {
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return None;
                }
            }
        }
        Some(cursor.node())
    })
}
