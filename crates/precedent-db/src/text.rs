//! The text of a document: held, or read when it is needed.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use precedent_core::Diagnostic;
use precedent_syntax::Span;
use rustc_hash::FxBuildHasher;

/// Reads a file, and says what was wrong with it.
type Read =
    dyn Fn() -> (Arc<str>, Option<Diagnostic<Span>>) + Send + Sync + std::panic::RefUnwindSafe;

/// Most files have nothing to report, so a check that is made only once need not keep their texts.
/// It defers them: each is read for its parse, and a second time only if a report quotes it.
pub struct Text {
    held: OnceLock<Arc<str>>,
    deferred: Option<Deferred>,
}

struct Deferred {
    read: Box<Read>,
    /// The length and hash of the text that was parsed.
    parsed: OnceLock<(usize, u64)>,
    changed: AtomicBool,
}

fn fingerprint(text: &str) -> (usize, u64) {
    (text.len(), FxBuildHasher.hash_one(text))
}

impl<T: Into<Arc<str>>> From<T> for Text {
    fn from(text: T) -> Self {
        Self { held: OnceLock::from(text.into()), deferred: None }
    }
}

impl Text {
    pub fn deferred(
        read: impl Fn() -> (Arc<str>, Option<Diagnostic<Span>>)
        + Send
        + Sync
        + std::panic::RefUnwindSafe
        + 'static,
    ) -> Self {
        Self {
            held: OnceLock::new(),
            deferred: Some(Deferred {
                read: Box::new(read),
                parsed: OnceLock::new(),
                changed: AtomicBool::new(false),
            }),
        }
    }

    pub(crate) fn is_deferred(&self) -> bool {
        self.deferred.is_some()
    }

    /// `None` if it would have to be read.
    pub(crate) fn held(&self) -> Option<&Arc<str>> {
        self.held.get()
    }

    /// Whether the second reading of the file gave another text than the first.
    pub(crate) fn has_changed(&self) -> bool {
        self.deferred.as_ref().is_some_and(|deferred| deferred.changed.load(Relaxed))
    }

    pub(crate) fn get(&self) -> &Arc<str> {
        self.held.get_or_init(|| {
            self.deferred.as_ref().map(|deferred| deferred.read().0).unwrap_or_default()
        })
    }

    /// The text for a parse. It is only held from now on if it is `worth_keeping`.
    pub(crate) fn lend(
        &self,
        worth_keeping: impl FnOnce(&str) -> bool,
    ) -> (Arc<str>, Option<Diagnostic<Span>>) {
        let Some((text, note)) = self.deferred.as_ref().map(Deferred::read) else {
            return (self.get().clone(), None);
        };
        if note.is_some() || worth_keeping(&text) {
            _ = self.held.set(text.clone());
        }
        (text, note)
    }
}

impl Deferred {
    /// Spans are of the first text, so if the file has changed, blanks of that length stand in.
    fn read(&self) -> (Arc<str>, Option<Diagnostic<Span>>) {
        let (text, note) = (self.read)();
        let now = fingerprint(&text);
        let first = *self.parsed.get_or_init(|| now);
        self.changed.fetch_or(first != now, Relaxed);
        if first == now { (text, note) } else { (" ".repeat(first.0).into(), None) }
    }
}
