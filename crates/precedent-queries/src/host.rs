//! What the queries on declarations need from the database that hosts them.

use precedent_core::internal::{ModuleId, ModuleMap};
use precedent_core::{Declarations, FileId, Name, Rules};
use salsa::plumbing::{AsId, FromId};

/// What the queries need from the database that hosts them.
///
/// Besides `declarations`, implement either `module_named` and `module_of_file`, or `modules`.
///
/// Implement each method by reading an input or calling a tracked function, so that salsa sees the
/// dependency. If the result after an edit is equal to the one before, no query here runs again.
#[salsa::db]
pub trait Db: salsa::Database {
    /// What a file of one of the modules declares.
    fn declarations(&self, file: FileId) -> &Declarations;

    /// The module that an import of `name` means.
    fn module_named(&self, _name: &str) -> Option<Module> {
        None
    }

    /// The name of the module that a file is part of.
    fn module_of_file(&self, _file: FileId) -> Option<Name> {
        None
    }

    /// All modules as one list, for a host that has such a list. It is read where the two methods
    /// above give `None`. If two modules have one name, imports find the first.
    fn modules(&self) -> &[Module] {
        &[]
    }

    /// The rule set.
    fn rules(&self) -> Rules {
        Rules::Spec
    }

    /// A workspace has an input for each module, and gives them here in place of `modules`.
    #[doc(hidden)]
    fn workspace_modules(&self) -> Option<&dyn WorkspaceModules> {
        None
    }
}

/// The modules of precedent's own database. Unlike a host's, they may be dependencies or built-in
/// tables, and may know each other under other names.
pub trait WorkspaceModules: ModuleMap {
    /// The modules with a file that is reported on.
    fn reported_modules(&self) -> Vec<ModuleId>;
    /// The path of a file, read from nothing that an edit changes.
    fn file_label(&self, file: FileId) -> String;
    /// The name of a module, likewise.
    fn module_label(&self, module: ModuleId) -> String;
}

/// The id by which precedent is to know one of your salsa inputs that stands for a file.
pub fn file_id(input: impl AsId) -> FileId {
    FileId(input.as_id().index())
}

/// The input that [`file_id`] was given.
pub fn file_input<Input: FromId>(file: FileId) -> Input {
    Input::from_id(salsa::Id::from_index(file.0))
}

/// A named set of files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The name that imports use.
    pub name: Name,
    /// The files, in the order that decides which of two duplicate declarations comes first.
    pub files: Vec<FileId>,
    /// The position in [`Db::modules`] of one that every file imports without saying so.
    pub prelude: Option<usize>,
    /// The name of such a module.
    pub(crate) prelude_name: Option<Name>,
}

impl Module {
    /// A module with no prelude.
    pub fn new(name: impl Into<Name>, files: impl IntoIterator<Item = FileId>) -> Self {
        Self { name: name.into(), files: Vec::from_iter(files), prelude: None, prelude_name: None }
    }

    /// Makes every file import the module of this name.
    #[must_use]
    pub fn with_prelude_named(self, name: impl Into<Name>) -> Self {
        Self { prelude_name: Some(name.into()), ..self }
    }

    /// Makes every file import the module at position `index` of [`Db::modules`].
    #[must_use]
    pub fn with_prelude(self, index: usize) -> Self {
        Self { prelude: Some(index), ..self }
    }
}
