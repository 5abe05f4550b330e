//! Numbering the distinct operators of each body.

use la_arena::{Arena, Idx, RawIdx};
use precedent_core::internal::OperatorRef;
use rustc_hash::FxHashMap;

/// Gathers the operators of one body after another.
#[derive(Default)]
pub(crate) struct OperatorInterner {
    /// Those of the current body, in the order of their ids.
    current: Vec<OperatorRef>,
    /// For each operator of the file, its position in the last body that had it. Bodies are small
    /// and mostly use the same operators, so emptying this for each would cost more than it saves.
    last_positions: FxHashMap<OperatorRef, usize>,
}

impl OperatorInterner {
    /// The id of `operator` in the current body, to which it is added if it is new there.
    pub(crate) fn intern(&mut self, operator: OperatorRef) -> Idx<OperatorRef> {
        let position = match self.last_positions.get_mut(&operator) {
            Some(position) => position,
            None => self.last_positions.entry(operator.clone()).or_default(),
        };
        if self.current.get(*position) != Some(&operator) {
            *position = self.current.len();
            self.current.push(operator);
        }
        Idx::from_raw(RawIdx::from_u32(*position as u32))
    }

    /// The operators of the current body. The next body starts with none.
    pub(crate) fn finish_body(&mut self) -> Arena<OperatorRef> {
        let mut operators = Arena::with_capacity(self.current.len());
        operators.extend(self.current.drain(..));
        operators
    }
}
