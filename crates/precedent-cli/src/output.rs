//! The two output streams.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ColorChoice;

/// A buffered stream that keeps its first error and drops what follows, so that verbs need not
/// check each write and still reach their verdict.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write>>,
    pub(crate) is_terminal: bool,
    pub(crate) color: bool,
    error: Option<io::Error>,
}

impl Output {
    pub(crate) fn new(stream: impl Write + IsTerminal + 'static, choice: ColorChoice) -> Self {
        let wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let is_terminal = stream.is_terminal();
        let color =
            choice == ColorChoice::Always || choice == ColorChoice::Auto && wanted && is_terminal;
        Self {
            writer: BufWriter::with_capacity(1 << 16, Box::new(stream)),
            is_terminal,
            color,
            error: None,
        }
    }

    pub(crate) fn raw(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.writer.write_all(bytes).err();
        }
    }

    /// A line for people, which may quote the source.
    pub(crate) fn line(&mut self, text: impl AsRef<str>) {
        self.raw(printable(text.as_ref()).as_bytes());
        self.raw(b"\n");
    }

    pub(crate) fn json(&mut self, value: &impl serde::Serialize) {
        if self.error.is_none() {
            self.error = serde_json::to_writer(&mut self.writer, value).err().map(Into::into);
        }
        self.raw(b"\n");
    }

    /// Rows with their cells in columns.
    pub(crate) fn table<const N: usize>(&mut self, rows: &[[String; N]]) {
        let width = |cell: &str| unicode_width::UnicodeWidthStr::width(cell);
        let widths: [usize; N] = std::array::from_fn(|column| {
            rows.iter().map(|row| width(&row[column])).max().unwrap_or(0).min(80)
        });
        for row in rows {
            let cells = row.iter().zip(widths).map(|(cell, wanted)| {
                format!("{cell}{:1$}", "", wanted.saturating_sub(width(cell)) + 2)
            });
            self.line(cells.collect::<String>().trim_end());
        }
    }

    /// Returns whether the stream still takes output.
    pub(crate) fn flush(&mut self) -> bool {
        if self.error.is_none() {
            self.error = self.writer.flush().err();
        }
        self.error.is_none()
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.flush();
        self.error.map_or(Ok(()), Err)
    }
}

/// A visible stand-in for a character that would command a terminal, break a line or reorder one.
pub(crate) fn printable_char(character: char) -> char {
    match character {
        '\t' => character,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    match text.chars().all(|character| printable_char(character) == character) {
        true => text.into(),
        false => text.chars().map(printable_char).collect(),
    }
}

/// The text if it is short, else its start and its end.
pub(crate) fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    match text.len() > most {
        true => format!(
            "{}…{}",
            &text[..text.floor_char_boundary(most * 3 / 4)],
            &text[text.ceil_char_boundary(text.len() - most / 4)..]
        )
        .into(),
        false => text.into(),
    }
}

/// `1 file`, `2 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
