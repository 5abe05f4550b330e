//! Groups that are spelled as in the first draft of SE-0077.

use precedent_core::internal::{ClauseKind, Symbol};
use precedent_core::{Declaration, Diagnostic, Group, Name};
use precedent_db::{Anchor, SemanticModel};
use precedent_swift::SwiftFacts;

/// A diagnostic for each such group, with a fix wherever today's spelling of it is legal.
pub fn draft_spellings(model: &SemanticModel<'_>) -> Vec<Diagnostic<Anchor>> {
    let Some(facts) = model.syntax.facts::<SwiftFacts>() else { return Vec::new() };
    let mut diagnostics = Vec::new();
    for (id, respelling) in &facts.drafts {
        let Declaration::Group(group) = &model.syntax.declarations[*id] else { continue };
        let mut diagnostic = respelling.clone().map(Anchor::Span);
        if let Some(higher) = higher_group_in_same_module(model, group) {
            diagnostic.fixes.clear();
            diagnostic.notes.push(format!(
                "`lowerThan` may not name `{higher}` of the same module; give that group a `higherThan`"
            ));
        }
        diagnostics.push(diagnostic);
    }
    diagnostics
}

/// A group of the file's own module that `group` says it is below. The draft allowed that.
fn higher_group_in_same_module<'a>(
    model: &SemanticModel<'_>,
    group: &'a Group,
) -> Option<&'a Name> {
    let own_module = model.resolver.module_of(model.viewpoint)?;
    let is_in_own_module = |name: &Name| {
        let lookup = model.resolver.lookup(model.viewpoint, &Symbol::Group(name.clone()));
        lookup.found().is_some_and(|declared| declared.module == own_module)
    };
    let below = group.clauses.iter().filter(|clause| clause.kind == ClauseKind::Below);
    below.map(|clause| &clause.group).find(|name| is_in_own_module(name))
}
