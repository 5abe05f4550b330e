//! The values that declarations and patterns bind, with their fixities.
//!
//! In Haskell a fixity belongs to a binding, and not to a spelling. So a binding without one is
//! `infixl 9`, whatever fixity the same name has further out.

use std::collections::BTreeMap;
use std::ops::Range;

use precedent::front_end::{DeclarationPlace, ParsedFile};
use precedent::{Associativity, Fixity, Operator};
use rustc_hash::FxHashSet;
use tree_sitter::Node;

use crate::source::Source;
use crate::tree::{child_of_kind, children, descendants, field, without_brackets};

/// The highest level, which is also that of a name without a fixity.
const DEFAULT_LEVEL: u8 = 9;

/// What one scope binds.
#[derive(Default)]
pub(crate) struct Bindings<'t> {
    values: BTreeMap<String, Value>,
    /// The operators that are types. A fixity may be meant for one of those alone.
    types: FxHashSet<String>,
    /// The `infix`, `infixl` and `infixr` declarations.
    fixities: Vec<Node<'t>>,
}

struct Value {
    span: Range<usize>,
    /// The class of a method, or the type of a constructor or a field.
    owner: Option<String>,
}

/// A bound name as precedent is to know it.
pub(crate) struct BoundOperator {
    pub(crate) operator: Operator,
    pub(crate) owner: Option<String>,
    pub(crate) place: DeclarationPlace,
}

impl<'t> Bindings<'t> {
    /// Those of a module's top level, a `where` or a `let`.
    pub(crate) fn of_declarations(source: &'t Source<'_>, declarations: &[Node<'t>]) -> Self {
        let mut bindings = Self::default();
        for &declaration in declarations {
            bindings.add_declaration(source, source.tree.as_written(declaration));
        }
        bindings
    }

    pub(crate) fn of_pattern(source: &Source<'_>, pattern: Node<'t>) -> Self {
        let mut bindings = Self::default();
        bindings.add_pattern(source, pattern);
        bindings
    }

    pub(crate) fn has_value(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// The operators to declare. A word without a fixity is left out unless the file has it in
    /// backticks, since to any importer it is `infixl 9` all the same.
    pub(crate) fn operators(
        &self,
        source: &Source<'_>,
        file: &mut ParsedFile,
    ) -> Vec<BoundOperator> {
        let mut operators = Vec::new();
        let mut with_fixity = FxHashSet::default();
        for &fixity in &self.fixities {
            let level = level_of(source, fixity, file);
            for written in field(fixity, "operator") {
                let name = source.name(written);
                if self.has_value(&name) || !self.types.contains(&name) {
                    let place =
                        DeclarationPlace::new(written.byte_range()).within(fixity.byte_range());
                    operators.push(self.operator(&name, level, associativity_of(fixity), place));
                    with_fixity.insert(name);
                }
            }
        }
        for (name, value) in &self.values {
            let is_operator = !name.starts_with('`') || source.writes(name);
            if is_operator && !with_fixity.contains(name) {
                let place = value.span.clone().into();
                operators.push(self.operator(name, DEFAULT_LEVEL, Associativity::Left, place));
            }
        }
        operators
    }

    fn operator(
        &self,
        name: &str,
        level: u8,
        associativity: Associativity,
        place: DeclarationPlace,
    ) -> BoundOperator {
        let mut operator =
            Operator::new(Fixity::Infix, name).at_level(level).associating(associativity);
        let owner = self.values.get(name).and_then(|value| value.owner.clone());
        if let Some(owner) = &owner {
            operator = operator.member_of(owner);
        }
        BoundOperator { operator, owner, place }
    }

    fn add_value(&mut self, source: &Source<'_>, name: Node<'_>, owner: Option<&str>) {
        let value =
            Value { span: without_brackets(name).byte_range(), owner: owner.map(str::to_owned) };
        self.values.entry(source.name(name)).or_insert(value);
    }

    fn add_declaration(&mut self, source: &Source<'_>, declaration: Node<'t>) {
        match declaration.kind() {
            "fixity" => self.fixities.push(declaration),
            "function" | "bind" => {
                if let Some(pattern) = declaration.child_by_field_name("pattern") {
                    self.add_pattern(source, pattern);
                } else if let Some(name) = defined_name(declaration) {
                    self.add_value(source, name, None);
                }
            }
            "foreign_import" => {
                for signature in field(declaration, "signature") {
                    self.add_signature(source, signature, None);
                }
            }
            "pattern_synonym" => {
                let equation = child_of_kind(declaration, "equation");
                let synonym = equation.and_then(|equation| equation.child_by_field_name("synonym"));
                if let Some(name) = synonym.and_then(constructor_of_pattern) {
                    self.add_value(source, name, None);
                }
            }
            "class" | "data_type" | "newtype" | "type_synonym" | "type_family" | "data_family" => {
                let Some(name) = defined_name(declaration) else { return };
                self.types.insert(source.name(name));
                self.add_members(source, declaration, source.text_of(without_brackets(name)));
            }
            "data_instance" => {
                for instance in children(declaration) {
                    self.add_declaration(source, instance);
                }
            }
            _ => {}
        }
    }

    /// Adds the methods of a class, or the constructors and fields of a type.
    fn add_members(&mut self, source: &Source<'_>, declaration: Node<'t>, owner: &str) {
        if let Some(members) = declaration.child_by_field_name("declarations") {
            for member in children(members) {
                match member.kind() {
                    "signature" => self.add_signature(source, member, Some(owner)),
                    "fixity" => self.fixities.push(member),
                    _ => {}
                }
            }
            return;
        }
        for node in descendants(declaration) {
            let names = match node.kind() {
                "data_constructor" => {
                    let written = node.child_by_field_name("constructor");
                    written.and_then(name_or_operator).into_iter().collect()
                }
                "gadt_constructor" | "newtype_constructor" | "field" => listed_names(node),
                _ => continue,
            };
            for name in names {
                self.add_value(source, name, Some(owner));
            }
        }
    }

    fn add_signature(&mut self, source: &Source<'_>, signature: Node<'_>, owner: Option<&str>) {
        for name in listed_names(signature) {
            self.add_value(source, name, owner);
        }
    }

    fn add_pattern(&mut self, source: &Source<'_>, pattern: Node<'_>) {
        let mut pending = vec![pattern];
        while let Some(node) = pending.pop() {
            match node.kind() {
                "variable" => self.add_value(source, node, None),
                "prefix_id" if without_brackets(node).kind() == "operator" => {
                    self.add_value(source, node, None);
                }
                // A field binds its own name only in a pun, such as `Point{x}`.
                "field_pattern" => {
                    let inner = node.child_by_field_name("pattern");
                    pending.extend(inner.or(node.child_by_field_name("field")));
                }
                "signature" | "view_pattern" => pending.extend(node.child_by_field_name("pattern")),
                // The head of a function has the function's name besides its parameters.
                "function_head_parens" => {
                    let name = node.child_by_field_name("name");
                    pending.extend(children(node).into_iter().filter(|&child| Some(child) != name));
                }
                "infix_id" | "type_binder" | "splice" => {}
                _ => pending.extend(children(node)),
            }
        }
    }
}

/// The name in the head of a function or a type: `f` in `f x` and `(f x) y`, and `+` in `a + b`.
fn defined_name(mut head: Node<'_>) -> Option<Node<'_>> {
    loop {
        if let Some(name) = name_or_operator(head) {
            return Some(name);
        }
        let is_head =
            |child: &Node<'_>| matches!(child.kind(), "infix" | "parens" | "function_head_parens");
        head = children(head).into_iter().find(is_head)?;
    }
}

fn name_or_operator(node: Node<'_>) -> Option<Node<'_>> {
    node.child_by_field_name("name").or(node.child_by_field_name("operator"))
}

/// `P` in `P a b`, and `:>` in `a :> b`.
fn constructor_of_pattern(mut pattern: Node<'_>) -> Option<Node<'_>> {
    while matches!(pattern.kind(), "apply" | "record") {
        pattern = pattern.named_child(0)?;
    }
    pattern.child_by_field_name("operator").or(Some(pattern))
}

/// The names before a `::`.
fn listed_names(node: Node<'_>) -> Vec<Node<'_>> {
    field(node.child_by_field_name("names").unwrap_or(node), "name")
}

fn associativity_of(fixity: Node<'_>) -> Associativity {
    match fixity.child_by_field_name("associativity").map(|keyword| keyword.kind()) {
        Some("infixl") => Associativity::Left,
        Some("infixr") => Associativity::Right,
        _ => Associativity::None,
    }
}

fn level_of(source: &Source<'_>, fixity: Node<'_>, file: &mut ParsedFile) -> u8 {
    let Some(written) = fixity.child_by_field_name("precedence") else { return DEFAULT_LEVEL };
    match source.text_of(written).parse() {
        Ok(level) if level <= DEFAULT_LEVEL => level,
        _ => {
            file.error(written.byte_range(), "a precedence must be from 0 to 9");
            DEFAULT_LEVEL
        }
    }
}
