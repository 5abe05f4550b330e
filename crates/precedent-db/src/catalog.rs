//! The way from the user's names to the inputs: modules by name, files by path. No query reads it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use precedent_core::internal::ModuleId;
use precedent_core::{Diagnostic, Name};
use precedent_syntax::KnownCondition;
use rustc_hash::FxHashMap;

use crate::document::Location;
use crate::inputs::Source;
use crate::language::LanguageRef;

/// All that can be said of a module but its name and its files.
#[derive(Clone, PartialEq, Eq)]
pub struct ModuleSettings {
    /// The language of its files.
    pub language: LanguageRef,
    /// The major version of the language, if that is known.
    pub version: Option<u8>,
    /// The conditions of conditional compilation whose values its build system fixes.
    pub conditions: &'static [KnownCondition],
    /// Whether it only supplies declarations.
    pub dependency: bool,
    /// Names that its imports use, each with the name of the module that it means.
    pub aliases: Vec<(Name, Name)>,
    /// Only reports heed these.
    pub caveats: Caveats,
}

/// What is not known for sure about a module that was read from disk.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Caveats {
    /// Whether it is only a guess that its files are one module.
    pub is_guessed: bool,
    /// Whether files are still to be fetched that it, or a module beside it, compiles.
    pub is_incomplete: bool,
    /// For each kind of dependency that is not fetched, a sentence with the command that fetches it.
    pub fetch_advice: Vec<String>,
}

impl ModuleSettings {
    /// The settings of a module of the user's own, in any version of `language`.
    pub fn new(language: LanguageRef) -> Self {
        Self {
            language,
            version: None,
            conditions: &[],
            dependency: false,
            aliases: Vec::new(),
            caveats: Caveats::default(),
        }
    }
}

/// A module that the user added.
#[derive(Clone)]
pub struct ModuleEntry {
    pub id: ModuleId,
    /// As the user last gave them.
    pub settings: ModuleSettings,
}

/// What the user added to a workspace, under the names that the user gave.
#[derive(Clone, Default)]
pub struct Catalog {
    pub modules: BTreeMap<Name, ModuleEntry>,
    /// For each path, its source in the first module that has it.
    pub(crate) files: FxHashMap<Arc<Path>, Source>,
    /// For such a source of a file that several modules share, the sources in the other modules.
    pub(crate) copies: FxHashMap<Source, Vec<Source>>,
    /// The diagnostics from loading the project, which every report includes.
    pub notes: Vec<Diagnostic<Location>>,
}

impl Catalog {
    /// The file at a path, in the first module that has it.
    pub fn source(&self, path: &Path) -> Option<Source> {
        self.files.get(path).copied()
    }

    /// `source`, and the same file in each other module that has it.
    pub(crate) fn with_copies(&self, source: Source) -> impl Iterator<Item = Source> {
        let copies = self.copies.get(&source).map_or(&[][..], Vec::as_slice);
        std::iter::once(source).chain(copies.iter().copied())
    }

    /// The file at a path, in each module that has it.
    pub(crate) fn sources_at(&self, path: &Path) -> Vec<Source> {
        match self.source(path) {
            Some(first) => self.with_copies(first).collect(),
            None => Vec::new(),
        }
    }
}
