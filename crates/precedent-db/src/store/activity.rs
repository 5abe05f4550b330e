//! Counts and logs of the queries that ran.

use precedent_queries::internal::{
    FrontierKey, FrontierRulesKey, ModuleDepthKey, ModuleKey, ModuleRulesKey, NameKey, PairKey,
    WalkKey, file_label, groups_label, module_label, modules_label,
};
use salsa::plumbing::FromId;
use salsa::{Database as _, DatabaseKeyIndex, Id};

use super::events::struct_name;
use crate::database::Database;
use crate::inputs::{ModuleInput, ModuleOrigin, Source};
use crate::queries::items::{FileOperator, Item};

/// Counts of the work that a workspace has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Files lexed and parsed, not counting built-in tables.
    pub files_parsed: usize,
    /// Operator sequences folded.
    pub sequences_folded: usize,
}

/// One run of a query.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct QueryRun {
    /// The name of the query's function.
    pub query: String,
    /// Its key in words. It is empty if the query has none, or one that another crate defines.
    pub key: String,
}

/// What has run since the user last asked.
#[derive(Default)]
pub(super) struct Activity {
    pub(super) work: Work,
    /// `None` until somebody asks for a log, since it takes time and memory.
    pub(super) log: Option<Vec<QueryRun>>,
}

impl Activity {
    /// Adds a query that ran in the current revision.
    pub(super) fn add(&mut self, db: &Database, executed: DatabaseKeyIndex) {
        let query = db.ingredient_debug_name(executed.ingredient_index());
        let key = executed.key_index();
        match &*query {
            "parse" if Source::from_id(key).module(db).origin(db) != ModuleOrigin::Builtin => {
                self.work.files_parsed += 1;
            }
            "fold" => self.work.sequences_folded += Item::from_id(key).body(db).0.sequences.len(),
            _ => {}
        }
        if let Some(log) = &mut self.log {
            log.push(QueryRun { query: query.into_owned(), key: describe_key(db, key) });
        }
    }
}

fn describe_key(db: &Database, key: Id) -> String {
    match &*struct_name(db, key) {
        "Source" => file_label(db, Source::from_id(key).id()),
        "ModuleInput" => module_label(db, ModuleInput::from_id(key).id()),
        "ModuleKey" => module_label(db, ModuleKey::from_id(key).module(db)),
        "ModuleRulesKey" => module_label(db, ModuleRulesKey::from_id(key).module(db)),
        "ModuleDepthKey" => module_label(db, ModuleDepthKey::from_id(key).module(db)),
        "NameKey" => NameKey::from_id(key).name(db).to_string(),
        "FrontierKey" => modules_label(db, FrontierKey::from_id(key).start(db).nodes()),
        "FrontierRulesKey" => modules_label(db, FrontierRulesKey::from_id(key).start(db).nodes()),
        "WalkKey" => groups_label(WalkKey::from_id(key).start(db).nodes()),
        "Item" => Item::from_id(key).label(db),
        "FileOperator" => {
            let key = FileOperator::from_id(key);
            format!("{}, {}", file_label(db, key.file(db)), key.operator(db).name)
        }
        "PairKey" => {
            let key = PairKey::from_id(key);
            groups_label(&[key.first(db).clone(), key.second(db).clone()])
        }
        _ => String::new(),
    }
}
