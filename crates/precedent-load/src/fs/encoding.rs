//! Reading files as people save them: UTF-8, UTF-16, or UTF-8 with stray bytes of another encoding.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use super::descriptors::patiently;
use crate::error::LoadError;

pub const MAX_SIZE: u64 = 64 << 20;

/// Stands in for a byte that is not UTF-8. It is one byte itself, so offsets stay right.
pub(crate) const SUBSTITUTE: u8 = 0x1a;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceText {
    /// With the byte-order mark, if there was one.
    pub text: Arc<str>,
    encoding: Encoding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    /// With what each [`SUBSTITUTE`] in the text stands for.
    MostlyUtf8(Vec<Substitution>),
    Utf16(ByteOrder),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Substitution {
    offset: usize,
    original: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ByteOrder {
    Little,
    Big,
}

pub fn read(path: &Path) -> Result<SourceText, LoadError> {
    read_through(path, &mut Vec::new())
}

/// Like [`read`], with a `buffer` that can serve for many files.
pub(crate) fn read_through(path: &Path, buffer: &mut Vec<u8>) -> Result<SourceText, LoadError> {
    let failed = |error: std::io::Error| LoadError::read(path, error);
    let mut options = File::options();
    // Opening a pipe would otherwise wait for a writer.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK);
    let file = patiently(|| options.read(true).open(path)).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    if !metadata.is_file() {
        return Err(LoadError::read(path, "it is not a regular file"));
    }
    if metadata.len() > MAX_SIZE {
        return Err(LoadError::TooLarge { path: path.to_owned() });
    }
    // With the room already filled, the whole file comes in one call of the system.
    let size = metadata.len() as usize;
    if buffer.len() < size {
        buffer.resize(size, 0);
    }
    let length = fill(file, &mut buffer[..size]).map_err(failed)?;
    decode(&buffer[..length]).map_err(|cause| LoadError::read(path, cause))
}

/// Returns the number of bytes read, which is less than asked for if the file has just shrunk.
fn fill(mut file: File, buffer: &mut [u8]) -> std::io::Result<usize> {
    let mut length = 0;
    while length < buffer.len() {
        match file.read(&mut buffer[length..]) {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(length)
}

pub fn decode(bytes: &[u8]) -> Result<SourceText, &'static str> {
    // Without a byte-order mark, UTF-16 shows by the zero half of its first two characters.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("it is UTF-32; save it as UTF-8"),
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=255, 0, ..] => decode_utf16(bytes, ByteOrder::Little),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=255, ..] => decode_utf16(bytes, ByteOrder::Big),
        _ if looks_binary(bytes) => Err("it is a binary file"),
        _ => Ok(match str::from_utf8(bytes) {
            Ok(text) => SourceText { text: text.into(), encoding: Encoding::Utf8 },
            Err(_) => decode_mostly_utf8(bytes),
        }),
    }
}

fn looks_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1024)];
    start.contains(&0) && start.iter().filter(|&&byte| byte == 0).count() > 2
}

fn decode_utf16(bytes: &[u8], order: ByteOrder) -> Result<SourceText, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let units = pairs.iter().map(|&pair| match order {
        ByteOrder::Little => u16::from_le_bytes(pair),
        ByteOrder::Big => u16::from_be_bytes(pair),
    });
    match char::decode_utf16(units).collect::<Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => {
            Ok(SourceText { text: text.into(), encoding: Encoding::Utf16(order) })
        }
        _ => Err("it starts as UTF-16, but is not valid UTF-16"),
    }
}

fn decode_mostly_utf8(bytes: &[u8]) -> SourceText {
    let mut text = String::with_capacity(bytes.len());
    let mut substitutions = Vec::new();
    for chunk in bytes.utf8_chunks() {
        // A substitute that the file itself has stands for itself.
        for (at, _) in chunk.valid().match_indices(char::from(SUBSTITUTE)) {
            substitutions.push(Substitution { offset: text.len() + at, original: SUBSTITUTE });
        }
        text.push_str(chunk.valid());
        for &original in chunk.invalid() {
            substitutions.push(Substitution { offset: text.len(), original });
            text.push(char::from(SUBSTITUTE));
        }
    }
    SourceText { text: text.into(), encoding: Encoding::MostlyUtf8(substitutions) }
}

impl From<Arc<str>> for SourceText {
    fn from(text: Arc<str>) -> Self {
        Self { text, encoding: Encoding::Utf8 }
    }
}

impl SourceText {
    /// A warning if some bytes were not UTF-8.
    pub(crate) fn warning(&self) -> Option<Diagnostic<Span>> {
        let Encoding::MostlyUtf8(substitutions) = &self.encoding else { return None };
        let mut invalid = substitutions.iter().filter(|one| one.original != SUBSTITUTE);
        let &Substitution { offset, original } = invalid.next()?;
        let more = match invalid.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        let message = format!(
            "this file is not valid UTF-8, at byte {original:#04x}{more}; it may be in Latin-1"
        );
        let span = Span::new(offset, offset + 1);
        Some(Diagnostic::warning(Code::InvalidEncoding, span, message).with_label("not UTF-8"))
    }

    /// `text` in this file's encoding; `None` if an edit has dropped a byte that was not UTF-8.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        match &self.encoding {
            Encoding::Utf8 => Some(text.into()),
            Encoding::Utf16(ByteOrder::Little) => {
                Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
            }
            Encoding::Utf16(ByteOrder::Big) => {
                Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
            }
            Encoding::MostlyUtf8(substitutions) => {
                let mut bytes = Vec::from(text);
                let mut unused = substitutions.iter();
                for byte in bytes.iter_mut().filter(|byte| **byte == SUBSTITUTE) {
                    *byte = unused.next()?.original;
                }
                unused.next().is_none().then_some(bytes)
            }
        }
    }
}

/// A text to work on, and what is wrong with the file that it came from.
pub struct LoadedText {
    /// Empty if the file could not be read.
    pub text: Arc<str>,
    pub problem: Option<Diagnostic<Span>>,
}

impl LoadedText {
    /// `name` is what reports call the file.
    pub(crate) fn new(
        source: Result<SourceText, LoadError>,
        name: impl FnOnce() -> PathBuf,
    ) -> Self {
        match source {
            Ok(source) => Self { problem: source.warning(), text: source.text },
            Err(error) => {
                Self { text: "".into(), problem: Some(error.renamed(|_| name()).diagnostic()) }
            }
        }
    }
}
