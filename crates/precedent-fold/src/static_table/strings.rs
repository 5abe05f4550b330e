//! Strings in `const fn`: comparing them, reading levels, and compile errors that name things.

/// A level is counted in these parts of one, since a `const fn` of Rust 1.70 has no floats.
pub(crate) const PARTS: i64 = 1_000_000;

pub(crate) const fn equal(first: &str, second: &str) -> bool {
    let first = first.as_bytes();
    let second = second.as_bytes();
    if first.len() != second.len() {
        return false;
    }
    let mut at = 0;
    while at < first.len() {
        if first[at] != second[at] {
            return false;
        }
        at += 1;
    }
    true
}

/// The level that a name such as `6` or `6.5` stands for, in [`PARTS`].
pub(crate) const fn level(name: &str) -> Option<i64> {
    let digits = name.as_bytes();
    if !matches!(digits, [b'0'..=b'9', ..]) {
        return None;
    }
    let mut whole = 0;
    let mut at = 0;
    while at < digits.len() && digits[at].is_ascii_digit() && whole <= u32::MAX as i64 {
        whole = whole * 10 + (digits[at] - b'0') as i64;
        at += 1;
    }
    let mut level = whole * PARTS;
    if at < digits.len() && digits[at] == b'.' {
        at += 1;
        let mut weight = PARTS / 10;
        while at < digits.len() && digits[at].is_ascii_digit() && weight > 0 {
            level += weight * (digits[at] - b'0') as i64;
            weight /= 10;
            at += 1;
        }
    }
    if at < digits.len() {
        compile_error(&["`", name, "` is no level: use up to nine digits and six decimals"]);
    }
    Some(level)
}

/// The first token of a form such as `_ ? _ : _`. A spelling with no `_` for an operand is all token.
pub(crate) const fn first_token(spelling: &str) -> &str {
    let mut token = spelling.as_bytes();
    if let [b'_', b' ', rest @ ..] = token {
        token = rest;
    }
    let mut length = 0;
    while length < token.len() && !is_operand_at(token, length) {
        length += 1;
    }
    text_of(token, length)
}

/// Whether a form has an operand between two of its tokens.
pub(crate) const fn has_several_tokens(spelling: &str) -> bool {
    let form = spelling.as_bytes();
    let mut at = 0;
    while at + 2 < form.len() {
        if is_operand_at(form, at) {
            return true;
        }
        at += 1;
    }
    false
}

/// Whether a space and a lone `_` start at `at`.
const fn is_operand_at(form: &[u8], at: usize) -> bool {
    let underscore = at + 1 < form.len() && form[at] == b' ' && form[at + 1] == b'_';
    underscore && (at + 2 == form.len() || form[at + 2] == b' ')
}

/// The first `length` bytes, or fewer if those end within a character.
const fn text_of(mut bytes: &[u8], length: usize) -> &str {
    while let [start @ .., _] = bytes {
        if bytes.len() <= length {
            if let Ok(text) = core::str::from_utf8(bytes) {
                return text;
            }
        }
        bytes = start;
    }
    ""
}

/// The text of a compile error. A `const fn` can panic with one string, but cannot format.
pub(crate) struct Message {
    bytes: [u8; 400],
    length: usize,
}

impl Message {
    pub(crate) const EMPTY: Self = Self { bytes: [0; 400], length: 0 };

    /// Adds as much of `parts` as fits.
    pub(crate) const fn with(mut self, mut parts: &[&str]) -> Self {
        while let [part, rest @ ..] = parts {
            let mut at = 0;
            while at < part.len() && self.length < self.bytes.len() {
                self.bytes[self.length] = part.as_bytes()[at];
                self.length += 1;
                at += 1;
            }
            parts = rest;
        }
        self
    }

    pub(crate) const fn fail(self) -> ! {
        panic!("{}", text_of(&self.bytes, self.length))
    }
}

pub(crate) const fn compile_error(parts: &[&str]) -> ! {
    Message::EMPTY.with(parts).fail()
}
