//! Listening to salsa. It tells of all that it does, so no query has to count its own runs.

use std::borrow::Cow;
use std::sync::{Mutex, MutexGuard, PoisonError};

use salsa::plumbing::ZalsaDatabase;
use salsa::{Database as _, DatabaseKeyIndex, Event, EventKind, Id};

use crate::database::Database;

/// Gathers events from all threads.
///
/// An event names its key by an id, which may come to mean another key in a later revision. So the
/// store takes the events, and looks at their keys, before each edit.
#[derive(Default)]
pub(super) struct EventRecorder {
    executed: Mutex<Vec<DatabaseKeyIndex>>,
    keys_in_use: Mutex<Vec<Id>>,
}

impl EventRecorder {
    pub(super) fn record(&self, event: &Event) {
        match event.kind {
            EventKind::WillExecute { database_key } => lock(&self.executed).push(database_key),
            EventKind::DidValidateInternedValue { key, .. } => {
                lock(&self.keys_in_use).push(key.key_index());
            }
            _ => {}
        }
    }

    /// Each query that has run since the last call, with its key.
    pub(super) fn take_executed(&self) -> Vec<DatabaseKeyIndex> {
        std::mem::take(&mut lock(&self.executed))
    }

    /// Each interned key that was found to be still in use since the last call.
    pub(super) fn take_keys_in_use(&self) -> Vec<Id> {
        std::mem::take(&mut lock(&self.keys_in_use))
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The name of the salsa struct that has this id, such as `Source` or `PairKey`.
pub(super) fn struct_name(db: &Database, id: Id) -> Cow<'_, str> {
    db.ingredient_debug_name(db.zalsa().ingredient_index(id))
}
