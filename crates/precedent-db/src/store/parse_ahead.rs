//! Getting a database ready for questions after a batch of edits.
//!
//! salsa needs none of this to give right answers. It tells the affected files of the edits, and it
//! parses on all cores what the questions will need. Left to itself, a query on a module would parse
//! that module's files one after another.

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use precedent_core::internal::{ModuleId, Program};
use precedent_queries::Db;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::affected::interface::Interface;
use crate::affected::{FileEdit, KnownModule};
use crate::database::Database;
use crate::inputs::Source;
use crate::parallel::in_parallel;
use crate::queries::files::has_reported_file;
use crate::queries::module_map::{chosen_table, is_table, sources_of};
use crate::queries::parse::parse;

/// A parse needs many times the memory of its text. Files of more bytes than this take turns.
const HUGE: usize = 8 << 20;

/// Is told how many files are parsed, and out of how many.
pub(super) type Progress = Arc<dyn Fn(usize, usize) + Send + Sync>;

/// The edits since the database was last got ready.
#[derive(Default)]
pub(super) struct PendingEdits {
    /// The files that are new, or have a new text.
    pub(super) written: FxHashSet<Source>,
    /// The files that were removed, each with the module that it was in.
    pub(super) removed: Vec<(ModuleId, Source)>,
    /// The modules that were added or removed, or whose settings have changed.
    pub(super) modules: Vec<ModuleId>,
    /// Whether a setting of the whole workspace has changed.
    pub(super) settings: bool,
}

pub(super) fn catch_up(db: &Database, pending: PendingEdits, progress: Option<&Progress>) {
    let mut unknown;
    if pending.settings {
        db.affected().forget_all();
        unknown = db.all_modules();
    } else {
        unknown = db.affected().forget_with_importers(&pending.modules);
        unknown.extend(follow_edits(db, &pending, progress));
        // A module's imports can change though its files do not. The module that one of them names
        // may appear. And what the chosen table imports decides which other tables it stands under.
        if !pending.modules.is_empty() || unknown.iter().any(|&module| is_table(db, module)) {
            unknown.extend(forget_stale_imports(db));
        }
    }
    // A module that no reported file sees is never parsed.
    unknown.retain(|&module| has_reported_file(db, module));
    unknown.extend(chosen_table(db));
    learn_with_imports(db, unknown, progress);
}

/// Forgets the modules whose imports are not as they were noted, and returns them with their importers.
fn forget_stale_imports(db: &Database) -> Vec<ModuleId> {
    let mut affected = db.affected();
    let mut stale = Vec::new();
    for (module, known) in affected.known_modules() {
        let now = db.imports(module);
        if now.targets != known.imports || now.prelude != known.prelude {
            stale.push(module);
        }
    }
    affected.forget_with_importers(&stale)
}

/// Tells the affected files of each edit. Returns the modules that they may now have to learn.
fn follow_edits(
    db: &Database,
    pending: &PendingEdits,
    progress: Option<&Progress>,
) -> Vec<ModuleId> {
    let mut in_known_modules = Vec::new();
    let mut unknown = FxHashSet::default();
    for &source in &pending.written {
        let module = source.owner(db);
        if db.affected().knows(module) {
            in_known_modules.push(source);
        } else {
            unknown.insert(module);
        }
    }

    // Removals come first, since the input of a removed file may have been given to a written one.
    let mut edits = Vec::new();
    for &(module, source) in &pending.removed {
        edits.push(FileEdit { module, source, interface: None });
    }
    for (source, interface) in parse_all(db, in_known_modules, progress) {
        edits.push(FileEdit { module: source.owner(db), source, interface: Some(interface) });
    }
    let rules = db.rules();
    unknown.extend(db.affected().apply(edits, rules));
    unknown.into_iter().collect()
}

/// Parses `modules`, then what they import, and so on. It goes in waves, since the imports of a
/// module are only known once its files are parsed.
fn learn_with_imports(db: &Database, modules: Vec<ModuleId>, progress: Option<&Progress>) {
    let mut wave = modules;
    while !wave.is_empty() {
        wave.sort_unstable();
        wave.dedup();
        wave.retain(|&module| !db.affected().knows(module));
        let sources = wave.iter().flat_map(|&module| sources_of(db, module)).collect();
        let mut parsed = parse_all(db, sources, progress);

        let mut next_wave = Vec::new();
        for module in wave {
            let imports = db.imports(module);
            next_wave.extend(&imports.targets);
            let interfaces =
                sources_of(db, module).filter_map(|source| parsed.remove_entry(&source)).collect();
            let known = KnownModule {
                imports: imports.targets.clone(),
                prelude: imports.prelude,
                interfaces,
            };
            db.affected().learn(module, known);
        }
        wave = next_wave;
    }
}

/// Parses `sources` in parallel, and returns what each shows to other files.
fn parse_all(
    db: &Database,
    mut sources: Vec<Source>,
    progress: Option<&Progress>,
) -> FxHashMap<Source, Interface> {
    let done = AtomicUsize::new(0);
    let total = sources.len();
    let parse_one = |db: &Database, source: Source| {
        let interface = Interface::of(parse(db, source));
        if let Some(report) = progress {
            report(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        }
        (source, interface)
    };

    // The largest go first, so that no thread is left with one at the end.
    let size = |source: &Source| source.document(db).text().len();
    sources.sort_by_cached_key(|source| (Reverse(size(source)), source.id()));
    let (huge, ordinary) = sources.split_at(sources.partition_point(|one| size(one) > HUGE));
    let mut interfaces: FxHashMap<_, _> = huge.iter().map(|&one| parse_one(db, one)).collect();
    interfaces.extend(in_parallel(db, ordinary, parse_one));
    interfaces
}
