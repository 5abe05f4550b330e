//! The inputs of a workspace: what a user gave, and nothing derived from it.
//!
//! salsa notes which *fields* of an input a query reads. So a fact that changes by itself has a
//! field of its own, and a new file in a module does not disturb a query that read only the module's
//! language.
//!
//! Each field also has a durability, which says how rarely it changes. After an edit, salsa skips
//! every query that read only more durable fields. Built-in tables are `HIGH`. The user's own text is
//! `LOW`. All else is `MEDIUM`, the text of dependencies included.

use std::path::Path;
use std::sync::Arc;

use precedent_core::internal::ModuleId;
use precedent_core::{Code, FileId, Level, Name, Rules};
use precedent_syntax::KnownCondition;
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::Id;
use salsa::plumbing::{AsId, FromId};

use crate::document::Document;
use crate::language::LanguageRef;

/// A file, as part of one module. A file that two modules share has a `Source` in each, since its
/// operators may mean different things in the two.
#[salsa::input]
pub struct Source {
    /// The document has the path too. Reading it here does not make a query depend on the text.
    pub path: Arc<Path>,
    /// What the files of a module are sorted by. It is the path on disk, if there is one, since the
    /// spelling of `path` depends on where the user stands.
    pub(crate) sort_key: Arc<Path>,
    /// The text.
    pub document: Arc<Document>,
    #[returns(copy)]
    pub(crate) module: ModuleInput,
    /// Whether an earlier module has the same file.
    #[returns(copy)]
    pub(crate) is_copy: bool,
}

impl Source {
    /// The core knows nothing of salsa, so it knows a file by the number of its input.
    pub fn id(self) -> FileId {
        FileId(self.as_id().index())
    }

    /// The input that has this [`id`](Self::id).
    pub fn of(file: FileId) -> Self {
        Self::from_id(Id::from_index(file.0))
    }

    /// The module that the file is part of.
    pub fn owner(self, db: &dyn salsa::Database) -> ModuleId {
        self.module(db).id()
    }

    /// The language that the file is written in.
    pub fn language(self, db: &dyn salsa::Database) -> &LanguageRef {
        self.module(db).language(db)
    }
}

/// A module of the workspace, or a built-in table.
#[salsa::input]
pub struct ModuleInput {
    pub(crate) name: Name,
    #[default]
    pub(crate) files: FxHashSet<Source>,
    pub(crate) language: LanguageRef,
    /// The major version of the language, if that is known.
    #[default]
    #[returns(copy)]
    pub(crate) version: Option<u8>,
    /// The conditions of conditional compilation whose values its build system fixes.
    #[default]
    #[returns(copy)]
    pub(crate) conditions: &'static [KnownCondition],
    #[returns(copy)]
    pub(crate) origin: ModuleOrigin,
    /// Names that its imports use, each with the name of the module that it means.
    #[default]
    pub(crate) aliases: Vec<(Name, Name)>,
}

impl ModuleInput {
    /// The core knows a module, as it does a file, by the number of its input.
    pub(crate) fn id(self) -> ModuleId {
        ModuleId(self.as_id().index())
    }

    /// The input that has this [`id`](Self::id).
    pub(crate) fn of(module: ModuleId) -> Self {
        Self::from_id(Id::from_index(module.0))
    }
}

/// Whose code a module is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModuleOrigin {
    /// The user's own, which is reported on.
    Own,
    /// Somebody else's, which only supplies declarations.
    Dependency,
    /// A table that a front end brings.
    Builtin,
}

/// The modules that the user added.
///
/// A query that reads this runs again whenever any module comes or goes. So an import does not read
/// it directly, but through the query `module_named`.
#[salsa::input(singleton)]
pub(crate) struct ModuleList {
    pub(crate) by_name: FxHashMap<Name, ModuleInput>,
}

/// The choices that hold for the whole workspace.
#[salsa::input(singleton)]
pub(crate) struct Settings {
    #[default]
    #[returns(copy)]
    pub(crate) rules: Rules,
    /// The table under every module, in place of its language's own.
    #[default]
    pub(crate) table: Option<Name>,
    #[default]
    pub(crate) levels: FxHashMap<Code, Level>,
    /// Whether dependencies are reported on too.
    #[default]
    #[returns(copy)]
    pub(crate) check_dependencies: bool,
    /// If it is set, only these files are reported on.
    #[default]
    pub(crate) selection: Option<FxHashSet<Arc<Path>>>,
}

/// The languages, and the tables that they bring. It only changes when a new language is added.
#[salsa::input(singleton)]
pub(crate) struct Builtins {
    /// The notation of tables, in which the built-in ones are written.
    pub(crate) table_notation: LanguageRef,
    /// In the order in which they were added.
    #[default]
    pub(crate) languages: Vec<LanguageRef>,
    #[default]
    pub(crate) tables: FxHashMap<&'static str, BuiltinTable>,
}

#[derive(Clone)]
pub(crate) struct BuiltinTable {
    pub(crate) module: ModuleInput,
    pub(crate) brought_by: LanguageRef,
}
