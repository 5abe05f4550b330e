//! Where the words and the indentations of a text end.
//!
//! The lexer cannot go on to the next token until it knows the length of this one. To compare bytes
//! takes several steps, each of which waits for the last. So all bytes are classified in advance, where
//! nothing waits, and a length is then just a count of bits.

use super::window::Window;

/// The runs of two classes of bytes in one text.
pub(super) struct Runs {
    /// The ASCII characters of identifiers.
    pub(super) word: ByteClass,
    pub(super) space: ByteClass,
}

impl Runs {
    pub(super) fn of(text: &str) -> Self {
        Self {
            word: ByteClass::new(text, Window::word_bits),
            space: ByteClass::new(text, Window::space_bits),
        }
    }
}

/// One bit for each byte of a text, which is set if that byte is in the class.
pub(super) struct ByteClass(Vec<u8>);

impl ByteClass {
    /// The bits of this many empty windows follow those of the text, so that 64 can be read anywhere.
    const PADDING: usize = 4;
    /// Of 64 bits that are read, up to seven are for bytes before the wanted one.
    const BITS_AT_ONCE: usize = 64 - 7;

    /// `classify` gives the bits of one window.
    fn new(text: &str, classify: impl Fn(Window) -> u16) -> Self {
        let bits_of = |bytes: &[u8]| classify(Window::at(bytes, 0)).to_le_bytes();
        let (whole_windows, rest) = text.as_bytes().as_chunks::<{ Window::WIDTH }>();
        let mut bits = Vec::with_capacity(whole_windows.len() + 1 + Self::PADDING);
        bits.extend(whole_windows.iter().map(|bytes| bits_of(bytes)));
        bits.push(bits_of(rest));
        bits.extend([[0; 2]; Self::PADDING]);
        Self(bits.into_flattened())
    }

    /// The offset of the first byte from `at` on that is not in the class.
    #[inline(always)]
    pub(super) fn end_of_run(&self, mut at: usize) -> usize {
        loop {
            let bytes = self.0[at / 8..][..8].try_into().expect("the slice has eight bytes");
            let length = (u64::from_le_bytes(bytes) >> (at % 8)).trailing_ones() as usize;
            at += length;
            if length < Self::BITS_AT_ONCE {
                return at;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_of_any_length_ends_at_its_last_byte_wherever_it_starts() {
        for start in 0..20 {
            for length in 0..140 {
                for after in ["", "é+"] {
                    let text = format!("{}{}{after}", " ".repeat(start), "a".repeat(length));
                    let runs = Runs::of(&text);
                    assert_eq!(runs.space.end_of_run(0), start, "{text}");
                    assert_eq!(runs.word.end_of_run(start), start + length, "{text}");
                }
            }
        }
    }
}
