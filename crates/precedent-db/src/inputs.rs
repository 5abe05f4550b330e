//! The inputs of a workspace: what a user gave, and nothing derived.
//!
//! Durability goes by origin, and never changes afterwards. Built-in tables are `HIGH`. The layout,
//! the settings and the text of dependencies are `MEDIUM`. The user's own text is `LOW`.

use std::sync::{Arc, Mutex, PoisonError};

use precedent_core::internal::{ModuleId, ModuleInfo};
use precedent_core::{Code, FileId, Level, Name, Rules};
use precedent_syntax::{LanguageRef, ParseOptions};
use rustc_hash::FxHashMap;
use salsa::plumbing::{AsId, FromId};
use salsa::{Durability, Id};

use crate::document::Document;

/// A file, as part of one module.
#[salsa::input]
pub struct Source {
    pub document: Arc<Document>,
    #[returns(copy)]
    pub language: LanguageRef,
    #[returns(copy)]
    pub options: ParseOptions,
    /// `None` once the file is removed.
    #[returns(copy)]
    pub owner: Option<ModuleId>,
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
}

#[salsa::input]
pub(crate) struct ModuleInput {
    /// A field of its own, so that a new file does not reach those who only need the language.
    pub(crate) info: ModuleInfo,
    #[returns(copy)]
    pub(crate) language: LanguageRef,
    /// Names that its imports use, each with the name of the module that it means.
    pub(crate) aliases: Vec<(Name, Name)>,
}

/// The module that one name means. A query that found none depends on this too, and runs again when
/// the module appears.
#[salsa::input]
pub(crate) struct Binding {
    #[returns(copy)]
    pub(crate) module: Option<ModuleId>,
}

#[salsa::input(singleton)]
pub(crate) struct Settings {
    #[returns(copy)]
    pub(crate) rules: Rules,
    /// The table under every module, in place of its language's own.
    pub(crate) table: Option<Name>,
    pub(crate) levels: FxHashMap<Code, Level>,
}

/// The front ends of a database.
#[derive(Clone, Copy)]
pub struct Languages {
    /// The notation of tables, in which the built-in ones are written.
    pub table: LanguageRef,
    pub all: &'static [LanguageRef],
}

/// The way from an id to its input. An id never comes to mean another input, so a query may read
/// this without salsa's knowledge.
#[derive(Clone)]
pub struct Inputs {
    pub(crate) languages: Languages,
    pub(crate) modules: Vec<ModuleInput>,
    pub(crate) builtins: FxHashMap<&'static str, ModuleId>,
    pub(crate) bindings: Arc<Mutex<FxHashMap<Name, Binding>>>,
}

impl Inputs {
    pub(crate) fn module(&self, module: ModuleId) -> ModuleInput {
        self.modules[module.0 as usize]
    }

    /// The input for a name, which is made when it is first asked for.
    pub(crate) fn binding(&self, db: &dyn salsa::Database, name: &Name) -> Binding {
        let mut bindings = self.bindings.lock().unwrap_or_else(PoisonError::into_inner);
        *bindings
            .entry(name.clone())
            .or_insert_with(|| Binding::builder(None).durability(Durability::MEDIUM).new(db))
    }
}

impl Inputs {
    /// The built-in tables are the first modules.
    pub(crate) fn is_builtin(&self, module: ModuleId) -> bool {
        (module.0 as usize) < self.builtins.len()
    }
}
