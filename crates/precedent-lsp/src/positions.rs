//! Between the protocol's positions and offsets in a text.

use std::ops::Range;

use lsp_types::Position;
use precedent_db::LineIndex;

/// What the columns of a position count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum PositionEncoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl PositionEncoding {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|encoding| encoding.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    /// How many columns a text takes.
    pub(crate) fn width(self, text: &str) -> u32 {
        let units = match self {
            // This test is far quicker than the counting that it mostly saves.
            _ if text.is_ascii() => text.len(),
            Self::Utf8 => text.len(),
            Self::Utf16 => text.encode_utf16().count(),
            Self::Utf32 => text.chars().count(),
        };
        units as u32
    }
}

/// Converts the positions of one text.
#[derive(Clone, Copy)]
pub(crate) struct PositionMap<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    encoding: PositionEncoding,
}

impl<'a> PositionMap<'a> {
    /// `lines` is the index of `text`.
    pub(crate) fn new(text: &'a str, lines: &'a LineIndex, encoding: PositionEncoding) -> Self {
        Self { text, lines, encoding }
    }

    /// `None` past the last line. A column past the end of its line means that end, as the protocol
    /// says, and one within a character means its start.
    pub(crate) fn offset(self, position: Position) -> Option<usize> {
        let line = self.lines.line_range(self.text, position.line as usize)?;
        let mut column = 0;
        for (index, character) in self.text[line.clone()].char_indices() {
            column += self.encoding.width(character.encode_utf8(&mut [0; 4]));
            if column > position.character {
                return Some(line.start + index);
            }
        }
        Some(line.end)
    }

    /// What lies past the end of the text is cut off, and a backward range is turned round.
    pub(crate) fn offsets(self, range: lsp_types::Range) -> Range<usize> {
        let start = self.offset(range.start).unwrap_or(self.text.len());
        let end = self.offset(range.end).unwrap_or(self.text.len());
        start.min(end)..start.max(end)
    }

    pub(crate) fn position(self, offset: usize) -> Position {
        let line = self.lines.line_of(offset);
        let line_start = self.lines.line_start(line).unwrap_or(0);
        let character = self.encoding.width(&self.text[line_start..offset]);
        Position { line: line as u32, character }
    }

    pub(crate) fn range(self, offsets: Range<usize>) -> lsp_types::Range {
        lsp_types::Range { start: self.position(offsets.start), end: self.position(offsets.end) }
    }
}
