//! The answers to requests about one file. Each is a plain function of a snapshot.

mod actions;
mod completion;
pub(crate) mod diagnostics;
mod grouping;
mod hover;
mod navigation;
pub(crate) mod symbols;

use std::path::Path;

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{Position, TextDocumentPositionParams};
use precedent::Analysis;
use precedent::analysis::{Expression, Folds, Mention};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::client::Client;
use crate::places::Places;
use crate::text::Lines;
use crate::transport::{Reply, failure};

type Answer<T> = Result<T, ResponseError>;

pub(crate) fn find(method: &str) -> Option<fn(&File<'_>, Value) -> Reply> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => |file, params| call(actions::at_range, file, params),
        "completion" => |file, params| call(completion::at, file, params),
        "definition" => |file, params| call(navigation::definition, file, params),
        "diagnostic" => |file, _| {
            Ok(
                json!({ "kind": "full", "items": diagnostics::of_file(file.analysis, file.places, file.path) }),
            )
        },
        "documentSymbol" => |file, _| symbols::in_file(file),
        "hover" => |file, params| call(hover::at, file, params),
        "inlayHint" => |file, params| call(grouping::hints, file, params),
        "prepareRename" => |file, params| call(navigation::prepare_rename, file, params),
        "references" => |file, params| call(navigation::references, file, params),
        "rename" => |file, params| call(navigation::rename, file, params),
        "selectionRange" => |file, params| call(grouping::selection_ranges, file, params),
        _ => return None,
    })
}

/// The answer for a file that no project reports on.
pub(crate) fn nothing(method: &str) -> Value {
    if method == "textDocument/diagnostic" {
        json!({ "kind": "full", "items": [] })
    } else {
        Value::Null
    }
}

fn call<P: DeserializeOwned, R: serde::Serialize>(
    feature: fn(&File<'_>, P) -> Answer<R>,
    file: &File<'_>,
    params: Value,
) -> Reply {
    let params =
        serde_json::from_value(params).map_err(|error| failure(ErrorCode::InvalidParams, error))?;
    Ok(json!(feature(file, params)?))
}

fn failed(error: precedent::Error) -> ResponseError {
    failure(ErrorCode::RequestFailed, error)
}

/// The file that a request is about.
pub(crate) struct File<'a> {
    analysis: Analysis<'a>,
    path: &'a Path,
    lines: Lines<'a>,
    places: &'a Places,
    client: Client,
}

impl<'a> File<'a> {
    pub(crate) fn new(
        analysis: Analysis<'a>,
        path: &'a Path,
        places: &'a Places,
        client: Client,
    ) -> Answer<Self> {
        Ok(Self {
            analysis,
            path,
            lines: Lines::new(analysis.text(path).map_err(failed)?, client.encoding),
            places,
            client,
        })
    }

    fn offset(&self, position: Position) -> Answer<usize> {
        self.lines.offset(position).ok_or_else(|| {
            failure(
                ErrorCode::InvalidParams,
                format!("line {} is past the end of the document", position.line),
            )
        })
    }

    fn folds(&self) -> Answer<Folds> {
        self.analysis.folds(self.path).map_err(failed)
    }

    fn mentions(&self) -> Answer<Vec<Mention>> {
        self.analysis.mentions(self.path).map_err(failed)
    }

    /// The name under the cursor, or else the one that ends there.
    fn mention_at(&self, params: &TextDocumentPositionParams) -> Answer<Option<Mention>> {
        let offset = self.offset(params.position)?;
        Ok(self.mentions()?.into_iter().rfind(|mention| {
            mention.location.range().start <= offset && offset <= mention.location.range().end
        }))
    }
}

fn innermost(folds: &Folds, offset: usize) -> Option<Expression<'_>> {
    folds
        .expressions()
        .filter(|expression| {
            expression.root().range().start <= offset && offset <= expression.root().range().end
        })
        .last()
}
