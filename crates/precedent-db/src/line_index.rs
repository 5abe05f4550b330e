//! From byte offsets to lines, and back.

use std::ops::Range;

/// Where the lines of one text start. LF, CR and CRLF each end a line, and lines count from 0.
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// The offset of each line's first byte. It is never empty: an empty text has one line.
    starts: Vec<u32>,
}

impl LineIndex {
    /// Finds the lines of `text`.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            // CRLF is one line break, which ends at its LF.
            if !bytes[at..].starts_with(b"\r\n") {
                starts.push(at as u32 + 1);
            }
        }
        Self { starts }
    }

    /// The line that holds the byte at `offset`. Past the end of the text, it is the last line.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// The offset at which a line starts, or `None` past the last line.
    pub fn line_start(&self, line: usize) -> Option<usize> {
        Some(*self.starts.get(line)? as usize)
    }

    /// The bytes of a line without its line break. `text` must be the text that was indexed.
    pub fn line_range(&self, text: &str, line: usize) -> Option<Range<usize>> {
        let start = self.line_start(line)?;
        let next = self.line_start(line + 1).unwrap_or(text.len());
        let content = text[start..next].trim_end_matches(['\n', '\r']);
        Some(start..start + content.len())
    }
}

/// The kind of line break that a text uses, going by its first.
pub fn line_break(text: &str) -> &'static str {
    let Some(at) = text.find(['\n', '\r']) else { return "\n" };
    let rest = &text[at..];
    if rest.starts_with("\r\n") {
        "\r\n"
    } else if rest.starts_with('\r') {
        "\r"
    } else {
        "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_break_ends_one_line() {
        let text = "a\r\nbb\rc\n";
        let index = LineIndex::new(text);
        let lines: Vec<_> = (0..5).map(|line| index.line_range(text, line)).collect();
        assert_eq!(lines, [Some(0..1), Some(3..5), Some(6..7), Some(8..8), None]);
        assert_eq!([0, 2, 3, 7, 8, 99].map(|offset| index.line_of(offset)), [0, 0, 1, 2, 3, 3]);
        assert_eq!(line_break(text), "\r\n");
    }
}
