//! Numbering the distinct operators of each body.

use la_arena::{Arena, Idx, RawIdx};
use precedent_core::internal::OperatorRef;
use rustc_hash::FxHashMap;

/// To compare an operator with this many others is quicker than to hash it. Few bodies have more.
const FEW: usize = 8;

/// Gathers the operators of one body after another.
#[derive(Default)]
pub(crate) struct OperatorInterner {
    /// Those of the current body, in the order of their ids.
    current: Vec<OperatorRef>,
    /// The positions of all but the first [`FEW`].
    later_positions: FxHashMap<OperatorRef, usize>,
}

impl OperatorInterner {
    /// The id of `operator` in the current body, to which it is added if it is new there.
    pub(crate) fn intern(&mut self, operator: OperatorRef) -> Idx<OperatorRef> {
        let unused = self.current.len();
        let position = match self.current.iter().take(FEW).position(|known| *known == operator) {
            Some(position) => position,
            None if unused < FEW => unused,
            None => *self.later_positions.entry(operator.clone()).or_insert(unused),
        };
        if position == unused {
            self.current.push(operator);
        }
        Idx::from_raw(RawIdx::from_u32(position as u32))
    }

    /// The operators of the current body. The next body starts with none.
    pub(crate) fn finish_body(&mut self) -> Arena<OperatorRef> {
        self.later_positions = FxHashMap::default();
        let mut operators = Arena::with_capacity(self.current.len());
        operators.extend(self.current.drain(..));
        operators
    }
}
