//! From the workspace's locations to the protocol's.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{Range, TextEdit, Uri, WorkspaceEdit};
use precedent::analysis::Mention;
use precedent::{Edit, Location};
use rustc_hash::FxHashMap;

use crate::positions::{PositionEncoding, PositionMap};
use crate::uri::uri_reference;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The name of the built-in table that a location is in; `None` for a location in a file.
pub fn builtin_table_of(location: &Location) -> Option<&str> {
    location.path().to_str()?.strip_prefix('<')?.strip_suffix('>')
}

/// Whether a name is declared in a file, and not only in a built-in table.
pub fn is_custom(mention: &Mention) -> bool {
    mention.definitions.iter().any(|definition| builtin_table_of(definition).is_none())
}

/// Converts the locations of one project.
pub(crate) struct LocationMap {
    pub(crate) encoding: PositionEncoding,
    /// The client's own URI for each open file, by the project's name for that file.
    pub(crate) open_files: FxHashMap<PathBuf, Uri>,
    /// Where built-in tables are written for the editor to open.
    pub(crate) scratch: Arc<Path>,
}

impl LocationMap {
    pub(crate) fn location(&self, location: &Location) -> lsp_types::Location {
        lsp_types::Location { uri: self.uri(location), range: self.range(location) }
    }

    fn uri(&self, location: &Location) -> Uri {
        if let Some(table) = builtin_table_of(location) {
            let path = self.scratch.join(format!("{table}.prec"));
            if !path.exists() {
                // If this fails, the editor says so when the user follows the link.
                _ = write_read_only(&path, location.source());
            }
            return uri_reference(&path).into();
        }
        match self.open_files.get(location.path()) {
            Some(uri) => uri.clone(),
            None => uri_reference(location.path()).into(),
        }
    }

    pub(crate) fn range(&self, location: &Location) -> Range {
        let text = location.source();
        let positions = PositionMap::new(text, location.document.line_index(), self.encoding);
        let mut range = positions.range(location.range());
        // An editor drops the byte-order mark of a file when it opens that, which moves the first line.
        if text.starts_with(BYTE_ORDER_MARK) && !self.open_files.contains_key(location.path()) {
            let mark = self.encoding.width(BYTE_ORDER_MARK);
            for position in [&mut range.start, &mut range.end] {
                if position.line == 0 {
                    position.character = position.character.saturating_sub(mark);
                }
            }
        }
        range
    }

    pub(crate) fn workspace_edit(&self, edits: &[Edit<Location>]) -> WorkspaceEdit {
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        for edit in edits {
            let change =
                TextEdit { range: self.range(&edit.location), new_text: edit.text.clone() };
            changes.entry(self.uri(&edit.location)).or_default().push(change);
        }
        WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }
    }
}

fn write_read_only(path: &Path, text: &str) -> io::Result<()> {
    std::fs::write(path, text)?;
    let mut permissions = path.metadata()?.permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(path, permissions)
}
