//! A stack that allocates only once it is deep.

use alloc::vec::Vec;

/// Few expressions have more operators waiting than this. An allocation would cost a short
/// expression more than all the rest of its fold.
const INLINE: usize = 8;

/// A stack whose first few values lie in the struct itself.
pub struct SmallStack<T> {
    len: usize,
    bottom: [Option<T>; INLINE],
    overflow: Vec<T>,
}

impl<T> Default for SmallStack<T> {
    #[inline]
    fn default() -> Self {
        Self { len: 0, bottom: core::array::from_fn(|_| None), overflow: Vec::new() }
    }
}

impl<T> SmallStack<T> {
    /// Puts a value on top.
    #[inline]
    pub fn push(&mut self, value: T) {
        match self.bottom.get_mut(self.len) {
            Some(slot) => *slot = Some(value),
            None => self.overflow.push(value),
        }
        self.len += 1;
    }

    /// Takes the value on top.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        match self.bottom.get_mut(self.len) {
            Some(slot) => slot.take(),
            None => self.overflow.pop(),
        }
    }

    /// The value with `depth` others above it, so that 0 is the top.
    #[inline]
    pub fn peek(&self, depth: usize) -> Option<&T> {
        let index = self.len.checked_sub(depth + 1)?;
        match self.bottom.get(index) {
            Some(slot) => slot.as_ref(),
            None => self.overflow.get(index - INLINE),
        }
    }
}
