//! What an importer of some modules gets: those modules, and all that they re-export.

use core::hash::BuildHasher;

use precedent_order::FxBuildHasher;

use crate::prelude::*;
use crate::program::imports::{ImportSet, Imports};
use crate::program::module_map::{Declared, ModuleId};
use crate::program::segment::Frontier;
use crate::program::symbols::{Symbol, Symbols};

/// Up to this many modules are asked for a symbol one by one. For more, an index is worth its memory.
const MAX_UNINDEXED: usize = 64;

/// One segment of a search along re-exports. Most searches have only one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exports {
    /// The modules whose public declarations all arrive, nearest first.
    pub(crate) modules: Vec<ModuleId>,
    /// The symbols of those of them that declare anything.
    symbols: Vec<Arc<Symbols>>,
    index: Option<SymbolIndex>,
    /// The re-exports of those of them that have some which the search cannot follow, because they
    /// select names, or their module is missing.
    pub(crate) unfollowed: Vec<Arc<ImportSet>>,
    /// Where the search goes on, unless this is its last segment.
    pub(crate) next: Option<Frontier<ModuleId>>,
}

impl Exports {
    pub fn new<'a>(
        start: &Frontier<ModuleId>,
        imports_of: impl Fn(ModuleId) -> &'a Imports,
        symbols_of: impl Fn(ModuleId) -> &'a Arc<Symbols>,
    ) -> Self {
        let (modules, next) =
            start.advance(|&module| imports_of(module).reexported.whole.nodes().iter().copied());
        let mut symbols = Vec::new();
        let mut unfollowed = Vec::new();
        for &module in &modules {
            let declared = symbols_of(module);
            if !declared.is_empty() {
                symbols.push(declared.clone());
            }
            let reexported = &imports_of(module).reexported;
            if !reexported.selective.is_empty() || !reexported.missing.is_empty() {
                unfollowed.push(reexported.clone());
            }
        }
        let index = (symbols.len() > MAX_UNINDEXED).then(|| SymbolIndex::new(&symbols));
        Self { modules, symbols, index, unfollowed, next }
    }

    /// All that a lookup among `modules` can ask for, for a program that computes it in advance.
    pub(crate) fn of_all<'a>(
        modules: &[ModuleId],
        imports_of: impl Fn(ModuleId) -> &'a Imports,
        symbols_of: impl Fn(ModuleId) -> &'a Arc<Symbols>,
    ) -> Map<Frontier<ModuleId>, Self> {
        let mut pending = Vec::new();
        for &module in modules {
            pending.push(Frontier::of(module));
            pending.extend(imports_of(module).sets().map(|set| set.whole.clone()));
        }
        let mut all = Map::default();
        while let Some(start) = pending.pop() {
            if !all.contains_key(&start) {
                let exports = Self::new(&start, &imports_of, &symbols_of);
                pending.extend(exports.next.clone());
                all.insert(start, exports);
            }
        }
        all
    }

    /// What each of the modules gives an importer for `symbol`, nearest first.
    pub(crate) fn declarations_of(&self, symbol: &Symbol) -> Vec<Declared> {
        let public_at = |position: usize| self.symbols[position].public(symbol);
        match &self.index {
            Some(index) => index.positions_of(symbol).filter_map(public_at).collect(),
            None => (0..self.symbols.len()).filter_map(public_at).collect(),
        }
    }
}

/// Says which of many modules may declare a symbol. It holds hashes, which are smaller than symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
struct SymbolIndex {
    sorted: Box<[IndexEntry]>,
}

/// Says that the module at `position` declares a symbol with this hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct IndexEntry {
    hash: u32,
    position: u32,
}

impl SymbolIndex {
    fn new(modules: &[Arc<Symbols>]) -> Self {
        let mut entries = Vec::new();
        for (position, symbols) in (0..).zip(modules) {
            for (symbol, _) in symbols.iter() {
                entries.push(IndexEntry { hash: Self::hash(symbol), position });
            }
        }
        entries.sort_unstable();
        entries.dedup();
        Self { sorted: entries.into() }
    }

    fn hash(symbol: &Symbol) -> u32 {
        FxBuildHasher.hash_one(symbol) as u32
    }

    fn positions_of(&self, symbol: &Symbol) -> impl Iterator<Item = usize> {
        let hash = Self::hash(symbol);
        let first = self.sorted.partition_point(|entry| entry.hash < hash);
        let entries = self.sorted[first..].iter().take_while(move |entry| entry.hash == hash);
        entries.map(|entry| entry.position as usize)
    }
}
