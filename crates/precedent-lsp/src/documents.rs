//! The texts that the client has open.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem, Uri,
};
use precedent::Language;

use crate::places::path_of;
use crate::text::{Encoding, Lines};

#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) uri: Uri,
    /// Of a text that is no source file, a name in the scratch folder with the right extension.
    pub(crate) path: PathBuf,
    pub(crate) version: i32,
    pub(crate) text: Arc<str>,
}

impl Document {
    /// `number` is one that no other document has had.
    pub(crate) fn new(item: TextDocumentItem, scratch: &Path, number: usize) -> Self {
        let extension = match serde_json::to_value(&item.language_id).unwrap_or_default().as_str() {
            Some("carbon") => Some("carbon"),
            Some("prec" | "precedent") => Some("prec"),
            Some("swift") => Some("swift"),
            _ => None,
        };
        let real = path_of(&item.uri.0)
            .filter(|path| extension.is_none() || Language::of_path(path).is_some());
        let unsaved = || scratch.join(format!("unsaved/{number}.{}", extension.unwrap_or("txt")));
        Self {
            path: real.unwrap_or_else(unsaved),
            uri: item.uri,
            version: item.version,
            text: item.text.into(),
        }
    }

    pub(crate) fn change(&mut self, params: DidChangeTextDocumentParams, encoding: Encoding) {
        let mut text = self.text.to_string();
        for change in params.content_changes {
            match change {
                TextDocumentContentChangeEvent::TextDocumentContentChangePartial(part) => {
                    let offsets = Lines::new(&text, encoding).offsets(part.range);
                    text.replace_range(offsets, &part.text);
                }
                TextDocumentContentChangeEvent::TextDocumentContentChangeWholeDocument(whole) => {
                    text = whole.text
                }
            }
        }
        (self.text, self.version) = (text.into(), params.text_document.version);
    }
}
