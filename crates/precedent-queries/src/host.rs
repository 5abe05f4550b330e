//! What the queries on declarations need from the database that hosts them.

use precedent_core::internal::{ModuleId, ModuleMap};
use precedent_core::{Declarations, FileId, Name, Rules};

/// What the queries need from the database that hosts them.
///
/// Implement each method by reading an input or calling a tracked function, so that salsa sees the
/// dependency. If the result after an edit is equal to the one before, no query here runs again.
#[salsa::db]
pub trait Db: salsa::Database {
    /// All modules. Where two have one name, imports find the first.
    fn modules(&self) -> &[Module];

    /// What a file of one of the modules declares.
    fn declarations(&self, file: FileId) -> &Declarations;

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
    /// The path of a file, read from nothing that an edit changes.
    fn file_label(&self, file: FileId) -> String;
    /// The name of a module, likewise.
    fn module_label(&self, module: ModuleId) -> String;
}

/// A named set of files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The name that imports use.
    pub name: Name,
    /// The files, in the order that decides which of two duplicate declarations comes first.
    pub files: Vec<FileId>,
    /// The position among all modules of one that every file imports without saying so.
    pub prelude: Option<usize>,
}

impl Module {
    /// A module with no prelude.
    pub fn new(name: impl Into<Name>, files: impl IntoIterator<Item = FileId>) -> Self {
        Self { name: name.into(), files: Vec::from_iter(files), prelude: None }
    }

    /// Makes every file import the module at position `index` among all modules.
    #[must_use]
    pub fn with_prelude(self, index: usize) -> Self {
        Self { prelude: Some(index), ..self }
    }
}
