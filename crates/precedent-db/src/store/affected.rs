//! Which files a check of the whole workspace asks about again: the one piece of bookkeeping outside
//! salsa.
//!
//! salsa pulls. Asked for everything, it would revalidate every memo after any edit. But an edit can
//! only reach its own file and, if what that file shows to others has changed, the modules that import
//! its module however indirectly. So the answers for all other files are kept here.

use std::sync::Arc;

use precedent_core::internal::ModuleId;
use precedent_core::{Declarations, Diagnostic, Name};
use precedent_syntax::{Facts, Syntax};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inputs::Source;
use crate::semantic_model::Anchor;

pub(crate) type Answer = Arc<[Diagnostic<Anchor>]>;

/// What other files can see of a file.
pub(crate) struct Interface {
    declarations: Arc<Declarations>,
    facts: Option<Arc<dyn Facts>>,
}

impl Interface {
    pub(crate) fn of(syntax: &Syntax) -> Self {
        Self { declarations: syntax.declarations.clone(), facts: syntax.facts.clone() }
    }

    fn is_same(&self, other: &Self) -> bool {
        let facts = self.facts.as_deref().zip(other.facts.as_deref());
        self.declarations == other.declarations
            && facts.is_none_or(|(old, new)| old.look_the_same(new))
    }
}

/// A module that no edit has reached since its imports were noted. Nor has one reached those.
#[derive(Default)]
struct Settled {
    interfaces: FxHashMap<Source, Interface>,
    answers: FxHashMap<Source, Answer>,
}

#[derive(Default)]
pub(crate) struct Affected {
    settled: FxHashMap<ModuleId, Settled>,
    importers: FxHashMap<ModuleId, FxHashSet<ModuleId>>,
    /// For each name, the modules that have declared it. No query may search all modules, so the
    /// advice to import one is added from here.
    pub(crate) declarers: FxHashMap<Name, FxHashSet<ModuleId>>,
    /// The files whose declarations are not among `declarers` yet.
    pub(crate) unindexed: FxHashSet<Source>,
}

impl Affected {
    pub(crate) fn is_settled(&self, module: ModuleId) -> bool {
        self.settled.contains_key(&module)
    }

    /// Notes a module's imports. They must be settled too before the next edit.
    pub(crate) fn settle(
        &mut self,
        module: ModuleId,
        imports: &[ModuleId],
        interfaces: FxHashMap<Source, Interface>,
    ) {
        self.settled.insert(module, Settled { interfaces, answers: FxHashMap::default() });
        imports
            .iter()
            .for_each(|&imported| _ = self.importers.entry(imported).or_default().insert(module));
    }

    pub(crate) fn answer(&self, module: ModuleId, source: Source) -> Option<&Answer> {
        self.settled.get(&module)?.answers.get(&source)
    }

    pub(crate) fn remember(&mut self, module: ModuleId, source: Source, answer: Answer) {
        self.settled.entry(module).and_modify(|settled| _ = settled.answers.insert(source, answer));
    }

    /// Drops the answer for an edited file. Returns whether the edit shows to other files.
    pub(crate) fn edit(&mut self, module: ModuleId, source: Source, interface: &Interface) -> bool {
        let Some(settled) = self.settled.get_mut(&module) else { return false };
        settled.answers.remove(&source);
        !settled.interfaces.get(&source).is_some_and(|old| old.is_same(interface))
    }

    /// Drops the answers for a module and for all that import it, and returns those modules.
    pub(crate) fn unsettle(&mut self, module: ModuleId) -> Vec<ModuleId> {
        let reached = precedent_order::reachable([module], |module| {
            self.importers.remove(&module).into_iter().flatten()
        });
        reached.iter().for_each(|module| _ = self.settled.remove(module));
        reached
    }

    pub(crate) fn unsettle_all(&mut self) {
        self.settled.clear();
        self.importers.clear();
    }
}
