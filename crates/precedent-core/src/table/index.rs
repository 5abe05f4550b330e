//! Every operator of a table, resolved and compared in advance.

use precedent_fold::internal::OperatorId;

use crate::declarations::Fixity;
use crate::declarations::name::Name;
use crate::declarations::wildcard::Wildcard;
use crate::order::operators::{OperatorComparison, compare_operators};
use crate::prelude::*;
use crate::program::symbols::Symbol;
use crate::resolve::meaning::{Meaning, OperatorRef};
use crate::resolve::spelling::by_any_spelling;
use crate::table::files::CheckedFiles;
use crate::table::name_map::NameMap;

/// The pairs of meanings grow with the square of their number. Past this many, a pair is compared
/// when it is met.
const MAX_COMPARED: usize = 256;

/// A position among the distinct meanings of a table. Operators that behave alike share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MeaningId(u32);

impl MeaningId {
    /// The first meanings of every table are those of unknown operators.
    #[inline]
    fn unknown(fixity: Fixity) -> Self {
        Self(fixity as u32)
    }
}

/// In the order of `Fixity`'s variants, which index the arrays here.
const FIXITIES: [Fixity; 4] = [Fixity::Prefix, Fixity::Postfix, Fixity::Infix, Fixity::Ternary];

/// One of a table's meanings, with how it meets each of the others.
#[derive(Clone, Debug)]
pub struct IndexedMeaning {
    meaning: Meaning,
    id: MeaningId,
    /// By the later meaning. It is empty in a table with too many.
    comparisons: Vec<OperatorComparison>,
}

impl IndexedMeaning {
    #[inline]
    pub(crate) fn known_comparison(&self, later: &Self) -> Option<OperatorComparison> {
        self.comparisons.get(later.id.0 as usize).copied()
    }
}

impl AsRef<Meaning> for IndexedMeaning {
    #[inline]
    fn as_ref(&self) -> &Meaning {
        &self.meaning
    }
}

/// What an [`OperatorId`] stands for.
#[derive(Clone, Debug)]
pub(crate) struct IndexedOperator {
    /// Its first token.
    pub(crate) spelling: Name,
    pub(crate) meaning: MeaningId,
    /// Set for the entry of an inner operand. Those follow their operator's own entry, in order.
    pub(crate) inner_operand: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct OperatorIndex {
    meanings: Vec<IndexedMeaning>,
    /// The first entry is [`OperatorId::NONE`].
    operators: Vec<Option<IndexedOperator>>,
    by_symbol: Map<Symbol, OperatorId>,
    /// The quick way from a name or a first token to its meaning for each fixity.
    by_name: NameMap<[MeaningId; FIXITIES.len()]>,
    /// For each fixity, what `by_name` may miss.
    other_spellings: [OtherSpellings; FIXITIES.len()],
}

/// Which spellings may be operators, besides those that are declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum OtherSpellings {
    None,
    /// Words with other spaces between them.
    Spaced,
    /// Those of a wildcard, or words in another case.
    Any,
}

impl OtherSpellings {
    fn of(name: &str, meaning: &Meaning) -> Self {
        if Wildcard::from_name(name).is_some() || meaning.attributes().any_case {
            Self::Any
        } else if name.contains(' ') {
            Self::Spaced
        } else {
            Self::None
        }
    }

    #[inline]
    fn may_include(self, name: &str) -> bool {
        self == Self::Any || (self == Self::Spaced && name.contains(char::is_whitespace))
    }
}

impl OperatorIndex {
    pub(crate) fn new(files: &CheckedFiles) -> Self {
        let resolver = files.resolver();
        let viewpoint = files.viewpoint();
        let mut meanings = Vec::from(FIXITIES.map(Meaning::unknown));
        let mut meaning_ids = Map::default();
        let mut operators = vec![None];
        let mut by_symbol = Map::default();
        let mut by_name = Map::default();
        let mut other_spellings = [OtherSpellings::None; FIXITIES.len()];

        for symbol in resolver.symbols_in_reach(viewpoint) {
            let (Symbol::Operator(name, fixity) | Symbol::Alias(name, fixity)) = &symbol else {
                continue;
            };
            if resolver.lookup(viewpoint, &symbol).candidates().is_empty() {
                continue;
            }
            let meaning = resolver.meaning(viewpoint, &OperatorRef::new(name.clone(), *fixity));
            let spelling = meaning.tokens().first().unwrap_or(name).clone();
            let inner_count = meaning.tokens().len().saturating_sub(1);
            let others = &mut other_spellings[*fixity as usize];
            *others = OtherSpellings::of(name, &meaning).max(*others);
            let id = *meaning_ids.entry(meaning).or_insert_with_key(|meaning| {
                meanings.push(meaning.clone());
                MeaningId(meanings.len() as u32 - 1)
            });

            let ids = by_name.entry(name.clone()).or_insert(FIXITIES.map(MeaningId::unknown));
            ids[*fixity as usize] = id;

            by_symbol.insert(symbol, OperatorId(operators.len() as u32));
            for inner_operand in [None].into_iter().chain((0..inner_count).map(Some)) {
                let spelling = spelling.clone();
                operators.push(Some(IndexedOperator { spelling, meaning: id, inner_operand }));
            }
        }
        Self {
            meanings: compared(files, &meanings),
            operators,
            by_symbol,
            by_name: NameMap::new(by_name),
            other_spellings,
        }
    }

    #[inline]
    pub(crate) fn meaning(&self, id: MeaningId) -> &IndexedMeaning {
        &self.meanings[id.0 as usize]
    }

    /// `None` for [`OperatorId::NONE`], and for a position that this table does not have.
    #[inline]
    pub(crate) fn operator(&self, id: OperatorId) -> Option<&IndexedOperator> {
        self.operators.get(id.index())?.as_ref()
    }

    #[inline(always)]
    pub(crate) fn resolve(&self, name: &str, fixity: Fixity) -> &IndexedMeaning {
        let unknown = MeaningId::unknown(fixity);
        let mut id = self.by_name.get(name).map_or(unknown, |ids| ids[fixity as usize]);
        if id == unknown && self.other_spellings[fixity as usize].may_include(name) {
            id = self.operator(self.find(name, fixity)).map_or(unknown, |found| found.meaning);
        }
        self.meaning(id)
    }

    /// The operator that `name` is, in any of its spellings.
    #[inline(never)]
    pub(crate) fn find(&self, name: &str, fixity: Fixity) -> OperatorId {
        let find = |symbol: &Symbol| self.by_symbol.get(symbol).copied();
        let any_case = |&id: &OperatorId| {
            let meaning = self.operator(id).map(|found| self.meaning(found.meaning).as_ref());
            meaning.is_some_and(|meaning| meaning.attributes().any_case)
        };
        by_any_spelling(name, fixity, find, any_case).unwrap_or(OperatorId::NONE)
    }
}

fn compared(files: &CheckedFiles, meanings: &[Meaning]) -> Vec<IndexedMeaning> {
    let later_ones = if meanings.len() <= MAX_COMPARED { meanings } else { &[] };
    let mut indexed = Vec::new();
    for (position, meaning) in meanings.iter().enumerate() {
        let mut comparisons = Vec::with_capacity(later_ones.len());
        for later in later_ones {
            comparisons.push(compare_operators(meaning, later, |a, b| files.compare_groups(a, b)));
        }
        let id = MeaningId(position as u32);
        indexed.push(IndexedMeaning { meaning: meaning.clone(), id, comparisons });
    }
    indexed
}
