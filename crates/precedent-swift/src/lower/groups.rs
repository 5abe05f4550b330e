//! Lowering precedence groups, with the checks that only Swift has for them.

use precedent_core::internal::ClauseKind;
use precedent_core::{Code, Diagnostic};
use precedent_syntax::{Attribute, GroupSyntax, Span, Value};

use super::builder::SyntaxBuilder;
use super::respell::respell;
use crate::notation::Cursor;

pub(super) fn lower_group(builder: &mut SyntaxBuilder<'_>, syntax: &GroupSyntax, whole: Span) {
    let (group, spans) = syntax.lower(builder.state, whole, &mut builder.syntax);
    let name = group.name.clone();
    let name_span = spans.name;
    let id = builder.declare(group, spans);

    if is_reserved(builder.state.cursor(syntax.name.start)) {
        let message = format!("`{name}` is reserved, and names a group only in backticks");
        builder.invalid(name_span, message);
    }

    let Some(draft) = syntax.attributes.iter().find(|attribute| attribute.draft) else {
        check_one_clause(builder, syntax, ClauseKind::HigherThan);
        check_one_clause(builder, syntax, ClauseKind::LowerThan);
        return;
    };
    let message =
        format!("`{name}` is spelled as in the first draft of SE-0077, which Swift never adopted");
    let error =
        Diagnostic::error(Code::DraftSpelling, builder.state.span(draft.tokens.clone()), message)
            .with_label("first-draft spelling")
            .with_related(name_span, "in this group");
    let error = match respell(builder.state, builder.text, syntax) {
        Some(edits) => error.with_fix("use today's spelling", edits),
        None => error.with_note("today's spelling cannot say the same"),
    };
    builder.facts.drafts.push((id, error));
}

/// Whether a word can only be a name in backticks.
fn is_reserved(word: Cursor<'_>) -> bool {
    // swiftc reserves these too, though our grammar has no need to.
    const ALSO_RESERVED: &str =
        "_ Any super true false nil init inout static public private internal fileprivate";
    !word.kind().is_name() || ALSO_RESERVED.split(' ').any(|reserved| reserved == word.text())
}

/// Reports the second clause of this kind, if there is one.
fn check_one_clause(builder: &mut SyntaxBuilder<'_>, syntax: &GroupSyntax, wanted: ClauseKind) {
    let is_wanted = |attribute: &&Attribute| matches!(attribute.value, Value::Relation(kind, _) if kind == wanted);
    if let Some(second) = syntax.attributes.iter().filter(is_wanted).nth(1) {
        let key = builder.state.cursor(second.tokens.start);
        let message =
            format!("swiftc allows one `{}` in a group; list the names with commas", key.text());
        builder.invalid_for_swiftc(key.span(), message);
    }
}
