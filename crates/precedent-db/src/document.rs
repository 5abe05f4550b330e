//! Texts with their paths, and places in them.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use precedent_syntax::Span;

/// Character counts are kept for blocks of this many bytes, so that a column is quick on any line.
const BLOCK: usize = 256;

/// One version of a file.
pub struct Document {
    pub path: Arc<Path>,
    text: Arc<str>,
    index: OnceLock<LineIndex>,
}

struct LineIndex {
    line_starts: Vec<u32>,
    chars_before_block: Vec<u32>,
}

fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

impl Document {
    pub fn new(path: impl Into<Arc<Path>>, text: impl Into<Arc<str>>) -> Arc<Self> {
        Arc::new(Self { path: path.into(), text: text.into(), index: OnceLock::new() })
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn at(self: &Arc<Self>, span: Span) -> Location {
        Location { document: self.clone(), span }
    }

    fn index(&self) -> &LineIndex {
        self.index.get_or_init(|| {
            let bytes = self.text().as_bytes();
            let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            let first = if self.text().starts_with('\u{feff}') { 3 } else { 0 };
            let counts = bytes.chunks(BLOCK).scan(0, |total, block| {
                *total += count_chars(block) as u32;
                Some(*total)
            });
            LineIndex {
                line_starts: [first].into_iter().chain(breaks.map(|at| at as u32 + 1)).collect(),
                chars_before_block: [0].into_iter().chain(counts).collect(),
            }
        })
    }

    /// The line and column of a byte offset, both from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let index = self.index();
        let line = index.line_starts.partition_point(|&start| start <= offset).max(1);
        let chars_before = |offset: u32| {
            let offset = self.text().len().min(offset as usize);
            index.chars_before_block[offset / BLOCK] as usize
                + count_chars(&self.text().as_bytes()[offset / BLOCK * BLOCK..offset])
        };
        (line, chars_before(offset).saturating_sub(chars_before(index.line_starts[line - 1])) + 1)
    }

    /// The bytes of a line without its line break.
    pub fn line(&self, line: usize) -> Option<Range<usize>> {
        let starts = &self.index().line_starts;
        let start = *starts.get(line.checked_sub(1)?)? as usize;
        let end = starts.get(line).map_or(self.text().len(), |&next| next as usize);
        Some(start..start + self.text()[start..end].trim_end_matches(['\n', '\r']).len())
    }
}

/// A range of bytes in one version of a file. It keeps that version's text alive.
///
/// Offsets count a byte-order mark. Lines and columns count from 1; columns count characters.
#[derive(Clone)]
pub struct Location {
    #[doc(hidden)]
    pub document: Arc<Document>,
    #[doc(hidden)]
    pub span: Span,
}

impl Location {
    /// The file's path. That of a built-in table is its name in angle brackets.
    pub fn path(&self) -> &Path {
        &self.document.path
    }

    /// The range of UTF-8 bytes.
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// The line and column of the start.
    pub fn start(&self) -> (usize, usize) {
        self.document.position(self.span.start)
    }

    /// The line and column after the end.
    pub fn end(&self) -> (usize, usize) {
        self.document.position(self.span.end)
    }

    /// The text in the range.
    pub fn text(&self) -> &str {
        self.span.of(self.document.text())
    }

    /// The text of the whole file.
    pub fn source(&self) -> &str {
        self.document.text()
    }

    /// The bytes of the line that the range starts on, without its line break.
    pub fn line_range(&self) -> Range<usize> {
        self.document.line(self.start().0).unwrap_or_default()
    }

    pub(crate) fn key(&self) -> (&Path, Span) {
        (self.path(), self.span)
    }
}

impl PartialEq for Location {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Location {}

/// `path:line:column`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.start();
        write!(f, "{}:{line}:{column}", self.path().display())
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.path().display(), self.range())
    }
}
