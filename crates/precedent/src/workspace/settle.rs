//! Bringing the database up to date with the edits, before anything is asked of it.
//!
//! Declarations reach the queries through an input of their own, which is only set when they differ.
//! An edit to a body therefore changes nothing of medium durability, and salsa need not visit the
//! other files to learn that every lookup and relation still holds.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use precedent_db::{Db, Declaration, Declarations, FileId, Module, Name};
use rustc_hash::FxHashSet;
use salsa::{Durability, Setter};

use super::language::Reading;
use super::{Language, Source, Workspace, builtin_tables, parse};
use crate::analysis::in_parallel;
use crate::document::Document;

impl Workspace {
    pub(super) fn new_source(&mut self, document: Arc<Document>, reading: Reading) -> Source {
        self.begin_edit();
        self.reshaped = true;
        let source = match self.spare.pop() {
            Some(source) => {
                source.set_document(&mut self.db).to(document);
                source
            }
            None => {
                let id = FileId(self.created.len() as u32);
                let builder =
                    Source::builder(id, document, reading, Declarations::new(), Arc::default());
                let source = builder
                    .durability(Durability::MEDIUM)
                    .document_durability(Durability::LOW)
                    .new(&self.db);
                self.created.push(source);
                source
            }
        };
        self.touched.insert(source);
        source
    }

    pub(super) fn settle(&mut self) {
        if self.touched.is_empty() && !self.reshaped {
            return;
        }
        if self.reshaped {
            self.update_readings();
        }
        // Tables go first: their imports decide the built-in ones, and their operators some tokens.
        let tables = self.copy_declarations(|reading| reading.language == Language::Table);
        if self.reshaped || tables {
            self.add_builtins();
            self.copy_declarations(|reading| reading.language == Language::Table);
            self.publish_modules();
            #[cfg(feature = "carbon")]
            self.publish_lexicon();
        }
        self.copy_declarations(|_| true);
        self.reshaped = false;
    }

    fn update_readings(&mut self) {
        let catalog = self.db.catalog.clone();
        for entry in catalog.modules.values() {
            let reading = entry.reading(catalog.check_dependencies);
            for &source in entry.files.values() {
                if source.reading(&self.db) != reading {
                    source.set_reading(&mut self.db).to(reading);
                    self.touched.insert(source);
                }
            }
        }
    }

    /// Parses the touched files that `wanted` picks, and returns whether any declares something new.
    fn copy_declarations(&mut self, wanted: impl Fn(Reading) -> bool) -> bool {
        let db = &self.db;
        let mut sources: Vec<Source> =
            self.touched.extract_if(|source| wanted(source.reading(db))).collect();
        sources.sort_by_key(|source| {
            (std::cmp::Reverse(source.document(db).text.len()), source.id(db))
        });
        sources.iter().for_each(|source| _ = db.clean().remove(source));
        let done = AtomicUsize::new(0);
        let updates = in_parallel(db, &sources, |db, source| {
            let parsed = parse(db, source);
            db.catalog
                .progress
                .iter()
                .for_each(|report| report(done.fetch_add(1, Relaxed) + 1, sources.len()));
            let declarations = Some(&parsed.syntax.declarations)
                .filter(|&new| new != source.declarations(db))
                .cloned();
            #[cfg(feature = "swift")]
            let signatures =
                Some(&parsed.swift.signatures).filter(|&new| new != source.signatures(db)).cloned();
            #[cfg(not(feature = "swift"))]
            let signatures = None;
            (declarations, signatures)
        });
        let mut changed = false;
        for (source, (declarations, signatures)) in sources.into_iter().zip(updates) {
            changed |= declarations.is_some() || signatures.is_some();
            if let Some(declarations) = declarations {
                source.set_declarations(&mut self.db).to(declarations);
            }
            if let Some(signatures) = signatures {
                source.set_signatures(&mut self.db).to(signatures);
            }
        }
        if changed {
            self.db.forget_clean();
        }
        changed
    }

    /// The name of the module that stands under modules of this language.
    fn prelude(&self, language: Language) -> Option<Name> {
        let catalog = &self.db.catalog;
        #[cfg(feature = "swift")]
        if catalog.table.is_none()
            && language == Language::Swift
            && catalog.modules.contains_key("Swift")
        {
            return Some("Swift".into());
        }
        catalog.table.clone().or(language.table().map(Name::from))
    }

    /// The names that the files of a table module import, as the names of modules.
    fn table_imports(&self, module: &str) -> Vec<Name> {
        let Some(entry) =
            self.db.catalog.modules.get(module).filter(|entry| entry.language == Language::Table)
        else {
            return Vec::new();
        };
        let declarations =
            entry.files.values().flat_map(|source| source.declarations(&self.db).arena.values());
        let imports = declarations.filter_map(|declaration| match declaration {
            Declaration::Import(import) => Some(&import.module),
            _ => None,
        });
        imports
            .map(|name| {
                entry
                    .aliases
                    .iter()
                    .find(|(written, _)| written == name)
                    .map_or(name, |(_, meant)| meant)
                    .clone()
            })
            .collect()
    }

    fn add_builtins(&mut self) {
        let modules = &self.db.catalog.modules;
        let preludes = modules
            .values()
            .map(|entry| self.prelude(entry.language))
            .chain([self.db.catalog.table.clone()])
            .flatten();
        let wanted: FxHashSet<Name> =
            preludes.chain(modules.keys().flat_map(|name| self.table_imports(name))).collect();
        for (_, name, text) in builtin_tables() {
            let reading = Reading { language: Language::Table, skim: false };
            match (wanted.contains(name), self.db.catalog.builtins.get(name)) {
                (true, None) => {
                    let source = self.new_source(
                        Document::new(std::path::PathBuf::from(format!("<{name}>")), text),
                        reading,
                    );
                    if source.reading(&self.db) != reading {
                        source.set_reading(&mut self.db).to(reading);
                    }
                    self.catalog().builtins.insert(name, source);
                }
                (false, Some(&source)) => {
                    self.catalog().builtins.remove(name);
                    self.spare.push(source);
                }
                _ => {}
            }
        }
    }

    fn publish_modules(&mut self) {
        let (db, catalog) = (&self.db, &self.db.catalog);
        // The chosen table cannot stand under itself, or under what it imports.
        let mut beneath = FxHashSet::default();
        let mut pending = Vec::from_iter(catalog.table.clone());
        while let Some(name) = pending.pop() {
            if beneath.insert(name.clone()) {
                pending.extend(self.table_imports(&name));
            }
        }
        let position = |name: Name| {
            let own =
                catalog.modules.keys().zip(catalog.modules.values()).position(|(known, entry)| {
                    *known == name && (entry.language == Language::Table || name == "Swift")
                });
            own.or_else(|| {
                Some(
                    catalog.modules.len()
                        + catalog.builtins.keys().position(|known| name == *known)?,
                )
            })
        };
        let mut preludes = rustc_hash::FxHashMap::default();
        let mut modules = Vec::new();
        for (name, entry) in &catalog.modules {
            let mut module =
                Module::new(name.clone(), entry.files.values().map(|source| source.id(db)));
            let prelude = *preludes
                .entry(entry.language)
                .or_insert_with(|| self.prelude(entry.language).and_then(position));
            module.prelude =
                prelude.filter(|_| !(entry.language == Language::Table && beneath.contains(name)));
            (module.dependency, module.aliases) = (entry.dependency, entry.aliases.clone());
            modules.push(module);
        }
        for (&name, source) in &catalog.builtins {
            let mut module = Module::new(name, [source.id(db)]);
            module.dependency = true;
            modules.push(module);
        }
        let reported = catalog
            .modules
            .values()
            .filter(|entry| !entry.dependency || catalog.check_dependencies);
        let mut checked: Vec<Source> =
            reported.flat_map(|entry| entry.files.values().copied()).collect();
        checked.extend(catalog.table.as_deref().and_then(|table| catalog.builtins.get(table)));
        checked.sort_by_key(|source| &source.document(db).path);

        self.catalog().checked = checked;
        let files = self.db.files();
        if *files.sources(&self.db) != self.created {
            files.set_sources(&mut self.db).to(self.created.clone());
        }
        if self.db.modules() != modules {
            files.set_modules(&mut self.db).to(modules);
        }
    }

    #[cfg(feature = "carbon")]
    fn publish_lexicon(&mut self) {
        let carbon =
            self.db.catalog.modules.values().position(|entry| entry.language == Language::Carbon);
        let Some(module) = carbon else { return };
        let lexicon =
            crate::analysis::lexicon(&self.db, precedent_db::Scope::Module(module as u32));
        let files = self.db.files();
        if *files.lexicon(&self.db) != lexicon {
            files.set_lexicon(&mut self.db).to(lexicon);
        }
    }
}
