//! A table's verdicts as sets of bits, for the pairs of operators that need no check.

use precedent_order::{Associativity, Comparison};

use crate::declarations::Fixity;
use crate::order::compare::Verdict;
use crate::resolve::meaning::Meaning;
use crate::table::name_map::NameMap;

/// A set of a table's meanings, with a bit for each of the first 64.
pub(crate) type MeaningSet = u64;

/// How an operator nests with those to its left. It may have a fault beside any that is in neither set.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct OperatorNesting {
    /// The set of its own meaning alone.
    pub(crate) own: MeaningSet,
    /// Those whose operations become its left operand.
    pub(crate) takes: MeaningSet,
    /// Those whose right operand its operation is.
    pub(crate) under: MeaningSet,
}

impl OperatorNesting {
    /// That of the meaning at `position`, unless the fold has anything to check about that itself.
    pub(crate) fn new(
        meanings: &[Meaning],
        position: usize,
        compare: impl Fn(&Meaning, &Meaning) -> Verdict,
    ) -> Option<Self> {
        let meaning = &meanings[position];
        let plain = meaning.certain && !meaning.statement && !meaning.cast;
        let own = MeaningSet::checked_shl(1, position as u32).filter(|_| plain)?;
        let mut nesting = Self { own, ..Self::default() };
        for (bit, left) in (0..MeaningSet::BITS).zip(meanings) {
            let Verdict { comparison, known: true } = compare(left, meaning) else { continue };
            match comparison {
                Comparison::Higher | Comparison::Same(Associativity::Left) => {
                    nesting.takes |= 1 << bit;
                }
                Comparison::Lower | Comparison::Same(Associativity::Right) => {
                    nesting.under |= 1 << bit;
                }
                _ => {}
            }
        }
        Some(nesting)
    }
}

/// For each fixity, the position of an operator's meaning among those of its table.
pub(crate) type Positions = [u32; Fixity::ALL.len()];

/// The nesting of each operator of a table that has one.
#[derive(Clone, Copy)]
pub struct Nestings<'a> {
    pub(crate) operators: &'a NameMap<Positions>,
    pub(crate) by_position: &'a [Option<OperatorNesting>],
}

impl<'a> Nestings<'a> {
    #[inline]
    pub(crate) fn get(self, name: &str, fixity: Fixity) -> Option<&'a OperatorNesting> {
        self.by_position.get(self.operators.get(name)?[fixity as usize] as usize)?.as_ref()
    }
}
