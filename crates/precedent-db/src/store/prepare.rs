//! Getting a database ready for questions after a batch of edits.
//!
//! Only the first step is needed for right answers from salsa. The others keep the list of affected
//! files, and parse ahead on all cores what the questions will need.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use precedent_core::Name;
use precedent_core::internal::{ModuleId, ModuleInfo, ModuleMap, Program};
use precedent_syntax::EntryPoint;
use rustc_hash::{FxHashMap, FxHashSet};
use salsa::Setter;

use super::Store;
use crate::catalog::by_path;
use crate::database::{Database, in_parallel};
use crate::inputs::Source;
use crate::queries::module_names::chosen_table;
use crate::queries::parse::parse;
use crate::store::affected::Interface;

impl Store {
    /// The database, with every edit in force.
    pub fn database(&mut self) -> &Database {
        let pending = std::mem::take(&mut self.pending);
        let reshaped: Vec<ModuleId> =
            pending.modules.iter().filter_map(|name| self.publish(name)).collect();
        if pending.everything || !reshaped.is_empty() {
            self.catalog_mut().reported = reported(&self.db);
        }
        let db = &self.db;
        let mut changed = reshaped;
        if pending.everything {
            db.affected().unsettle_all();
        }
        changed.extend(with_new_interfaces(db, pending.texts));
        // What the chosen table imports decides which tables it stands under.
        let is_table = |&module: &ModuleId| db.language_of(module) == db.languages().table;
        let unsettled =
            if pending.everything || changed.iter().any(is_table) && chosen_table(db).is_some() {
                db.affected().unsettle_all();
                db.all_modules()
            } else {
                changed.into_iter().flat_map(|module| db.affected().unsettle(module)).collect()
            };
        settle(db, unsettled);
        db
    }

    /// Writes a module's list of files, and how each is read, to the inputs.
    fn publish(&mut self, name: &Name) -> Option<ModuleId> {
        self.begin_edit();
        let catalog = self.db.catalog.clone();
        let (entry, db) = (catalog.modules.get(name)?, &mut self.db);
        let mut sources = Vec::from_iter(
            entry.files.iter().map(|source| (source.document(db).path.clone(), *source)),
        );
        sources.sort_unstable_by(|a, b| by_path(&a.0, &b.0));
        for (path, source) in &sources {
            let reading = catalog.reading(&entry.settings, path);
            if source.options(db) != reading {
                source.set_options(db).to(reading);
            }
            if source.language(db) != entry.settings.language {
                source.set_language(db).to(entry.settings.language);
            }
        }
        let files = sources.iter().map(|(_, source)| source.id()).collect();
        let info = ModuleInfo {
            name: name.clone(),
            files,
            dependency: entry.settings.dependency,
            builtin: false,
        };
        let input = db.inputs.module(entry.id);
        if *input.info(db) != info {
            input.set_info(db).to(info);
        }
        Some(entry.id)
    }
}

fn is_read_whole(db: &Database, source: Source) -> bool {
    source.options(db).entry_point == EntryPoint::File
}

/// The files that are read whole, and the chosen table if that is built in.
fn reported(db: &Database) -> Vec<Source> {
    let builtin = chosen_table(db)
        .filter(|&table| db.module(table).builtin)
        .map(|table| Source::of(db.module(table).files[0]));
    let own = db.catalog.paths.values().copied().filter(|&source| is_read_whole(db, source));
    let mut all =
        Vec::from_iter(own.chain(builtin).map(|source| (&*source.document(db).path, source)));
    all.sort_unstable_by(|a, b| by_path(a.0, b.0));
    all.into_iter().map(|(_, source)| source).collect()
}

/// The settled modules in which an edited file looks different to other files.
fn with_new_interfaces(db: &Database, edited: FxHashSet<Source>) -> Vec<ModuleId> {
    let settled =
        |source: &Source| source.owner(db).is_some_and(|module| db.affected().is_settled(module));
    let interfaces = parse_all(db, edited.into_iter().filter(settled).collect());
    let shows = |(source, interface): (Source, Interface)| {
        source.owner(db).filter(|&module| db.affected().edit(module, source, &interface))
    };
    interfaces.into_iter().filter_map(shows).collect()
}

/// Parses those of `modules` that have reported files, and then in waves what they import. A module
/// that no reported file sees is never parsed.
fn settle(db: &Database, mut modules: Vec<ModuleId>) {
    let sources = |module| db.module(module).files.iter().map(|&file| Source::of(file));
    modules.retain(|&module| sources(module).any(|source| is_read_whole(db, source)));
    while !modules.is_empty() {
        modules.sort_unstable();
        modules.dedup();
        modules.retain(|&module| !db.affected().is_settled(module));
        let mut interfaces =
            parse_all(db, modules.iter().flat_map(|&module| sources(module)).collect());
        let mut next = Vec::new();
        for module in modules {
            let imported = &db.imports(module).targets;
            db.affected().settle(
                module,
                imported,
                sources(module).filter_map(|source| interfaces.remove_entry(&source)).collect(),
            );
            next.extend(imported);
        }
        modules = next;
    }
}

fn parse_all(db: &Database, mut sources: Vec<Source>) -> FxHashMap<Source, Interface> {
    // The largest go first, so that no worker is left with one at the end.
    sources.sort_by_cached_key(|source| {
        (std::cmp::Reverse(source.document(db).text().len()), source.id())
    });
    let done = AtomicUsize::new(0);
    let interfaces = in_parallel(db, &sources, |db, source| {
        let interface = Interface::of(parse(db, source));
        db.catalog
            .progress
            .iter()
            .for_each(|report| report(done.fetch_add(1, Relaxed) + 1, sources.len()));
        interface
    });
    sources.into_iter().zip(interfaces).collect()
}
