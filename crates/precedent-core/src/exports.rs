//! What an importer of one module gets: that module and those that it re-exports.

use crate::imports::{Imports, ResolvedImport};
use crate::layout::ModuleId;
use crate::name::Name;
use crate::prelude::*;
use crate::symbols::Symbols;

/// A chain of re-exports is cut into stretches of this many modules. One list for the whole chain
/// would take memory by the square of its length, and one query for each link would overflow the
/// stack.
const STRETCH: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exports {
    /// The module itself, then those that it passes on whole, nearest first.
    pub(crate) modules: Vec<ModuleId>,
    /// Of those modules that declare anything.
    pub(crate) symbols: Vec<Arc<Symbols>>,
    /// The modules whose own exports carry on where this stretch ends.
    pub(crate) onward: Vec<ModuleId>,
    /// The re-exports that select or rename.
    pub(crate) selective: Vec<ResolvedImport>,
    /// The re-exported modules that are missing.
    pub(crate) missing: Vec<Name>,
}

impl Exports {
    pub fn new<'a>(
        module: ModuleId,
        imports: impl Fn(ModuleId) -> &'a Imports,
        symbols: impl Fn(ModuleId) -> &'a Arc<Symbols>,
    ) -> Self {
        let mut this = Self { modules: vec![module], ..Self::default() };
        let (mut seen, mut next) = (Set::from_iter([module]), 0);
        while let Some(&module) = this.modules.get(next).filter(|_| next < STRETCH) {
            next += 1;
            this.symbols.extend(Some(symbols(module)).filter(|all| !all.is_empty()).cloned());
            for import in &imports(module).reexports {
                match import.target {
                    None => this
                        .missing
                        .extend(import.leaves_doubt().then(|| import.written.module.clone())),
                    Some(_) if import.written.is_selective() => this.selective.push(import.clone()),
                    Some(target) => this.modules.extend(seen.insert(target).then_some(target)),
                }
            }
        }
        this.onward = this.modules.split_off(next);
        this
    }
}
