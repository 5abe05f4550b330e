//! The declarations of operators and groups.

use lsp_types::{BaseSymbolInformation, DocumentSymbol, SymbolInformation, SymbolKind};
use precedent::Cancelled;
use precedent::analysis::Mention;
use rustc_hash::FxHashSet;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use super::context::{FileContext, describe_kind};
use crate::locations::LocationMap;
use crate::projects::view::ProjectView;
use crate::reply::{LspResult, request_failed};

/// The protocol has two forms of symbol, and the client says which it takes.
pub(crate) fn in_file(file: &FileContext<'_>, _: IgnoredAny) -> LspResult<Vec<Value>> {
    let mut symbols = Vec::new();
    for declaration in file.analysis.declarations(file.path).map_err(request_failed)? {
        if file.client.nests_symbols {
            symbols.push(json!(document_symbol(file.locations, &declaration)));
        } else {
            symbols.push(json!(symbol_information(file.locations, &declaration)));
        }
    }
    Ok(symbols)
}

/// The declarations whose name contains `query`, in any case.
pub(crate) fn in_workspace(
    views: &[ProjectView],
    query: &str,
) -> Result<Vec<SymbolInformation>, Cancelled> {
    let query = query.to_lowercase();
    let mut symbols = Vec::new();
    // Several projects may report on one file.
    let mut seen_files = FxHashSet::default();
    for view in views {
        view.snapshot.read(|analysis| {
            for path in analysis.files() {
                if !seen_files.insert(path.to_owned()) {
                    continue;
                }
                for declaration in analysis.declarations(path).unwrap_or_default() {
                    if declaration.name.to_lowercase().contains(&query) {
                        symbols.push(symbol_information(&view.locations, &declaration));
                    }
                }
            }
        })?;
    }
    Ok(symbols)
}

fn symbol_kind(declaration: &Mention) -> SymbolKind {
    if declaration.fixity.is_some() { SymbolKind::Operator } else { SymbolKind::Enum }
}

#[expect(deprecated, reason = "the protocol's type has the field")]
fn symbol_information(locations: &LocationMap, declaration: &Mention) -> SymbolInformation {
    SymbolInformation {
        deprecated: None,
        location: locations.location(&declaration.location),
        base_symbol_information: BaseSymbolInformation {
            name: declaration.name.to_string(),
            kind: symbol_kind(declaration),
            tags: None,
            container_name: declaration.module.as_deref().map(str::to_owned),
        },
    }
}

#[expect(deprecated, reason = "the protocol's type has the field")]
fn document_symbol(locations: &LocationMap, declaration: &Mention) -> DocumentSymbol {
    let whole = declaration.declaration.as_ref().unwrap_or(&declaration.location);
    DocumentSymbol {
        name: declaration.name.to_string(),
        detail: Some(describe_kind(declaration)),
        kind: symbol_kind(declaration),
        tags: None,
        deprecated: None,
        range: locations.range(whole),
        selection_range: locations.range(&declaration.location),
        children: None,
    }
}
