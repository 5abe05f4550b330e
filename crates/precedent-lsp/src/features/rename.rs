//! Renaming an operator or a group. It edits every use, or refuses.

use std::path::{Path, PathBuf};

use lsp_types::{Range, RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use precedent::analysis::Mention;

use super::context::FileContext;
use crate::locations::builtin_table_of;
use crate::reply::{LspResult, request_failed};

/// The range of the name at the cursor, if that can be renamed.
pub(crate) fn prepare(
    file: &FileContext<'_>,
    params: TextDocumentPositionParams,
) -> LspResult<Option<Range>> {
    let Some(mention) = file.mention_at(params.position)? else { return Ok(None) };
    if editable_declaration(file, &mention).is_none() {
        return Ok(None);
    }
    Ok(Some(file.locations.range(&mention.location)))
}

/// The file that declares the name at the cursor, if the user may edit that.
pub(crate) fn declaring_file(
    file: &FileContext<'_>,
    params: &RenameParams,
) -> LspResult<Option<PathBuf>> {
    let position = params.text_document_position_params.position;
    let Some(mention) = file.mention_at(position)? else { return Ok(None) };
    Ok(editable_declaration(file, &mention).map(Path::to_owned))
}

fn editable_declaration<'a>(file: &FileContext<'_>, mention: &'a Mention) -> Option<&'a Path> {
    let [declaration] = mention.definitions.as_slice() else { return None };
    if builtin_table_of(declaration).is_some() || file.languages.is_fetched(declaration.path()) {
        return None;
    }
    Some(declaration.path())
}

pub(crate) fn rename(
    file: &FileContext<'_>,
    params: RenameParams,
) -> LspResult<Option<WorkspaceEdit>> {
    let position = params.text_document_position_params.position;
    let Some(mention) = file.mention_at(position)? else { return Ok(None) };
    let edits = file.analysis.rename(&mention, &params.new_name).map_err(request_failed)?;
    // The analysis takes a checkout for the user's own if the editor was opened on it.
    for in_file in edits.chunk_by(|a, b| a.location.path() == b.location.path()) {
        let path = in_file[0].location.path();
        if file.languages.is_fetched(path) {
            return Err(request_failed(format!(
                "cannot rename `{}`: `{}` is part of a fetched dependency",
                mention.name,
                path.display()
            )));
        }
    }
    Ok(Some(file.locations.workspace_edit(&edits)))
}
