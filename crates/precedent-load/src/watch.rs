//! Waiting for a change to anything that discovery has looked at.

mod backend;
mod interest;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use self::backend::{Backend, KnownWatches};
use self::interest::{Impact, Interest};
use crate::model::ProjectModel;

/// A save is often several events; they count as one change until there is a pause this long.
const QUIET: Duration = Duration::from_millis(30);

/// How long a steady stream of events may put off a check.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Debug, Default)]
pub struct DiskChanges {
    /// The real paths of known sources whose text may be different now.
    pub files: Vec<PathBuf>,
    /// Whether the modules or their files may be different now.
    pub needs_discovery: bool,
}

impl DiskChanges {
    pub fn is_empty(&self) -> bool {
        !self.needs_discovery && self.files.is_empty()
    }
}

/// It cannot fail: where the system does not tell of changes, it looks for them itself.
pub struct ProjectWatcher {
    backend: Backend,
    interest: Interest,
}

impl ProjectWatcher {
    /// Starts a watcher that watches nothing yet.
    pub fn start() -> Self {
        Self { backend: Backend::new(), interest: Interest::default() }
    }

    /// Watches all that `model` was read from. Returns whether that takes in a new folder, in which
    /// a change may have gone unseen.
    pub fn follow(&mut self, model: &ProjectModel) -> bool {
        self.interest = Interest::of(model);
        self.backend.watch(&self.interest.folders(), KnownWatches::Keep)
    }

    /// Likewise, and sets the known watches again. To the system, a folder that was removed and made
    /// again is another one, which has no watch.
    pub fn follow_anew(&mut self, model: &ProjectModel) {
        self.interest = Interest::of(model);
        self.backend.watch(&self.interest.folders(), KnownWatches::Renew);
    }

    /// Once, the message that says why changes are now looked for at intervals.
    pub fn take_notice(&mut self) -> Option<String> {
        self.backend.notice.take()
    }

    /// Waits up to `timeout` for events, and returns what they have changed. `is_input` tells whether
    /// discovery may read a file of some name.
    pub fn changes(&mut self, timeout: Duration, is_input: &dyn Fn(&Path) -> bool) -> DiskChanges {
        let start = Instant::now();
        let mut changes = DiskChanges::default();
        let mut pause = timeout;
        while let Ok(event) = self.backend.events.recv_timeout(pause) {
            self.record(event, is_input, &mut changes);
            if start.elapsed() > timeout.saturating_add(PATIENCE) {
                break;
            }
            pause =
                if changes.is_empty() { timeout.saturating_sub(start.elapsed()) } else { QUIET };
        }
        changes.files.sort();
        changes.files.dedup();
        // A save by rename removes a file only for a moment, so this is asked once all is quiet.
        changes.needs_discovery |=
            changes.files.iter().any(|file| !file.is_file() || file.is_symlink());
        changes
    }

    fn record(
        &self,
        event: notify::Result<notify::Event>,
        is_input: &dyn Fn(&Path) -> bool,
        changes: &mut DiskChanges,
    ) {
        let event = match event {
            Ok(event) if !event.need_rescan() => event,
            // Events were lost, so anything may have changed.
            _ => {
                changes.needs_discovery = true;
                return;
            }
        };
        for path in event.paths {
            let Impact { on_text, on_modules } = self.interest.impact(&path, event.kind, is_input);
            changes.needs_discovery |= on_modules;
            if on_text {
                changes.files.push(path);
            }
        }
    }
}
