//! Looking at sixteen bytes at once, since a loop over bytes mispredicts the end of every run.

use wide::u8x16;

pub(super) const WIDTH: usize = 16;

/// Past the end of the text it holds zeros.
#[derive(Clone, Copy)]
pub(super) struct Window(u8x16);

impl Window {
    #[inline]
    pub(super) fn at(bytes: &[u8], offset: usize) -> Self {
        let rest = bytes.get(offset..).unwrap_or_default();
        match rest.first_chunk() {
            Some(&chunk) => Self(u8x16::from_array(chunk)),
            None => Self::padded(rest),
        }
    }

    #[cold]
    fn padded(rest: &[u8]) -> Self {
        Self(u8x16::from_array(std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0))))
    }

    /// The first `length` bytes, from 1 up to all, as a number.
    #[inline]
    pub(super) fn prefix(self, length: usize) -> u128 {
        const MASKS: [u128; WIDTH + 1] = {
            let (mut masks, mut length) = ([0; WIDTH + 1], 1);
            while length <= WIDTH {
                masks[length] = u128::MAX >> (8 * (WIDTH - length));
                length += 1;
            }
            masks
        };
        u128::from_le_bytes(self.0.to_array()) & MASKS[length]
    }

    /// The position of the first of these bytes.
    #[inline]
    pub(super) fn find<const N: usize>(self, bytes: [u8; N]) -> Option<usize> {
        let found =
            bytes.into_iter().fold(u8x16::ZERO, |all, byte| all | self.equal(byte)).to_bitmask();
        (found != 0).then_some(found.trailing_zeros() as usize)
    }

    /// How many spaces it starts with.
    #[inline]
    pub(super) fn spaces(self) -> usize {
        leading(self.equal(b' '))
    }

    /// How many ASCII characters of an identifier it starts with.
    #[inline]
    pub(super) fn word(self) -> usize {
        let within = |bytes: u8x16, first: u8, last: u8| {
            let rank = bytes - u8x16::splat(first);
            rank.min(u8x16::splat(last - first)).simd_eq(rank)
        };
        let letters = within(self.0 | u8x16::splat(0x20), b'a', b'z');
        leading(letters | within(self.0, b'0', b'9') | self.equal(b'_') | self.equal(b'$'))
    }

    #[inline]
    fn equal(self, byte: u8) -> u8x16 {
        self.0.simd_eq(u8x16::splat(byte))
    }
}

#[inline]
fn leading(matches: u8x16) -> usize {
    matches.to_bitmask().trailing_ones() as usize
}
