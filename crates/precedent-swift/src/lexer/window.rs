//! Looking at sixteen bytes at once.
//!
//! A loop over the bytes of a word ends at a point that the processor cannot predict. With SIMD
//! instructions, the length of most words and indentations is found with no branch at all.

use wide::u8x16;

/// Sixteen bytes of a text. Past the end of the text it holds zeros.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Window(u8x16);

impl Window {
    pub(super) const WIDTH: usize = 16;

    #[inline]
    pub(super) fn at(bytes: &[u8], offset: usize) -> Self {
        match bytes.get(offset..offset + Self::WIDTH).and_then(<[u8]>::first_chunk) {
            Some(&chunk) => Self(u8x16::from_array(chunk)),
            None => Self::padded(bytes, offset),
        }
    }

    #[cold]
    fn padded(bytes: &[u8], offset: usize) -> Self {
        let byte = |index: usize| bytes.get(offset + index).copied().unwrap_or(0);
        Self(u8x16::from_array(std::array::from_fn(byte)))
    }

    /// The first `length` bytes, with zeros after them.
    #[inline]
    pub(super) fn truncated(self, length: usize) -> Self {
        // Sliding a window over these bytes gives a mask of any length.
        const ONES_THEN_ZEROS: &[u8] = [[0xff; Window::WIDTH], [0; Window::WIDTH]].as_flattened();
        let mask = Self::at(ONES_THEN_ZEROS, Self::WIDTH - length);
        Self(self.0 & mask.0)
    }

    /// The first eight bytes as a number.
    #[inline]
    pub(super) fn first_half(self) -> u64 {
        u128::from_le_bytes(self.0.to_array()) as u64
    }

    #[inline]
    pub(super) fn is_ascii(self) -> bool {
        // The mask is made of each byte's highest bit.
        self.0.to_bitmask() == 0
    }

    /// The index of the first byte that is one of `wanted`.
    #[inline]
    pub(super) fn find_any<const N: usize>(self, wanted: [u8; N]) -> Option<usize> {
        let mut matches = u8x16::ZERO;
        for byte in wanted {
            matches |= self.equals(byte);
        }
        let mask = matches.to_bitmask();
        (mask != 0).then_some(mask.trailing_zeros() as usize)
    }

    /// How many spaces it starts with.
    #[inline]
    pub(super) fn leading_spaces(self) -> usize {
        count_leading(self.equals(b' '))
    }

    /// How many ASCII characters of an identifier it starts with.
    #[inline]
    pub(super) fn leading_word(self) -> usize {
        // This bit is all that tells an ASCII capital from its small letter.
        let lower_case = Self(self.0 | u8x16::splat(0x20));
        let letters = lower_case.is_between(b'a', b'z');
        let digits = self.is_between(b'0', b'9');
        count_leading(letters | digits | self.equals(b'_') | self.equals(b'$'))
    }

    /// For each byte, all ones if it is `byte`, and else zero.
    #[inline]
    fn equals(self, byte: u8) -> u8x16 {
        self.0.simd_eq(u8x16::splat(byte))
    }

    /// For each byte, all ones if it is in `first..=last`, and else zero.
    #[inline]
    fn is_between(self, first: u8, last: u8) -> u8x16 {
        // A byte below `first` wraps around to a large distance.
        let distance = self.0 - u8x16::splat(first);
        distance.min(u8x16::splat(last - first)).simd_eq(distance)
    }
}

/// How many bytes from the first on are all ones.
#[inline]
fn count_leading(matches: u8x16) -> usize {
    matches.to_bitmask().trailing_ones() as usize
}
