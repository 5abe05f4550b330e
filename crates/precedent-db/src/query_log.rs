//! Counts and logs of the work that a database does.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use precedent_core::internal::ModuleId;
use salsa::{DatabaseKeyIndex, Event, EventKind};

use crate::inputs::Inputs;

/// Counts of work, taken where it happens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Files lexed and parsed, not counting built-in tables.
    pub files_parsed: usize,
    /// Operator sequences folded.
    pub sequences_folded: usize,
}

/// A query that ran, and its key in words.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ran {
    pub query: String,
    pub key: String,
}

#[derive(Default)]
pub struct Counters {
    files_parsed: AtomicUsize,
    sequences_folded: AtomicUsize,
    logging: AtomicBool,
    executed: Mutex<Vec<DatabaseKeyIndex>>,
}

impl Counters {
    pub(crate) fn count_parse(&self, inputs: &Inputs, module: Option<ModuleId>) {
        self.files_parsed.fetch_add(
            usize::from(module.is_some_and(|module| !inputs.is_builtin(module))),
            Relaxed,
        );
    }

    pub(crate) fn count_folds(&self, sequences: usize) {
        self.sequences_folded.fetch_add(sequences, Relaxed);
    }

    pub(crate) fn take_work(&self) -> Work {
        Work {
            files_parsed: self.files_parsed.swap(0, Relaxed),
            sequences_folded: self.sequences_folded.swap(0, Relaxed),
        }
    }

    pub(crate) fn start_logging(&self) {
        self.logging.store(true, Relaxed);
    }

    pub(crate) fn observe(&self, event: &Event) {
        if let EventKind::WillExecute { database_key } = event.kind
            && self.logging.load(Relaxed)
        {
            self.executed.lock().unwrap_or_else(PoisonError::into_inner).push(database_key);
        }
    }

    pub(crate) fn take_executed(&self) -> Vec<DatabaseKeyIndex> {
        std::mem::take(&mut self.executed.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
