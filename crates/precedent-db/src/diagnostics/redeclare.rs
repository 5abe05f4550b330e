//! The fix for an ambiguous operator: a declaration in the file itself, which comes before all others.

use precedent_core::internal::{Lookup, OperatorRef, Resolver, Symbol};
use precedent_core::{Code, Diagnostic, Name, Operator, Rules};
use precedent_syntax::Span;

use crate::anchor::Anchor;
use crate::line_index::line_break;
use crate::semantic_model::SemanticModel;

/// The diagnostic lists more rival declarations than this, but only the first few get a fix.
const MAX_FIXES: usize = 4;

/// Offers to declare `operator` at the end of the file, in the group of each rival declaration.
pub(crate) fn suggest_redeclaration(
    mut diagnostic: Diagnostic<Anchor>,
    model: &SemanticModel<'_>,
    rules: Rules,
    operator: &OperatorRef,
) -> Diagnostic<Anchor> {
    if diagnostic.code != Code::AmbiguousOperator || model.source().is_none() {
        return diagnostic;
    }
    let resolver = model.resolver.under(rules);
    let lookup = resolver.operator(model.viewpoint, operator);
    let rivals = lookup.candidates().iter().take(MAX_FIXES);
    let mut groups: Vec<Name> = rivals.filter_map(|&rival| resolver.group_name(rival)).collect();
    groups.dedup();

    for group in groups {
        let redeclared =
            Operator::new(operator.fixity, operator.name.clone()).in_group(group.clone());
        // The front end writes the declaration. In some languages, a file cannot have one.
        let Some(declaration) = model.language.write_declaration(&redeclared.into()) else { break };
        let mut message = format!("redeclare it in this file: `{declaration}`");
        let mut lines = Vec::new();
        if let Some(copy) = copy_if_ambiguous(model, resolver, group) {
            message.push_str(", with a copy of that group");
            lines.push(copy);
        }
        lines.push(declaration);
        diagnostic = diagnostic.with_suggestion(message, [append(model.document.text(), &lines)]);
    }
    diagnostic
}

/// Where the name of the group is ambiguous too, the file needs a group of its own.
fn copy_if_ambiguous(
    model: &SemanticModel<'_>,
    resolver: Resolver<'_>,
    group: Name,
) -> Option<String> {
    let Lookup::Ambiguous(rivals) = resolver.lookup(model.viewpoint, &Symbol::Group(group)) else {
        return None;
    };
    model.language.write_declaration(rivals.first()?.get(resolver.program))
}

/// The edit that adds `lines` at the end of `text`.
fn append(text: &str, lines: &[String]) -> (Anchor, String) {
    let newline = line_break(text);
    let mut added = String::new();
    if !text.is_empty() && !text.ends_with(['\n', '\r']) {
        added.push_str(newline);
    }
    for line in lines {
        added.push_str(line);
        added.push_str(newline);
    }
    (Anchor::Span(Span::at(text.len() as u32)), added)
}
