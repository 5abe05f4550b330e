//! Texts with their paths, and places in them.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use precedent_syntax::Span;

use crate::line_index::LineIndex;

/// Characters are counted in advance for blocks of this many bytes. Otherwise each column on a very
/// long line would be counted from the start of that line.
const BLOCK: usize = 256;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// One version of a file.
pub struct Document {
    /// The name of the file. Nothing is ever read from it.
    pub path: Arc<Path>,
    text: Arc<str>,
    // Most files have no diagnostic, so these two are only built when a position is asked for.
    lines: OnceLock<LineIndex>,
    characters_before_block: OnceLock<Vec<u32>>,
}

impl Document {
    /// A document is shared by the input that holds it and by every location in it.
    pub fn new(path: impl Into<Arc<Path>>, text: impl Into<Arc<str>>) -> Arc<Self> {
        Arc::new(Self {
            path: path.into(),
            text: text.into(),
            lines: OnceLock::new(),
            characters_before_block: OnceLock::new(),
        })
    }

    /// The whole text.
    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// The location of `span` in this version of the file.
    pub fn at(self: &Arc<Self>, span: Span) -> Location {
        Location { document: self.clone(), span }
    }

    /// Where the lines start.
    pub fn line_index(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    /// The line and column of a byte offset, both from 1. Columns count characters.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let offset = self.text.len().min(offset as usize);
        let line = self.line_index().line_of(offset);
        let line_start = self.line_index().line_start(line).unwrap_or(0).max(self.content_start());
        let before = self.characters_before(offset);
        let column = before.saturating_sub(self.characters_before(line_start));
        (line + 1, column + 1)
    }

    /// The bytes of a line without its line break. Lines count from 1.
    pub fn line(&self, line: usize) -> Option<Range<usize>> {
        let range = self.line_index().line_range(&self.text, line.checked_sub(1)?)?;
        Some(range.start.max(self.content_start())..range.end)
    }

    /// The offset after the byte-order mark, which is no part of the first line.
    fn content_start(&self) -> usize {
        if self.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
    }

    fn characters_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let totals = self.characters_before_block.get_or_init(|| count_by_block(bytes));
        let block = offset / BLOCK;
        totals[block] as usize + count_characters(&bytes[block * BLOCK..offset])
    }
}

/// For each block, and for the end of the text, how many characters come before it.
fn count_by_block(bytes: &[u8]) -> Vec<u32> {
    let mut totals = vec![0];
    let mut total = 0;
    for block in bytes.chunks(BLOCK) {
        total += count_characters(block) as u32;
        totals.push(total);
    }
    totals
}

/// Counts the bytes that start a character. In UTF-8, all others have the form `10xxxxxx`.
fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0b1100_0000 != 0b1000_0000).count()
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
