//! Definition, references and rename.

use lsp_types::{
    Location, Range, ReferenceParams, RenameParams, TextDocumentPositionParams, WorkspaceEdit,
};

use super::actions::workspace_edit;
use super::{Answer, File, failed};
use crate::places::builtin_table;

pub(super) fn definition(
    file: &File<'_>,
    params: TextDocumentPositionParams,
) -> Answer<Option<Vec<Location>>> {
    Ok(file.mention_at(&params)?.map(|mention| {
        mention.definitions.iter().map(|place| file.places.location(place)).collect()
    }))
}

pub(super) fn references(
    file: &File<'_>,
    params: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let Some(mention) = file.mention_at(&params.text_document_position_params)? else {
        return Ok(None);
    };
    let wanted = file
        .analysis
        .references(&mention)
        .into_iter()
        .filter(|one| params.context.include_declaration || one.declaration.is_none());
    Ok(Some(wanted.map(|one| file.places.location(&one.location)).collect()))
}

pub(super) fn prepare_rename(
    file: &File<'_>,
    params: TextDocumentPositionParams,
) -> Answer<Option<Range>> {
    let renamable = file.mention_at(&params)?.filter(
        |mention| matches!(&mention.definitions[..], [only] if builtin_table(only).is_none()),
    );
    Ok(renamable.map(|mention| file.places.range(&mention.location)))
}

pub(super) fn rename(file: &File<'_>, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let Some(mention) = file.mention_at(&params.text_document_position_params)? else {
        return Ok(None);
    };
    Ok(Some(workspace_edit(
        file,
        &file.analysis.rename(&mention, &params.new_name).map_err(failed)?,
    )))
}
