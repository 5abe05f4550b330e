//! Definition and references.

use lsp_types::{Location, ReferenceParams, TextDocumentPositionParams};

use super::context::FileContext;
use crate::reply::LspResult;

pub(crate) fn definition(
    file: &FileContext<'_>,
    params: TextDocumentPositionParams,
) -> LspResult<Option<Vec<Location>>> {
    let Some(mention) = file.mention_at(params.position)? else { return Ok(None) };
    let definitions = mention.definitions.iter().map(|one| file.locations.location(one));
    Ok(Some(definitions.collect()))
}

pub(crate) fn references(
    file: &FileContext<'_>,
    params: ReferenceParams,
) -> LspResult<Option<Vec<Location>>> {
    let position = params.text_document_position_params.position;
    let Some(mention) = file.mention_at(position)? else { return Ok(None) };
    let mut locations = Vec::new();
    for reference in file.analysis.references(&mention) {
        if reference.declaration.is_none() || params.context.include_declaration {
            locations.push(file.locations.location(&reference.location));
        }
    }
    Ok(Some(locations))
}
