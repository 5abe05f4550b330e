//! The inputs of a workspace, and the queries from text to items.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use precedent_db::{
    Code, Db, Declarations, Diagnostic, FileId, Item, Module, Name, Rules, items_of,
};
use precedent_syntax::Lexicon;
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::{DatabaseKeyIndex, Durability, EventKind};

use super::language::{Parsed, Reading, parse_file};
use super::{Language, Level};
use crate::Location;
use crate::document::Document;

/// A file. Only `document` has low durability: see `settle`.
#[salsa::input]
pub(crate) struct Source {
    #[returns(copy)]
    pub(crate) id: FileId,
    pub(crate) document: Arc<Document>,
    #[returns(copy)]
    pub(crate) reading: Reading,
    /// What the file declares, copied from its parse whenever that differs.
    pub(crate) declarations: Declarations,
    /// Its types and operator functions, likewise.
    pub(crate) signatures: Signatures,
}

#[cfg(feature = "swift")]
pub(crate) type Signatures = Arc<precedent_swift::Signatures>;
#[cfg(not(feature = "swift"))]
pub(crate) type Signatures = Arc<()>;

#[salsa::input(singleton)]
pub(crate) struct Files {
    pub(crate) modules: Vec<Module>,
    /// By `FileId`.
    pub(crate) sources: Vec<Source>,
    #[returns(copy)]
    pub(crate) rules: Rules,
    /// The operators of the table under Carbon files, which decide their tokens.
    pub(crate) lexicon: Lexicon,
}

/// The modules as they were given, and the settings that no query reads.
#[derive(Clone, Default)]
pub(crate) struct Catalog {
    pub(crate) modules: BTreeMap<Name, ModuleEntry>,
    pub(crate) owners: FxHashMap<Arc<Path>, Name>,
    /// The built-in tables that are in use. In `Files::modules` they follow the others.
    pub(crate) builtins: BTreeMap<&'static str, Source>,
    /// The files that are reported on, sorted by path.
    pub(crate) checked: Vec<Source>,
    pub(crate) table: Option<Name>,
    pub(crate) levels: FxHashMap<Code, Level>,
    pub(crate) check_dependencies: bool,
    /// Diagnostics from loading.
    pub(crate) notes: Vec<Diagnostic<Location>>,
    pub(crate) progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Catalog {
    pub(crate) fn source(&self, path: &Path) -> Option<Source> {
        self.modules.get(self.owners.get(path)?)?.files.get(path).copied()
    }
}

#[derive(Clone)]
pub(crate) struct ModuleEntry {
    pub(crate) language: Language,
    pub(crate) dependency: bool,
    pub(crate) aliases: Vec<(Name, Name)>,
    pub(crate) files: BTreeMap<Arc<Path>, Source>,
}

impl ModuleEntry {
    pub(super) fn new(language: Language) -> Self {
        Self { language, dependency: false, aliases: Vec::new(), files: BTreeMap::new() }
    }

    pub(super) fn reading(&self, check_dependencies: bool) -> Reading {
        Reading { language: self.language, skim: self.dependency && !check_dependencies }
    }
}

/// Counts of work, taken where it happens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Files lexed and parsed, not counting built-in tables.
    pub files_parsed: usize,
    /// Operator sequences folded.
    pub sequences_folded: usize,
}

#[derive(Default)]
pub(crate) struct Counters {
    files_parsed: AtomicUsize,
    sequences_folded: AtomicUsize,
    logging: std::sync::atomic::AtomicBool,
    log: Mutex<Vec<DatabaseKeyIndex>>,
}

impl Counters {
    pub(super) fn take(&self) -> Work {
        Work {
            files_parsed: self.files_parsed.swap(0, Relaxed),
            sequences_folded: self.sequences_folded.swap(0, Relaxed),
        }
    }

    pub(super) fn take_log(&self, db: &Database) -> Vec<String> {
        self.logging.store(true, Relaxed);
        let keys = std::mem::take(&mut *self.log.lock().unwrap_or_else(PoisonError::into_inner));
        keys.into_iter()
            .map(|key| {
                salsa::Database::ingredient_debug_name(db, key.ingredient_index()).into_owned()
            })
            .collect()
    }
}

#[salsa::db]
#[derive(Clone)]
pub(crate) struct Database {
    storage: salsa::Storage<Self>,
    pub(crate) catalog: Arc<Catalog>,
    pub(super) counters: Arc<Counters>,
    /// The files known to have no diagnostics. Until declarations or settings change, only a file's
    /// own text can give it one, so a check of the workspace need not even revalidate these.
    clean: Arc<Mutex<FxHashSet<Source>>>,
}

impl Database {
    pub(super) fn new() -> Self {
        let counters = Arc::new(Counters::default());
        let observer = counters.clone();
        let storage = salsa::Storage::new(Some(Box::new(move |event| {
            if let EventKind::WillExecute { database_key } = event.kind
                && observer.logging.load(Relaxed)
            {
                observer.log.lock().unwrap_or_else(PoisonError::into_inner).push(database_key);
            }
        })));
        let db = Self { storage, catalog: Arc::default(), counters, clean: Arc::default() };
        _ = Files::builder(Vec::new(), Vec::new(), Rules::Spec, Lexicon::default())
            .durability(Durability::MEDIUM)
            .new(&db);
        db
    }

    pub(crate) fn files(&self) -> Files {
        Files::get(self)
    }

    pub(crate) fn source(&self, file: FileId) -> Source {
        self.files().sources(self)[file.0 as usize]
    }

    pub(crate) fn clean(&self) -> std::sync::MutexGuard<'_, FxHashSet<Source>> {
        self.clean.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn forget_clean(&self) {
        self.clean().clear();
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn modules(&self) -> &[Module] {
        self.files().modules(self)
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        self.source(file).declarations(self)
    }

    fn rules(&self) -> Rules {
        self.files().rules(self)
    }

    fn record_folds(&self, sequences: usize) {
        self.counters.sequences_folded.fetch_add(sequences, Relaxed);
    }
}

#[salsa::db]
pub(crate) trait SourceDb: Db {
    fn record_parse(&self, source: Source);
}

#[salsa::db]
impl SourceDb for Database {
    fn record_parse(&self, source: Source) {
        let builtin = self.catalog.builtins.values().any(|&builtin| builtin == source);
        self.counters.files_parsed.fetch_add(usize::from(!builtin), Relaxed);
    }
}

/// Not compared with its last result: nearly every edit moves an offset.
#[salsa::tracked(no_eq)]
pub(crate) fn parse(db: &dyn SourceDb, source: Source) -> Parsed {
    db.record_parse(source);
    parse_file(&source.document(db).text, source.reading(db), || Files::get(db).lexicon(db))
}

/// In the order of the parse's items.
#[salsa::tracked]
pub(crate) fn items<'db>(db: &'db dyn SourceDb, source: Source) -> Vec<Item<'db>> {
    items_of(db, source.id(db), parse(db, source).syntax.items.iter().map(|(body, _)| body))
}
