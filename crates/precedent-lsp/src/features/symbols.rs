//! The declarations of operators and groups.

use lsp_types::{BaseSymbolInformation, DocumentSymbol, SymbolInformation, SymbolKind};
use precedent::Cancelled;
use precedent::analysis::Mention;
use serde_json::{Value, json};

use super::File;
use crate::places::Places;
use crate::projects::View;
use crate::transport::Reply;

fn kind(mention: &Mention) -> SymbolKind {
    if mention.fixity.is_some() { SymbolKind::Operator } else { SymbolKind::Enum }
}

#[expect(deprecated, reason = "the protocol's type has the field")]
fn flat(places: &Places, mention: &Mention) -> SymbolInformation {
    let base = BaseSymbolInformation {
        name: mention.name.to_string(),
        kind: kind(mention),
        tags: None,
        container_name: mention.module.as_deref().map(str::to_owned),
    };
    SymbolInformation {
        deprecated: None,
        location: places.location(&mention.location),
        base_symbol_information: base,
    }
}

#[expect(deprecated, reason = "the protocol's type has the field")]
fn nested(places: &Places, mention: &Mention) -> Option<DocumentSymbol> {
    Some(DocumentSymbol {
        name: mention.name.to_string(),
        detail: Some(
            mention
                .fixity
                .map_or("precedence group".to_owned(), |fixity| format!("{fixity} operator")),
        ),
        kind: kind(mention),
        tags: None,
        deprecated: None,
        range: places.range(mention.declaration.as_ref()?),
        selection_range: places.range(&mention.location),
        children: None,
    })
}

pub(super) fn in_file(file: &File<'_>) -> Reply {
    let declarations = file.analysis.declarations(file.path).map_err(super::failed)?.into_iter();
    Ok(declarations
        .map(|mention| {
            if file.client.nests_symbols {
                json!(nested(file.places, &mention))
            } else {
                json!(flat(file.places, &mention))
            }
        })
        .collect())
}

pub(crate) fn in_workspace(views: &[View], query: &str) -> Result<Value, Cancelled> {
    let (query, mut found, mut seen) =
        (query.to_lowercase(), Vec::new(), rustc_hash::FxHashSet::default());
    for view in views {
        view.snapshot.read(|analysis| {
            let declarations = analysis
                .files()
                .filter(|path| seen.insert(path.to_path_buf()))
                .flat_map(|path| analysis.declarations(path).unwrap_or_default());
            found.extend(
                declarations
                    .filter(|mention| mention.name.to_lowercase().contains(&query))
                    .map(|mention| flat(&view.places, &mention)),
            );
        })?;
    }
    Ok(json!(found))
}
