//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ColorChoice;
use unicode_width::UnicodeWidthStr;

use crate::phrasing::printable;

const BUFFER_BYTES: usize = 1 << 16;

/// A cell that is wider than this sticks out, and does not widen its whole column.
const MAX_COLUMN_WIDTH: usize = 80;
const COLUMN_GAP: usize = 2;

/// A buffered stream that keeps its first error and drops what follows. So a verb need not check
/// each write, and still gets as far as its exit status.
pub(crate) struct Stream {
    writer: BufWriter<Box<dyn Write>>,
    pub(crate) is_terminal: bool,
    pub(crate) has_color: bool,
    error: Option<io::Error>,
}

impl Stream {
    pub(crate) fn new(stream: impl Write + IsTerminal + 'static, color: ColorChoice) -> Self {
        let is_terminal = stream.is_terminal();
        let has_color = match color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => is_terminal && environment_allows_color(),
        };
        Self {
            writer: BufWriter::with_capacity(BUFFER_BYTES, Box::new(stream)),
            is_terminal,
            has_color,
            error: None,
        }
    }

    /// Writes the bytes as they are.
    pub(crate) fn raw(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.writer.write_all(bytes).err();
        }
    }

    /// Writes a line for people. It may quote the source, so control characters are made visible.
    pub(crate) fn line(&mut self, text: impl AsRef<str>) {
        self.raw(printable(text.as_ref()).as_bytes());
        self.raw(b"\n");
    }

    pub(crate) fn lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        for line in lines {
            self.line(line);
        }
    }

    /// Writes one line of JSON.
    pub(crate) fn json(&mut self, value: &impl serde::Serialize) {
        if self.error.is_none()
            && let Err(error) = serde_json::to_writer(&mut self.writer, value)
        {
            self.error = Some(error.into());
        }
        self.raw(b"\n");
    }

    /// Writes rows with their cells in columns.
    pub(crate) fn columns<const N: usize>(&mut self, rows: &[[String; N]]) {
        let mut widths = [0; N];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().clamp(*width, MAX_COLUMN_WIDTH);
            }
        }
        for row in rows {
            let mut line = String::new();
            for (width, cell) in widths.iter().zip(row) {
                let padding = width.saturating_sub(cell.width()) + COLUMN_GAP;
                line += cell;
                line += &" ".repeat(padding);
            }
            self.line(line.trim_end());
        }
    }

    pub(crate) fn flush(&mut self) {
        if self.error.is_none() {
            self.error = self.writer.flush().err();
        }
    }

    /// Whether a write has failed, as when the reader has gone.
    pub(crate) fn is_closed(&self) -> bool {
        self.error.is_some()
    }

    /// Flushes, and gives the first error if there was one.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.flush();
        match self.error {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }
}

fn environment_allows_color() -> bool {
    let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    !is_declined && !is_dumb
}
