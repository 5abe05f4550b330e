//! What the diagnostics of a file rest on in other files.

use precedent_core::{Declaration, Diagnostic, Name};
use precedent_syntax::Syntax;
use rustc_hash::FxHashSet;

use super::interface::Change;
use crate::anchor::Anchor;
use crate::inputs::Source;
use crate::queries::parse::parse;
use crate::source_db::SourceDb;

/// A summary of what the `diagnostics` query can read for one file. It is coarser than salsa's own
/// record, and small enough to test thousands of them after an edit.
pub(crate) struct Footprint {
    /// The operators and groups that the file uses or declares.
    names: Box<[Name]>,
    /// Whether it depends on declarations of other names too.
    reads_all_declarations: bool,
    /// Whether it has an operator function, which is checked against the types that are visible.
    reads_signatures: bool,
}

impl Footprint {
    pub(crate) fn new(db: &dyn SourceDb, source: Source, found: &[Diagnostic<Anchor>]) -> Self {
        let syntax = parse(db, source);
        let functions = match &syntax.facts {
            Some(facts) => facts.operator_functions(),
            None => Vec::new(),
        };
        let mut names = names_in(syntax);
        names.extend(functions.iter().map(|(operator, _)| operator.name.as_str()));
        Self {
            names: names.into_iter().map(Name::from).collect(),
            reads_all_declarations: source.language(db).needs_lexicon()
                || found.iter().any(points_at_a_declaration),
            reads_signatures: !functions.is_empty(),
        }
    }

    /// Whether `change` can alter the diagnostics.
    pub(super) fn meets(&self, change: &Change) -> bool {
        let is_changed = |name| change.operators.contains(name) || change.groups.contains(name);
        (self.reads_all_declarations && change.declarations)
            || (self.reads_signatures && change.signatures)
            || self.names.iter().any(is_changed)
    }
}

fn names_in(syntax: &Syntax) -> FxHashSet<&str> {
    let mut names = FxHashSet::default();
    for item in &syntax.items {
        for operator in item.body.operators.values() {
            names.insert(operator.name.as_str());
            // An operator of the grammar, such as Swift's `=`, finds its group by this name.
            names.extend(operator.builtin_group);
        }
    }
    names.extend(syntax.operator_values.iter().map(|value| value.name.as_str()));
    // The groups that a declaration names need not be listed. A change to one of them spreads to the
    // declaration's own name.
    for declaration in syntax.declarations.iter() {
        match declaration {
            Declaration::Operator(operator) => names.insert(operator.name.as_str()),
            Declaration::Group(group) => names.insert(group.name.as_str()),
            _ => continue,
        };
    }
    names
}

/// Such a diagnostic knows the declaration by its position, which an edit to any other can shift. It
/// may also suggest any visible name in place of a misspelt one.
fn points_at_a_declaration(diagnostic: &Diagnostic<Anchor>) -> bool {
    let is_declaration = |anchor: &Anchor| matches!(anchor, Anchor::Declaration(_));
    let mut edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits);
    is_declaration(&diagnostic.location)
        || diagnostic.related.iter().any(|related| is_declaration(&related.location))
        || edits.any(|edit| is_declaration(&edit.location))
}
