//! What a file shows to other files, and what an edit changes in that.

use std::sync::Arc;

use precedent_core::internal::Branch;
use precedent_core::{Block, Declaration, Declarations, Name, Operator, Rules};
use precedent_syntax::{Facts, Syntax};
use rustc_hash::{FxHashMap, FxHashSet};

/// All that the diagnostics of other files can read of a file.
#[derive(Clone, Default)]
pub(crate) struct Interface {
    pub(crate) declarations: Arc<Declarations>,
    /// What the front end knows besides, such as Swift's types and operator functions.
    facts: Option<Arc<dyn Facts>>,
}

impl Interface {
    pub(crate) fn of(syntax: &Syntax) -> Self {
        Self { declarations: syntax.declarations.clone(), facts: syntax.facts.clone() }
    }

    /// Whether other files can tell no difference between the two.
    pub(super) fn looks_like(&self, other: &Self) -> bool {
        self.declarations == other.declarations && self.has_signatures_of(other)
    }

    fn has_signatures_of(&self, other: &Self) -> bool {
        match (&self.facts, &other.facts) {
            (Some(own), Some(others)) => own.look_the_same(&**others),
            (None, None) => true,
            _ => false,
        }
    }

    fn may_hide_functions(&self) -> bool {
        self.facts.as_ref().is_some_and(|facts| facts.may_hide_functions())
    }
}

/// What some edits have changed for other files.
#[derive(Default)]
pub(super) struct Change {
    /// The spellings whose meaning may differ.
    pub(super) operators: FxHashSet<Name>,
    /// The groups whose traits or relations may differ.
    pub(super) groups: FxHashSet<Name>,
    /// Whether any declaration differs or has moved.
    pub(super) declarations: bool,
    /// Whether any type or operator function differs.
    pub(super) signatures: bool,
    /// Whether the change can reach a file that uses none of the names above.
    pub(super) beyond_names: bool,
}

impl Change {
    /// Adds the differences between two versions of a file.
    pub(super) fn add(&mut self, old: &Interface, new: &Interface, rules: Rules) {
        if old.declarations != new.declarations {
            self.declarations = true;
            self.add_declarations(&old.declarations, &new.declarations);
        }
        if !old.has_signatures_of(new) {
            self.signatures = true;
            // Under such rules, each use of an operator is checked for a function that implements it.
            if rules.policy().expects_functions {
                self.add_functions(old, new);
            }
        }
    }

    fn add_declarations(&mut self, old: &Declarations, new: &Declarations) {
        let old = by_topic(old);
        let new = by_topic(new);
        for (topic, entries) in old.iter().chain(&new) {
            if old.get(topic) != new.get(topic) {
                for entry in entries {
                    self.add_declaration(entry.declaration);
                }
            }
        }
    }

    fn add_declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Operator(operator) => self.add_operator(operator),
            // A default group is found by operators that do not name it.
            Declaration::Group(group) if !group.default => {
                self.groups.insert(group.name.clone());
            }
            _ => self.beyond_names = true,
        }
    }

    /// Notes that the meaning of a declared operator may differ.
    pub(super) fn add_operator(&mut self, operator: &Operator) {
        self.operators.insert(operator.name.clone());
        // A use may find such an operator under a spelling other than its name.
        let has_other_spellings = operator.any_case
            || !operator.tokens.is_empty()
            || operator.name.contains(char::is_whitespace)
            || Operator::is_unwritten(&operator.name);
        self.beyond_names |= has_other_spellings;
    }

    fn add_functions(&mut self, old: &Interface, new: &Interface) {
        self.beyond_names |= old.may_hide_functions() != new.may_hide_functions();
        for facts in old.facts.iter().chain(&new.facts) {
            for (operator, _) in facts.operator_functions() {
                self.operators.insert(operator.name);
            }
        }
    }
}

/// The declarations of one topic are compared as a list, since their order matters. The order of
/// different topics does not, so a declaration that merely moves changes no name.
#[derive(PartialEq, Eq, Hash)]
enum Topic<'a> {
    Operator(&'a Name),
    Group(&'a Name),
    /// Imports, and whatever else declares no name.
    Other,
}

/// A declaration, with the conditional and the block that it stands in.
#[derive(PartialEq)]
struct PlacedDeclaration<'a> {
    declaration: &'a Declaration,
    branches: &'a [Branch],
    block: Option<Block>,
}

fn by_topic(declarations: &Declarations) -> FxHashMap<Topic<'_>, Vec<PlacedDeclaration<'_>>> {
    let mut by_topic: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (id, declaration) in declarations.with_ids() {
        let topic = match declaration {
            Declaration::Operator(operator) => Topic::Operator(&operator.name),
            Declaration::Group(group) => Topic::Group(&group.name),
            _ => Topic::Other,
        };
        let branches = declarations.branches_of(id);
        let block = declarations.block_of(id);
        by_topic.entry(topic).or_default().push(PlacedDeclaration { declaration, branches, block });
    }
    by_topic
}
