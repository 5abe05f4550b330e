//! Reading from other threads.

use std::panic::AssertUnwindSafe;
use std::sync::PoisonError;

use precedent_db::SharedDatabase;

use crate::Analysis;

/// A [`Workspace`](crate::Workspace) as it was at one moment, to be read from any thread.
///
/// The next edit cancels it. A snapshot that is merely held does not delay that edit, and one that
/// is being read stops at its next query.
///
/// ```
/// use precedent::{Language, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.add_module("ops", Language::Table);
/// workspace.set_file("ops", "ops.prec", "infix operator + : Missing")?;
///
/// let snapshot = workspace.snapshot();
/// let reader = snapshot.clone();
/// let count = std::thread::spawn(move || reader.read(|analysis| analysis.diagnostics().len()));
/// assert_eq!(count.join().unwrap(), Ok(1));
///
/// workspace.set_file("ops", "ops.prec", "")?;
/// assert!(snapshot.read(|analysis| analysis.diagnostics()).is_err());
/// # Ok::<(), precedent::Error>(())
/// ```
#[derive(Clone)]
pub struct Snapshot(SharedDatabase);

/// The workspace was edited after the snapshot was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the workspace was edited after this snapshot was taken")]
#[non_exhaustive]
pub struct Cancelled;

impl Snapshot {
    pub(crate) fn new(shared: SharedDatabase) -> Self {
        Self(shared)
    }

    /// Runs `read`, unless or until the workspace is edited. An edit waits for `read` to stop, so
    /// `read` must not itself wait for one. Cancellation unwinds, so it needs `panic = "unwind"`.
    pub fn read<T>(&self, read: impl FnOnce(Analysis<'_>) -> T) -> Result<T, Cancelled> {
        // The lock is only held to take a clone, so that many threads can read at once.
        let db = self.0.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let Some(db) = db else { return Err(Cancelled) };
        // When an edit is waiting, the next query unwinds, and salsa catches that here.
        let outcome = salsa::Cancelled::catch(AssertUnwindSafe(|| read(Analysis::new(&db))));
        outcome.map_err(|_| Cancelled)
    }
}
