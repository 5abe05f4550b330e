//! Code actions.

use std::ops::Range;

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, WorkspaceEdit};
use precedent::{Code, Diagnostic, Edit, Location};

use super::diagnostics::convert;
use super::grouping::{implied, parentheses};
use super::{Answer, File, failed, innermost};

/// Actions are offered for this many of the diagnostics in a selection.
const MAX_DIAGNOSTICS: usize = 50;

pub(super) fn workspace_edit(file: &File<'_>, edits: &[Edit<Location>]) -> WorkspaceEdit {
    let mut changes = std::collections::HashMap::<_, Vec<_>>::new();
    for Edit { location, text, .. } in edits {
        changes
            .entry(file.places.uri(location))
            .or_default()
            .push(TextEdit { range: file.places.range(location), new_text: text.clone() });
    }
    WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }
}

pub(super) fn at_range(file: &File<'_>, params: CodeActionParams) -> Answer<Vec<CodeAction>> {
    let (selected, only) =
        (file.lines.offsets(params.range), params.context.only.unwrap_or_default());
    let name =
        |kind: &CodeActionKind| serde_json::json!(kind).as_str().unwrap_or_default().to_owned();
    let is_wanted = |kind: CodeActionKind| {
        only.is_empty() || only.iter().any(|wanted| name(&kind).starts_with(&name(wanted)))
    };
    let action = |title: String, kind, edit| CodeAction {
        title,
        kind: Some(kind),
        edit: Some(edit),
        ..CodeAction::default()
    };
    let in_file = |edits: Vec<(Range<usize>, String)>| {
        let edits = edits
            .into_iter()
            .map(|(offsets, new_text)| TextEdit { range: file.lines.range(offsets), new_text });
        WorkspaceEdit {
            changes: Some([(params.text_document.uri.clone(), edits.collect())].into()),
            ..WorkspaceEdit::default()
        }
    };
    let mut actions = Vec::new();

    let diagnostics = file.analysis.file_diagnostics(file.path).map_err(failed)?;
    let touches = |range: Range<usize>| range.start <= selected.end && selected.start <= range.end;
    let is_selected = |found: &&Diagnostic<Location>| {
        touches(found.location.range())
            || found.related.iter().any(|related| {
                related.location.path() == file.path && touches(related.location.range())
            })
    };
    for found in diagnostics
        .iter()
        .filter(is_selected)
        .take(MAX_DIAGNOSTICS)
        .filter(|_| is_wanted(CodeActionKind::QuickFix))
    {
        let quick = |title, edit| CodeAction {
            diagnostics: Some(vec![convert(file.places, found)]),
            ..action(title, CodeActionKind::QuickFix, edit)
        };
        for fix in file.analysis.import_fixes(found).iter().chain(&found.fixes) {
            actions.push(CodeAction {
                is_preferred: Some(fix.safe),
                ..quick(capitalised(&fix.message), workspace_edit(file, &fix.edits))
            });
        }
        if !matches!(
            found.code,
            Code::SyntaxError
                | Code::InvalidAllow
                | Code::ComputedManifest
                | Code::MissingDependency
        ) {
            let (title, at, comment) = allowance(file, found);
            actions.push(quick(title, in_file(vec![(at..at, comment)])));
        }
    }

    if is_wanted(CodeActionKind::RefactorRewrite)
        && let Some(expression) = innermost(&file.folds()?, selected.start)
    {
        let edits = Vec::from_iter(
            parentheses(implied(&expression))
                .into_iter()
                .map(|(at, text)| (at..at, text.to_owned())),
        );
        actions.extend((!edits.is_empty()).then(|| {
            action(
                "Make the grouping explicit".to_owned(),
                CodeActionKind::RefactorRewrite,
                in_file(edits),
            )
        }));
    }
    if is_wanted(CodeActionKind::SourceFixAll)
        && let Some(fix) = file.analysis.file_fix(file.path).map_err(failed)?
    {
        actions.push(action(
            "Fix all that is safe in this file".to_owned(),
            CodeActionKind::SourceFixAll,
            in_file(vec![difference(fix.before(), fix.after())]),
        ));
    }
    Ok(actions)
}

fn capitalised(text: &str) -> String {
    let (first, rest) = text.split_at(text.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

/// A title, and a comment with its place: on a line of its own above the diagnostic. Where that line
/// might be inside a string, it goes at the end and holds for the file.
fn allowance(file: &File<'_>, found: &Diagnostic<Location>) -> (String, usize, String) {
    let (text, line, newline, code) =
        (file.lines.text, found.location.line_range(), file.lines.line_break(), found.code);
    if text[..line.start].matches("\"\"\"").count() % 2 == 1 {
        return (
            format!("Allow `{code}` in this file"),
            text.len(),
            format!("{newline}// precedent: allow-file {code}{newline}"),
        );
    }
    let content = &text[line.clone()];
    let indentation = &content[..content.len() - content.trim_start_matches([' ', '\t']).len()];
    (
        format!("Allow `{code}` here"),
        line.start,
        format!("{indentation}// precedent: allow {code}{newline}"),
    )
}

/// One replacement of whole lines that turns `before` into `after`.
fn difference(before: &str, after: &str) -> (Range<usize>, String) {
    let shared = |a: &mut dyn Iterator<Item = &str>, b: &mut dyn Iterator<Item = &str>| {
        a.zip(b).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum::<usize>()
    };
    let start = shared(&mut before.split_inclusive('\n'), &mut after.split_inclusive('\n'));
    let end = shared(
        &mut before[start..].split_inclusive('\n').rev(),
        &mut after[start..].split_inclusive('\n').rev(),
    );
    (start..before.len() - end, after[start..after.len() - end].to_owned())
}
