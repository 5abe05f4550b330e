//! Looking at sixteen bytes at once.
//!
//! A loop over the bytes of a word ends at a point that the processor cannot predict. With SIMD
//! instructions, sixteen of them are compared with no branch at all.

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

    /// The first `length` bytes, with zeros after them. A greater length leaves all of it.
    #[inline]
    pub(super) fn truncated(self, length: usize) -> Self {
        // Sliding a window over these bytes gives a mask of any length.
        const ONES_THEN_ZEROS: &[u8] = [[0xff; Window::WIDTH], [0; Window::WIDTH]].as_flattened();
        let mask = Self::at(ONES_THEN_ZEROS, Self::WIDTH.saturating_sub(length));
        Self(self.0 & mask.0)
    }

    /// The first eight bytes as a number.
    #[inline]
    pub(super) fn first_half(self) -> u64 {
        u128::from_le_bytes(self.0.to_array()) as u64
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

    /// One bit for each byte, which is set for a space.
    #[inline]
    pub(super) fn space_bits(self) -> u16 {
        self.equals(b' ').to_bitmask() as u16
    }

    /// One bit for each byte, which is set for an ASCII character of an identifier.
    #[inline]
    pub(super) fn word_bits(self) -> u16 {
        // This bit is all that tells an ASCII capital from its small letter.
        let lower_case = Self(self.0 | u8x16::splat(0x20));
        let letters = lower_case.is_between(b'a', b'z');
        let digits = self.is_between(b'0', b'9');
        (letters | digits | self.equals(b'_') | self.equals(b'$')).to_bitmask() as u16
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
