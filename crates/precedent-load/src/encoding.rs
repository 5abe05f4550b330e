//! Reading files as people save them, and writing them back the same way.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::{path::Path, sync::Arc};

use precedent_core::{Code, Diagnostic};
use precedent_syntax::Span;

use crate::Error;

pub const MAX_SIZE: u64 = 64 << 20;

/// Stands in for a byte that is not UTF-8. It is one byte itself, so offsets stay right.
const SUBSTITUTE: u8 = 0x1a;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceText {
    /// With the byte-order mark, if there was one.
    pub text: Arc<str>,
    encoding: Encoding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    /// With the offset and the real byte of each substitute in the text.
    MostlyUtf8(Vec<(usize, u8)>),
    Utf16 {
        big_endian: bool,
    },
}

pub fn read(path: &Path) -> Result<SourceText, Error> {
    let failed = |error: std::io::Error| Error::read(path, error);
    let mut options = File::options();
    // Opening a pipe would otherwise wait for a writer.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK);
    let file = options.read(true).open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    if !metadata.is_file() {
        return Err(Error::read(path, "it is not a regular file"));
    }
    if metadata.len() > MAX_SIZE {
        return Err(Error::TooLarge { path: path.to_owned() });
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    file.take(metadata.len()).read_to_end(&mut bytes).map_err(failed)?;
    decode(bytes).map_err(|cause| Error::read(path, cause))
}

pub fn decode(mut bytes: Vec<u8>) -> Result<SourceText, &'static str> {
    let big_endian = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is UTF-32; save it as UTF-8");
        }
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=255, 0, ..] => Some(false),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=255, ..] => Some(true),
        _ => None,
    };
    if let Some(big_endian) = big_endian {
        let (pairs, rest) = bytes.as_chunks::<2>();
        let units = pairs.iter().map(|&pair| {
            if big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) }
        });
        let text = char::decode_utf16(units)
            .collect::<Result<String, _>>()
            .ok()
            .filter(|_| rest.is_empty());
        let text = text.ok_or("it starts as UTF-16, but is not valid UTF-16")?;
        return Ok(SourceText { text: text.into(), encoding: Encoding::Utf16 { big_endian } });
    }
    if bytes.iter().take(1024).filter(|&&byte| byte == 0).count() > 2 {
        return Err("it is a binary file");
    }
    if let Ok(text) = str::from_utf8(&bytes) {
        return Ok(SourceText { text: text.into(), encoding: Encoding::Utf8 });
    }
    let (mut replaced, mut at) = (Vec::new(), 0);
    for chunk in bytes.utf8_chunks() {
        let literal = chunk.valid().bytes().enumerate().filter(|&(_, byte)| byte == SUBSTITUTE);
        replaced.extend(literal.map(|(offset, byte)| (at + offset, byte)));
        at += chunk.valid().len();
        replaced.extend((at..).zip(chunk.invalid().iter().copied()));
        at += chunk.invalid().len();
    }
    replaced.iter().for_each(|&(offset, _)| bytes[offset] = SUBSTITUTE);
    Ok(SourceText {
        text: String::from_utf8_lossy(&bytes).into(),
        encoding: Encoding::MostlyUtf8(replaced),
    })
}

impl From<Arc<str>> for SourceText {
    fn from(text: Arc<str>) -> Self {
        Self { text, encoding: Encoding::Utf8 }
    }
}

impl SourceText {
    /// A warning if some bytes were not UTF-8.
    pub fn warning(&self) -> Option<Diagnostic<Span>> {
        let Encoding::MostlyUtf8(replaced) = &self.encoding else { return None };
        let mut invalid = replaced.iter().filter(|(_, byte)| *byte != SUBSTITUTE);
        let &(offset, byte) = invalid.next()?;
        let more = match invalid.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        let message = format!(
            "this file is not valid UTF-8, at byte {byte:#04x}{more}; it may be in Latin-1"
        );
        Some(
            Diagnostic::warning(Code::InvalidEncoding, Span::new(offset, offset + 1), message)
                .with_label("not UTF-8"),
        )
    }

    /// `text` in this file's encoding; `None` if an edit has dropped a byte that was not UTF-8.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        match &self.encoding {
            Encoding::Utf8 => Some(text.into()),
            Encoding::Utf16 { big_endian } => {
                let order = if *big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Some(text.encode_utf16().flat_map(order).collect())
            }
            Encoding::MostlyUtf8(replaced) => {
                let mut originals = replaced.iter().map(|&(_, byte)| byte);
                let bytes = text
                    .bytes()
                    .map(|byte| if byte == SUBSTITUTE { originals.next() } else { Some(byte) });
                bytes.collect::<Option<Vec<u8>>>().filter(|_| originals.next().is_none())
            }
        }
    }
}

/// Replaces the text of a file, if it still is `before`. The file is whole at every moment, and
/// keeps its encoding, owner and permissions; a symbolic link to it stays one.
pub fn rewrite(path: &Path, before: &str, after: &str) -> Result<(), Error> {
    let refuse = |cause: &str| Error::Write { path: path.to_owned(), cause: cause.to_owned() };
    let failed = |error: std::io::Error| refuse(&error.to_string());
    let real = fs::canonicalize(path).map_err(failed)?;
    let metadata = fs::metadata(&real).map_err(failed)?;
    let current = read(&real)?;
    // Through a link, the same fix may have reached the file already.
    if *current.text == *after {
        return Ok(());
    }
    if *current.text != *before {
        return Err(refuse("it has changed since it was read, and was left alone"));
    }
    if metadata.permissions().readonly() {
        return Err(refuse("it is read-only"));
    }
    let bytes = current
        .encode(after)
        .ok_or_else(|| refuse("the fix would lose bytes that are not UTF-8"))?;
    let mut temporary =
        tempfile::NamedTempFile::new_in(real.parent().unwrap_or(&real)).map_err(failed)?;
    temporary.write_all(&bytes).map_err(failed)?;
    // Only a privileged user may give a file away, and only such a user needs to.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(temporary.as_file(), Some(metadata.uid()), None);
        if temporary.as_file().metadata().map_err(failed)?.gid() != metadata.gid() {
            fchown(temporary.as_file(), None, Some(metadata.gid()))
                .map_err(|_| refuse("it would lose its group, which you are not in"))?;
        }
    }
    temporary.as_file().set_permissions(metadata.permissions()).map_err(failed)?;
    temporary.as_file().sync_all().map_err(failed)?;
    if read(&real)? != current {
        return Err(refuse("it has changed since it was read, and was left alone"));
    }
    temporary.persist(&real).map_err(|error| failed(error.error))?;
    Ok(())
}
