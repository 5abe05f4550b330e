//! The ways in which editors save a text.

pub(crate) fn utf8_with_mark(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").into_bytes()
}

pub(crate) fn utf16_le(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub(crate) fn utf16_be(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()
}

pub(crate) fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

pub(crate) fn crlf(text: &str) -> Vec<u8> {
    text.replace('\n', "\r\n").into_bytes()
}

pub(crate) fn cr(text: &str) -> Vec<u8> {
    text.replace('\n', "\r").into_bytes()
}
