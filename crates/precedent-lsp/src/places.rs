//! Between the protocol's URIs and the workspace's paths.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{Position, Range, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use precedent::Location;
use rustc_hash::FxHashMap;

use crate::text::Encoding;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// `None` unless it is a `file:` URI of this machine.
pub(crate) fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = percent_decode_str(path).decode_utf8().ok().filter(|path| path.starts_with('/'))?;
    Some(PathBuf::from(if cfg!(windows) { &path[1..] } else { &path }))
}

fn uri_of(path: &Path) -> Uri {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED)).into()
}

/// The name of the built-in table that a place is in.
pub(crate) fn builtin_table(location: &Location) -> Option<&str> {
    location.path().to_str()?.strip_prefix('<')?.strip_suffix('>')
}

/// How the places in one project are named to the client.
#[derive(Clone)]
pub(crate) struct Places {
    pub(crate) encoding: Encoding,
    /// The client's own URI for each open file.
    pub(crate) open: FxHashMap<PathBuf, Uri>,
    /// Where built-in tables are written for the editor to open.
    pub(crate) scratch: Arc<Path>,
}

impl Places {
    pub(crate) fn uri(&self, location: &Location) -> Uri {
        let Some(table) = builtin_table(location) else {
            return self
                .open
                .get(location.path())
                .cloned()
                .unwrap_or_else(|| uri_of(location.path()));
        };
        let path = self.scratch.join(format!("{table}.prec"));
        if !path.exists()
            && std::fs::write(&path, location.source()).is_ok()
            && let Ok(metadata) = path.metadata()
        {
            let mut permissions = metadata.permissions();
            permissions.set_readonly(true);
            _ = std::fs::set_permissions(&path, permissions);
        }
        uri_of(&path)
    }

    pub(crate) fn range(&self, location: &Location) -> Range {
        let position = |offset: usize, (line, _): (usize, usize)| {
            let before =
                location.source()[..offset].rsplit(['\n', '\r']).next().unwrap_or_default();
            // An editor drops the byte-order mark of a file when it opens that.
            let hides_mark = line == 1 && !self.open.contains_key(location.path());
            Position {
                line: line as u32 - 1,
                character: self.encoding.width(
                    before.strip_prefix('\u{feff}').filter(|_| hides_mark).unwrap_or(before),
                ),
            }
        };
        Range {
            start: position(location.range().start, location.start()),
            end: position(location.range().end, location.end()),
        }
    }

    pub(crate) fn location(&self, location: &Location) -> lsp_types::Location {
        lsp_types::Location { uri: self.uri(location), range: self.range(location) }
    }
}
