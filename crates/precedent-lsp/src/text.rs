//! Between the protocol's positions and offsets in a text.

use std::ops::Range;

use lsp_types::Position;

/// What the columns of a position count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(crate) const ALL: [Self; 3] = [Self::Utf8, Self::Utf16, Self::Utf32];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    pub(crate) fn width(self, text: &str) -> u32 {
        (match self {
            Self::Utf16 if !text.is_ascii() => text.encode_utf16().count(),
            Self::Utf32 => text.chars().count(),
            _ => text.len(),
        }) as u32
    }
}

/// A text with the start of each line. LF, CR and CRLF each end one.
pub(crate) struct Lines<'a> {
    pub(crate) text: &'a str,
    starts: Vec<usize>,
    encoding: Encoding,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str, encoding: Encoding) -> Self {
        let bytes = text.as_bytes();
        let ends = (0..bytes.len()).filter(|&at| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        });
        Self { text, starts: [0].into_iter().chain(ends.map(|at| at + 1)).collect(), encoding }
    }

    /// `None` past the last line. A column past the end of its line means that end, as the protocol
    /// says, and one within a character means its start.
    pub(crate) fn offset(&self, position: Position) -> Option<usize> {
        let line = position.line as usize;
        let (start, end) = (
            *self.starts.get(line)?,
            self.starts.get(line + 1).copied().unwrap_or(self.text.len()),
        );
        let (content, mut column) = (self.text[start..end].trim_end_matches(['\n', '\r']), 0);
        let mut characters = content.char_indices().skip_while(|&(at, character)| {
            column += self.encoding.width(&content[at..at + character.len_utf8()]);
            column <= position.character
        });
        Some(start + characters.next().map_or(content.len(), |(at, _)| at))
    }

    /// What lies past the end of the text is cut off.
    pub(crate) fn offsets(&self, range: lsp_types::Range) -> Range<usize> {
        let [start, end] = [range.start, range.end]
            .map(|position| self.offset(position).unwrap_or(self.text.len()));
        start.min(end)..start.max(end)
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line: line as u32,
            character: self.encoding.width(&self.text[self.starts[line]..offset]),
        }
    }

    pub(crate) fn range(&self, offsets: Range<usize>) -> lsp_types::Range {
        lsp_types::Range { start: self.position(offsets.start), end: self.position(offsets.end) }
    }

    pub(crate) fn line_break(&self) -> &'static str {
        match self.starts.get(1).map(|&start| &self.text[..start]) {
            Some(line) if line.ends_with("\r\n") => "\r\n",
            Some(line) if line.ends_with('\r') => "\r",
            _ => "\n",
        }
    }
}
