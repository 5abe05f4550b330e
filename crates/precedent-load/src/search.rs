//! The state of one discovery.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use precedent_core::Diagnostic;
use precedent_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::disk::Disk;
use crate::drafts::{Draft, Family};
use crate::{Layout, Note, package, xcode};

pub(crate) struct Search<'a> {
    pub(crate) disk: &'a Disk<'a>,
    pub(crate) layout: Layout,
    pub(crate) drafts: Vec<Draft>,
    /// The packages and Xcode projects read so far.
    pub(crate) families: FxHashMap<PathBuf, Family>,
    /// The folders whose whole tree has been read.
    pub(crate) trees: FxHashSet<PathBuf>,
    /// What is still to be read for its declarations.
    pub(crate) wanted: VecDeque<Wanted>,
}

/// A package or a project that another depends on.
pub(crate) struct Wanted {
    pub(crate) path: PathBuf,
    /// The remote packages that were fetched for the one that wants it.
    pub(crate) fetched: Arc<package::Fetched>,
}

/// Why a package or project is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Check,
    Import,
}

impl Search<'_> {
    pub(crate) fn note(
        &mut self,
        path: &Path,
        text: &Arc<str>,
        diagnostics: impl IntoIterator<Item = Diagnostic<Span>>,
    ) {
        self.layout.notes.extend(diagnostics.into_iter().map(|diagnostic| Note {
            path: path.to_owned(),
            text: text.clone(),
            diagnostic,
        }));
    }

    /// Reads what those read so far depend on.
    pub(crate) fn read_wanted(&mut self) {
        while let Some(Wanted { path, fetched }) = self.wanted.pop_front() {
            match xcode::is_bundle(&path) {
                true => _ = xcode::read(self, &path, Purpose::Import),
                false => _ = package::read(self, &path, Purpose::Import, &fetched),
            }
        }
    }
}
