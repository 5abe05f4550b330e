//! The questions that a [`Workspace`](crate::Workspace) answers, and the types of the answers.

mod conflicts;
mod diagnostics;
mod diff;
mod explain;
mod fixes;
mod folds;
mod graph;
mod operators;
mod parentheses;
mod print;
mod remedy;
mod scope;

use std::path::Path;

use precedent_db::{Db, Declared, Name, Resolver, Rules, Site};
use rayon::prelude::*;

pub use self::conflicts::{Conflict, ConflictKind};
pub use self::diff::{Change, ChangeKind, Diff, Regrouping};
pub use self::explain::{Grouping, Precedence, Step, Subject};
pub use self::fixes::{FileFix, Fixes, Migration};
pub use self::folds::{Expression, Folds, Operation};
pub use self::graph::{GroupGraph, GroupNode, ImpliedRelation, ImportEdge, Junction, ModuleNode};
pub use self::operators::{OperatorInfo, Resolution};
pub use self::scope::Scope;
#[cfg(feature = "carbon")]
pub(crate) use self::scope::lexicon;
#[cfg(feature = "swift")]
pub(crate) use self::{diagnostics::line_break, fixes::Edits, folds::Unit};
#[cfg(feature = "swift")]
pub use crate::swift::Candidate;
use crate::workspace::{Database, Source, parse};
use crate::{Error, Location};

/// The answers about a workspace at one moment.
#[derive(Clone, Copy)]
pub struct Analysis<'a> {
    pub(crate) db: &'a Database,
}

impl<'a> Analysis<'a> {
    pub(crate) fn new(db: &'a Database) -> Self {
        Self { db }
    }

    /// The rule set in force.
    pub fn rules(self) -> Rules {
        self.db.rules()
    }

    /// The names of the modules that are no dependencies, sorted.
    pub fn modules(self) -> impl Iterator<Item = &'a Name> {
        self.db.catalog.modules.iter().filter(|(_, entry)| !entry.dependency).map(|(name, _)| name)
    }

    /// The paths of the files that are reported on, sorted.
    pub fn files(self) -> impl Iterator<Item = &'a Path> {
        self.db.catalog.checked.iter().map(|source| &*source.document(self.db).path)
    }

    pub(crate) fn source(self, path: &Path) -> Result<Source, Error> {
        let builtin = || {
            self.db
                .catalog
                .builtins
                .values()
                .copied()
                .find(|source| *source.document(self.db).path == *path)
        };
        let source = self.db.catalog.source(path).or_else(builtin);
        source
            .ok_or_else(|| Error::new(format!("`{}` is no file of the workspace", path.display())))
    }

    pub(crate) fn resolver(self) -> Resolver<'a> {
        Resolver::new(self.db, self.rules())
    }

    pub(crate) fn locate(self, site: Site) -> Location {
        let source = self.db.source(site.file);
        source.document(self.db).at(parse(self.db, source).syntax.span_of(site))
    }

    pub(crate) fn location_of(self, declared: Declared) -> Location {
        self.locate(declared.site())
    }
}

/// Maps `sources` in order, with a clone of the database for each worker.
pub(crate) fn in_parallel<T: Send>(
    db: &Database,
    sources: &[Source],
    work: impl Fn(&Database, Source) -> T + Sync,
) -> Vec<T> {
    // For a few files, waking other threads takes longer than the work.
    if sources.len() <= 2 || rayon::current_num_threads() == 1 {
        return sources.iter().map(|&source| work(db, source)).collect();
    }
    // Workers take one file at a time, since sizes differ widely.
    let numbered = sources.iter().enumerate().par_bridge();
    let mut results: Vec<_> =
        numbered.map_with(db.clone(), |db, (index, &source)| (index, work(db, source))).collect();
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
