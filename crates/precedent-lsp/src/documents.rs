//! The texts that the client has open.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem, Uri,
};
use precedent::Languages;
use precedent_db::LineIndex;
use serde_json::json;

use crate::languages;
use crate::positions::{PositionEncoding, PositionMap};
use crate::uri::path_of;

/// How a document stands to the files on disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DocumentKind {
    /// It stands in for a file, which may be part of a project.
    File,
    /// It is all that there is: an unsaved text, a script with no extension, or a built-in table.
    Standalone,
    /// It is part of a project that is not on disk, as an old version from source control is.
    Virtual,
}

#[derive(Clone)]
pub(crate) struct OpenDocument {
    pub(crate) uri: Uri,
    pub(crate) kind: DocumentKind,
    /// If it is no source file, a made-up name in the scratch folder with the right extension.
    pub(crate) path: PathBuf,
    pub(crate) version: i32,
    pub(crate) text: Arc<str>,
}

impl OpenDocument {
    /// `number` is one that no other document has had.
    pub(crate) fn new(
        item: TextDocumentItem,
        known: &Languages,
        scratch: &Path,
        number: usize,
    ) -> Self {
        let extension =
            json!(item.language_id).as_str().and_then(|id| languages::extension_of(known, id));
        let made_up = scratch.join(format!("unsaved/{number}.{}", extension.unwrap_or("txt")));
        let (kind, path) = match path_of(&item.uri.0) {
            Some(path) if path.starts_with(scratch) => (DocumentKind::Standalone, path),
            // The editor knows the language, and the name of the file does not tell it.
            Some(path) if extension.is_some() && known.of_path(&path).is_none() => {
                (DocumentKind::Standalone, made_up)
            }
            Some(path) => (DocumentKind::File, path),
            None if item.uri.0.starts_with("untitled:") => (DocumentKind::Standalone, made_up),
            None => (DocumentKind::Virtual, made_up),
        };
        Self { uri: item.uri, kind, path, version: item.version, text: item.text.into() }
    }

    pub(crate) fn apply(
        &mut self,
        params: DidChangeTextDocumentParams,
        encoding: PositionEncoding,
    ) {
        let mut text = self.text.to_string();
        for change in params.content_changes {
            match change {
                TextDocumentContentChangeEvent::TextDocumentContentChangePartial(part) => {
                    // Each range is in the text as the changes before it have left that.
                    let lines = LineIndex::new(&text);
                    let offsets = PositionMap::new(&text, &lines, encoding).offsets(part.range);
                    text.replace_range(offsets, &part.text);
                }
                TextDocumentContentChangeEvent::TextDocumentContentChangeWholeDocument(whole) => {
                    text = whole.text;
                }
            }
        }
        self.text = text.into();
        self.version = params.text_document.version;
    }
}

/// The document that changed last comes first, so that it gets its diagnostics first.
#[derive(Default)]
pub(crate) struct OpenDocuments(Vec<OpenDocument>);

impl OpenDocuments {
    pub(crate) fn all(&self) -> &[OpenDocument] {
        &self.0
    }

    pub(crate) fn get(&self, uri: &str) -> Option<&OpenDocument> {
        Some(&self.0[self.index_of(uri)?])
    }

    /// Adds a document, in place of any earlier version.
    pub(crate) fn insert(&mut self, document: OpenDocument) {
        self.remove(&document.uri.0);
        self.0.insert(0, document);
    }

    pub(crate) fn remove(&mut self, uri: &str) -> Option<OpenDocument> {
        let index = self.index_of(uri)?;
        Some(self.0.remove(index))
    }

    fn index_of(&self, uri: &str) -> Option<usize> {
        if let Some(index) = self.0.iter().position(|document| document.uri.0 == uri) {
            return Some(index);
        }
        // A client may escape one path in several ways.
        let path = path_of(uri)?;
        self.0.iter().position(|document| document.path == path)
    }
}
