//! Code actions.

use std::collections::HashMap;
use std::ops::Range;

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, Uri, WorkspaceEdit};
use precedent::{Code, Diagnostic, Location};
use serde_json::json;

use super::context::{FileContext, touches};
use super::diagnostics::convert;
use super::grouping::{implied_nestings, parentheses_for};
use crate::languages;
use crate::reply::{LspResult, request_failed};

/// Actions are offered for this many of the diagnostics in a selection.
const MAX_DIAGNOSTICS: usize = 50;

/// It makes no sense to allow these with a comment.
const NOT_ALLOWABLE: [Code; 4] =
    [Code::SyntaxError, Code::InvalidAllow, Code::ComputedManifest, Code::MissingDependency];

pub(crate) fn in_range(
    file: &FileContext<'_>,
    params: CodeActionParams,
) -> LspResult<Vec<CodeAction>> {
    let mut actions = Vec::new();
    // A dependency is not the user's to edit.
    if !file.is_reported {
        return Ok(actions);
    }
    let uri = &params.text_document.uri;
    let selection = file.positions().offsets(params.range);
    let only = params.context.only.unwrap_or_default();

    if is_wanted(CodeActionKind::QuickFix, &only) {
        let diagnostics = file.analysis.file_diagnostics(file.path).map_err(request_failed)?;
        let selected = diagnostics.iter().filter(|one| is_selected(file, one, &selection));
        for diagnostic in selected.take(MAX_DIAGNOSTICS) {
            actions.extend(quick_fixes(file, uri, diagnostic));
        }
    }
    if is_wanted(CodeActionKind::RefactorRewrite, &only) {
        actions.extend(explicit_grouping(file, uri, selection.start)?);
    }
    if is_wanted(CodeActionKind::SourceFixAll, &only) {
        actions.extend(fix_all(file, uri)?);
    }
    Ok(actions)
}

/// Kinds are nested: a client that wants `refactor` also wants `refactor.rewrite`.
fn is_wanted(kind: CodeActionKind, only: &[CodeActionKind]) -> bool {
    let name = |kind: &CodeActionKind| json!(kind).as_str().unwrap_or_default().to_owned();
    only.is_empty() || only.iter().any(|wanted| name(&kind).starts_with(&name(wanted)))
}

/// Whether the selection touches the diagnostic, or one of its related places.
fn is_selected(
    file: &FileContext<'_>,
    diagnostic: &Diagnostic<Location>,
    selection: &Range<usize>,
) -> bool {
    let is_touched = |location: &Location| {
        let range = location.range();
        location.path() == file.path && range.start <= selection.end && selection.start <= range.end
    };
    is_touched(&diagnostic.location)
        || diagnostic.related.iter().any(|related| is_touched(&related.location))
}

fn action(title: String, kind: CodeActionKind, edit: WorkspaceEdit) -> CodeAction {
    CodeAction { title, kind: Some(kind), edit: Some(edit), ..CodeAction::default() }
}

fn replacement(file: &FileContext<'_>, offsets: Range<usize>, text: impl Into<String>) -> TextEdit {
    TextEdit { range: file.positions().range(offsets), new_text: text.into() }
}

fn edit_of_file(uri: &Uri, edits: Vec<TextEdit>) -> WorkspaceEdit {
    let changes = HashMap::from([(uri.clone(), edits)]);
    WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }
}

fn quick_fixes(
    file: &FileContext<'_>,
    uri: &Uri,
    diagnostic: &Diagnostic<Location>,
) -> Vec<CodeAction> {
    let mut actions = Vec::new();
    for fix in file.analysis.import_fixes(diagnostic).iter().chain(&diagnostic.fixes) {
        let edit = file.locations.workspace_edit(&fix.edits);
        let mut action = action(capitalised(&fix.message), CodeActionKind::QuickFix, edit);
        action.is_preferred = Some(fix.safe);
        actions.push(action);
    }
    if !NOT_ALLOWABLE.contains(&diagnostic.code) {
        actions.push(allow_comment(file, uri, diagnostic));
    }
    for action in &mut actions {
        action.diagnostics = Some(vec![convert(file.app, file.locations, diagnostic)]);
    }
    actions
}

fn capitalised(text: &str) -> String {
    let (first, rest) = text.split_at(text.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

/// Adds a comment on a line of its own above the diagnostic. Where that line might be inside a
/// string, the comment goes at the end, and holds for the whole file.
fn allow_comment(
    file: &FileContext<'_>,
    uri: &Uri,
    diagnostic: &Diagnostic<Location>,
) -> CodeAction {
    let code = diagnostic.code;
    let line = diagnostic.location.line_range();
    let newline = precedent_db::line_break(file.text);
    let start = file.analysis.line_comment(file.path).unwrap_or("//");
    let title;
    let edit;
    if languages::ends_in_multiline_string(&file.text[..line.start]) {
        let comment = format!("{newline}{start} precedent: allow-file {code}{newline}");
        title = format!("Allow `{code}` in this file");
        edit = replacement(file, file.text.len()..file.text.len(), comment);
    } else {
        let indentation = indentation_of(&file.text[line.clone()]);
        let comment = format!("{indentation}{start} precedent: allow {code}{newline}");
        title = format!("Allow `{code}` here");
        edit = replacement(file, line.start..line.start, comment);
    }
    action(title, CodeActionKind::QuickFix, edit_of_file(uri, vec![edit]))
}

fn indentation_of(line: &str) -> &str {
    let content = line.trim_start_matches([' ', '\t']);
    &line[..line.len() - content.len()]
}

/// Writes out the implied parentheses of the innermost expression at `offset`.
fn explicit_grouping(
    file: &FileContext<'_>,
    uri: &Uri,
    offset: usize,
) -> LspResult<Option<CodeAction>> {
    let folds = file.folds()?;
    let around = folds.expressions().filter(|one| touches(&one.root().range(), offset));
    let Some(innermost) = around.last() else { return Ok(None) };
    let mut edits = Vec::new();
    for parenthesis in parentheses_for(&implied_nestings(&innermost)) {
        edits.push(replacement(file, parenthesis.offset..parenthesis.offset, parenthesis.text));
    }
    if edits.is_empty() {
        return Ok(None);
    }
    let title = "Make the grouping explicit".to_owned();
    Ok(Some(action(title, CodeActionKind::RefactorRewrite, edit_of_file(uri, edits))))
}

fn fix_all(file: &FileContext<'_>, uri: &Uri) -> LspResult<Option<CodeAction>> {
    let Some(fix) = file.analysis.file_fix(file.path).map_err(request_failed)? else {
        return Ok(None);
    };
    // The lines that stay at either end are left out of the edit, so that the cursor stays too.
    let before = fix.before();
    let after = fix.after();
    let head = length_in_common(before.split_inclusive('\n'), after.split_inclusive('\n'));
    let tail = length_in_common(
        before[head..].split_inclusive('\n').rev(),
        after[head..].split_inclusive('\n').rev(),
    );
    let edit = replacement(file, head..before.len() - tail, &after[head..after.len() - tail]);
    let title = "Fix all that is safe in this file".to_owned();
    Ok(Some(action(title, CodeActionKind::SourceFixAll, edit_of_file(uri, vec![edit]))))
}

/// The bytes of the lines that both lists start with.
fn length_in_common<'a>(
    left: impl Iterator<Item = &'a str>,
    right: impl Iterator<Item = &'a str>,
) -> usize {
    left.zip(right).take_while(|(left, right)| left == right).map(|(line, _)| line.len()).sum()
}
