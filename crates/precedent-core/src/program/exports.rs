//! What an importer of one module gets: that module and those that it re-exports.

use core::hash::BuildHasher;

use precedent_order::FxBuildHasher;

use crate::declarations::name::Name;
use crate::prelude::*;
use crate::program::imports::{Imports, ResolvedImport};
use crate::program::module_map::{Declared, ModuleId, ModuleMap};
use crate::program::skip_list::{Stretch, rank};
use crate::program::symbols::{Symbol, Symbols};

/// A stretch in which more modules than this declare something gets an index.
const FEW: usize = 8;

/// One stretch of a module's re-exports, as `landmarks.rs` explains.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exports {
    /// The module itself, then those that it passes on whole, nearest first.
    pub(crate) modules: Vec<ModuleId>,
    /// Of those modules that declare anything.
    symbols: Vec<Arc<Symbols>>,
    /// Sorted, and empty for a few modules.
    index: Vec<Entry>,
    /// The modules whose own exports carry on where this stretch ends.
    pub(crate) onward: Vec<ModuleId>,
    /// The re-exports that select or rename.
    pub(crate) selective: Vec<ResolvedImport>,
    /// The re-exported modules that are missing.
    pub(crate) missing: Vec<Name>,
}

/// Says that a symbol with this hash is in `symbols[position]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    hash: u32,
    position: u32,
}

fn hash(symbol: &Symbol) -> u32 {
    FxBuildHasher.hash_one(symbol) as u32
}

impl Exports {
    pub fn new<'a>(
        layout: &dyn ModuleMap,
        module: ModuleId,
        imports: impl Fn(ModuleId) -> &'a Imports,
        symbols: impl Fn(ModuleId) -> &'a Arc<Symbols>,
    ) -> Self {
        let mut this = Self::default();
        let take_in = |module| {
            this.symbols.extend(Some(symbols(module)).filter(|all| !all.is_empty()).cloned());
            let mut whole = Vec::new();
            for import in &imports(module).reexports {
                match import.target {
                    None => this
                        .missing
                        .extend(import.leaves_doubt().then(|| import.written.module.clone())),
                    Some(_) if import.written.is_selective() => this.selective.push(import.clone()),
                    Some(target) => whole.push(target),
                }
            }
            whole
        };
        let Stretch { covered, onward } =
            Stretch::new(module, |module| rank(layout, module), take_in);
        if this.symbols.len() > FEW {
            for (position, symbols) in (0..).zip(&this.symbols) {
                let entry = |(symbol, _)| Entry { hash: hash(symbol), position };
                this.index.extend(symbols.iter().map(entry));
            }
            this.index.sort_unstable();
            this.index.dedup();
            this.index.shrink_to_fit();
        }
        Self { modules: covered, onward, ..this }
    }

    pub(crate) fn declares_nothing(&self) -> bool {
        self.symbols.is_empty()
    }

    /// What each module of the stretch gives an importer for `symbol`, nearest first.
    pub(crate) fn public(&self, symbol: &Symbol) -> impl Iterator<Item = Declared> {
        let unindexed = if self.index.is_empty() { &self.symbols[..] } else { &[] };
        let hash = hash(symbol);
        let entries = &self.index[self.index.partition_point(|entry| entry.hash < hash)..];
        let indexed = (entries.iter().take_while(move |entry| entry.hash == hash))
            .map(|entry| &self.symbols[entry.position as usize]);
        unindexed.iter().chain(indexed).filter_map(move |symbols| symbols.public(symbol))
    }
}
