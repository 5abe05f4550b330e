//! The questions that a [`Workspace`](crate::Workspace) answers, and the types of the answers.

mod fixes;
mod scope;

use std::path::Path;

use precedent_analysis::Survey;
pub use precedent_analysis::{
    Change, ChangeKind, Conflict, ConflictKind, Diff, Expression, Folds, GroupGraph, GroupNode,
    Grouping, ImpliedRelation, ImportEdge, Junction, Mention, ModuleNode, Nesting, Operation,
    OperatorInfo, Precedence, Regrouping, Resolution, Step, Subject,
};
use precedent_db::{Database, Db};
#[cfg(feature = "swift")]
pub use precedent_swift_checks::Candidate;

pub use self::fixes::{FileFix, Fixes, Migration};
pub use self::scope::Scope;
use crate::{Diagnostic, Edit, Error, Fix, Location, Name, Rules};

/// The answers about a workspace at one moment.
#[derive(Clone, Copy)]
pub struct Analysis<'a>(Survey<'a>);

impl<'a> Analysis<'a> {
    pub(crate) fn new(db: &'a Database) -> Self {
        Self(Survey { db })
    }

    /// The rule set in force.
    pub fn rules(self) -> Rules {
        self.0.db.rules()
    }

    /// The names of the modules that are no dependencies, sorted.
    pub fn modules(self) -> impl Iterator<Item = &'a Name> {
        self.0
            .db
            .catalog
            .modules
            .iter()
            .filter(|(_, entry)| !entry.settings.dependency)
            .map(|(name, _)| name)
    }

    /// The paths of the files that are reported on, sorted.
    pub fn files(self) -> impl Iterator<Item = &'a Path> {
        self.0.db.catalog.reported.iter().map(|source| &*source.document(self.0.db).path)
    }

    /// The names of the modules that have this file. Only the targets of a project share files.
    pub fn modules_of(self, path: impl AsRef<Path>) -> Vec<Name> {
        self.0.db.owners_of(path.as_ref())
    }

    /// The diagnostics of all reported files, sorted by path and offset.
    pub fn diagnostics(self) -> Vec<Diagnostic<Location>> {
        precedent_db::workspace_report(self.0.db)
    }

    /// The diagnostics of one file, sorted by offset.
    pub fn file_diagnostics(
        self,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Diagnostic<Location>>, Error> {
        Ok(precedent_db::file_report(self.0.db, self.0.source(path.as_ref())?))
    }

    /// How every sequence of a file groups.
    pub fn folds(self, path: impl AsRef<Path>) -> Result<Folds, Error> {
        self.0.folds(path)
    }

    /// The folds of all reported files, in their order, computed in parallel.
    pub fn all_folds(self) -> Vec<Folds> {
        self.0.all_folds()
    }

    /// Explains the innermost sequence at a line and column, both from 1.
    pub fn grouping_at(
        self,
        path: impl AsRef<Path>,
        line: usize,
        column: usize,
    ) -> Result<Grouping, Error> {
        self.0.grouping_at(path, line, column)
    }

    /// Each place where a file declares, uses or implements an operator, or names a group, in order.
    pub fn mentions(self, path: impl AsRef<Path>) -> Result<Vec<Mention>, Error> {
        Ok(self.0.mentions(self.0.source(path.as_ref())?))
    }

    /// Those of a file's [`mentions`](Self::mentions) that are declarations.
    pub fn declarations(self, path: impl AsRef<Path>) -> Result<Vec<Mention>, Error> {
        Ok(self.0.declarations(self.0.source(path.as_ref())?))
    }

    /// The text of a file.
    pub fn text(self, path: impl AsRef<Path>) -> Result<&'a str, Error> {
        Ok(self.0.source(path.as_ref())?.document(self.0.db).text())
    }

    /// The mentions of the same operator or group in all reported files, and its declarations.
    pub fn references(self, mention: &Mention) -> Vec<Mention> {
        self.0.references(mention)
    }

    /// The edits that rename an operator or a group everywhere. They are tried on a copy first, and
    /// it is an error if they would break or regroup anything.
    pub fn rename(self, mention: &Mention, name: &str) -> Result<Vec<Edit<Location>>, Error> {
        self.0.rename(mention, name)
    }

    /// For a diagnostic on an unknown name, an import of each module that declares it.
    pub fn import_fixes(self, diagnostic: &Diagnostic<Location>) -> Vec<Fix<Location>> {
        self.0.import_fixes(diagnostic)
    }

    /// The conflicts among all modules, dependencies included: groups first, each sorted by name.
    pub fn conflicts(self) -> Vec<Conflict> {
        self.0.conflicts()
    }

    /// Compares this workspace, as the old one, with `new`.
    pub fn diff(self, new: Analysis<'_>) -> Diff {
        self.0.diff(new.0)
    }

    /// All modules with their imports, sorted by name, with the built-in tables last.
    pub fn module_graph(self) -> Vec<ModuleNode> {
        self.0.module_graph()
    }

    /// What a file sees.
    pub fn file(self, path: impl AsRef<Path>) -> Result<Scope<'a>, Error> {
        self.0.file(path.as_ref()).map(Scope)
    }

    /// What a module sees, as if all of it were one file. A table's module is named by its path, or
    /// by its file's name without `.prec`.
    pub fn module(self, name: &str) -> Result<Scope<'a>, Error> {
        self.0.module(name).map(Scope)
    }

    /// What all modules that are no dependencies see together. With one, that is its own scope.
    pub fn everything(self) -> Scope<'a> {
        Scope(self.0.everything())
    }
}
