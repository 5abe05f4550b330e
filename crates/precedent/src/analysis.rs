//! The questions that a [`Workspace`](crate::Workspace) answers, and the types of the answers.

mod fixes;
mod migration;
mod scope;

use std::path::Path;

pub use precedent_analysis::conflicts::{Conflict, ConflictKind};
use precedent_analysis::conflicts::{NamedFile, conflicts};
pub use precedent_analysis::diff::{Change, ChangeKind, Diff, Regrouping};
pub use precedent_analysis::explain::{Grouping, OperatorInfo, Precedence, Resolution, Subject};
pub use precedent_analysis::folds::{Expression, Folds, Nesting, Operation};
pub use precedent_analysis::graph::{
    GroupGraph, GroupNode, ImpliedRelation, ImportEdge, Junction, ModuleNode,
};
pub use precedent_analysis::navigate::Mention;
pub use precedent_analysis::workspace::Step;
use precedent_analysis::{diff, explain, fix, folds, graph, navigate, workspace};
use precedent_core::internal::ModuleMap;
use precedent_db::{Database, Db, Source};
#[cfg(feature = "swift")]
pub use precedent_swift_checks::Candidate;

pub use self::fixes::{FileFix, Fixes};
pub use self::migration::Migration;
pub use self::scope::Scope;
use crate::{Diagnostic, Edit, Error, Fix, Location, Name, Rules};

/// The answers about a workspace at one moment.
#[derive(Clone, Copy)]
pub struct Analysis<'a> {
    db: &'a Database,
}

impl<'a> Analysis<'a> {
    pub(crate) fn new(db: &'a Database) -> Self {
        Self { db }
    }

    fn source(self, path: impl AsRef<Path>) -> Result<Source, Error> {
        workspace::source_at(self.db, path.as_ref())
    }

    /// The rule set in force.
    pub fn rules(self) -> Rules {
        self.db.rules()
    }

    /// The names of the modules that are no dependencies, sorted.
    pub fn modules(self) -> impl Iterator<Item = &'a Name> {
        workspace::own_modules(self.db).map(|module| &self.db.module(module).name)
    }

    /// The paths of the files that are reported on, sorted.
    pub fn files(self) -> impl Iterator<Item = &'a Path> {
        self.db.reported_files().iter().map(|source| &*source.document(self.db).path)
    }

    /// The names of the modules that have this file. Only the targets of a project share files.
    pub fn modules_of(self, path: impl AsRef<Path>) -> Vec<Name> {
        self.db.owners_of(path.as_ref())
    }

    /// The diagnostics of all reported files, sorted by path and offset.
    pub fn diagnostics(self) -> Vec<Diagnostic<Location>> {
        precedent_db::workspace_report(self.db)
    }

    /// The diagnostics of one file, sorted by offset.
    pub fn file_diagnostics(
        self,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Diagnostic<Location>>, Error> {
        Ok(precedent_db::file_report(self.db, self.source(path)?))
    }

    /// How every sequence of a file groups.
    pub fn folds(self, path: impl AsRef<Path>) -> Result<Folds, Error> {
        Ok(folds::file_folds(self.db, self.source(path)?))
    }

    /// The folds of all reported files, in their order, computed in parallel.
    pub fn all_folds(self) -> Vec<Folds> {
        folds::all_folds(self.db)
    }

    /// Explains the innermost sequence at a line and column, both from 1.
    pub fn grouping_at(
        self,
        path: impl AsRef<Path>,
        line: usize,
        column: usize,
    ) -> Result<Grouping, Error> {
        explain::grouping_at(self.db, path.as_ref(), line, column)
    }

    /// Each place where a file declares, uses or implements an operator, or names a group, in order.
    pub fn mentions(self, path: impl AsRef<Path>) -> Result<Vec<Mention>, Error> {
        Ok(navigate::mentions(self.db, self.source(path)?))
    }

    /// Those of a file's [`mentions`](Self::mentions) that are declarations.
    pub fn declarations(self, path: impl AsRef<Path>) -> Result<Vec<Mention>, Error> {
        Ok(navigate::declarations(self.db, self.source(path)?))
    }

    /// What starts a comment in a file that runs to the end of the line.
    pub fn line_comment(self, path: impl AsRef<Path>) -> Result<&'static str, Error> {
        Ok(self.source(path)?.language(self.db).line_comment())
    }

    /// The text of a file.
    pub fn text(self, path: impl AsRef<Path>) -> Result<&'a str, Error> {
        Ok(self.source(path)?.document(self.db).text())
    }

    /// The mentions of the same operator or group in all reported files, and its declarations.
    pub fn references(self, mention: &Mention) -> Vec<Mention> {
        navigate::references(self.db, mention)
    }

    /// The edits that rename an operator or a group everywhere. They are tried on a copy first, and
    /// it is an error if they would miss a use, touch a dependency, or break or regroup anything.
    pub fn rename(self, mention: &Mention, name: &str) -> Result<Vec<Edit<Location>>, Error> {
        navigate::rename(self.db, mention, name)
    }

    /// For a diagnostic on an unknown name, an import of each module that declares it.
    pub fn import_fixes(self, diagnostic: &Diagnostic<Location>) -> Vec<Fix<Location>> {
        fix::import_fixes(self.db, diagnostic)
    }

    /// The conflicts among all modules, dependencies included: groups first, each sorted by name.
    pub fn conflicts(self) -> Vec<Conflict> {
        let mut files = Vec::new();
        for source in self.db.reported_files() {
            files.push(NamedFile { id: source.id(), path: &source.document(self.db).path });
        }
        conflicts(self.db, &files)
    }

    /// Applies, to a copy, every fix that keeps the meaning. No file is written.
    ///
    /// The fixes are those of the reported diagnostics, the migration of Swift 2 operators, and the
    /// respelling of first-draft groups. Applied to their own result, they change nothing.
    pub fn fixes(self, migration: Migration) -> Fixes {
        fixes::of_workspace(self.db, migration)
    }

    /// The safe fixes of one file's diagnostics, applied to a copy; `None` if it has none.
    pub fn file_fix(self, path: impl AsRef<Path>) -> Result<Option<FileFix>, Error> {
        Ok(fixes::of_file(self.db, self.source(path)?))
    }

    /// Compares this workspace, as the old one, with `new`.
    pub fn diff(self, new: Analysis<'_>) -> Diff {
        diff::diff(self.db, new.db)
    }

    /// All modules with their imports, sorted by name, with the built-in tables last.
    pub fn module_graph(self) -> Vec<ModuleNode> {
        graph::import_graph(self.db)
    }

    /// What a file sees.
    pub fn file(self, path: impl AsRef<Path>) -> Result<Scope<'a>, Error> {
        let viewpoint = workspace::file_viewpoint(self.db, path.as_ref())?;
        Ok(Scope::new(self.db, viewpoint))
    }

    /// What a module sees, as if all of it were one file. A table's module is named by its path, or
    /// by its file's name without `.prec`.
    pub fn module(self, name: &str) -> Result<Scope<'a>, Error> {
        let viewpoint = workspace::module_viewpoint(self.db, name)?;
        Ok(Scope::new(self.db, viewpoint))
    }

    /// What all modules that are no dependencies see together. With one, that is its own scope.
    pub fn everything(self) -> Scope<'a> {
        Scope::new(self.db, workspace::workspace_viewpoint(self.db))
    }
}
