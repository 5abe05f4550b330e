//! The workspace as its user names it: modules by name, files by path. No query reads this.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use precedent_core::internal::ModuleId;
use precedent_core::{Diagnostic, Name};
use precedent_syntax::{EntryPoint, KnownCondition, LanguageRef, ParseOptions};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Location;
use crate::inputs::Source;

/// All that can be said of a module but its files.
#[derive(Clone, PartialEq, Eq)]
pub struct ModuleSettings {
    pub language: LanguageRef,
    /// The major version of the language, if that is known.
    pub version: Option<u8>,
    /// The conditions of conditional compilation whose values its build system fixes.
    pub conditions: &'static [KnownCondition],
    /// Whether it only supplies declarations.
    pub dependency: bool,
    /// Names that its imports use, each with the name of the module that it means.
    pub aliases: Vec<(Name, Name)>,
}

impl ModuleSettings {
    pub fn new(language: LanguageRef) -> Self {
        Self { language, version: None, conditions: &[], dependency: false, aliases: Vec::new() }
    }
}

#[derive(Clone)]
pub struct ModuleEntry {
    pub id: ModuleId,
    pub settings: ModuleSettings,
    pub(crate) files: FxHashSet<Source>,
}

#[derive(Clone, Default)]
pub struct Catalog {
    pub modules: BTreeMap<Name, ModuleEntry>,
    /// For each path, its source in the module that had it first.
    pub(crate) paths: FxHashMap<Arc<Path>, Source>,
    /// For a file that several modules share, its sources in the others.
    pub(crate) copies: FxHashMap<Source, Vec<Source>>,
    /// The files that are reported on, sorted by path.
    pub reported: Vec<Source>,
    /// If set, only these files are reported on, and only the declarations of others are read.
    pub(crate) selection: Option<FxHashSet<Arc<Path>>>,
    pub(crate) check_dependencies: bool,
    /// Diagnostics from loading.
    pub notes: Vec<Diagnostic<Location>>,
    pub(crate) progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Catalog {
    pub fn source(&self, path: &Path) -> Option<Source> {
        self.paths.get(path).copied()
    }

    /// A file's source in each module that has it.
    pub(crate) fn with_copies(&self, source: Source) -> impl Iterator<Item = Source> {
        [source].into_iter().chain(self.copies.get(&source).into_iter().flatten().copied())
    }

    pub(crate) fn reading(&self, module: &ModuleSettings, path: &Path) -> ParseOptions {
        let selected = self.selection.as_ref().is_none_or(|selection| selection.contains(path));
        let whole = selected && (!module.dependency || self.check_dependencies);
        ParseOptions {
            entry_point: if whole { EntryPoint::File } else { EntryPoint::Declarations },
            version: module.version,
            conditions: module.conditions,
        }
    }
}

/// The order of `Path`, component by component, without taking the paths apart.
pub(crate) fn by_path(a: &Path, b: &Path) -> Ordering {
    let (a, b) = (a.as_os_str().as_encoded_bytes(), b.as_os_str().as_encoded_bytes());
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let rank = |bytes: &[u8]| {
        bytes.get(shared).map(|&byte| if std::path::is_separator(byte.into()) { 0 } else { byte })
    };
    rank(a).cmp(&rank(b))
}
