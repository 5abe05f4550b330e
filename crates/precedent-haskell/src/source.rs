//! A text with its tree, and the names of the things in it.

use precedent::front_end::ParsedFile;
use rustc_hash::FxHashSet;
use tree_sitter::Node;

use crate::tree::{ModuleTree, children, descendants, is_top_level, without_brackets};

pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) tree: ModuleTree,
    /// What its `LANGUAGE` pragmas turn on.
    extensions: FxHashSet<&'a str>,
    /// Each name that is written in backticks or with a qualifier, as [`Self::name`] gives it.
    written_names: FxHashSet<String>,
}

impl<'a> Source<'a> {
    pub(crate) fn parse(text: &'a str) -> Self {
        let tree = ModuleTree::parse(text);
        let mut extensions = FxHashSet::default();
        let mut written_names = FxHashSet::default();
        for node in descendants(tree.root()) {
            match node.kind() {
                "pragma" => extensions.extend(extensions_in(text_of(text, node))),
                "infix_id" | "qualified" => _ = written_names.insert(name_of(text, node)),
                _ => {}
            }
        }
        Self { text, tree, extensions, written_names }
    }

    pub(crate) fn text_of(&self, node: Node<'_>) -> &'a str {
        text_of(self.text, node)
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.extensions.contains(extension)
    }

    /// Whether the file has this name in backticks or with this qualifier.
    pub(crate) fn writes(&self, name: &str) -> bool {
        self.written_names.contains(name)
    }

    /// What a value is called as an operator: `+`, `` `div` ``, `M.+` or ``M.`div` ``. That is the same
    /// whether it stands between operands or by itself.
    pub(crate) fn name(&self, node: Node<'_>) -> String {
        name_of(self.text, node)
    }

    pub(crate) fn report_errors(&self, file: &mut ParsedFile) {
        let mut pending = vec![self.tree.root()];
        while let Some(node) = pending.pop() {
            if node.is_missing() {
                file.error(node.byte_range(), format!("expected `{}`", node.kind()));
            } else if node.is_error() {
                // It may start with sound declarations and run on for pages, so only the first line
                // after those is marked.
                let is_fragment = |&child: &Node<'_>| !is_top_level(child) || child.has_error();
                let start =
                    children(node).into_iter().find(is_fragment).unwrap_or(node).start_byte();
                let first_line =
                    self.text.get(start..).unwrap_or_default().lines().next().unwrap_or_default();
                file.error(start..start + first_line.len(), "this cannot be read as Haskell");
            } else if node.has_error() {
                pending.extend(children(node));
            }
        }
    }
}

fn text_of<'a>(text: &'a str, node: Node<'_>) -> &'a str {
    text.get(node.byte_range()).unwrap_or_default()
}

fn name_of(text: &str, node: Node<'_>) -> String {
    let node = without_brackets(node);
    let qualifier = node.child_by_field_name("module").map_or("", |module| text_of(text, module));
    let bare = text_of(text, node.child_by_field_name("id").unwrap_or(node));
    if bare.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        format!("{qualifier}`{bare}`")
    } else {
        format!("{qualifier}{bare}")
    }
}

fn extensions_in(pragma: &str) -> Vec<&str> {
    let mut words = pragma.split(|character: char| !character.is_alphanumeric());
    let kind = words.find(|word| !word.is_empty()).unwrap_or_default();
    if kind.eq_ignore_ascii_case("language") { words.collect() } else { Vec::new() }
}
